"""Okounkov's branching rule: P*_lam without its orbit.

P*_lam sums psi_T prod (x_T(i,j) - q^(j-1) t^(2-i-T(i,j))) over reverse tableaux T.
We add one horizontal strip for each variable, from x_n inside to x_1 outside.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from macstar.combinatorics.indices import Index
from macstar.combinatorics.strips import cells, psi, strips, without_zeros
from macstar.rings.points import Point
from macstar.runtime.elements import F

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


class StripWeights:
    """A strip weighs psi, times x_k - q^j t^(1-i-k) for each cell (i, j) from 0."""

    def __init__(self, point: Point[F]) -> None:
        self._point = point
        self._psi = cache(lambda nu, mu: point.ratio(*psi(nu, mu)))
        self._product: Callable[..., Any] = cache(self._new_product)
        self._k = 0

    def extend(self, k: int, nu: Index, inner: Mapping[Index, Any]) -> Any:
        if k != self._k:
            self._k = k
            self._product = cache(self._new_product)
            self._point.begin(f"The strips that hold x{k}.")
        first, *rest = (
            total if mu == nu else total * self._psi(nu, mu) * self._cells(nu, mu)
            for mu, total in inner.items()
        )
        return self._point.tidied(sum(rest, first))

    def _cells(self, nu: Index, mu: Index) -> Any:
        strip = tuple(cells(nu, mu))
        for start in reversed(range(len(strip))):  # Strips share their ends.
            product = self._product(strip[start:])
        return product

    def _new_product(self, strip: tuple[tuple[int, int], ...]) -> Any:
        (i, j), rest = strip[0], strip[1:]
        linear = self._point.linear(self._k - 1, j, 1 - i - self._k)
        return linear * self._product(rest) if rest else linear
