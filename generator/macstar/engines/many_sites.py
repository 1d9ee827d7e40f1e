"""Densities and samples in floating point, where no weight is negative.

Then nothing cancels, and wide floats lose a few digits at most. What could cancel is
each y_i - t^h, so it is split beforehand, on balls, into two parts that cannot.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from math import inf, log1p
from random import Random
from typing import Any

import numpy as np
from flint import arb, ctx, fmpq

from macstar.combinatorics.indices import Index, conjugate
from macstar.errors import MacstarError
from macstar.rings.balls import FIRST_BITS, GOOD_BITS, ball
from macstar.rings.wide import WIDEST, Wide
from macstar.runtime.fields import lifted
from macstar.sums import lattice
from macstar.workers.progress import Bar


class Sites:
    """Exact x and t >= 0. If `top`, the law is that of f, where site i weighs x_i."""

    def __init__(self, x: Sequence[Fraction], t: Fraction, top: bool) -> None:
        self.x, self.t, self.top, self.n = x, t, top, len(x)

    def excesses(self, h: int) -> list[arb]:
        """Each y_i - t^h, with its sign and 60 bits sure."""
        if self.top:
            return list(map(ball, self.x))
        t = fmpq(*self.t.as_integer_ratio())
        exact_power = cache(t.__pow__)

        @cache
        def exactly(x: Fraction) -> arb:
            y = fmpq(*x.as_integer_ratio()) * exact_power(self.n - 1)
            return arb(y - exact_power(h))

        scale, root = arb(t) ** (self.n - 1), arb(t) ** h
        found = ((x, ball(x) * scale - root) for x in self.x)
        return [
            v if v.rel_accuracy_bits() > GOOD_BITS else exactly(x) for x, v in found
        ]

    def weights(self, k: int) -> lattice.Weights | None:
        """For a set of k sites. None if some weight is negative."""
        most = self.n - k
        with ctx.workprec(FIRST_BITS):
            sites = self.excesses(most if self.t > 1 else 0)
            if self.top:
                holes = [arb(0)] * (most + 1)
            elif self.t > 1:  # t^most - t^h
                top, gaps = ball(self.t) ** most, _gaps(1 / self.t, most)
                holes = [top * gap for gap in reversed(gaps)]
            else:
                holes = _gaps(self.t, most)
        if any(v < 0 for v in sites):
            return None
        widest = max(abs(int(v.mid().man_exp()[1])) for v in (*sites, *holes))
        if (widest + FIRST_BITS) * (k + 1) > WIDEST:
            raise MacstarError("x or t is so extreme that the weights pass 10^(10^7)")
        return lattice.Weights(
            Wide.of(sites), Wide.of(holes), Wide.of([arb(1)]), Wide.zeros
        )


def densities(lam: Index, ring: Sites, one: Any) -> list[list[Any]] | None:
    """Of the labels 0, 1, 2, ..., in the field of `one`. None if the weights fail."""
    at_least = [np.ones(ring.n)]
    with Bar("Densities", patient=True) as bar:
        bar.start(2 * ring.n * lam[0])
        for k in conjugate(lam):
            if not (weights := ring.weights(k)):
                return None
            held, total = lattice.occupations(weights, k, bar.advance)
            if not total.mantissas.any():
                return None
            at_least.append(np.concatenate([v.share_of(total) for v in held]))
    found = (-np.diff([*at_least, 0 * at_least[0]], axis=0)).clip(0, 1)
    return [
        [lifted(Fraction(p), one) if p > 1e-300 else 0 * one for p in row]
        for row in found.tolist()
    ]


class FloatDice:
    """The `Dice` of sums/sampling.py. It refuses unless all weights are positive."""

    def __init__(self, ring: Sites, seed: int | None) -> None:
        law = "f" if ring.top else "f_star"
        refusal = f"the weights of {law} are probabilities only if"
        if not (ring.t >= 0 if ring.top else 0 < ring.t <= 1):
            raise MacstarError(f"{refusal} {'t >= 0' if ring.top else '0 < t <= 1'}")
        self._mirrored = Sites(ring.x[::-1], ring.t, ring.top)
        self._uniform = Random(seed).random  # Python never changes this stream.
        self.signed, self._rising = not ring.top, ring.t > 1
        t = 1 / ring.t if self._rising else ring.t
        with ctx.workprec(FIRST_BITS):
            excesses = ring.excesses(0)
            for i in (i for i, excess in enumerate(excesses) if not excess > 0):
                least = "0" if ring.top else f"t^(1-n), with n = {ring.n}"
                raise MacstarError(f"{refusal} each x_i > {least}, unlike x[{i}]")
            self.inverses = [float(1 / (v + 1)) for v in excesses]
            self.complements = [float(v / (v + 1)) for v in excesses]
            self.gaps = [float(gap) for gap in _gaps(t, ring.n)]
            self._log = float(_log(t)) if t else -inf

    def coin(self, chance: float) -> bool:
        return self._uniform() < chance

    def geometric(self, m: int) -> int:
        u = self._uniform()
        spot = log1p(-u * self.gaps[m]) / self._log if self._log < -1e-100 else u * m
        p = min(int(spot), m - 1)
        return m - 1 - p if self._rising else p

    def chances(self, k: int) -> Callable[[int, int], Any]:
        weights = self._mirrored.weights(k)
        assert weights
        table = [
            (site.least, site.taking.share_of(site.either).item)
            for site in lattice.backwards(weights, k)
        ]
        return lambda i, j: table[i][1](j - table[i][0])


def _gaps(t: Fraction, most: int) -> list[arb]:
    """1 - t^h for h up to the most, as (1 - t) (1 + t + ...)."""
    gaps, gap, base = [arb(0)], ball(1 - t), ball(t)
    for _ in range(most):
        gaps.append(gap + base * gaps[-1])
    return gaps


def _log(t: Fraction) -> arb:
    found: arb = ball(t - 1).log1p() if 2 * t > 1 else ball(t).log()
    return found
