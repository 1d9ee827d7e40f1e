"""The weights of the stationary laws, which are members at q = 1.

q goes in first, so that 1 - t cancels, and t may be 1. The roots are cleared, so that
t may be 0: that scales every weight alike.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import prod
from typing import Any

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
) -> dict[Any, Any]:
    point.clear_roots()
    weights = layer_sum(indices, point.one, LayerWeights(point, q_is_one=True))
    return {**weights, TOTAL: total_weight(indices[0], point)}


def marginal_weights(
    sites: Index, family: Family, indices: Sequence[Index], point: Point[F]
) -> dict[Any, Any]:
    """By the labels at those sites."""
    (lam,) = indices
    point.clear_roots()
    choices = [tuple(set(lam))] * point.n
    weights = column_sum(lam, choices, sites, point, q_is_one=True)
    return {**weights, TOTAL: total_weight(lam, point)}


def density_weights(
    family: Family, indices: Sequence[Index], point: Point[F]
) -> dict[Any, Any]:
    """By (label, site), where the labels are 0, 1, 2, ... with no gap."""
    import numpy as np

    def vector(entries: Iterable[Any]) -> Any:
        return np.fromiter(entries, object)

    (lam,), zero = indices, 0 * point.one
    point.clear_roots()
    holes = (zero if point.top else -point.monomial(0, h) for h in range(point.n))
    weights = lattice.Weights(
        vector(point.x),
        vector(holes),
        vector([point.one]),
        lambda size: vector([zero] * size),
    )
    with Bar("Densities", patient=True) as bar:
        bar.start(2 * point.n * lam[0])
        found = [lattice.occupations(weights, k, bar.advance) for k in conjugate(lam)]
    totals = [total for _, total in found]
    total = prod(totals, start=point.one)
    at_least = [[total] * point.n]
    for a, (held, _) in enumerate(found):
        others = prod(totals[:a] + totals[a + 1 :], start=point.one)
        at_least.append([weight * others for weight in held])
    pairs = enumerate(pairwise([*at_least, [zero] * point.n]))
    return {TOTAL: total} | {
        (a, i): more[i] - fewer[i] for a, (more, fewer) in pairs for i in range(point.n)
    }


def total_weight(lam: Index, point: Point[F]) -> Any:
    """P*_lam, which thm:factorization makes a product of the e*_k."""
    heights = conjugate(lam)
    root = None if point.top else lambda b: point.root(0, b)
    e = elementary_values(point.x, max(heights, default=0), root, point.one)
    return prod((e[k] for k in heights), start=point.one)
