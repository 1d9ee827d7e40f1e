"""The weights of the stationary laws, which are members at q = 1.

A state is an arrangement mu of lam, with the probability f*_mu / P*_lam. That division
is left to the caller. Each function returns some weights, and under the key `TOTAL` the
weight of all states. They take the arguments of `values_at`, so that they can stand in
for it, though the point's `top` tells them all that they need of the family.

q goes in first, so that 1 - t cancels, and t may be 1. The roots are cleared, so that
t may be 0: that scales every weight alike.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise
from math import prod
from typing import cast

from macstar.combinatorics.indices import Index, conjugate
from macstar.families import Family
from macstar.rings.points import Point
from macstar.runtime.elementary import elementary_values
from macstar.runtime.elements import F
from macstar.sums import lattice
from macstar.sums.columns import column_sum
from macstar.sums.layers import LayerWeights, layer_sum
from macstar.workers.progress import Bar

TOTAL = "total"
"""The key of the weight of all states."""


def state_weights(
    family: Family, indices: Sequence[Index], point: Point[F]
) -> dict[Index | str, F]:
    """Return the weight of each of those states, and the total."""
    point.clear_roots()
    weights = layer_sum(indices, point.one, LayerWeights(point, q_is_one=True))
    return _with_total(weights, indices[0], point)


def marginal_weights(
    sites: Index, family: Family, indices: Sequence[Index], point: Point[F]
) -> dict[Index | str, F]:
    """Return the weight of each choice of labels at those sites, and the total.

    The only index is the partition.
    """
    (lam,) = indices
    point.clear_roots()
    choices = [tuple(set(lam))] * point.n
    weights = column_sum(lam, choices, sites, point, q_is_one=True)
    return _with_total(weights, lam, point)


def density_weights(
    family: Family, indices: Sequence[Index], point: Point[F]
) -> dict[Index | str, F]:
    """Return {(a, i): the weight of the states with label a at site i}, and the total.

    The only index is the partition, whose labels are 0, 1, 2, ... with no gap.
    """
    (lam,) = indices
    point.clear_roots()
    with Bar("Densities", patient=True) as bar:
        bar.start(2 * point.n * lam[0])
        sets = _occupations(conjugate(lam), point, bar.advance)

    # Each set has a total of its own, and we bring them all over their product. Then
    # at_least[a][i] is the weight of the states whose label at site i is at least a.
    totals = [total for _, total in sets]
    total = prod(totals, start=point.one)
    at_least = [[total] * point.n]
    for place, (held, _) in enumerate(sets):
        others = prod(totals[:place] + totals[place + 1 :], start=point.one)
        at_least.append([weight * others for weight in held])
    at_least.append([0 * point.one] * point.n)

    weights: dict[Index | str, F] = {TOTAL: total}
    for a, (from_a, above_a) in enumerate(pairwise(at_least)):
        for i in range(point.n):
            weights[a, i] = from_a[i] - above_a[i]
    return weights


def total_weight(lam: Index, point: Point[F]) -> F:
    """Return P*_lam at q = 1, which thm:factorization makes a product of the e*_k."""
    heights = conjugate(lam)
    root = None if point.top else partial(point.root, 0)
    e = elementary_values(point.x, max(heights, default=0), root, point.one)
    return prod((e[k] for k in heights), start=point.one)


def _with_total(
    weights: dict[Index, F], lam: Index, point: Point[F]
) -> dict[Index | str, F]:
    return dict([*weights.items(), (TOTAL, total_weight(lam, point))])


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
