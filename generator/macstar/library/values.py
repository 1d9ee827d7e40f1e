"""Values without an expansion: the sum itself, run on the arguments."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from flint import fmpq

from macstar import notation
from macstar.algebra.factoring.cyclotomic import cyclotomic_factors
from macstar.algebra.quotient import Quotient
from macstar.algebra.specialization import VanishingFactor
from macstar.combinatorics.indices import Index, commas, partition_of
from macstar.emit.text import TEXT
from macstar.engines.poles import exact_values, is_pole
from macstar.errors import MacstarError, PoleError
from macstar.families import Family, family_named
from macstar.library.evaluation import poles_as_errors
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, exact, wrap
from macstar.rings.points import Point
from macstar.runtime.evaluation import _evaluate
from macstar.runtime.fields import _fraction, _in_one_field, _kind
from macstar.runtime.poles import _vanishes
from macstar.runtime.trust import _SumLimits
from macstar.sums.values import limits_of_sums, stationary_weights, values_at

Values = dict[Index, Any]


def value(family: str, index: Parts, x: Sequence[Any], q: Any, t: Any) -> Any:
    """One member's value, with n = len(x), for all the arguments that the tables take.

    >>> from fractions import Fraction
    >>> value("f_star", (0, 1, 2, 3, 4, 5), (5, 7, 11, 13, 17, 19), 1, Fraction("1/2"))
    Fraction(-5679408983053572000, 217)
    """
    named = family_named(family)
    if named.symmetric:
        mu = _partition(index, len(x))
    elif len(mu := notation.composition(index)) != len(x):
        raise MacstarError(
            f"({commas(mu)}) has {len(mu)} parts, but x has {len(x)} entries"
        )
    return _Sum(named, [mu], values_at).at(x, q, t)[mu]


def values(family: str, lam: Parts, x: Sequence[Any], q: Any, t: Any) -> Values:
    """{index: value} for the orbit of lam, from one sum.

    >>> values("f_star", (1,), (5, 7), 2, 3)
    {(1, 0): Fraction(14, 3), (0, 1): Fraction(6, 1)}
    """
    named = family_named(family)
    return _Sum(named, named.indices(_partition(lam, len(x))), values_at).at(x, q, t)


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
    orbit = named.indices(_partition(lam, len(x)))
    return _Sum(named, orbit, stationary_weights, _normalized).at(x, 1, t)


class _Sum:
    """A recursion, and the ring in which it runs for each kind of argument."""

    def __init__(
        self,
        family: Family,
        indices: list[Index],
        recursion: Callable[[Family, Sequence[Index], Point], Values],
        finish: Callable[[Values], Values] = dict,
    ) -> None:
        self._family, self._recursion, self._finish = family, recursion, finish
        self._indices = indices
        self._exactly = partial(exact_values, family, indices, recursion=recursion)
        self._limits = _SumLimits(*limits_of_sums([family], partition_of(indices[0])))

    def at(self, x: Sequence[Any], q: Any, t: Any) -> Values:
        routes = [
            (self._limits.suit_kernel, self._floating),
            (self._limits.suit_coefficients, self._rounded_poles),
        ]
        try:
            with poles_as_errors():
                return _evaluate(self._exact, routes, x, q, t)
        except VanishingFactor as pole:
            name = TEXT.polynomial(pole.factor.terms)
            raise PoleError(
                f"pole: the factor {name} vanishes at these arguments"
            ) from None

    def _floating(self, x: Sequence[Any], q: Any, t: Any) -> Values:
        *x, q, t = _in_one_field((*x, q, t))
        point = Point(x, q, t, self._family.homogeneous)
        try:
            return self._finish(self._recursion(self._family, self._indices, point))
        except ZeroDivisionError:
            raise FloatingPointError("only exact arithmetic can tell a pole") from None

    def _rounded_poles(self, x: Sequence[Any], q: Any, t: Any) -> Values:
        """As in the tables, a true pole counts if its factor rounds to 0."""
        q, t = _in_one_field((q, t))
        for a, b in self._limits.binomials:
            for factor in cyclotomic_factors(a, b):
                value = sum(c * q**i * t**j for c, i, j in factor.terms[1:]) + 1
                if _vanishes(value) and is_pole(self._family, self._indices, factor):
                    raise VanishingFactor(factor)
        raise FloatingPointError("no route in floating point is left")

    def _exact(self, x: Sequence[Any], q: Any, t: Any) -> Values:
        arguments = [*x, q, t]
        if all(_kind(v) == "exact" for v in arguments):
            *x, q, t = (fmpq(*_fraction(v).as_integer_ratio()) for v in arguments)
            found = self._finish(self._exactly(x, q, t))
            return {mu: _fraction(v) for mu, v in found.items()}
        if any(isinstance(v, Polynomial) for v in arguments):
            return self._finish(self._polynomials(list(map(exact, arguments))))
        if any(map(_is_tree, arguments)):
            return self._finish(self._substituted(arguments))
        *x, q, t = _in_one_field(arguments)
        return self._finish(self._exactly(x, q, t))

    def _polynomials(self, arguments: list[Quotient]) -> dict[Index, Polynomial]:
        n = max(v.n for v in arguments)
        *x, q, t = (v.in_ring(n) for v in arguments)
        if not (q.is_scalar() and t.is_scalar()):
            raise MacstarError("q and t must be free of x")
        found = self._exactly(x, q, t)
        return {mu: wrap(Quotient.constant(n, 0) + v) for mu, v in found.items()}

    def _substituted(self, arguments: list[Any]) -> Values:
        """An expression would grow with every step, so an indeterminate stands in."""
        *x, q, t = arguments
        pairs = zip(arguments, Quotient.generators(len(x)), strict=True)
        stand_ins = [exact(v) if _kind(v) == "exact" else g for v, g in pairs]
        return {mu: p(x, q, t) for mu, p in self._polynomials(stand_ins).items()}


def _is_tree(v: Any) -> bool:
    """Whether it is an expression of SymPy's, or of Sage's symbolic ring."""
    return hasattr(v, "as_numer_denom") or hasattr(v, "operands")


def _normalized(weights: Values) -> Values:
    total = sum(weights.values())
    if _kind(total) != "array" and _vanishes(total):
        raise PoleError("pole: the weights of the states sum to 0 at these x and t")
    return {mu: weight / total for mu, weight in weights.items()}


def _partition(lam: Parts, n: int) -> Index:
    """As in the tables, zeros may be left out, or be too many."""
    parts = notation.signed_composition(lam)
    return notation.partition(parts if any(parts[n:]) else parts[:n], n)
