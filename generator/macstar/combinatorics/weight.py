"""The weight of one queue or tableau."""

from typing import NamedTuple

from macstar.combinatorics.indices import Index

Binomials = tuple[tuple[int, int], ...]
"""Pairs (a, b), each standing for a factor 1 - q^a t^b."""


class Weight(NamedTuple):
    """sign x^x q^q t^t, times the binomials above, over the binomials below."""

    sign: int
    x: Index
    q: int
    t: int
    above: Binomials
    below: Binomials


ONE_MINUS_T = (0, 1)


def ball_weight(signed_rows: tuple[Index, ...], n: int) -> Weight:
    """Return the weight eq:ball of all the balls in the rows 1', 2', and so on.

    A ball in column i of row r' weighs x_i, or -q^(r-1) / t^(n-1) if it is negative.
    """
    x = tuple(sum(row[i] > 0 for row in signed_rows) for i in range(n))
    negative = [r for r, row in enumerate(signed_rows, 1) for ball in row if ball < 0]
    q = sum(r - 1 for r in negative)
    t = -(n - 1) * len(negative)
    return Weight((-1) ** len(negative), x, q, t, above=(), below=())


def product(n: int, weights: list[Weight]) -> Weight:
    """Return the product of the weights. One that is free of x may have x = ()."""
    sign = 1
    x = (0,) * n
    q = t = 0
    above: Binomials = ()
    below: Binomials = ()
    for weight in weights:
        sign *= weight.sign
        q += weight.q
        t += weight.t
        above += weight.above
        below += weight.below
        if weight.x:
            x = tuple(a + b for a, b in zip(x, weight.x, strict=True))
    return Weight(sign, x, q, t, tuple(sorted(above)), tuple(sorted(below)))
