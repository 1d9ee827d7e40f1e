"""The ways in which a formula can be computed.

Throughout the runtime, `values` are the arguments in one list: x_1, ..., x_n, q and t.
"""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

Results = dict[Any, Any]
"""What one call computes, by key: coefficients by exponents, factors by number, the
members of an orbit by index. A lone value has the key VALUE."""
VALUE = 0


class Compute(Protocol):
    """A function from x_1, ..., x_n, q and t, each an argument, to the results."""

    def __call__(self, *values: Any) -> Results: ...


Evaluate = Callable[[Sequence[Any]], Results]
"""A function from a list of values of any kinds to the results."""


class RouteDeclines(FloatingPointError):
    """A route cannot vouch for its digits here, so the next one is to be tried."""


def require_plain_literals() -> None:
    """Decline if this code was pasted into Sage, whose preparser replaces literals.

    Sage's integers mix with neither Decimals nor pairs, so hard points are then exact.
    """
    if type(VALUE) is not int:
        raise RouteDeclines("the numbers in this code are Sage's")


class Route:
    """A way to compute in floating point, and the test of where it keeps its digits.

    `trusts(q, t)` gives a truth value, or for arrays an array of them. Even where it is
    trusted, `compute` may decline by raising RouteDeclines or OverflowError. The next
    route is then tried, and after the last one the results are computed exactly.
    An array passes the route by, unless at least `fewest` of its entries are waiting.
    """

    def __init__(
        self,
        trusts: Callable[[Any, Any], Any],
        compute: Compute,
        fewest: int = 1,
    ) -> None:
        self.trusts = trusts
        self.compute = compute
        self.fewest = fewest


Routes = Sequence[Route]
"""Routes in the order in which they are tried."""

FindRoutes = Callable[[Sequence[Any]], Routes]
"""A function from the values to the routes that suit them."""

FloatRule = Callable[[Compute, Sequence[Any]], Results]
"""What is done with single floats, given the exact function and the values."""


def everywhere(q: Any, t: Any) -> bool:
    """Trust any q and t. It is the test of a route that checks itself."""
    return True
