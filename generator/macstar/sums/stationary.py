"""The weights of the stationary laws, which are members at q = 1.

q goes in first, so that 1 - t cancels, and t may be 1. The roots are cleared, so that
t may be 0: that scales every weight alike.
"""

from collections import deque
from collections.abc import Sequence
from math import prod
from typing import Any

from macstar.combinatorics.indices import Index, conjugate
from macstar.families import Family
from macstar.rings.points import Point
from macstar.runtime.elementary import _elementary
from macstar.sums.layers import LayerWeights, layer_sum

TOTAL = "total"
"""The key of the weight of all states."""


def state_weights(
    family: Family, indices: Sequence[Index], point: Point
) -> dict[Any, Any]:
    point.clear_roots()
    weights = layer_sum(indices, point.one, LayerWeights(point, q_is_one=True))
    return {**weights, TOTAL: total_weight(indices[0], point)}


def total_weight(lam: Index, point: Point) -> Any:
    """P*_lam, which thm:factorization makes a product of the e*_k."""
    heights = conjugate(lam)
    root = None if point.top else lambda b: point.root(0, b)
    (e,) = deque(_elementary(point.x, max(heights, default=0), root), maxlen=1)
    return prod((e[k] for k in heights), start=point.one)
