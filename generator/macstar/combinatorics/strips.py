"""Horizontal strips, and Macdonald's weight of one."""

from functools import lru_cache
from itertools import product

from macstar.combinatorics.indices import Index
from macstar.combinatorics.weight import Binomials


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
