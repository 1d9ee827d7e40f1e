"""The sum of thm:main, layer by layer, as polynomials."""

from collections.abc import Iterable

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, orbit, partition_of
from macstar.rings.polynomials import GenericPoint
from macstar.sums.layers import LayerWeights, classic_denominators, layer_sum


def engine(lam: Index) -> dict[Index, Quotient]:
    return f_star(orbit(lam), GenericPoint(len(lam)))


def f_star(types: Iterable[Index], point: GenericPoint) -> dict[Index, Quotient]:
    """For some types of one orbit."""
    sums = layer_sum(types, point.one, LayerWeights(point, cleared=True))
    lam = partition_of(next(iter(sums)))
    scale = point.quotient(
        point.one, point.product(classic_denominators(lam)), sum(lam)
    )
    return {mu: Quotient(total, scale.den) for mu, total in sums.items()}
