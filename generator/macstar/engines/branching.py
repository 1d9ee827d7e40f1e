"""The branching rule as polynomials, keeping only weakly decreasing exponents."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from math import prod
from typing import Any

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, hook_binomials
from macstar.combinatorics.strips import cells, psi
from macstar.rings.points import Point
from macstar.rings.polynomials import GenericPoint
from macstar.sums.strips import strip_sum

Pair = tuple[int, int]
Copy = tuple[Pair, int]
"""A binomial and the number of its copy, so that a union of sets is an lcm."""
Sums = list[Any]
"""Entry e sums a shape's terms of degree at most e in the newest variable.

It is empty if the shape has no terms at all.
"""


def dominant_part_of_P_star(lam: Index, point: GenericPoint | None = None) -> Quotient:
    point = point or GenericPoint(len(lam))
    total = _Integral(lam, point).total()
    return point.quotient(total, point.product(hook_binomials(lam)), sum(lam))


class Dominant:
    """At a point whose x are indeterminates."""

    def __init__(self, lam: Index, point: Point) -> None:
        self._lam, self._point = lam, point
        self._zero = 0 * point.one

    def total(self) -> Any:
        return strip_sum(self._lam, [self._point.one], self._extend)[-1]

    def _extend(self, k: int, nu: Index, inner: Mapping[Index, Sums]) -> Sums:
        # The cells of lam / nu must give x_1, ..., x_(k-1) at least the power of x_k.
        most = max(nu, default=0)
        if k > 1:
            most = min(most, (sum(self._lam) - sum(nu)) // (k - 1))
        by_power: list[dict[Index, Any]] = [{} for _ in range(most + 1)]
        for mu, sums in inner.items():
            for e, term in self._strip_terms(nu, mu, k, most).items() if sums else ():
                if (total := sums[min(e, len(sums) - 1)]) is not self._zero:
                    by_power[e][mu] = total * term
        result, total = [], self._zero
        for terms in by_power:
            total = total + self._weighted(nu, terms) if terms else total
            result.append(total)
        return [] if total is self._zero else result

    def _weighted(self, nu: Index, terms: Mapping[Index, Any]) -> Any:
        """The sum of each mu's term times psi(nu / mu)."""
        point = self._point
        products = (term * point.ratio(*psi(nu, mu)) for mu, term in terms.items())
        return point.tidied(sum(products))

    def _strip_terms(self, nu: Index, mu: Index, k: int, most: int) -> dict[int, Any]:
        """The product over the cells of nu / mu, by powers of x_k up to the most."""
        point, size = self._point, sum(nu) - sum(mu)
        x, terms = point.x[k - 1], {0: point.one}
        if point.top:
            return {size: prod([x] * size, start=point.one)} if size <= most else {}
        for i, j in cells(nu, mu):
            raised = {e + 1: x * term for e, term in terms.items() if e < most}
            root = -point.root(j, 1 - i - k)
            terms = raised | {e: c * root + raised.get(e, 0) for e, c in terms.items()}
        return terms


class _Integral(Dominant):
    """Each shape's sums are scaled by its hook. By thm:integrality, they are whole."""

    _point: GenericPoint

    def _weighted(self, nu: Index, terms: Mapping[Index, Any]) -> Any:
        weights = [_scaled_psi(nu, mu) for mu in terms]
        common = frozenset[Copy]().union(*(below for _, below in weights))
        products = [
            (term, above + [pair for pair, _ in common - below])
            for term, (above, below) in zip(terms.values(), weights, strict=True)
        ]
        total = self._horner(products)
        for pair, _ in common:
            total /= self._point.binomial(*pair)
        return total

    def _horner(self, products: list[tuple[Any, list[Pair]]]) -> Any:
        """The sum of each term times its binomials, with shared ones taken out.

        One binomial at a time is far quicker than their product, which is long.
        """
        total = None
        while products:
            if len(products) == 1 or not any(pairs for _, pairs in products):
                part, shared = products.pop()
            else:
                counts = Counter(pair for _, pairs in products for pair in set(pairs))
                shared = [max(counts, key=counts.__getitem__)]
                having = [product for product in products if shared[0] in product[1]]
                products = [item for item in products if shared[0] not in item[1]]
                for _, pairs in having:
                    pairs.remove(shared[0])
                part = self._horner(having)
            for pair in shared:
                part = self._point.times_binomial(part, *pair)
            total = part if total is None else total + part
        return total


@lru_cache(maxsize=2**14)
def _scaled_psi(nu: Index, mu: Index) -> tuple[list[Pair], frozenset[Copy]]:
    """The binomials above and below, in psi times hook_nu / hook_mu."""
    above, below = map(Counter, psi(nu, mu))
    above.update(hook_binomials(nu))
    below.update(hook_binomials(mu))
    copies = ((pair, i) for pair, k in (below - above).items() for i in range(k))
    return list((above - below).elements()), frozenset(copies)
