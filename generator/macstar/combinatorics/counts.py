"""How large the polynomials of a partition are, without computing them.

Counts stop at VAST, so that an absurd index is answered at once.
"""

from functools import lru_cache
from itertools import accumulate
from math import comb, prod

from macstar.combinatorics.indices import Index

VAST = 10**30
VAST_SIZE = 5000


def q_degree(lam: Index) -> int:
    """One more than the degree in q of the constant term."""
    return min(1 + sum(comb(part, 2) for part in lam), VAST)


@lru_cache(maxsize=1024)
def monomials(lam: Index, top: bool = False) -> int:
    """How many x^nu have no exponent above lam_1, and degree up to |lam|.

    If `top`, the degree is exactly |lam|.
    """
    n, size, step = len(lam), sum(lam), lam[0] + 1
    if size > VAST_SIZE:
        return int(min(step ** min(n - top, 100), VAST))
    free = n - top
    count = sum(
        (-1) ** j * comb(n, j) * comb(size - j * step + free, free)
        for j in range(min(n, size // step) + 1)
    )
    return int(min(count, VAST))


@lru_cache(maxsize=1024)
def dominant_monomials(lam: Index, top: bool = False) -> int:
    """How many of those nu are partitions: terms of a Gaussian binomial."""
    size = sum(lam)
    if size > VAST_SIZE:
        return monomials(lam, top)
    short, long = sorted((len(lam), lam[0]))
    series = [1] + [0] * size
    for i in range(1, min(short, 40) + 1):
        for d in range(size, long + i - 1, -1):
            series[d] -= series[d - long - i]
        for d in range(i, size + 1):
            series[d] += series[d - i]
    return min(max(series[-1], 1) if top else sum(series), VAST)


def subpartitions(lam: Index) -> int:
    if sum(lam) > VAST_SIZE:
        return min(prod(part + 1 for part in lam[:100]), VAST)
    counts = [1]  # by the part in the row at hand
    for part in reversed(lam):
        counts = list(accumulate(counts + [0] * (part + 1 - len(counts))))
    return min(sum(counts), VAST)
