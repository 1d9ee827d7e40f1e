"""Horizontal strips, and Macdonald's weight of one."""

from functools import lru_cache
from itertools import pairwise, product

from macstar.combinatorics.indices import Index
from macstar.combinatorics.weight import Binomials


def without_zeros(lam: Index) -> Index:
    return tuple(part for part in lam if part)


@lru_cache(maxsize=4096)
def strips(nu: Index) -> list[Index]:
    """Return each mu such that nu / mu is a horizontal strip."""
    # Each part of mu lies between that of nu and the next.
    between = [range(below, part + 1) for part, below in pairwise((*nu, 0))]
    return [without_zeros(mu) for mu in product(*between)]


def cells(nu: Index, mu: Index) -> list[tuple[int, int]]:
    """Return the (row, column) of each cell of a strip nu / mu, counted from 0."""
    rows = enumerate(zip((*mu, 0), nu, strict=False))
    return [(i, j) for i, (start, end) in rows for j in range(start, end)]


@lru_cache(maxsize=2**14)
def psi(nu: Index, mu: Index) -> tuple[Binomials, Binomials]:
    """Return the binomials above and below the bar in Macdonald's psi of nu / mu.

    It is the product of b_mu / b_nu over the cells that share a row with the strip, but
    no column.
    """
    columns = {j for _, j in cells(nu, mu)}
    above = []
    below = []
    for i, part in enumerate(mu):
        if part >= nu[i]:  # The strip has no cell in this row.
            continue
        for j in range(part):
            if j not in columns:
                arm = part - j - 1
                arm_in_nu = nu[i] - j - 1
                leg = sum(lower > j for lower in mu[i + 1 :])
                above += [(arm, leg + 1), (arm_in_nu + 1, leg)]
                below += [(arm + 1, leg), (arm_in_nu, leg + 1)]
    return tuple(above), tuple(below)
