"""The paper's e*_k, and sums of their products, over any ring."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

Index = tuple[int, ...]
Root = Callable[[int], Any] | None
"""From b to t^b. None gives the ordinary e_k."""


def _elementary(x: Sequence[Any], most: int, root: Root) -> Iterator[list[Any]]:
    """[e*_0, ..., e*_most] as the variables come in, from none of them to all."""
    e = [1] + [0] * most
    yield e
    for i in range(len(x), 0, -1):
        e = list(e)
        for k in range(min(most, len(x) - i + 1), 0, -1):
            e[k] = e[k] + e[k - 1] * (x[i - 1] - root(2 - i - k) if root else x[i - 1])
        yield e


def _sum_of_products(c: Mapping[Index, Any], e: Sequence[Any]) -> Any:
    total = 0
    for rho, term in c.items():
        for k in rho:
            term = term * e[k]
        total = total + term
    return total


def _in_ordinary(n: int, most: int, root: Root) -> list[list[Any]]:
    """Row k holds the coefficients of e_0, ..., e_k in e*_k. It needs most <= n."""
    without = list(_elementary([0] * n, most, root))[::-1]  # x_1, ..., x_j left out
    return [[without[j][k - j] for j in range(k + 1)] for k in range(most + 1)]


def _in_monomials(c: Mapping[Index, Any], n: int, root: Root) -> dict[Index, Any]:
    """{nu, with no zeros: the coefficient of m_nu} in the sum of c[rho] e*_rho."""
    rows = _in_ordinary(n, max(sum(c, (0,))), root)

    def by_horner(c: Mapping[Index, Any]) -> dict[Index, Any]:
        total: dict[Index, Any] = {(): c[()]} if () in c else {}
        for k in {rho[0] for rho in c if rho}:
            rest = by_horner({rho[1:]: v for rho, v in c.items() if rho[:1] == (k,)})
            for j in range(k + 1) if root else [k]:
                for nu, v in rest.items():
                    v = v * rows[k][j]
                    for larger, count in _times_e(nu, j, n):
                        total[larger] = total.get(larger, 0) + v * count
        return total

    return by_horner(c)


def _times_e(nu: Index, k: int, n: int) -> Iterator[tuple[Index, int]]:
    """The terms of m_nu e_k in n variables."""
    from itertools import product
    from math import comb, prod

    parts = sorted(set(nu))
    for counts in product(*(range(nu.count(part) + 1) for part in parts)):
        raised = {part + 1: count for part, count in zip(parts, counts, strict=True)}
        raised[1] = k - sum(counts)
        if 0 <= raised[1] <= n - len(nu):
            larger = [part for part, count in raised.items() for _ in range(count)]
            for part in parts:
                larger += [part] * (nu.count(part) - raised[part + 1])
            ways = prod(comb(larger.count(p), count) for p, count in raised.items())
            yield tuple(sorted(larger, reverse=True)), ways
