"""The ladder that a formula climbs, in the tables, when it is given floats.

1. Plain floats, where a `Region` trusts them.
2. More digits: Decimals for single numbers, and pairs of floats for arrays.
3. Exact arithmetic, at or next to a zero of a denominator. `at_floats` ends with it.

A `Route` stands for each of the first two rungs. This file makes those of the second.
"""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.decimals import in_decimals
from macstar.runtime.kinds import prevailing_kind
from macstar.runtime.pairs import in_pairs
from macstar.runtime.routes import Compute, Results, Route, RouteDeclines
from macstar.runtime.trust import Region

FEWEST_ENTRIES = 32
"""Fewer hard entries of an array are quicker one by one."""


def with_more_digits(region: Region, compute: Compute, values: Sequence[Any]) -> Route:
    """Return the route that runs `compute` with more digits, for values of these kinds.

    `compute` must use nothing but the arithmetic of its arguments, and ints.
    """

    def on_decimals(*values: Any) -> Results:
        return in_decimals(compute, values, region.degree)

    def on_pairs(*values: Any) -> Results:
        return in_pairs(compute, values)

    def suits_pairs(q: Any, t: Any) -> Any:  # They have only the range of floats.
        return region.suits_more_digits(q, t) & region.in_range(q, t)

    kind = prevailing_kind(values)
    if kind == "float":
        return Route(region.suits_more_digits, on_decimals)
    if kind in ("array", "masked"):
        return Route(suits_pairs, on_pairs, FEWEST_ENTRIES)
    # Other kinds have digits and operators of their own.
    return Route(nowhere, compute)


def nowhere(q: Any, t: Any) -> bool:
    return False


def search_for_poles(region: Region, formula: Callable[[Any, Any], object]) -> Route:
    """Return a route that gives no result, but names a pole whose factor rounds to 0.

    It comes before exact arithmetic, since q = 0.1 and t = 10.0 are meant to have
    q t = 1, and at their exact values they would give a huge number.
    """

    def search(*values: Any) -> Results:
        formula(*values[-2:])
        raise RouteDeclines("there is no pole, and the next route may go on")

    return Route(region.shows_poles, search)
