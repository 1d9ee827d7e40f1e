"""Evaluating a formula in memory: the tables' runtime, with balls for its floats."""

from collections.abc import Callable, Sequence
from functools import partial
from math import prod
from typing import TYPE_CHECKING, Any

from macstar.combinatorics.indices import Index
from macstar.emit.text import TEXT
from macstar.formula import Coefficient, Expansion, Factor, region_of
from macstar.library.rounding.bounded import self_checking_routes
from macstar.library.rounding.certified import (
    OnBalls,
    at_certified_floats,
    monomials_at,
    safe_power,
)
from macstar.runtime.fields import exact_number, in_one_field
from macstar.runtime.kinds import (
    PLAIN_KINDS,
    all_of_kind,
    has_kind,
    kind_of,
)
from macstar.runtime.member import Member
from macstar.runtime.monomials import Symmetric, polynomial_value
from macstar.runtime.poles import nonzero
from macstar.runtime.routes import VALUE, Compute, Results, Routes
from macstar.runtime.trust import Region

if TYPE_CHECKING:  # It needs NumPy, which is slow to import.
    from macstar.library.rounding.bounded_routes import Ring


class Evaluator(Member):
    """A member like those of the tables, whose coefficients come from an Expansion."""

    def __init__(self, expansion: Expansion) -> None:
        degree, binomials = region_of([expansion])
        region = Region(degree, sorted(binomials))
        super().__init__(region, partial(_coefficients, expansion), None)
        self._expansion = expansion
        self.float_rule = self._certified

    def routes(self, values: Sequence[Any]) -> Routes:
        """Return routes that bound their own error, or else those of the tables."""
        return self_checking_routes(self._bounded, values) or super().routes(values)

    def call_formula(self, formula: Callable[..., Any], q: Any, t: Any) -> Results:
        """Call it with bare balls, since `_Scalars` takes its powers by products."""
        return dict(formula(q, t))

    def _certified(self, exact: Compute, values: Sequence[Any]) -> Results:
        """Return the results at floats. It is a `FloatRule`."""

        def on_balls(q: Any, t: Any) -> OnBalls:
            self._require_no_rounded_pole(q, t)
            return OnBalls(exact)  # It computes in any field, and so on balls too.

        return at_certified_floats(on_balls, exact, values)

    def _bounded(self, ring: "Ring", values: Sequence[Any]) -> Results:
        """Return the value at arrays or tensors, as an element of the ring."""
        *x, q, t = values
        if all_of_kind((q, t), *PLAIN_KINDS):
            # One set of coefficients serves all entries, so it is found exactly.
            c = {nu: ring.element(v) for nu, v in self._exact_terms(q, t).items()}
        else:
            c = self._bounded_terms(ring.element(q), ring.element(t))
        elements: list[Any] = [ring.element(v) for v in x]
        total = polynomial_value(c, elements, self._expansion.symmetric)
        return {VALUE: ring.rational(total) if isinstance(total, int) else total}

    def _exact_terms(self, q: Any, t: Any) -> Results:
        if has_kind((q, t), "float"):
            self._require_no_rounded_pole(q, t)
        factors = self.factors_at(exact_number(q), exact_number(t))
        return factors[0] if factors else {}  # The polynomial 0 has no factor.

    def _bounded_terms(self, q: Any, t: Any) -> dict[Index, Any]:
        """Return the coefficients.

        A pole needs no test: its bound is infinite, and its residue is not `defined`.
        """
        scalars = _Scalars(q, t)
        return {nu: scalars.coefficient(c) for nu, c in self._expansion.terms}

    def _require_no_rounded_pole(self, q: Any, t: Any) -> None:
        """Raise TruePole if a pole's factor rounds to 0, as the tables do."""
        if self.region.shows_poles(q, t):
            _Scalars(*in_one_field(q, t)).require_no_pole(self._expansion)


def _coefficients(expansion: Expansion, q: Any, t: Any) -> dict[Index, Any]:
    """Return the coefficients at q and t, as a function of a generated module does."""
    scalars = _Scalars(q, t)
    scalars.require_no_pole(expansion)
    basis = Symmetric if expansion.symmetric else dict
    return basis((nu, scalars.coefficient(c)) for nu, c in expansion.terms)


class _Scalars:
    """Coefficients at one q and t. Each factor is evaluated once."""

    def __init__(self, q: Any, t: Any) -> None:
        self._q = q
        self._t = t
        self._one = 1.0 if kind_of(q) == "float" else 1 - 0 * q
        self._monomial = monomials_at(q, t)
        self._factors: dict[Factor, Any] = {}

    def require_no_pole(self, expansion: Expansion) -> None:
        """Raise TruePole if a factor below a bar vanishes, and name it."""
        coefficients = [c for _, c in expansion.terms]
        if any(c.q < 0 for c in coefficients):
            nonzero(self._q, expansion.letters[0])
        if any(c.t < 0 for c in coefficients):
            nonzero(self._t, expansion.letters[1])
        printer = TEXT.naming(expansion.letters)
        for factor in sorted({p for c in coefficients for p, _ in c.denominator}):
            nonzero(self._factor(factor), printer.polynomial(factor.terms))

    def coefficient(self, c: Coefficient) -> Any:
        above = (safe_power(self._factor(p), k) for p, k in c.numerator)
        below = (safe_power(self._factor(p), k) for p, k in c.denominator)
        top = prod(above, start=self._one * c.top * self._monomial(c.q, c.t))
        bottom = prod(below, start=self._one * c.bottom * self._monomial(-c.q, -c.t))
        return top / bottom

    def _factor(self, factor: Factor) -> Any:
        if factor not in self._factors:
            self._factors[factor] = factor.value(self._monomial)
        return self._factors[factor]
