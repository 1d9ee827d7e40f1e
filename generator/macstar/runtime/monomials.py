"""The value of a polynomial from its coefficients."""

from collections.abc import Mapping, Sequence
from typing import Any

from macstar.runtime.elements import R
from macstar.runtime.indices import Index


class Symmetric(dict[Index, Any]):
    """Coefficients of the monomial symmetric polynomials m_nu, not of the x^nu."""


def polynomial_value(c: Mapping[Index, R], x: Sequence[R], symmetric: bool) -> R | int:
    """Return the sum of c[nu] x^nu or, if `symmetric`, of c[nu] m_nu(x)."""
    degree = max(map(max, c)) if c and x else 0
    for base in reversed(x):
        powers = powers_up_to(base, degree)
        powers[0] = None  # This saves multiplying by 1.
        c = with_last_variable(c, powers, symmetric)
    return c.get((), 0)


def powers_up_to(base: Any, most: int) -> list[Any]:
    """Return 1, base, ..., base^most. On arrays, products are far quicker than `**`."""
    powers = [1, base]
    for _ in range(most - 1):
        powers.append(powers[-1] * base)
    return powers


def with_last_variable(
    c: Mapping[Index, R],
    powers: Sequence[R | None],
    symmetric: bool,
) -> dict[Index, R]:
    """Return the coefficients that are left when the last variable gets a value.

    `powers[e]` is that value to the e, and None stands for 1.
    """
    result: dict[Index, R] = {}
    for nu, coefficient in c.items():
        # In m_nu, the last variable takes each distinct part of nu as its exponent.
        places = map(nu.index, set(nu)) if symmetric else [len(nu) - 1]
        for i in places:
            rest = nu[:i] + nu[i + 1 :]
            power = powers[nu[i]]
            term = coefficient if power is None else coefficient * power
            result[rest] = result[rest] + term if rest in result else term
    return result
