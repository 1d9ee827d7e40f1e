"""Evaluating a formula in memory: the tables' runtime, with balls for its floats."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from math import prod
from typing import Any

from macstar.emit.text import TEXT
from macstar.errors import MacstarError, PoleError
from macstar.formula import Q_T, Coefficient, Expansion, Factor, region_of
from macstar.rings.balls import certified
from macstar.runtime.fields import exact_number, in_one_field, is_finite
from macstar.runtime.kinds import kind_of
from macstar.runtime.member import Member
from macstar.runtime.monomials import Symmetric
from macstar.runtime.points import at_floats, rounded
from macstar.runtime.poles import nonzero
from macstar.runtime.routes import Compute, Results, Routes
from macstar.runtime.trust import Region


class Evaluator(Member):
    def __init__(self, expansion: Expansion) -> None:
        degree, binomials = region_of([expansion])
        region = Region(degree, sorted(binomials))
        super().__init__(region, partial(_coefficients, expansion), None)
        self._poles = partial(_require_no_pole, expansion)

    def float_rule(
        self, exact: Compute, routes: Routes, values: Sequence[Any]
    ) -> Results:
        if not all(map(is_finite, values)):
            return at_floats(exact, routes, values)
        rounded_poles(self.region, self._poles, *values[-2:])
        return certified_or_exact(exact, exact, values)


def rounded_poles(
    region: Region, check: Callable[[Any, Any], None], q: Any, t: Any
) -> None:
    """As in the tables, a true pole counts if its factor rounds to 0."""
    if region.suits_coefficients(q, t):
        check(*in_one_field(q, t))


def certified_or_exact(
    balls: Compute, exact: Compute, values: Sequence[Any], loss: int = 0
) -> Results:
    """Only exact arithmetic can tell whether a ball that holds 0 is a pole."""
    try:
        return certified(balls, values, loss)
    except ZeroDivisionError:
        pass
    return {k: rounded(r, values) for k, r in exact(*map(exact_number, values)).items()}


@contextmanager
def as_our_errors() -> Iterator[None]:
    """The runtime knows Python's errors alone, and the library promises its own."""
    try:
        yield
    except MacstarError:
        raise
    except ZeroDivisionError as error:
        raise PoleError(str(error)) from None
    except ValueError as error:  # an infinite argument, or labels that do not align
        raise MacstarError(str(error)) from None


def _require_no_pole(expansion: Expansion, q: Any, t: Any) -> None:
    coefficients = [c for _, c in expansion.terms]
    for field, name, base in zip(Q_T, expansion.letters, (q, t), strict=False):
        if any(getattr(c, field) < 0 for c in coefficients):
            nonzero(base, name)
    for p in sorted({p for c in coefficients for p, _ in c.denominator}):
        value = sum(c * _monomial(q, t, a, b) for c, a, b in p.terms)
        nonzero(value, TEXT.naming(expansion.letters).polynomial(p.terms))


def _monomial(q: Any, t: Any, a: int, b: int) -> Any:
    return prod(v**k for v, k in ((q, a), (t, b)) if k > 0)


def _coefficients(expansion: Expansion, q: Any, t: Any) -> dict[Any, Any]:
    one = 1.0 if kind_of(q) == "float" else 1 - 0 * q
    monomial = cache(partial(_monomial, q, t))

    @cache
    def factor(p: Factor) -> Any:
        return sum(c * monomial(a, b) for c, a, b in p.terms)

    def value(c: Coefficient) -> Any:
        above = (factor(p) ** k for p, k in c.numerator)
        below = (factor(p) ** k for p, k in c.denominator)
        top = prod(above, start=one * c.top * monomial(c.q, c.t))
        return top / prod(below, start=one * c.bottom * monomial(-c.q, -c.t))

    _require_no_pole(expansion, q, t)
    basis = Symmetric if expansion.symmetric else dict
    return basis((nu, value(c)) for nu, c in expansion.terms)
