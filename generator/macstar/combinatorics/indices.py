"""Compositions and partitions. An index always has n parts, zeros included."""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import comb

Index = tuple[int, ...]


class EveryN(tuple[int, ...]):
    """A partition that stands for all n. It never equals an index of some n.

    It has no zeros, except that the empty partition is (0,).
    """

    @staticmethod
    def of(lam: Iterable[int]) -> "EveryN":
        return EveryN([part for part in lam if part] or [0])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EveryN) and tuple(self) == tuple(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


def variable_count(lam: Index) -> int:
    """n. A formula for every n is decided by n = |lam|."""
    return max(sum(lam), 1) if isinstance(lam, EveryN) else len(lam)


def padded(lam: Index, n: int) -> Index:
    return (*lam, *(0,) * (n - len(lam)))


def in_words(lam: Index) -> str:
    return f"({commas(lam)})" + " for every n" * isinstance(lam, EveryN)


def commas(index: Iterable[int]) -> str:
    return ",".join(map(str, index))


def partition_of(mu: Iterable[int]) -> Index:
    return tuple(sorted(mu, reverse=True))


def put(row: Index, i: int, part: int) -> Index:
    """The row with position i, counted from 0, replaced."""
    return (*row[:i], part, *row[i + 1 :])


def swap(mu: Index, i: int) -> Index:
    """s_i mu, with i counted from 1 as in the paper."""
    return (*mu[: i - 1], mu[i], mu[i - 1], *mu[i + 1 :])


def lowered(nu: Index) -> Index:
    """The paper's nu^-."""
    return tuple(max(part - 1, 0) for part in nu)


def orbit(lam: Index) -> Iterator[Index]:
    """The distinct arrangements of lam, in decreasing lexicographic order.

    >>> list(orbit((1, 1, 0)))
    [(1, 1, 0), (1, 0, 1), (0, 1, 1)]
    """
    mu = sorted(lam, reverse=True)
    while True:
        yield tuple(mu)
        i = next((i for i in reversed(range(len(mu) - 1)) if mu[i] > mu[i + 1]), None)
        if i is None:
            return
        j = max(j for j in range(i + 1, len(mu)) if mu[j] < mu[i])
        mu[i], mu[j] = mu[j], mu[i]
        mu[i + 1 :] = reversed(mu[i + 1 :])


def orbit_size(lam: Index) -> int:
    size, placed = 1, 0
    for multiplicity in Counter(lam).values():
        placed += multiplicity
        size *= comb(placed, multiplicity)
    return size


def partitions(size: int, n: int, largest: int | None = None) -> Iterator[Index]:
    """The partitions of `size` with n parts, in decreasing lexicographic order."""
    if size == 0:
        yield (0,) * n
    elif n > 0:
        top = size if largest is None else min(size, largest)
        for first in range(top, (size - 1) // n, -1):
            for rest in partitions(size - first, n - 1, first):
                yield (first, *rest)


def partitions_up_to(size: int, n: int) -> Iterator[Index]:
    for d in range(size + 1):
        yield from partitions(d, n)


def conjugate(lam: Index) -> Index:
    return tuple(sum(part > j for part in lam) for j in range(max(lam, default=0)))


def arms_and_legs(lam: Index) -> dict[tuple[int, int], tuple[int, int]]:
    """Macdonald's (arm, leg) for each cell (row, column), both counted from 0."""
    heights = conjugate(lam)
    return {
        (i, j): (part - j - 1, heights[j] - i - 1)
        for i, part in enumerate(lam)
        for j in range(part)
    }


def hook_binomials(lam: Index) -> list[tuple[int, int]]:
    """The pairs (a, b) such that hook_lambda is the product of 1 - q^a t^b."""
    return [(arm, leg + 1) for arm, leg in arms_and_legs(lam).values()]


def spectral_exponents(mu: Index) -> tuple[tuple[int, int], ...]:
    """The pairs (mu_i, k_i) of the point mu~ = (q^mu_i t^-k_i), from eq:k.

    >>> spectral_exponents((4, 2, 0, 1, 4))
    ((4, 1), (2, 2), (0, 4), (1, 3), (4, 0))
    """
    return tuple(
        (part, sum(p > part for p in mu[:i]) + sum(p >= part for p in mu[i + 1 :]))
        for i, part in enumerate(mu)
    )


def term_order(nu: Index) -> tuple[int, Index, Index]:
    """Sort key of monomials; formulas list them from the greatest down."""
    return sum(nu), partition_of(nu), nu


def elementary_order(rho: Index) -> tuple[int, list[int]]:
    """The same for products e*_rho."""
    return sum(rho), [-part for part in rho]


def powers_of(rho: Index, n: int) -> Index:
    """The exponents of e*_1, ..., e*_n in e*_rho."""
    return tuple(map(rho.count, range(1, n + 1)))


def partition_from(powers: Index) -> Index:
    return tuple(k for k in range(len(powers), 0, -1) for _ in range(powers[k - 1]))
