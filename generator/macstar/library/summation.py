"""Running a recursion on what users pass: the ring for each kind of argument."""

from collections.abc import Sequence
from functools import partial
from math import comb, log2
from typing import Any

from flint import fmpq

from macstar.algebra.factoring.cyclotomic import cyclotomic_factors
from macstar.algebra.quotient import Quotient
from macstar.algebra.specialization import VanishingFactor
from macstar.combinatorics.indices import Index, partition_of
from macstar.emit.text import TEXT
from macstar.engines.poles import Recursion, exact_values, is_pole
from macstar.errors import MacstarError, PoleError
from macstar.families import Family
from macstar.formula import Factor
from macstar.library.evaluation import (
    as_our_errors,
    certified_or_exact,
    rounded_poles,
)
from macstar.library.polynomial import Polynomial, exact, wrap
from macstar.rings.points import Point
from macstar.runtime.evaluation import evaluate
from macstar.runtime.fields import exact_number, in_one_field, is_finite
from macstar.runtime.gaussian import Gaussian
from macstar.runtime.kinds import kind_of
from macstar.runtime.points import at_floats
from macstar.runtime.poles import vanishes
from macstar.runtime.routes import Compute, Results, Route, Routes
from macstar.runtime.trust import Region
from macstar.sums.values import region_of_sums

MOST_MONOMIALS = 20_000
"""Tensors get an expansion where the sum would cancel, unless it has more terms."""


class Summation:
    """`recursion` gives some values, of which the `indices` are typical."""

    def __init__(
        self, family: Family, indices: Sequence[Index], recursion: Recursion
    ) -> None:
        self._family, self._indices, self._recursion = family, indices, recursion
        self._lam = partition_of(indices[0])
        self._sum_region = region_of_sums([family], self._lam)
        self._region = Region(*self._sum_region)

    def at(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        given = [*x, q, t]
        if any(isinstance(v, Polynomial) for v in given):
            for v in (v for v in given if kind_of(v) in ("float", "digits")):
                exact(v)  # It raises the error: a Polynomial cannot be rounded.
        routes: Routes = [Route(self._suits, self._floating)]
        if "tensor" in map(kind_of, given):
            free, size = sum(kind_of(v) == "tensor" for v in x), sum(self._lam)
            small = comb(free + size, size) <= MOST_MONOMIALS
            routes = [*routes, Route(lambda q, t: small, self._expanded)]
        try:
            with as_our_errors():
                return evaluate(self._exact, routes, x, q, t, self._floats)
        except VanishingFactor as pole:
            name = TEXT.polynomial(pole.factor.terms)
            raise PoleError(
                f"pole: the factor {name} vanishes at these arguments"
            ) from None

    def _suits(self, q: Any, t: Any) -> Any:
        return self._region.suits_kernel(q, t)

    def _finished(self, found: Results) -> Results:
        """The results, from what the recursion gives."""
        return found

    def _summed(self, *values: Any) -> Results:
        *x, q, t = in_one_field(*values)
        point = Point(x, q, t, self._family.homogeneous)
        return self._finished(self._recursion(self._family, self._indices, point))

    def _floating(self, *values: Any) -> Results:
        try:
            return self._summed(*values)
        except ZeroDivisionError:
            raise FloatingPointError("only exact arithmetic can tell a pole") from None

    def _floats(self, exact: Compute, routes: Routes, values: Sequence[Any]) -> Results:
        q, t = values[-2:]
        if not all(map(is_finite, values)):
            return at_floats(exact, routes, values)
        rounded_poles(self._region, self._require_no_pole, q, t)
        balls = partial(self._on_balls, Point((), exact_number(q), exact_number(t)))
        return certified_or_exact(balls, exact, values, self._loss(q, t))

    def _require_no_pole(self, q: Any, t: Any) -> None:
        for a, b in self._region.binomials:
            for factor in cyclotomic_factors(a, b):
                value = sum(c * q**i * t**j for c, i, j in factor.terms[1:]) + 1
                if vanishes(value) and is_pole(self._family, self._indices, factor):
                    raise VanishingFactor(factor)

    def _loss(self, q: Any, t: Any) -> int:
        """The bits that are likely to cancel. A good guess saves a second pass."""
        _, _, q_loss, t_loss = self._sum_region
        a, b = (_bits(v) for v in (q, t))
        return int(max(a, 0) * q_loss - b * t_loss) if b < 0 else 0

    def _on_balls(self, exactly: Point, *values: Any) -> Results:
        def confirm(factor: Factor) -> None:
            if exactly.factor(factor) != 0:
                raise ZeroDivisionError("a ball holds 0, but its factor is not 0")

        return self._finished(self._with_limits(*values, confirm=confirm))

    def _with_limits(self, *values: Any, **options: Any) -> Results:
        *x, q, t = values
        return exact_values(
            self._family, self._indices, x, q, t, self._recursion, **options
        )

    def _exact(self, *values: Any) -> Results:
        kinds = set(map(kind_of, values))
        if kinds == {"exact"} and Gaussian not in map(type, values):
            numbers = (fmpq(v.numerator, v.denominator) for v in values)
            found = self._finished(self._with_limits(*numbers))
            return {key: exact_number(v) for key, v in found.items()}
        if any(isinstance(v, Polynomial) for v in values):
            return self._finished(self._polynomials(list(map(exact, values))))
        if any(map(is_expression, values)):
            return self._expanded(*values)
        if kinds & {"ball", "tensor"}:
            # A limit would lose a gradient, and the rest of the ball.
            try:
                return self._summed(*values)
            except ZeroDivisionError:
                return self._expanded(*values)
        return self._finished(self._with_limits(*in_one_field(*values)))

    def _polynomials(self, values: list[Quotient]) -> dict[Any, Polynomial]:
        n = max(v.n for v in values)
        *x, q, t = (v.in_ring(n) for v in values)
        if not (q.is_scalar() and t.is_scalar()):
            raise MacstarError("q and t must be free of x")
        found = self._with_limits(*x, q, t)
        return {key: wrap(Quotient.constant(n, 0) + v) for key, v in found.items()}

    def _stand_ins(self, values: Sequence[Any]) -> dict[Any, Polynomial]:
        """With an indeterminate for each argument that is no rational number."""
        n = len(values) - 2
        numbers = [exact_number(v) for v in values]
        rational = [kind_of(v) == "exact" and type(v) is not Gaussian for v in numbers]
        letters: list[Any] = Quotient.generators(0 if all(rational[:n]) else n)
        letters = [None] * (n + 2 - len(letters)) + letters
        triples = zip(rational, numbers, letters, strict=True)
        return self._polynomials([exact(v) if known else g for known, v, g in triples])

    def _expanded(self, *values: Any) -> Results:
        """An expression would grow with every step, and a float might cancel."""
        *x, q, t = values
        found = self._stand_ins(values)
        return self._finished({key: p(x, q, t) for key, p in found.items()})


def is_expression(v: Any) -> bool:
    """Whether it is a tree of SymPy's, or of Sage's symbolic ring."""
    return kind_of(v) == "symbol" and (hasattr(v, "xreplace") or hasattr(v, "operands"))


def _bits(v: Any) -> float:
    """log2 |v|, also beyond the range of floats, and 0 at 0."""
    top, bottom = exact_number(abs(v)).as_integer_ratio()
    return log2(top) - log2(bottom) if top else 0
