"""The value of a polynomial from its coefficients."""

from collections.abc import Mapping, Sequence
from typing import Any

Exponents = tuple[int, ...]


class _Symmetric(dict[Exponents, Any]):
    """Coefficients of the monomial symmetric polynomials m_nu, not of the x^nu."""


def _sum(c: Mapping[Exponents, Any], x: Sequence[Any], symmetric: bool) -> Any:
    """One variable at a time, from the last."""
    degree = max((max(nu, default=0) for nu in c), default=0)
    for base in reversed(x):
        powers = [None, base]
        for _ in range(degree - 1):
            powers.append(powers[-1] * base)
        c = _substituted(c, powers, symmetric)
    return c.get((), 0)


def _substituted(c: Mapping[Exponents, Any], powers: Any, symmetric: bool) -> Any:
    """Put `powers[e]` for the last x to the e; None is 1. In m_nu, e is any part."""
    result: dict[Exponents, Any] = {}
    for nu, v in c.items():
        for i in map(nu.index, set(nu)) if symmetric else [len(nu) - 1]:
            rest, power = nu[:i] + nu[i + 1 :], powers[nu[i]]
            term = v if power is None else v * power
            result[rest] = result[rest] + term if rest in result else term
    return result
