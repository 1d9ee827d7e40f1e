"""The value of a polynomial from its coefficients, by Horner's rule."""

from collections.abc import Sequence
from typing import Any

Exponents = tuple[int, ...]
Plan = tuple[list[tuple[int, int, int, bool]], list[int], int, int]


class _Symmetric(dict[Exponents, Any]):
    """Coefficients of the monomial symmetric polynomials m_nu, not of the x^nu."""


def _sum(plan: Plan, coefficients: list[Any], x: Sequence[Any]) -> Any:
    steps, spare, constant, degree = plan
    if degree > 1:
        x = [power for base in x for power in _powers(base, degree)]
    v = coefficients + spare
    for target, source, power, last in steps:
        v[target] = v[target] + v[source] * x[power]
        if last:
            v[source] = None  # It may be a large array.
    return v[constant]


def _powers(base: Any, degree: int) -> list[Any]:
    powers = [base]
    for _ in range(degree - 1):
        powers.append(powers[-1] * base)
    return powers


def _plan(exponents: Sequence[Exponents], symmetric: bool) -> Plan:
    """Steps that fold each term into a lower one, until the constant holds the sum."""
    slot = {nu: i for i, nu in enumerate(exponents)}
    if not exponents:
        return [], [0], 0, 1
    n = len(exponents[0])
    degree = max(map(max, exponents)) if symmetric else 1
    steps = []
    for i in reversed(range(n)):
        left = [nu for nu in slot if not any(nu[i + 1 :])]
        for nu, lower, power, last in (_m_folds if symmetric else _x_folds)(left, i):
            target = slot.setdefault(lower, len(slot))
            steps.append((target, slot[nu], i * degree + power - 1, last))
    return steps, [0] * (len(slot) - len(exponents)), slot[(0,) * n], degree


def _x_folds(exponents: list[Exponents], i: int) -> Any:
    """Each x^nu loses its x_i one at a time."""
    chains = {(*nu[:i], e, *nu[i + 1 :]) for nu in exponents for e in range(nu[i] + 1)}
    for nu in sorted(chains, reverse=True):
        if nu[i]:
            yield nu, (*nu[:i], nu[i] - 1, *nu[i + 1 :]), 1, True


def _m_folds(exponents: list[Exponents], i: int) -> Any:
    """In m_nu, any one part can be the power of x_i."""
    for nu in sorted(exponents):
        parts = sorted(set(nu) - {0})
        for part in parts:
            j = nu.index(part)
            yield nu, (*nu[:j], *nu[j + 1 :], 0), part, nu[i] > 0 and part == parts[-1]
