"""The weights of the stationary laws, which are members at q = 1.

A state is an arrangement mu of lam, with the probability f*_mu / P*_lam. That division
is left to the caller. The labels of lam are 0, 1, 2, ... with no gap.

Each function here whose name starts with `by_` returns the same marginal: for each
tuple of labels that the given sites can hold, the weight of the states that have them.
mergings.py and mirrors.py have two more such functions.

The weights are written with 1 for q, so that 1 - t cancels from them, and t may be 1.
`with_total` multiplies each x_i, and each power of t that is subtracted from one, by
t^(n-1). That scales every weight alike and leaves no negative power, so t may be 0.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from math import prod
from typing import Protocol, cast

from macstar.chains.sums import lattice
from macstar.combinatorics.indices import Index, conjugate, orbit
from macstar.families import Family
from macstar.rings.points import Point
from macstar.runtime.elements import F
from macstar.sums.columns import column_sum
from macstar.sums.layers import LayerWeights, layer_sum
from macstar.sums.tracking import Track, untracked

TOTAL = "total"
"""The key of the weight of all states."""


class Weigh(Protocol):
    """A sum that gives some weights at a point of any ring.

    `Point.clear_roots` has scaled that point by t^(n-1).
    """

    def __call__(self, point: Point[F], /) -> dict[Index, F]: ...


def with_total(
    weigh: Weigh, family: Family, indices: Sequence[Index], point: Point[F]
) -> dict[Index | str, F]:
    """Return the weights, and under the key `TOTAL` the weight of all states.

    Given `weigh`, it takes the arguments of `values_at`, so that it can stand in for
    that. The only index is the partition, and the point's `top` tells the family.
    """
    (lam,) = indices
    # A limit is taken on a `Line` of rings/series.py, which moves q as well as t. The
    # weights hold only at q = 1, so q is put back, and a law's limit is one in t alone.
    point.q = point.one
    point.clear_roots()
    total = prod(column_weights(conjugate(lam), point), start=point.one)
    return dict([*weigh(point).items(), (TOTAL, total)])


def column_weights(heights: Index, point: Point[F]) -> list[F]:
    """Return e*_k for each height k. By thm:factorization, P* is their product.

    The heights do not increase. The variables come in from the last to the first, and
    only those e*_k are kept up that can still grow to one of the heights. So a nearly
    full circle takes as few steps as a nearly empty one, as its price assumes.
    """
    e = [point.one] + [0 * point.one] * max(heights, default=0)
    for i, x_i in reversed(list(enumerate(point.x))):
        # With x_i, n - i variables are in. The i that are still to come can raise k by
        # at most i, so a height needs only the k from height - i on.
        most = point.n - i
        for height in heights:
            least = max(height - i, 1)
            for k in range(min(most, height), least - 1, -1):
                linear = x_i if point.top else x_i - point.root(0, 1 - i - k)
                e[k] = e[k] + e[k - 1] * linear
            most = min(most, least - 1)  # No e[k] may take in x_i twice.
    return [e[k] for k in heights]


def by_states(
    lam: Index, sites: Index, point: Point[F], track: Track = untracked
) -> dict[Index, F]:
    """Return the marginal from the weight of every state, by the layer sum."""
    states = layer_sum(orbit(lam), point.one, LayerWeights(point, q_is_one=True), track)
    weights: dict[Index, F] = {}
    for mu, weight in states.items():
        labels = tuple(mu[site] for site in sites)
        weights[labels] = weights[labels] + weight if labels in weights else weight
    return weights


def by_sweep(
    lam: Index, sites: Index, point: Point[F], track: Track = untracked
) -> dict[Index, F]:
    """Return the marginal from the column sweep, in which each site takes any label."""
    choices = [tuple(set(lam))] * point.n
    return column_sum(lam, choices, sites, point, q_is_one=True, track=track)


def by_densities(
    lam: Index, site: int, point: Point[F], track: Track = untracked
) -> dict[Index, F]:
    """Return the marginal at one site, from the densities at all."""
    weights = density_weights(lam, point, track)
    return {(a,): weights[a, site] for a in range(lam[0] + 1)}


def density_weights(
    lam: Index, point: Point[F], track: Track = untracked
) -> dict[Index, F]:
    """Return {(a, i): the weight of the states with label a at site i}."""
    with track("Densities", 2 * point.n * lam[0]) as advance:
        sets = _occupations(conjugate(lam), point, advance)

    # Each set has a total of its own, and we bring them all over their product. Then
    # at_least[a][i] is the weight of the states whose label at site i is at least a.
    totals = [total for _, total in sets]
    at_least = [[prod(totals, start=point.one)] * point.n]
    for place, (held, _) in enumerate(sets):
        others = prod(totals[:place] + totals[place + 1 :], start=point.one)
        at_least.append([weight * others for weight in held])
    at_least.append([0 * point.one] * point.n)

    weights: dict[Index, F] = {}
    for a, (from_a, above_a) in enumerate(pairwise(at_least)):
        for i in range(point.n):
            weights[a, i] = from_a[i] - above_a[i]
    return weights


def _occupations(
    sizes: Index, point: Point[F], advance: Callable[[], None]
) -> list[tuple[list[F], F]]:
    """Return `lattice.occupations` at the point, for a set of each of those sizes."""
    import numpy as np  # It is slow to import, and the other laws do without it.

    def vector(entries: Iterable[F]) -> lattice.Vector:
        return np.fromiter(entries, object)

    zero = 0 * point.one
    holes = (zero if point.top else -point.monomial(0, h) for h in range(point.n))
    weights = lattice.Weights(
        sites=vector(point.x),
        holes=vector(holes),
        one=vector([point.one]),
        zeros=lambda size: vector([zero] * size),
    )
    found = [lattice.occupations(weights, k, advance) for k in sizes]
    # NumPy gives the sum of a vector as an entry, and not as a vector.
    return cast("list[tuple[list[F], F]]", found)
