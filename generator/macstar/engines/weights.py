"""The weights of the two sums, at any point."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from macstar.combinatorics.indices import Index
from macstar.combinatorics.strips import cells, psi
from macstar.engines.points import Point


class LayerWeights:
    """eq:ball, eq:pair and eq:pair2, with the two signs of a straight ball added up.

    If `cleared`, each classic pairing is scaled by its denominator, which is the same
    in all queues of an orbit. Then nothing is divided.
    """

    def __init__(
        self, point: Point, cleared: bool = False, q_is_one: bool = False
    ) -> None:
        self._point, self._cleared, self._n = point, cleared, len(point.x)
        self._q_is_one = q_is_one
        self.begin = point.begin
        self.slanted_classic = cache(self._slanted_classic)
        self.slanted_signed = cache(self._slanted_signed)

    def straight_classic(self, power: int, free: int) -> Any:
        return self._point.binomial(power, free) if self._cleared else 1

    def _slanted_classic(self, power: int, free: int, wraps: bool, skipped: int) -> Any:
        point, power = self._point, 0 if self._q_is_one else power
        ratio = point.ratio([(0, 1)], [] if self._cleared else [(power, free)])
        return ratio * point.monomial(power * wraps, skipped)

    def straight_signed(self, r: int, j: int) -> Any:
        return self._point.linear(j, r - 1, 1 - self._n)

    def _slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> Any:
        return self._point.slanted(j if positive else None, r - 1, 1 - self._n, passed)


class StripWeights:
    """A strip weighs psi, times x_k - q^j t^(1-i-k) for each cell (i, j) from 0."""

    def __init__(self, point: Point) -> None:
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
