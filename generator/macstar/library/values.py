"""Values without an expansion: the sum itself, run on the arguments."""

from collections.abc import Sequence
from typing import Any

from macstar import notation
from macstar.combinatorics.indices import Index, commas, partition_of
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.effort import warn_if_vast
from macstar.library.families import Parts
from macstar.library.mappings import indexed
from macstar.library.summation import Summation
from macstar.sums import work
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
    warn_if_vast(work.of_sum(named, mu, False), partition_of(mu), x, q, t)
    return Summation(named, [mu], values_at).at(x, q, t)[mu]


def values(family: str, lam: Parts, x: Sequence[Any], q: Any, t: Any) -> Values:
    """{index: value} for the orbit of lam, from one sum.

    >>> values("f_star", (1,), (5, 7), 2, 3)
    {(1, 0): Fraction(14, 3), (0, 1): Fraction(6, 1)}
    """
    named = family_named(family)
    parts = notation.partition(lam, len(x))
    warn_if_vast(work.of_sum(named, parts, True), parts, x, q, t)
    return indexed(Summation(named, named.indices(parts), values_at).at(x, q, t))
