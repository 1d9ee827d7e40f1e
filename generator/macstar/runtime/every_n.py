"""One symmetric polynomial for every number of variables."""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.decimals import in_decimals
from macstar.runtime.elementary import (
    Root,
    elementary_values,
    largest_part,
    monomial_coefficients,
    sum_of_products,
)
from macstar.runtime.evaluation import evaluate
from macstar.runtime.fields import common_one, exact_number, in_one_field, lifted
from macstar.runtime.kinds import PLAIN_KINDS, all_of_kind, has_kind
from macstar.runtime.ladder import search_for_poles, with_more_digits
from macstar.runtime.mappings import by_index
from macstar.runtime.member import BaseMember, KernelFunction
from macstar.runtime.monomials import polynomial_value
from macstar.runtime.poles import nonzero
from macstar.runtime.routes import (
    VALUE,
    Results,
    Route,
    RouteDeclines,
    Routes,
    everywhere,
)
from macstar.runtime.trust import Region

MOST_RUNS = 7
"""The last has over 2,000 digits, which outlast any cancelling between floats."""

Use = Callable[[Results, Sequence[Any], Root[Any]], Results]
"""What is made of the coefficients of the e*_rho, given x and the roots of the e*_k:
the polynomial's value, or its coefficients in the m_nu."""


class MemberForEveryN(BaseMember):
    """A sum of products e*_rho or, unless `star`, of the ordinary e_rho.

    `expanded(q, t, n)` gives the coefficients of those that n variables have. The
    products cancel badly, so floats go to the kernel, or else get more digits.
    """

    def __init__(
        self,
        region: Region,
        expanded: Callable[[Any, Any, float], Results],
        star: bool,
        sum_region: Region | None = None,
        kernel: KernelFunction | None = None,
    ) -> None:
        BaseMember.__init__(self, region, sum_region, kernel)
        self.expanded = expanded
        self.star = star

    def e_coefficients(self, q: Any, t: Any) -> Results:
        """Return {rho: the coefficient of e*_rho} at a user's q and t."""
        c = self.at_parameters(lambda q, t: self.expanded(q, t, float("inf")), q, t)
        order = sorted(c, key=lambda rho: (-sum(rho), rho))
        return by_index({rho: c[rho] for rho in order})

    def m_coefficients(self, n: int, q: Any, t: Any) -> Results:
        """Return {nu with n parts: the coefficient of m_nu} at a user's q and t."""

        def in_monomials(c: Results, x: Sequence[Any], root: Root[Any]) -> Results:
            m = monomial_coefficients(c, n, root, 1)
            order = sorted(m, key=lambda nu: (sum(nu), nu), reverse=True)
            return {nu + (0,) * (n - len(nu)): m[nu] for nu in order}

        def exact(*values: Any) -> Results:
            return self.through_products(in_monomials, n, values)

        def routes(values: Sequence[Any]) -> Routes:
            return self.product_routes(in_monomials, n, values)

        return by_index(evaluate(exact, routes, (), q, t))

    def routes(self, values: Sequence[Any]) -> Routes:
        if has_kind(values, "tensor"):
            fallback = [Route(self.region.in_range, self.by_monomials)]
        else:
            fallback = self.product_routes(value_of_products, len(values) - 2, values)
        return self.kernel_routes(values) + fallback

    def exact(self, *values: Any) -> Results:
        return self.through_products(value_of_products, len(values) - 2, values)

    def by_monomials(self, *values: Any) -> Results:
        """Return the value through the m_nu, which cancel far less than the e*_rho.

        Tensors cannot be made exact, but those coefficients can.
        """
        *x, q, t = values
        c = {nu: lifted(v, 1.0) for nu, v in self.m_coefficients(len(x), q, t).items()}
        x = in_one_field(*values)[:-2]
        return {VALUE: polynomial_value(c, x, True)}

    def through_products(self, use: Use, n: int, values: Sequence[Any]) -> Results:
        """Return what `use` makes of the formula, in the field of the values."""
        one = common_one(values)
        c = self.terms_for(n, *values[-2:])
        c = {rho: lifted(v, one) for rho, v in c.items()}
        *x, _, t = (lifted(v, one) for v in values)
        return use(c, x, self.root(t))

    def terms_for(self, n: int, q: Any, t: Any) -> Results:
        """Return the coefficients that n variables have, or name a pole."""
        c = self.call_formula(lambda q, t: self.expanded(q, t, n), *in_one_field(q, t))
        is_constant = largest_part(c) == 0
        if self.star and n > 1 and not is_constant:
            nonzero(t, "t")  # The roots of the e*_k are powers of 1 / t.
        return c

    def root(self, t: Any) -> Root[Any]:
        """Return the function from b <= 0 to t^b, or None for the ordinary e_k."""

        def power(b: int) -> Any:
            return 1 / t**-b if b else 1

        return power if self.star else None

    def bare_products(self, use: Use, n: int, values: Sequence[Any]) -> Results:
        """Return what `through_products` does, for numbers of one field."""
        *x, q, t = values
        return use(self.expanded(q, t, n), x, self.root(t))

    def product_routes(self, use: Use, n: int, values: Sequence[Any]) -> list[Route]:
        """Return the ladder for the products, which starts with more digits.

        With many variables exact numbers grow very long. So even next to a pole, only
        the coefficients are computed exactly, to see whether the pole is hit.
        """

        def compute(*values: Any) -> Results:
            return self.bare_products(use, n, values)

        def next_to_pole(*values: Any) -> Results:
            if not all_of_kind(values, *PLAIN_KINDS):
                raise RouteDeclines("this route is for single floats")
            self.terms_for(n, *map(exact_number, values[-2:]))
            return in_decimals(compute, values, self.region.degree, MOST_RUNS)

        return [
            with_more_digits(self.region, compute, values),
            search_for_poles(self.region, lambda q, t: self.terms_for(n, q, t)),
            Route(everywhere, next_to_pole),
        ]


def value_of_products(c: Results, x: Sequence[Any], root: Root[Any]) -> Results:
    """Return the sum of c[rho] e*_rho(x)."""
    e = elementary_values(x, largest_part(c), root, 1)
    return {VALUE: sum_of_products(c, e)}
