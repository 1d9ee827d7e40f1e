"""Okounkov's branching rule: P*_lam without its orbit.

P*_lam sums psi_T prod (x_T(i,j) - q^(j-1) t^(2-i-T(i,j))) over reverse tableaux T.
The cells of T that hold k form a horizontal strip, and both psi_T and the product have
one factor for each strip. So we add one strip for each variable, from x_n inside to x_1
outside. The state is the shape that is filled so far, and its sum is the total weight
of the ways to fill it. Shapes are written with no zeros.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Generic, TypeVar

from macstar.combinatorics.indices import Index
from macstar.combinatorics.strips import cells, psi, strips, without_zeros
from macstar.rings.points import Point
from macstar.runtime.elements import F

Sum = TypeVar("Sum")
"""What is kept for each shape: a value, or for an expansion a list of its parts."""

Extend = Callable[[int, Index, Mapping[Index, Sum]], Sum]
"""A function that adds the strip of x_k, and so returns the sum of a shape nu.

Its arguments are k, nu, and {mu: its sum without x_k} for the mu in `strips(nu)`.
"""


def strip_sum(lam: Index, one: Sum, extend: Extend[Sum]) -> Sum:
    """Return the sum of lam in len(lam) variables. That of the empty shape is `one`."""
    n = len(lam)
    whole = without_zeros(lam)
    # levels[k] has the shapes that can be left once the strips of x_1, ..., x_k are
    # taken off. The other n - k variables can fill at most n - k rows.
    levels = [[whole]]
    for k in range(1, n + 1):
        inner = {mu for nu in levels[-1] for mu in strips(nu) if len(mu) <= n - k}
        levels.append(sorted(inner))
    sums: dict[Index, Sum] = {(): one}
    for k in range(n, 0, -1):
        sums = add_variable(k, levels[k - 1], sums, extend)
    return sums[whole]


def add_variable(
    k: int, shapes: list[Index], sums: Mapping[Index, Sum], extend: Extend[Sum]
) -> dict[Index, Sum]:
    """Return the sums of the shapes with x_k, from the sums without it."""
    return {
        nu: extend(k, nu, {mu: sums[mu] for mu in strips(nu) if mu in sums})
        for nu in shapes
    }


class StripWeights(Generic[F]):
    """The weights of strips at a point. Its method `extend` is an `Extend`.

    A strip weighs psi, times x_k - q^j t^(1-i-k) for each of its cells (i, j), where
    rows and columns count from 0.
    """

    def __init__(self, point: Point[F]) -> None:
        self._point = point
        self._psi = cache(self._new_psi)
        self._k = 0
        """The variable whose strips are being added. There is none at first."""
        self._product = cache(self._new_product)

    def extend(self, k: int, nu: Index, inner: Mapping[Index, F]) -> F:
        """Return the sum of nu: that of each inner mu, times the weight of nu / mu."""
        if k != self._k:
            self._begin_variable(k)
        first, *others = (
            total if mu == nu else total * self._psi(nu, mu) * self._cells(nu, mu)
            for mu, total in inner.items()
        )
        return self._point.tidied(sum(others, first))

    def _begin_variable(self, k: int) -> None:
        """Turn to x_k, and forget the products of the variable before it."""
        self._k = k
        self._product = cache(self._new_product)
        self._point.begin(f"The strips that hold x{k}.")

    def _new_psi(self, nu: Index, mu: Index) -> F:
        return self._point.ratio(*psi(nu, mu))

    def _cells(self, nu: Index, mu: Index) -> F:
        """Return the product of the linear factors of the strip nu / mu."""
        strip = tuple(cells(nu, mu))
        # Strips share their ends, whose products are remembered. Asking for the short
        # ends first keeps the recursion shallow, however long the strip is.
        for start in reversed(range(len(strip))):
            product = self._product(strip[start:])
        return product

    def _new_product(self, strip: tuple[tuple[int, int], ...]) -> F:
        i, j = strip[0]
        linear = self._point.linear(self._k - 1, j, 1 - i - self._k)
        if len(strip) == 1:
            return linear
        return linear * self._product(strip[1:])
