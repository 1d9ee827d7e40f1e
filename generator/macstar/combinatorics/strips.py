"""Okounkov's branching rule: P*_lam without its orbit.

P*_lam sums psi_T prod (x_T(i,j) - q^(j-1) t^(2-i-T(i,j))) over reverse tableaux T.
We add one horizontal strip for each variable, from x_n inside to x_1 outside.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import product
from typing import Any

from macstar.combinatorics.indices import Index
from macstar.combinatorics.weight import Binomials

Extend = Callable[[int, Index, Mapping[Index, Any]], Any]
"""From k, nu and the sum without x_k of each mu in `strips(nu)`, to the sum of nu."""


def strip_sum(lam: Index, one: Any, extend: Extend) -> Any:
    """The sum for lam, in len(lam) variables. Inner shapes have no zeros."""
    n, top = len(lam), without_zeros(lam)
    levels = [[top]]
    for rows in reversed(range(n)):
        inner = {mu for nu in levels[-1] for mu in strips(nu) if len(mu) <= rows}
        levels.append(sorted(inner))
    sums: dict[Index, Any] = {(): one}
    for k in range(n, 0, -1):
        sums = add_variable(k, levels[k - 1], sums, extend)
    return sums[top]


def add_variable(
    k: int, shapes: list[Index], sums: Mapping[Index, Any], extend: Extend
) -> dict[Index, Any]:
    return {
        nu: extend(k, nu, {mu: sums[mu] for mu in strips(nu) if mu in sums})
        for nu in shapes
    }


def without_zeros(lam: Index) -> Index:
    return tuple(part for part in lam if part)


@lru_cache(maxsize=4096)
def strips(nu: Index) -> list[Index]:
    """Each mu such that nu / mu is a horizontal strip."""
    between = map(range, (*nu[1:], 0), (part + 1 for part in nu))
    return [without_zeros(mu) for mu in product(*between)]


def cells(nu: Index, mu: Index) -> list[tuple[int, int]]:
    """The (row, column) of each cell of nu / mu, counted from 0."""
    rows = enumerate(zip((*mu, 0), nu, strict=False))
    return [(i, j) for i, (start, end) in rows for j in range(start, end)]


@lru_cache(maxsize=2**14)
def psi(nu: Index, mu: Index) -> tuple[Binomials, Binomials]:
    """Macdonald's psi: b_mu / b_nu over cells in a row, but no column, of the strip."""
    columns = {j for _, j in cells(nu, mu)}
    above, below = [], []
    for i, part in enumerate(mu):
        for j in range(part if part < nu[i] else 0):
            if j not in columns:
                arm, long_arm = part - j - 1, nu[i] - j - 1
                leg = sum(lower > j for lower in mu[i + 1 :])
                above += [(arm, leg + 1), (long_arm + 1, leg)]
                below += [(arm + 1, leg), (long_arm, leg + 1)]
    return tuple(above), tuple(below)
