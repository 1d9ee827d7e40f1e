"""Members of any family at a point, with no expansion."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import comb

from macstar.combinatorics.indices import Index, conjugate, hook_binomials, partition_of
from macstar.families import Family
from macstar.kernel import SumRegion
from macstar.rings.points import Point
from macstar.runtime.elements import F
from macstar.sums.columns import type_sum
from macstar.sums.layers import LayerWeights, classic_denominators, layer_sum
from macstar.sums.shapes import E_in_terms_of_f
from macstar.sums.strips import StripWeights, strip_sum
from macstar.sums.work import sweep_is_cheaper


def values_at(
    family: Family, indices: Sequence[Index], point: Point[F], sweep: bool | None = None
) -> dict[Index, F]:
    """The indices share an orbit, and the point's `top` is the family's.

    One f takes the column sweep if that is the cheaper, unless `sweep` settles it.
    """
    lam = partition_of(indices[0])
    if family.kind == "P":
        found = {lam: strip_sum(lam, point.one, StripWeights(point).extend)}
    elif family.kind == "f":
        mu, *others = indices
        if not others and (sweep_is_cheaper(mu, point.top) if sweep is None else sweep):
            found = {mu: type_sum(mu, point)}
        else:
            found = layer_sum(indices, point.one, LayerWeights(point))
    else:
        found = _E_star(lam, indices, point)
    return times_hook(found, point) if family.integral else found


def times_hook(found: dict[Index, F], point: Point[F]) -> dict[Index, F]:
    point.begin("The hook product.")
    hook = point.product(hook_binomials(partition_of(next(iter(found)))))
    return {mu: value * hook for mu, value in found.items()}


def _E_star(lam: Index, indices: Sequence[Index], point: Point[F]) -> dict[Index, F]:
    combinations = E_in_terms_of_f(lam, indices, point)
    types = sorted({nu for c in combinations.values() for nu in c}, reverse=True)
    f_star = layer_sum(types, point.one, LayerWeights(point))
    point.begin("The combination of those f.")
    return {
        mu: sum(f_star[nu] * c for nu, c in combination.items())
        for mu, combination in combinations.items()
    }


def region_of_sums(families: Iterable[Family], lam: Index) -> SumRegion:
    """What bounds the rounding errors of `values_at`.

    For |t| < 1, terms can exceed their total. In the layer sum that is by t^(-k (n-k))
    in a row of k balls. For |q| > 1 it is, in either sum, by up to q^j for each cell in
    column j. These bounds are measured, not proved: see docs/performance.md.
    """
    n, rows = len(lam), sum(map(bool, lam))
    binomials, t_loss = set(), 0
    for family in families:
        if family.kind != "P":
            binomials |= set(classic_denominators(lam))
            if not family.homogeneous:
                t_loss = max((k * (n - k) for k in conjugate(lam)), default=0)
        if family.kind != "f":
            legs = range(1, rows + 1 if family.symmetric else n)
            binomials |= set(product(range(1, lam[0] + 1), legs))
    degree = 3 * sum(a + b for a, b in hook_binomials(lam))
    q_loss = sum(comb(part, 2) for part in lam)
    return SumRegion(degree, sorted(binomials), q_loss, t_loss)
