"""The paper's e*_k, and sums of their products, over any ring.

e*_k is P* of the column of k cells: the elementary symmetric polynomial e_k, plus lower
terms. e*_rho is the product of the e*_k over the parts k of rho.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Optional

from macstar.runtime.elements import R
from macstar.runtime.indices import Index

Root = Optional[Callable[[int], R]]
"""The function from b to t^b. None leaves the roots out, and gives the ordinary e_k."""


def elementary_rows(
    x: Sequence[R],
    most: int,
    root: Root[R],
    one: R,
) -> Iterator[list[R]]:
    """Yield [e*_0, ..., e*_most] with no variable, then as x_n, ..., x_1 come in."""
    e = [one] + [one * 0] * most
    yield e
    for i in range(len(x), 0, -1):
        e = list(e)
        for k in range(min(most, len(x) - i + 1), 0, -1):
            linear = x[i - 1] - root(2 - i - k) if root else x[i - 1]
            e[k] = e[k] + e[k - 1] * linear
        yield e


def elementary_values(x: Sequence[R], most: int, root: Root[R], one: R) -> list[R]:
    """Return [e*_0(x), ..., e*_most(x)]."""
    last = []
    for row in elementary_rows(x, most, root, one):
        last = row
    return last


def largest_part(c: Mapping[Index, object]) -> int:
    """Return the largest k such that some e*_rho among the keys has the factor e*_k."""
    return max((k for rho in c for k in rho), default=0)


def sum_of_products(c: Mapping[Index, R], e: Sequence[R]) -> R:
    """Return the sum of c[rho] e*_rho, given the values [e*_0, e*_1, ...]."""
    total = e[0] * 0
    for rho, term in c.items():
        for k in rho:
            term = term * e[k]
        total = total + term
    return total


def in_ordinary(n: int, most: int, root: Root[R], one: R) -> list[list[R]]:
    """Return rows whose k-th holds the coefficients of e_0, ..., e_k in e*_k.

    It needs most <= n. The coefficient of e_j is that of x_1 ... x_j, which is e*_(k-j)
    of the other variables, at 0.
    """
    rows = list(elementary_rows([one * 0] * n, most, root, one))
    return [[rows[n - j][k - j] for j in range(k + 1)] for k in range(most + 1)]


def monomial_coefficients(
    c: Mapping[Index, R],
    n: int,
    root: Root[R],
    one: R,
) -> dict[Index, R]:
    """Return {nu, with no zeros: coefficient of m_nu} in the sum of c[rho] e*_rho."""
    rows = in_ordinary(n, largest_part(c), root, one)

    def by_horner(c: Mapping[Index, R]) -> dict[Index, R]:
        """Take each e*_k out of the products that start with it."""
        total: dict[Index, R] = {(): c[()]} if () in c else {}
        for k in {rho[0] for rho in c if rho}:
            rest = by_horner({rho[1:]: v for rho, v in c.items() if rho[:1] == (k,)})
            degrees = range(k + 1) if root else [k]
            for j in degrees:
                for nu, v in rest.items():
                    term = v * rows[k][j]
                    for larger, count in times_e(nu, j, n):
                        total[larger] = term * count + total.get(larger, 0)
        return total

    return by_horner(c)


def times_e(nu: Index, k: int, n: int) -> Iterator[tuple[Index, int]]:
    """Yield the terms of m_nu e_k in n variables, as (partition, coefficient).

    A term raises k of the n exponents by 1. We choose how many of each size.
    """
    from itertools import product
    from math import comb, prod

    sizes = sorted(set(nu))
    for counts in product(*(range(nu.count(size) + 1) for size in sizes)):
        # How many exponents have been raised to each size.
        raised = {size + 1: count for size, count in zip(sizes, counts)}
        raised[1] = k - sum(counts)
        if 0 <= raised[1] <= n - len(nu):
            larger = [size for size, count in raised.items() for _ in range(count)]
            for size in sizes:
                larger += [size] * (nu.count(size) - raised[size + 1])
            ways = prod(comb(larger.count(p), count) for p, count in raised.items())
            yield tuple(sorted(larger, reverse=True)), ways
