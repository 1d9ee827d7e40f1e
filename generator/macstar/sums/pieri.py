"""Values at partitions, and structure constants, with no x at all.

Both come from Pieri's rule for e*_1, and neither depends on n. V(mu, lam) is P*_mu at
the point of lam, and P*_mu P*_nu is the sum of c(mu, nu, lam) P*_lam. Partitions here
have no zeros, and rows and columns count from 0.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from math import prod
from typing import Any

from macstar.combinatorics.indices import Index, arms_and_legs
from macstar.combinatorics.young import added, contains, removed, union, upwards
from macstar.rings.points import Point
from macstar.runtime.elements import F

MOST_KEPT = 20_000
"""Binomials that stay in memory between calls."""

Pair = tuple[int, int]


class Pieri:
    """`field()` makes a point with no x, whose values can be divided."""

    def __init__(self, field: Callable[[], Point[F]]) -> None:
        self._field = field
        self._start()

    def _start(self) -> None:
        self._point = self._field()
        self._zero = 0 * self._point.one
        self._values: dict[tuple[Index, Index], Any] = {}
        self._psi = lru_cache(MOST_KEPT)(self._new_psi)
        self._step = lru_cache(MOST_KEPT)(self._new_step)
        self._e = lru_cache(MOST_KEPT)(self._new_e)

    def forget_if_large(self) -> None:
        if len(self._values) > MOST_KEPT:
            self._start()

    def binomial(self, lam: Index, mu: Index) -> Any:
        """V(mu, lam) / V(mu, mu), which is far shorter than V.

        Pieri's rule gives it for one cell. By Okounkov's inversion of the binomials,
        (e'(lam) - e'(mu)) times it is the sum of (e'(lam) - e'(lam-)) times those of
        lam over lam- and of lam- over mu. Here e' is e at 1/q and 1/t.
        """
        if not contains(lam, mu):
            return self._zero
        values, waiting = self._values, [lam]
        values[mu, mu] = self._point.one
        while waiting:
            kappa = waiting.pop()
            below = [k for k in removed(kappa) if contains(k, mu)]
            if missing := [k for k in below if (k, mu) not in values]:
                waiting += [kappa, *missing]
            elif (kappa, mu) not in values:
                terms = ((self._step(kappa, k), values[k, mu]) for k in below)
                gap = self._e(kappa, -1) - self._e(mu, -1)
                values[kappa, mu] = self._combination(terms, gap)
        return values[lam, mu]

    def products(self, mu: Index, nu: Index) -> dict[Index, Any]:
        """The nonzero c(mu, nu, lam). They start from c(lam, nu, lam) = V(nu, lam)."""
        found: dict[Index, Any] = {}
        smaller: dict[Index, dict[Index, Any]] = {}
        for shapes in upwards(union(mu, nu), sum(mu) + sum(nu)):
            smaller = {lam: self._column(mu, nu, lam, smaller) for lam in shapes}
            found |= {lam: column[mu] for lam, column in smaller.items() if column[mu]}
        scale = self._diagonal(nu)
        return {lam: c * scale for lam, c in found.items()}

    def _column(
        self,
        mu: Index,
        nu: Index,
        lam: Index,
        smaller: dict[Index, dict[Index, Any]],
    ) -> dict[Index, Any]:
        """c(kappa, nu, lam) / V(nu, nu) for each kappa between mu and lam.

        (e(lam) - e(kappa)) c(kappa, nu, lam) is the sum of psi(kappa+ / kappa)
        c(kappa+, nu, lam), less that of psi(lam / lam-) c(kappa, nu, lam-).
        """
        c = {lam: self.binomial(lam, nu)}
        lower = [(-self._psi(lam, k), smaller[k]) for k in removed(lam) if k in smaller]
        for level in reversed(list(upwards(mu, sum(lam) - 1, lam))):
            for kappa in level:
                terms = [(self._psi(k, kappa), c[k]) for k in added(kappa) if k in c]
                terms += [(psi, d[kappa]) for psi, d in lower if kappa in d]
                c[kappa] = self._combination(terms, self._e(lam, 1) - self._e(kappa, 1))
        return c

    def _new_e(self, lam: Index, sign: int) -> Any:
        """The sum of (q^lam_i - 1) t^-i or, for the sign -1, that at 1/q and 1/t."""
        root = self._point.root
        rows = [(sign * part, -sign * i) for i, part in enumerate(lam)]
        return sum((root(a, b) - root(0, b) for a, b in rows), self._zero)

    def _new_psi(self, nu: Index, mu: Index) -> Any:
        return self._point.ratio(*_psi_binomials(nu, mu))

    def _diagonal(self, lam: Index, mu: Index = (), *more: list[Pair]) -> Any:
        """V(lam, lam) / V(mu, mu) for mu inside lam, and times any more binomials.

        V(lam, lam) is the product of (q^(arm+1) t^leg - 1) q^j t^(-2i) over the cells.
        """
        point, outer, inner = self._point, arms_and_legs(lam), arms_and_legs(mu)
        above, below = (
            Counter((arm + 1, leg) for arm, leg in cells.values())
            for cells in (outer, inner)
        )
        for side, pairs in zip((above, below), more, strict=False):
            side.update(pairs)
        ratio = point.ratio((above - below).elements(), (below - above).elements())
        sign = point.binomial_sign
        new = (sign * point.monomial(j, -2 * i) for i, j in outer.keys() - inner)
        return prod(new, start=ratio)

    def _new_step(self, nu: Index, mu: Index) -> Any:
        """(e'(nu) - e'(mu)) times the binomial of nu over mu, with one cell less."""
        up, down = (self._e(nu, sign) - self._e(mu, sign) for sign in (1, -1))
        ratio = self._point.tidied(down / up)
        return self._diagonal(nu, mu, *_psi_binomials(nu, mu)) * ratio

    def _combination(self, terms: Iterable[tuple[Any, Any]], divisor: Any) -> Any:
        total = sum((a * b for a, b in terms if b), self._zero)
        return self._point.tidied(total / divisor)


def _psi_binomials(nu: Index, mu: Index) -> tuple[list[Pair], list[Pair]]:
    """Those above and below in Pieri's psi, for nu = mu and one more cell in row i."""
    i = next(i for i, part in enumerate((*mu, 0)) if part != nu[i])
    above, below = [], []
    for k in range(i):
        a, leg = mu[k] - nu[i], i - k - 1
        above += [(a, leg + 2), (a + 1, leg)]
        below += [(a + 1, leg + 1), (a, leg + 1)]
    return above, below
