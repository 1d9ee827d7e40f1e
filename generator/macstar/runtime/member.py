"""One polynomial: functions that return its coefficients, and perhaps a kernel.

A kernel is the sum over queues itself, written down as a function of x, q and t. It is
quicker than the expansion, and accurate near q = t = 1. But the sum has denominators
that the polynomial lacks, so only the expansion knows the true poles.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from macstar.runtime.decimals import in_decimals
from macstar.runtime.evaluation import evaluate
from macstar.runtime.expansions import (
    Factors,
    by_factor,
    checked_values_of_factors,
    in_one_dict,
    multiplied,
    values_of_factors,
)
from macstar.runtime.fields import common_one, in_one_field, lifted
from macstar.runtime.indices import Index
from macstar.runtime.kinds import MACHINE_KINDS, PLAIN_KINDS, all_of_kind, has_kind
from macstar.runtime.ladder import FEWEST_ENTRIES, search_for_poles, with_more_digits
from macstar.runtime.mappings import by_index
from macstar.runtime.ordinary import ordinary_floats
from macstar.runtime.pairs import has_imaginary_part
from macstar.runtime.powers import with_safe_powers
from macstar.runtime.routes import (
    VALUE,
    FloatRule,
    Results,
    Route,
    RouteDeclines,
    Routes,
)
from macstar.runtime.trust import LARGE_VALUE, SMALL_VALUE, Region

KernelFunction = Callable[[Sequence[Any], Any, Any], Any]
Expanded = Callable[[Any, Any], Mapping[Index, Any]]
"""A function from q and t to the coefficients of a polynomial."""
Factored = Callable[[Any, Any], Sequence[Mapping[Index, Any]]]
"""A function from q and t to the coefficients of each factor of a polynomial."""
SEQUENCE_TYPES = (tuple, list)


class BaseMember:
    """What the polynomials for one n and for every n share: the use of a kernel.

    The coefficients keep their digits in `region`, and the kernel in `sum_region`.
    A subclass says what to do where there is no kernel, or where it will not serve.
    """

    float_rule: FloatRule | None = None

    def __init__(
        self,
        region: Region,
        sum_region: Region | None,
        kernel: KernelFunction | None,
    ) -> None:
        self.region = region
        self.sum_region = sum_region
        self.kernel = kernel

    def exact(self, *values: Any) -> Results:
        """Return the value in any field."""
        raise NotImplementedError

    def routes(self, values: Sequence[Any]) -> Routes:
        """Return the ways to compute the value in floating point, best first."""
        raise NotImplementedError

    def value(self, x: Sequence[Any], q: Any, t: Any) -> Any:
        """Return the value at a user's arguments."""
        result = None
        are_plain = type(q) is type(t) is float and type(x) in SEQUENCE_TYPES
        if are_plain:
            for v in x:
                if type(v) is not float:
                    are_plain = False
        if are_plain:
            result = self.short_cut(x, q, t)
        elif floats := ordinary_floats(x, q, t):
            result = self.short_cut(floats[:-2], floats[-2], floats[-1])
        if result is not None:
            return result
        return evaluate(self.exact, self.routes, x, q, t, self.float_rule)[VALUE]

    def short_cut(self, x: Sequence[float], q: float, t: float) -> float | None:
        """Return the kernel's value from the first two rungs of the ladder, or None.

        `evaluate` begins with the same rungs, but takes many times as long to reach
        them. It is left to judge a result that is very small or very large.
        """
        region = self.sum_region
        if region is None or self.kernel is None:
            return None
        try:
            if region.suits_sum_at_floats(q, t):
                result = self.kernel(x, q, t)
            elif region.suits_more_digits(q, t):
                found = in_decimals(self.bare_kernel, (*x, q, t), region.degree)
                result = found[VALUE]
            else:
                return None
        except (OverflowError, RouteDeclines):
            return None
        if type(result) is float and SMALL_VALUE < abs(result) < LARGE_VALUE:
            return result
        return None

    def kernel_routes(self, values: Sequence[Any]) -> list[Route]:
        """Return the kernel in floats and with more digits, if there is a kernel."""
        if self.sum_region is None or self.kernel is None:
            return []
        return [
            Route(self.sum_region.suits_sum, self.by_kernel),
            with_more_digits(self.sum_region, self.bare_kernel, values),
        ]

    def by_kernel(self, *values: Any) -> Results:
        return self.bare_kernel(*in_one_field(*values))

    def bare_kernel(self, *values: Any) -> Results:
        """Return the kernel's value at numbers that are of one field already."""
        assert self.kernel is not None
        return {VALUE: self.kernel(values[:-2], values[-2], values[-1])}

    def call_formula(self, formula: Callable[..., Any], q: Any, t: Any) -> Results:
        """Return the dict that `formula(q, t)` gives, for q and t of one field."""
        return with_safe_powers(formula, q, t)

    def at_parameters(self, formula: Callable[..., Any], q: Any, t: Any) -> Results:
        """Return the dict that `formula(q, t)` gives, for any kind of q and t."""

        def compute(*values: Any) -> Results:
            q, t = in_one_field(*values)
            return self.call_formula(formula, q, t)

        def routes(values: Sequence[Any]) -> Routes:
            return [
                Route(self.region.suits_coefficients, compute),
                with_more_digits(self.region, formula, values),
                search_for_poles(self.region, compute),
            ]

        return evaluate(compute, routes, (), q, t, self.float_rule)


