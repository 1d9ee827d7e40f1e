"""A polynomial for every n in which a value was put for t before it was printed."""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.every_n import MemberForEveryN, Use
from macstar.runtime.fields import in_one_field
from macstar.runtime.routes import Results
from macstar.runtime.trust import Region


class MemberAtGivenT(MemberForEveryN):
    """A sum of products e*_rho whose t is a function of the caller's q and t.

    `given_t(q, t)` holds that function's value under the key (), and is empty for 0.
    The coefficients have the value in them already, so they take the caller's q and t.
    """

    def __init__(
        self,
        region: Region,
        expanded: Callable[[Any, Any, float], Results],
        given_t: Callable[[Any, Any], Results],
    ) -> None:
        # The caller's t makes no roots, so it may be 0.
        MemberForEveryN.__init__(self, region, expanded, False)
        self.given_t = given_t

    def through_products(self, use: Use, n: int, values: Sequence[Any]) -> Results:
        q, t = in_one_field(*values[-2:])
        member, given = self.with_given_t(q, t)
        q_with_type_of_t = q + 0 * t  # The result has that type, even if t is unused.
        at_given_t = [*values[:-2], *in_one_field(q_with_type_of_t, given)]
        return member.through_products(use, n, at_given_t)

    def bare_products(self, use: Use, n: int, values: Sequence[Any]) -> Results:
        *x, q, t = values
        member, given = self.with_given_t(q, t)
        return member.bare_products(use, n, [*x, q, given + 0 * q])

    def with_given_t(self, q: Any, t: Any) -> tuple[MemberForEveryN, Any]:
        """Return a member with the coefficients at q and t, and the t to give it."""
        member = MemberForEveryN(
            self.region, lambda _q, _t, n: self.expanded(q, t, n), True
        )
        return member, self.given_t(q, t).get((), 0)
