"""Running the recursion of some members on FLINT's intervals, which it calls balls."""

from collections.abc import Sequence
from math import log2
from typing import Any

from macstar.algebra.factoring.cyclotomic import cyclotomic_factors
from macstar.algebra.specialization import VanishingFactor
from macstar.combinatorics.indices import Index
from macstar.engines.poles import Recursion, is_pole, values_or_limits
from macstar.families import Family
from macstar.formula import Factor
from macstar.kernel import SumRegion
from macstar.library.rounding.certified import monomials_at
from macstar.rings.balls import NeedsExactArithmetic
from macstar.rings.jack import SpecialJack, factor_in_alpha
from macstar.rings.points import Pairs, Point
from macstar.runtime.fields import exact_number, in_one_field
from macstar.runtime.poles import vanishes
from macstar.runtime.routes import Compute, Results
from macstar.runtime.trust import Region


def require_no_rounded_pole(
    family: Family, indices: Sequence[Index], region: Region, q: Any, t: Any
) -> None:
    """Raise VanishingFactor if a true pole's factor rounds to 0, as the tables do."""
    if not region.shows_poles(q, t):
        return  # Here the tables too compute exactly, and so find only exact poles.
    monomial = monomials_at(*in_one_field(q, t))
    for a, b in region.binomials:
        for factor in cyclotomic_factors(a, b):
            if vanishes(factor.value(monomial)) and is_pole(family, indices, factor):
                raise VanishingFactor(factor)


def require_no_rounded_jack_pole(
    family: Family, indices: Sequence[Index], binomials: Pairs, alpha: Any
) -> None:
    """Do the same in the Jack limit, for a sum that may divide by those binomials."""
    monomial = monomials_at(alpha, 1)
    for factor in sorted({factor_in_alpha(a, b) for a, b in binomials}):
        rounds_to_zero = vanishes(factor.value(monomial))
        if rounds_to_zero and is_pole(family, indices, factor, jack=True):
            raise VanishingFactor(factor)


def members_on_balls(
    family: Family,
    indices: Sequence[Index],
    recursion: Recursion,
    q: Any,
    t: Any,
    jack: bool = False,
) -> Compute:
    """Return the function that gives the members at balls around some x and this q, t.

    It takes a limit where only the sum's denominator vanishes.
    """
    point_at = SpecialJack if jack else Point
    exact_point = point_at((), exact_number(q), exact_number(t))

    def confirm(factor: Factor) -> None:
        if exact_point.factor(factor) != 0:
            raise NeedsExactArithmetic("a ball holds 0, but its factor is not 0")

    def compute(*balls: Any) -> Results:
        *x, q, t = balls
        return values_or_limits(family, indices, x, q, t, recursion, confirm, jack=jack)

    return compute


def lost_bits(bounds: SumRegion, q: Any, t: Any) -> int:
    """Return how many bits are likely to cancel in the sum."""
    if _log2_size(t) >= 0:
        return 0
    to_small_t = -_log2_size(t) * bounds.t_loss
    to_large_q = max(_log2_size(q), 0) * bounds.q_loss
    return int(to_small_t + to_large_q)


def _log2_size(v: Any) -> float:
    """Return log2 |v|, also beyond the range of floats, and 0 at 0."""
    top, bottom = exact_number(abs(v)).as_integer_ratio()
    return log2(top) - log2(bottom) if top else 0