class Member(BaseMember):
    """A polynomial in n variables, given `expanded`, `factored` or both ways."""

    def __init__(
        self,
        region: Region,
        expanded: Expanded,
        factored: Factored | None,
        sum_region: Region | None = None,
        kernel: KernelFunction | None = None,
    ) -> None:
        BaseMember.__init__(self, region, sum_region, kernel)
        self.expanded = expanded
        self.factored = factored
        self.latest: tuple[object, Factors] = (None, [])

    def coefficients(self, q: Any, t: Any) -> Results:
        """Return {exponents: coefficient} at a user's q and t."""
        return by_index(self.at_parameters(self.expanded, q, t))

    def factors(self, x: Sequence[Any], q: Any, t: Any) -> list[Any]:
        """Return the values of the factors at a user's arguments."""

        def routes(values: Sequence[Any]) -> Routes:
            return [
                Route(self.region.in_range, self.checked_factors),
                with_more_digits(self.region, self.bare_factors, values),
            ]

        return list(evaluate(self.factor_values, routes, x, q, t).values())

    def routes(self, values: Sequence[Any]) -> Routes:
        """Return the ladder, with the expansion put in where that is quicker.

        The expansion needs no more than `in_range`: its coefficients climb a ladder of
        their own, and it checks whether its terms cancel.
        """
        expansion = Route(self.region.in_range, self.by_expansion)
        if self.kernel is None:
            longer = with_more_digits(self.region, self.bare_expansion, values)
            return [expansion, longer]
        in_floats, longer = self.kernel_routes(values)
        *x, q, t = values
        if all_of_kind((q, t), *PLAIN_KINDS) and has_kind(x, "array"):
            # With one set of coefficients, the expansion makes fewer passes over x.
            at_once = Route(self.region.suits_coefficients, self.by_expansion)
            return [at_once, in_floats, expansion, longer]
        if any(map(has_imaginary_part, values)):  # With more digits these are slow.
            return [in_floats, expansion, longer]
        # Here the expansion gets only the zeros of denominators that the sum alone has.
        # A few entries that were too few for pairs must pass it by, to get Decimals.
        expansion.fewest = FEWEST_ENTRIES
        return [in_floats, longer, expansion]

    def exact(self, *values: Any) -> Results:
        """Return the value by the kernel at rationals, and else in readable form."""
        if self.kernel and all_of_kind(values, "exact"):
            try:
                return self.by_kernel(*values)
            except ZeroDivisionError:
                pass  # A kernel divides with a bare /, also at a pole of the sum alone.
        return multiplied(self.factor_values(*values))

    def by_expansion(self, *values: Any) -> Results:
        return multiplied(self.checked_factors(*values))

    def bare_expansion(self, *values: Any) -> Results:
        return multiplied(self.bare_factors(*values))

    def factor_values(self, *values: Any) -> Results:
        """Return {i: the value of the i-th factor}, at arguments of any kinds."""
        return values_of_factors(*self.factors_and_x(values))

    def checked_factors(self, *values: Any) -> Results:
        """Return the same in floating point, but decline where the terms cancel."""
        return checked_values_of_factors(*self.factors_and_x(values))

    def bare_factors(self, *values: Any) -> Results:
        """Return the same at numbers that are of one field already."""
        *x, q, t = values
        return values_of_factors(self.formula_of_factors(q, t), x)

    def formula_of_factors(self, q: Any, t: Any) -> Sequence[Any]:
        return self.factored(q, t) if self.factored else [self.expanded(q, t)]

    def factors_and_x(self, values: Sequence[Any]) -> tuple[Factors, list[Any]]:
        """Return the factors' coefficients and x, in the field of all the values."""
        one = common_one(values)
        x = [lifted(v, one) for v in values[:-2]]
        factors = self.factors_at(*values[-2:])
        if not factors:  # The polynomial is 0.
            return [{(0,) * len(x): 0 * one}], x
        are_floats = type(one) is float and has_kind(values[-2:], *MACHINE_KINDS)
        if not are_floats:
            factors = [type(c)({nu: lifted(c[nu], one) for nu in c}) for c in factors]
        return factors, x

    def factors_at(self, q: Any, t: Any) -> Factors:
        """Return the factors' coefficients at a user's q and t. The latest are kept."""
        if not all_of_kind((q, t), *PLAIN_KINDS):
            return by_factor(self.at_parameters(self.all_terms, q, t))
        parameters = (type(q), type(t), q, t)
        known, factors = self.latest
        if known != parameters:
            factors = by_factor(self.at_parameters(self.all_terms, q, t))
            self.latest = (parameters, factors)
        return factors

    def all_terms(self, q: Any, t: Any) -> Results:
        return in_one_dict(self.formula_of_factors(q, t))
