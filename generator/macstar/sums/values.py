"""Members of any family at a point, with no expansion.

Each kind of member has its own recursion. P* is a sum over horizontal strips. f* is a
sum over signed queues, by layers or by columns. E* is a combination of the f* of its
orbit. An integral form is then multiplied by the hook product, and a homogeneous
family needs nothing more, since the point's `top` drops the lower degrees.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from math import comb
from typing import assert_never, cast

from macstar.combinatorics.indices import Index, conjugate, hook_binomials, partition_of
from macstar.families import Family
from macstar.kernel import SumRegion
from macstar.rings.points import Point
from macstar.runtime.elements import F
from macstar.sums import work
from macstar.sums.columns import type_sum
from macstar.sums.layers import LayerWeights, classic_denominators, layer_sum
from macstar.sums.shapes import E_in_terms_of_f
from macstar.sums.strips import StripWeights, strip_sum
from macstar.sums.tracking import Track, untracked

_DEGREE_PER_HOOK = 3
"""The degree in q and t allowed for a sum's terms, per degree of the hook product."""


def values_at(
    family: Family,
    indices: Sequence[Index],
    point: Point[F],
    sweep: bool | None = None,
    track: Track = untracked,
) -> dict[Index, F]:
    """Return {index: the value of that member of the family at the point}.

    The indices share an orbit, and the point's `top` is the family's `homogeneous`.

    There are two ways to compute a single f*. The layer sum works row by row, and the
    sweep works column by column. The cheaper one is taken, unless `sweep` settles it.

    It raises PoleOfSum if a denominator of the sum vanishes at the point. That
    need not be a pole of the member: see engines/poles.py.
    """
    match family.kind:
        case "P":
            found = _P_star(indices, point)
        case "f":
            if sweep is None:
                sweep = takes_the_sweep(family, indices)
            found = _f_star(indices, point, sweep, track)
        case "E":
            found = _E_star(indices, point, track)
        case unknown:
            assert_never(unknown)
    return times_hook(found, point) if family.integral else found


def takes_the_sweep(family: Family, indices: Sequence[Index]) -> bool:
    """Return whether `values_at` chooses the column sweep for those members."""
    is_one_f = family.kind == "f" and len(indices) == 1
    return is_one_f and work.sweep_is_cheaper(indices[0], family.homogeneous)


def times_hook(found: dict[Index, F], point: Point[F]) -> dict[Index, F]:
    """Return the values of one orbit, each multiplied by that orbit's hook product."""
    point.begin("The hook product.")
    lam = partition_of(next(iter(found)))
    hook = point.product(hook_binomials(lam))
    return {mu: value * hook for mu, value in found.items()}


def _P_star(indices: Sequence[Index], point: Point[F]) -> dict[Index, F]:
    lam = partition_of(indices[0])
    return {lam: strip_sum(lam, point.one, StripWeights(point).extend)}


def _f_star(
    indices: Sequence[Index], point: Point[F], sweep: bool, track: Track
) -> dict[Index, F]:
    if sweep and len(indices) == 1:
        return {indices[0]: type_sum(indices[0], point, track)}
    return layer_sum(indices, point.one, LayerWeights(point), track)


def _E_star(indices: Sequence[Index], point: Point[F], track: Track) -> dict[Index, F]:
    combinations = E_in_terms_of_f(partition_of(indices[0]), indices, point)
    types = {nu for combination in combinations.values() for nu in combination}
    weights = LayerWeights(point)
    f_star = layer_sum(sorted(types, reverse=True), point.one, weights, track)
    point.begin("The combination of those f.")
    found = {}
    for mu, combination in combinations.items():
        total = sum(f_star[nu] * c for nu, c in combination.items())
        found[mu] = cast(F, total)  # No combination is empty, so it is not the int 0.
    return found


def region_of_sums(families: Iterable[Family], lam: Index) -> SumRegion:
    """Return what bounds the rounding errors of `values_at`, for the orbit of lam.

    For |t| < 1, terms can exceed their total. In the layer sum that is by t^(-k (n-k))
    in a row of k balls. For |q| > 1 it is, in either sum, by up to q^j for each cell in
    column j. These bounds are measured, not proved: see docs/numbers.md.
    """
    n = len(lam)
    binomials: set[tuple[int, int]] = set()
    t_loss = 0
    for family in families:
        binomials.update(_denominators(family, lam))
        uses_queues = not family.symmetric
        if uses_queues and not family.homogeneous:
            t_loss = max((k * (n - k) for k in conjugate(lam)), default=0)
    degree = _DEGREE_PER_HOOK * sum(a + b for a, b in hook_binomials(lam))
    q_loss = sum(comb(part, 2) for part in lam)
    return SumRegion(degree, sorted(binomials), q_loss, t_loss)


def _denominators(family: Family, lam: Index) -> list[tuple[int, int]]:
    """Return each (a, b) such that the family's sum may divide by 1 - q^a t^b."""
    powers_of_q = range(1, lam[0] + 1)
    match family.kind:
        case "P":
            rows = sum(part > 0 for part in lam)
            return list(product(powers_of_q, range(1, rows + 1)))
        case "f":
            return classic_denominators(lam)
        case "E":
            of_shapes = product(powers_of_q, range(1, len(lam)))
            return [*classic_denominators(lam), *of_shapes]
        case unknown:
            assert_never(unknown)
