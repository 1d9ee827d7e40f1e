"""The value of a polynomial from its coefficients."""

from collections.abc import Mapping, Sequence
from typing import Any

from macstar.runtime.elements import R
from macstar.runtime.indices import Index


class Symmetric(dict[Index, Any]):
    """Coefficients of the monomial symmetric polynomials m_nu, not of the x^nu."""


def polynomial_value(c: Mapping[Index, R], x: Sequence[R], symmetric: bool) -> R | int:
    """Return the sum of c[nu] x^nu or, if `symmetric`, of c[nu] m_nu(x)."""
    degree = max((max(nu, default=0) for nu in c), default=0)
    for base in reversed(x):
        power = base
        powers: list[R | None] = [None, base]
        for _ in range(degree - 1):
            power = power * base
            powers.append(power)
        c = with_last_variable(c, powers, symmetric)
    return c.get((), 0)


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
