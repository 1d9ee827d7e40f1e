"""The sum of thm:main, layer by layer, as polynomials."""

from collections.abc import Iterable

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, orbit, partition_of
from macstar.rings.polynomials import GenericPoint
from macstar.sums.layers import LayerWeights, classic_denominators, layer_sum


def engine(lam: Index) -> dict[Index, Quotient]:
    """Return f*_mu for every mu in the orbit of lam."""
    return f_star(orbit(lam), GenericPoint(len(lam)))


def f_star(types: Iterable[Index], point: GenericPoint) -> dict[Index, Quotient]:
    """Return f*_mu for each of the types mu, which share an orbit."""
    sums = layer_sum(types, point.one, LayerWeights(point, cleared=True))
    lam = partition_of(next(iter(sums)))
    # The cleared weights leave out one denominator, which all the types share.
    denominator = point.product(classic_denominators(lam))
    scale = point.quotient(point.one, denominator, sum(lam))
    return {mu: Quotient(total, scale.den) for mu, total in sums.items()}
