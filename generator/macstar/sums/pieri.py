"""Binomials of partitions, and structure constants, with no x at all.

Both come from Pieri's rule for e*_1, and neither depends on n. The notation is:

    V(mu, lam)       P*_mu at the point of lam, which is 0 unless lam contains mu
    c(mu, nu, lam)   the coefficient of P*_lam in P*_mu P*_nu
    psi(nu / mu)     the coefficient in Pieri's rule, where nu is mu and one more cell
    e(lam)           the sum of (q^lam_i - 1) t^-i, which is e*_1 at the point of lam
    e'(lam)          the same at 1/q and 1/t
    H(lam), H'(lam)  the hook product and the upper one, or 1 if nothing is cleared
    lam+, lam-       any partition with one cell more than lam, or one cell less

The binomial of lam over mu is V(mu, lam) / V(mu, mu). The recursions run on these
multiples, which are polynomials in the Jack limit if the hooks are cleared:

    B(lam, mu)       H(mu) H'(mu) times the binomial of lam over mu
    C(mu, nu, lam)   H(mu) H(nu) H'(nu) H'(lam) c(mu, nu, lam) / V(nu, nu)

Partitions here have no zeros.
"""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from sys import maxsize
from typing import Generic

from macstar.combinatorics.counts import subpartitions
from macstar.combinatorics.indices import Index
from macstar.combinatorics.young import contains, downwards, union, upwards
from macstar.rings.points import Point
from macstar.runtime.elements import F
from macstar.sums.pieri_weights import PieriWeights
from macstar.sums.tracking import Track, untracked

MOST_KEPT = 20_000
"""How many binomials stay in memory between calls."""
MOST_CONSTANTS_KEPT = 150_000
"""How many constants in Z[alpha] stay. Those in other rings are too long to keep."""

Ratio = tuple[F, F]
"""A result as its numerator and denominator, since the ring need not hold it."""
Column = dict[Index, F]
"""{kappa: C(kappa, nu, lam)}, for one nu and one lam."""


