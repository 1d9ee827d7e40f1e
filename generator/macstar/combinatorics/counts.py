"""How large the polynomials of a partition are, without computing them.

Counts stop at VAST, so that an absurd index is answered at once.
"""

from functools import lru_cache
from itertools import accumulate
from math import comb, prod

from macstar.combinatorics.indices import Index

VAST = 10**30
"""No count passes this, which is far beyond any budget."""
VAST_SIZE = 5000
"""For a partition with more cells, a quick bound stands in for an exact count."""
MOST_FACTORS = 100
"""A product of this many factors, each at least 2, has passed VAST."""
LONGEST_SIDE = 40
"""The partitions in a box are counted as if its shorter side were at most this."""


def q_degree(lam: Index) -> int:
    """Return one more than the degree in q of the constant term."""
    return min(1 + sum(comb(part, 2) for part in lam), VAST)


@lru_cache(maxsize=1024)
def monomials(lam: Index, top: bool = False) -> int:
    """Return how many x^nu have no exponent above lam_1, and degree up to |lam|.

    If `top`, the degree is exactly |lam|.
    """
    n = len(lam)
    size = sum(lam)
    too_high = lam[0] + 1
    free = n - 1 if top else n  # An exact degree settles the last exponent.
    if size > VAST_SIZE:
        return int(min(too_high ** min(free, MOST_FACTORS), VAST))
    # This is inclusion and exclusion, over the j exponents that are too high.
    count = sum(
        (-1) ** j * comb(n, j) * comb(size - j * too_high + free, free)
        for j in range(min(n, size // too_high) + 1)
    )
    return int(min(count, VAST))


@lru_cache(maxsize=1024)
def dominant_monomials(lam: Index, top: bool = False) -> int:
    """Return how many of the exponents nu that `monomials` counts are partitions.

    They fit in a box with sides n and lam_1, so a Gaussian binomial counts them by
    size. It is the product of (1 - z^(long + i)) / (1 - z^i) for i from 1 to short.
    """
    size = sum(lam)
    if size > VAST_SIZE:
        return monomials(lam, top)
    short, long = sorted((len(lam), lam[0]))
    series = [1] + [0] * size
    for i in range(1, min(short, LONGEST_SIDE) + 1):
        for d in range(size, long + i - 1, -1):  # Multiply by 1 - z^(long + i).
            series[d] -= series[d - long - i]
        for d in range(i, size + 1):  # Divide by 1 - z^i.
            series[d] += series[d - i]
    count = max(series[size], 1) if top else sum(series)
    return min(count, VAST)


def subpartitions(lam: Index) -> int:
    """Return how many partitions fit inside lam."""
    if sum(lam) > VAST_SIZE:
        return min(prod(part + 1 for part in lam[:MOST_FACTORS]), VAST)
    # Going up from the last row, counts[a] shapes have the part a in the row at hand.
    counts = [1]
    for part in reversed(lam):
        widened = counts + [0] * (part + 1 - len(counts))
        counts = list(accumulate(widened))
    return min(sum(counts), VAST)
