"""Values without an expansion: the sum itself, run on the arguments."""

from collections.abc import Sequence
from typing import Any

from macstar import notation
from macstar.combinatorics.indices import Index, commas
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.families import Parts
from macstar.library.laws import Law
from macstar.library.mappings import indexed
from macstar.library.summation import Summation
from macstar.sums.stationary import state_weights
from macstar.sums.values import values_at

Values = dict[Index, Any]


def value(family: str, index: Parts, x: Sequence[Any], q: Any, t: Any) -> Any:
    """One member's value, with n = len(x), for all the arguments that the tables take.

    >>> from fractions import Fraction
    >>> value("f_star", (0, 1, 2, 3, 4, 5), (5, 7, 11, 13, 17, 19), 1, Fraction("1/2"))
    Fraction(-5679408983053572000, 217)
    """
    named = family_named(family)
    if named.symmetric:
        mu = notation.partition(index, len(x))
    elif len(mu := notation.composition(index)) != len(x):
        raise MacstarError(
            f"({commas(mu)}) has {len(mu)} parts, but x has {len(x)} entries"
        )
    return Summation(named, [mu], values_at).at(x, q, t)[mu]


def values(family: str, lam: Parts, x: Sequence[Any], q: Any, t: Any) -> Values:
    """{index: value} for the orbit of lam, from one sum.

    >>> values("f_star", (1,), (5, 7), 2, 3)
    {(1, 0): Fraction(14, 3), (0, 1): Fraction(6, 1)}
    """
    named = family_named(family)
    orbit = named.indices(notation.partition(lam, len(x)))
    return indexed(Summation(named, orbit, values_at).at(x, q, t))


def stationary_law(
    lam: Parts, x: Sequence[Any], t: Any, family: str = "f_star"
) -> Values:
    """{mu: f*_mu / P*_lam} at q = 1: the law of the interpolation t-Push TASEP.

    With family="f" it is that of the t-PushTASEP, and at x = (1, ..., 1) of the ASEP.

    >>> from fractions import Fraction
    >>> stationary_law((2, 1, 0), (1, 1, 1), Fraction("1/2"), family="f")[2, 1, 0]
    Fraction(5, 27)
    """
    named = family_named(family)
    if named.name not in ("f_star", "f"):
        raise MacstarError(f'a stationary law needs "f_star" or "f", not {family!r}')
    orbit = named.indices(notation.partition(lam, len(x)))
    return indexed(Law(named, orbit, state_weights).at(x, 1, t))
