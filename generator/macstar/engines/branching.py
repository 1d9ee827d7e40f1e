"""The branching rule as polynomials, keeping only weakly decreasing exponents."""

from collections.abc import Mapping
from functools import cache
from itertools import accumulate
from typing import Any

from macstar.algebra.quotient import Quotient, lcm
from macstar.combinatorics.indices import Index, hook_binomials
from macstar.combinatorics.strips import cells, psi, strip_sum
from macstar.engines.points import Point
from macstar.engines.polynomials import Generic

Sums = list[Any]
"""Entry e sums a shape's terms of degree at most e in the newest variable."""


def dominant_part_of_P_star(lam: Index, point: Generic | None = None) -> Quotient:
    point = point or Generic(len(lam))
    total = _Integral(lam, point).total()
    return point.quotient(total, point.product(hook_binomials(lam)), sum(lam))


class Dominant:
    """At a point whose x are indeterminates."""

    def __init__(self, lam: Index, point: Point) -> None:
        self._lam, self._point = lam, point
        self._weights = cache(self._new_weights)

    def total(self) -> Any:
        return strip_sum(self._lam, [self._point.one], self._extend)[-1]

    def _extend(self, k: int, nu: Index, inner: Mapping[Index, Sums]) -> Sums:
        # The cells of lam / nu must give x_1, ..., x_(k-1) at least the power of x_k.
        most = max(nu, default=0)
        if k > 1:
            most = min(most, (sum(self._lam) - sum(nu)) // (k - 1))
        weights, common = self._weights(nu, tuple(inner))
        totals = [0 * self._point.one] * (most + 1)
        for weight, (mu, sums) in zip(weights, inner.items(), strict=True):
            for e, term in self._strip_terms(nu, mu, k, most).items():
                totals[e] = totals[e] + sums[min(e, len(sums) - 1)] * (weight * term)
        return list(accumulate(self._point.tidied(total / common) for total in totals))

    def _new_weights(
        self, nu: Index, inner: tuple[Index, ...]
    ) -> tuple[list[Any], Any]:
        """Each strip's psi, and a denominator that they share."""
        return [self._point.ratio(*psi(nu, mu)) for mu in inner], self._point.one

    def _strip_terms(self, nu: Index, mu: Index, k: int, most: int) -> dict[int, Any]:
        """The product over the cells of nu / mu, by powers of x_k up to the most."""
        point, strip = self._point, cells(nu, mu)
        x = point.x[k - 1]
        terms = {0: point.one}
        for i, j in strip:
            raised = {e + 1: x * term for e, term in terms.items() if e < most}
            if not point.top:
                root = -point.root(j, 1 - i - k)
                raised |= {
                    e: term * root + raised.get(e, 0) for e, term in terms.items()
                }
            terms = raised
        return terms


class _Integral(Dominant):
    """Each shape's sums are scaled by its hook. By thm:integrality, they are whole."""

    def _new_weights(
        self, nu: Index, inner: tuple[Index, ...]
    ) -> tuple[list[Any], Any]:
        def weight(mu: Index) -> Quotient:
            above, below = psi(nu, mu)
            sides = [*above, *hook_binomials(nu)], [*below, *hook_binomials(mu)]
            return Quotient(*map(self._point.product, sides)).reduced()

        weights = list(map(weight, inner))
        common = lcm(len(self._lam), (w.den for w in weights))
        return [w.num * (common / w.den) for w in weights], common