class Pieri(Generic[F]):
    """The recursions over one ring. It remembers what it has found.

    Its memory only grows, so threads can share it. To forget, make a new one.

    The point has no x. Its ring must be a field, unless the hooks are `cleared`, which
    in the Jack limit makes every division exact.

    `evaluate(lam, mu)` finds a binomial as binomials.py does. It gives the constants
    their start where the recursion for binomials would be long.
    """

    def __init__(
        self,
        point: Point[F],
        evaluate: Callable[[Index, Index], Ratio[F]],
        cleared: bool = False,
    ) -> None:
        self._evaluate = evaluate
        self._cleared = cleared
        self._weights = PieriWeights(point, cleared)
        self._values: dict[tuple[Index, Index], F] = {}
        """{(lam, mu): B(lam, mu)}."""
        self._kept_columns: dict[tuple[Index, Index], Column[F]] = {}
        """{(nu, lam): as much of their column as is known}."""
        self._constants_found = 0

    def is_full(self) -> bool:
        """Return whether more is remembered than should stay between calls."""
        many_constants = self._cleared and self._constants_found > MOST_CONSTANTS_KEPT
        return many_constants or len(self._values) > MOST_KEPT

    def recursion_is_shorter(self, lam: Index, mu: Index, evaluations: int = 1) -> bool:
        """Return whether the recursion for a binomial beats so many evaluations.

        It visits the shapes between mu and lam that it does not remember. An evaluation
        visits at most the shapes inside mu, once for each row of lam. Counting them
        stops as soon as the answer is known.
        """
        most = min(evaluations * len(lam) * subpartitions(mu), maxsize)
        beyond = islice(self._shapes_to_visit(lam, mu), most, None)
        return next(beyond, None) is None

    def _shapes_to_visit(self, lam: Index, mu: Index) -> Iterator[Index]:
        """Yield the shapes from lam down to mu whose binomial over mu is not known."""

        def is_needed(kappa: Index) -> bool:
            return (kappa, mu) not in self._values and contains(kappa, mu)

        return downwards(lam, is_needed)

    def binomial(self, lam: Index, mu: Index, track: Track = untracked) -> Ratio[F]:
        """Return the binomial of lam over mu, for a lam that contains mu."""
        return self._cleared_binomial(lam, mu, track), self._both_hooks(mu)

    def _cleared_binomial(self, lam: Index, mu: Index, track: Track = untracked) -> F:
        """Return B(lam, mu), for a lam that contains mu.

        Pieri's rule gives the binomial for one cell. By Okounkov's inversion of the
        binomials, (e'(lam) - e'(mu)) B(lam, mu) is the sum of (e'(lam) - e'(lam-))
        times the binomial of lam over lam-, times B(lam-, mu).
        """
        weights = self._weights
        values = self._values
        if (mu, mu) not in values:
            values[mu, mu] = self._both_hooks(mu)
        shapes = list(self._shapes_to_visit(lam, mu))
        with track("Binomials", len(shapes)) as advance:
            for kappa in reversed(shapes):
                steps = weights.steps(kappa)
                below = {
                    less: values[less, mu]
                    for less in steps.weights
                    if contains(less, mu)
                }
                total = steps.total(below, weights.zero)
                gap = weights.e(kappa, -1) - weights.e(mu, -1)
                values[kappa, mu] = weights.tidied(total / gap)
                advance()
        return values[lam, mu]

    def products(
        self, mu: Index, nu: Index, track: Track = untracked
    ) -> dict[Index, Ratio[F]]:
        """Return {lam: c(mu, nu, lam)} for each lam where that is not 0.

        Such a lam contains mu and nu, and has at most |mu| + |nu| cells.
        """
        found = self._cleared_constants(mu, nu, sum(mu) + sum(nu), None, track)
        return self._uncleared(mu, nu, {lam: C for lam, C in found.items() if C})

    def constant(
        self, mu: Index, nu: Index, lam: Index, track: Track = untracked
    ) -> Ratio[F]:
        """Return c(mu, nu, lam), from the shapes inside lam alone."""
        if not contains(lam, union(mu, nu)) or sum(lam) > sum(mu) + sum(nu):
            return self._weights.zero, self._weights.one
        found = self._cleared_constants(mu, nu, sum(lam), lam, track)
        return self._uncleared(mu, nu, {lam: found[lam]})[lam]

    def _cleared_constants(
        self, mu: Index, nu: Index, size: int, inside: Index | None, track: Track
    ) -> dict[Index, F]:
        """Return {lam: C(mu, nu, lam)} up to a size, and within `inside` if given.

        We take one size at a time, since the column of lam needs those of each lam-.
        """
        least = union(mu, nu)
        levels = list(upwards(least, size, inside))
        count = sum(map(len, levels))
        by_recursion = self.recursion_is_shorter(least, nu, evaluations=count)
        around_mu = set(chain.from_iterable(upwards(mu, size, inside)))
        found = {}
        columns: dict[Index, Column[F]] = {}
        with track("Structure constants", count) as advance:
            for level in levels:
                smaller = columns
                columns = {}
                for lam in level:
                    if not by_recursion:
                        self._remember_evaluation(lam, nu)
                    column = self._known_column(nu, lam)
                    columns[lam] = column
                    if mu not in column:
                        shapes = downwards(lam, around_mu.__contains__)
                        self._fill(column, lam, shapes, smaller)
                    found[lam] = column[mu]
                    advance()
        return found

    def _remember_evaluation(self, lam: Index, nu: Index) -> None:
        """Find B(lam, nu) by evaluation, so that the recursion need not."""
        if (lam, nu) not in self._values:
            above, below = self._evaluate(lam, nu)
            self._values[lam, nu] = above * self._both_hooks(nu) / below

    def _known_column(self, nu: Index, lam: Index) -> Column[F]:
        """Return the column as far as it is known, which is at least at kappa = lam.

        There c(lam, nu, lam) is V(nu, lam). The column serves every mu, so it is kept
        while there is room.
        """
        column = self._kept_columns.get((nu, lam))
        if column is None:
            column = {lam: self._cleared_binomial(lam, nu) * self._both_hooks(lam)}
            if self._cleared and self._constants_found <= MOST_CONSTANTS_KEPT:
                self._kept_columns[nu, lam] = column
        return column

    def _fill(
        self,
        column: Column[F],
        lam: Index,
        shapes: Iterator[Index],
        smaller: dict[Index, Column[F]],
    ) -> None:
        """Add to the column of lam those shapes kappa, which come largest first.

        `smaller` has the column of each lam- that contains mu and nu. The rule is

            (e(lam) - e(kappa)) c(kappa, nu, lam)
                = the sum of psi(kappa+ / kappa) c(kappa+, nu, lam)
                - the sum of psi(lam / lam-) c(kappa, nu, lam-).
        """
        weights = self._weights
        zero = weights.zero
        lowering = weights.lowering(lam)
        earlier = [
            (less, smaller[less]) for less in lowering.weights if less in smaller
        ]
        e_lam = weights.e(lam, 1)
        for kappa in shapes:
            if kappa not in column:
                row = {less: C[kappa] for less, C in earlier if kappa in C}
                first_sum = weights.raising(kappa).total(column, zero)
                second_sum = lowering.total(row, zero)
                gap = e_lam - weights.e(kappa, 1)
                column[kappa] = weights.tidied((first_sum - second_sum) / gap)
                self._constants_found += 1

    def _uncleared(
        self, mu: Index, nu: Index, found: dict[Index, F]
    ) -> dict[Index, Ratio[F]]:
        """Return {lam: c(mu, nu, lam)}, from {lam: C(mu, nu, lam)}."""
        weights = self._weights
        above = weights.diagonal(nu) / weights.upper_hook(nu)
        below = weights.hook(mu) * weights.hook(nu)
        return {
            lam: (C * above, below * weights.upper_hook(lam))
            for lam, C in found.items()
        }

    def _both_hooks(self, lam: Index) -> F:
        return self._weights.hook(lam) * self._weights.upper_hook(lam)
