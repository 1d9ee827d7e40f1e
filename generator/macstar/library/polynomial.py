"""The formula object."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from macstar import notation
from macstar.algebra import conversion
from macstar.algebra.evaluation import value_at
from macstar.algebra.factoring.canonical import Canonicalizer, Split
from macstar.algebra.factoring.coefficients import value_of
from macstar.algebra.quotient import Quotient, ring
from macstar.algebra.symmetric import symmetrized
from macstar.combinatorics.indices import Index, partition_of, term_order
from macstar.emit import text
from macstar.emit.latex import formulas as latex
from macstar.errors import MacstarError
from macstar.formula import ALPHA, Q_T, Expansion, Letters, Product
from macstar.library.evaluation import Evaluator, as_our_errors
from macstar.library.mappings import indexed
from macstar.library.substitution import Substitution


def _operator(op: Callable[[Quotient, Quotient], Any], reflected: bool = False) -> Any:
    def method(self: Polynomial, other: Any) -> Any:
        if not isinstance(other, Polynomial) and not conversion.is_rational(other):
            return NotImplemented
        jack = self._jack or is_jack(other)
        a, b = exact(self, jack=jack), exact(other, jack=jack)
        n = max(a.n, b.n)
        a, b = (b, a) if reflected else (a, b)
        return wrap(op(a.in_ring(n), b.in_ring(n)), jack=jack)

    return method


def _divide(a: Quotient, b: Quotient) -> Quotient:
    result = (a / b).reduced()
    if not Quotient(result.den).is_scalar():
        raise MacstarError("the quotient is not a polynomial in x")
    return result


class Polynomial:
    """An exact polynomial in x1, ..., xn with coefficients in Q(q, t).

    One from `jack` has the parameter alpha instead, and does not mix with q and t.

    Get one from `f_star` and its siblings, `variables` or `from_sympy`. It never
    changes, compares by value, and combines with ints, Fractions and its own kind by
    + - * / and **. A coefficient is a Polynomial with n = 0.

    >>> import macstar
    >>> (x1, x2), q, t = macstar.variables(2)
    >>> macstar.f_star((1, 0)) == x1 - 1 / t
    True
    """

    # A symmetric family's member is stored as its dominant part.
    _stored: Quotient
    _symmetric: bool
    _lead: Index
    _jack: bool

    def __init__(self) -> None:
        raise TypeError("get a Polynomial from macstar.f_star, variables or from_sympy")

    @staticmethod
    def from_sympy(expression: Any, n: int) -> Polynomial:
        """Convert an expression in symbols named x1, ..., xn, and q and t or alpha.

        >>> import sympy
        >>> Polynomial.from_sympy(sympy.sympify("(x1*t - 1)/t"), 2)
        x1 - t^-1
        """
        jack = is_jack(expression)
        n, letters = notation.whole(n, "n"), ALPHA if jack else Q_T
        return wrap(conversion.from_sympy(expression, n, letters), jack=jack)

    @property
    def n(self) -> int:
        """The number of variables x."""
        return self._stored.n

    def __call__(
        self, x: Sequence[Any], q: Any = None, t: Any = None, alpha: Any = None
    ) -> Any:
        """p(x, q, t), or p(x, alpha), for all the arguments that the tables take.

        >>> import macstar
        >>> macstar.f_star((0, 2))((5, 7), 2, 3)
        Fraction(118, 3)
        """
        if self._jack:
            if t is not None or (q is None) == (alpha is None):
                raise MacstarError("a Jack polynomial is called as p(x, alpha)")
            q, t = alpha if q is None else q, 0
        elif alpha is not None:
            raise MacstarError("a polynomial in q and t is called as p(x, q, t)")
        if self.n and len(x) != self.n:
            raise MacstarError(
                f"x has {len(x)} entries, but there are {self.n} variables"
            )
        with as_our_errors():
            return self._evaluator.value(x if self.n else [1], q, t)

    def specialize(self, q: Any = None, t: Any = None, alpha: Any = None) -> Polynomial:
        """Put exact values for q, t or both: numbers, or expressions such as "1/t".

        Both are put in at once, but a number also goes into the other's value.
        A Jack polynomial takes alpha alone. A pole raises PoleError.

        >>> import macstar
        >>> macstar.f_star((0, 2)).specialize(q=0, t=1)
        x2^2 - x2
        """
        at = Substitution(scalar, self._jack, q=q, t=t, alpha=alpha)
        return self._like(at.put(self._stored), self._symmetric, self._lead)

    def coefficients(self) -> dict[Index, Polynomial]:
        """{exponents: coefficient}; for P*, J* and P, {partition nu: that of m_nu}.

        >>> import macstar
        >>> macstar.P_star((1, 0)).coefficients()
        {(1, 0): 1, (0, 0): -(1 + t)/t}
        """
        parts = self._stored.coefficients()
        order = sorted(parts, key=term_order, reverse=True)
        return indexed({nu: self._like(parts[nu].in_ring(0)) for nu in order})

    def coefficient(self, exponents: Iterable[int]) -> Polynomial:
        """The coefficient of one monomial in x.

        >>> import macstar
        >>> macstar.f_star((0, 2)).coefficient((1, 1))
        (1 - t)/(1 - q t)
        """
        if self._symmetric:
            exponents = notation.without_spare_zeros(exponents, self.n)
        nu = notation.composition(exponents, self.n)
        part = self._stored.coefficients().get(
            partition_of(nu) if self._symmetric else nu
        )
        return self._like(part.in_ring(0) if part else Quotient.constant(0, 0))

    def factors(self) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors in x with their multiplicities.

        >>> import macstar
        >>> macstar.f_star((1, 1, 0)).factors()
        (1, [(x1 - t^-2, 1), (x2 - t^-2, 1)])
        """
        if self._stored.is_scalar():
            return self._like(self._stored.in_ring(0)), []
        if not isinstance(self._factored, Product):
            return self._like(Quotient.constant(0, 1)), [(self, 1)]
        factors = []
        for factor, power in self._factored.factors:
            parts = {nu: value_of(c).in_ring(self.n) for nu, c in factor.terms}
            stored = Quotient.from_coefficients(self.n, parts)
            factors.append((self._like(stored, factor.symmetric), power))
        return self._like(value_of(self._factored.constant)), factors

    def to_sympy(self) -> Any:
        """A SymPy expression in the symbols x1, ..., xn, and q and t or alpha.

        >>> import macstar
        >>> macstar.f_star((1, 0)).to_sympy()
        x1 - 1/t
        """
        return conversion.to_sympy(self._expanded, self.n)

    def to_sage(self) -> Any:
        """An element of Sage's Frac(QQ[q, t])[x1, ..., xn]; of the field, if n = 0."""
        return conversion.to_sage(self._whole, self._letters)

    @property
    def _letters(self) -> Letters:
        return ALPHA if self._jack else Q_T

    def _like(
        self, stored: Quotient, symmetric: bool = False, lead: Index = ()
    ) -> Polynomial:
        return wrap(stored, symmetric, lead, self._jack)

    def _has_parameters(self) -> bool:
        sides = (self._stored.num, self._stored.den)
        return any(degree > 0 for side in sides for degree in side.degrees()[-2:])

    @cached_property
    def _whole(self) -> Quotient:
        return symmetrized(self._stored) if self._symmetric else self._stored

    @cached_property
    def _expanded(self) -> Expansion:
        return Canonicalizer(self._letters).expansion(self._stored, self._symmetric)

    @cached_property
    def _evaluator(self) -> Evaluator:
        return Evaluator(
            (self if self.n else self._like(self._stored.in_ring(1)))._expanded
        )

    @cached_property
    def _factored(self) -> Expansion | Product:
        product = Canonicalizer(self._letters).product(
            Split(self._stored, self._stored), self._symmetric, self._lead
        )
        return product or self._expanded

    def __repr__(self) -> str:
        return text.formula(self._expanded)

    def _latex_(self) -> str:
        """For Sage's `latex`, which sets it in mathematics."""
        rows = latex.aligned_lines(self._expanded, "")
        if "\n" not in rows:
            return rows.removeprefix("&")
        return f"\\begin{{aligned}}{rows}\\end{{aligned}}"

    def _repr_latex_(self) -> str:
        rows = latex.aligned_lines(self._expanded, "")
        return f"$\\displaystyle\\begin{{aligned}}{rows}\\end{{aligned}}$"

    def _number(self) -> Fraction:
        if not self._stored.is_number():
            raise TypeError(
                "only a constant converts to a number: first give values, as in "
                "p(x, q, t) or p.specialize(q=2, t=3)"
            )
        number = self._stored.number()
        return Fraction(int(number.p), int(number.q))

    def __int__(self) -> int:
        return int(self._number())

    def __float__(self) -> float:
        return float(self._number())

    def _rational_(self) -> Any:
        """For Sage's `QQ`."""
        from sage.rings.rational import Rational

        return Rational(self._number())

    def _integer_(self, integers: Any) -> Any:
        """For Sage's `ZZ`."""
        return integers(self._rational_())

    def _sympy_(self) -> Any:
        """Without this refusal, SymPy would round whatever has a `__float__`."""
        from sympy import SympifyError

        raise SympifyError("a macstar.Polynomial: call its to_sympy()")

    def __reduce__(self) -> tuple[Any, ...]:
        sides = (self._stored.num, self._stored.den)
        terms = [{tuple(map(int, e)): int(c) for e, c in p.terms()} for p in sides]
        return _unpickle, (
            self.n,
            terms,
            self._symmetric,
            self._lead,
            *[True] * self._jack,
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial) and not conversion.is_rational(other):
            return NotImplemented
        if isinstance(other, Polynomial) and self._jack != other._jack:
            alike = not (self._has_parameters() or other._has_parameters())
            return alike and not self - other
        if isinstance(other, Polynomial) and (self.n, self._symmetric) == (
            other.n,
            other._symmetric,
        ):
            return self._stored == other._stored
        return not self - other

    def __hash__(self) -> int:
        point = (*(0,) * self.n, 1_000_003, 998_244_353)
        parts = {nu: int(c(*point)) for nu, c in self._stored.parts.items()}
        top = value_at(parts, range(2, self.n + 2), self._symmetric)
        return hash(Fraction(top, int(self._stored.den(*point)) or 1))

    def __bool__(self) -> bool:
        return bool(self._stored)

    def __neg__(self) -> Polynomial:
        return self._like(-self._stored, self._symmetric, self._lead)

    def __pow__(self, exponent: int) -> Polynomial:
        power = self._whole ** abs(operator.index(exponent))
        return self._like(power if exponent >= 0 else _divide(power**0, power))

    def __pos__(self) -> Polynomial:
        return self

    __add__ = __radd__ = _operator(operator.add)
    __mul__ = __rmul__ = _operator(operator.mul)
    __sub__ = _operator(operator.sub)
    __rsub__ = _operator(operator.sub, reflected=True)
    __truediv__ = _operator(_divide)
    __rtruediv__ = _operator(_divide, reflected=True)


def wrap(
    stored: Quotient, symmetric: bool = False, lead: Index = (), jack: bool = False
) -> Polynomial:
    polynomial = object.__new__(Polynomial)
    polynomial._stored = stored.reduced()
    polynomial._symmetric, polynomial._jack = symmetric, jack
    polynomial._lead = lead or (0,) * stored.n
    return polynomial


def printable(polynomial: Polynomial, factored: bool) -> Expansion | Product:
    return polynomial._factored if factored else polynomial._expanded


def exact(value: Any, n: int = 0, jack: bool = False) -> Quotient:
    """A Polynomial, rational number or expression, in n variables or more."""
    letters = ALPHA if jack else Q_T
    if isinstance(value, Polynomial):
        if value._jack != jack and (value._jack or value._has_parameters()):
            raise MacstarError(
                "a Jack polynomial, in alpha, does not mix with one in q and t"
            )
        result = value._whole
    elif conversion.is_rational(value):
        result = conversion.from_rational(value)
    elif hasattr(value, "as_expr"):
        result = conversion.from_sympy(value, n, letters)
    elif type(value).__module__.startswith("sage.") and hasattr(value, "parent"):
        result = conversion.from_sage(value, n, letters)
    else:
        raise MacstarError(
            f"{value!r} is not exact: use an int, a Fraction, a Polynomial or SymPy"
        )
    return result.in_ring(max(n, result.n))


def scalar(value: Any, jack: bool = False) -> Quotient:
    """The same for a value that is free of x, which may also be text."""
    if isinstance(value, str):
        return conversion.from_text(value, 0, ALPHA if jack else Q_T)
    result = exact(value, jack=jack)
    if not result.is_scalar():
        raise MacstarError(f"this value must be free of x, unlike {value}")
    return result.in_ring(0)


def is_jack(value: Any) -> bool:
    """Whether it is a Jack Polynomial, or an expression in alpha."""
    if isinstance(value, Polynomial):
        return value._jack
    return not conversion.is_rational(value) and "alpha" in str(value)


def _unpickle(
    n: int, terms: list[Any], symmetric: bool, lead: Index, jack: bool = False
) -> Polynomial:
    return wrap(Quotient(*map(ring(n).from_dict, terms)), symmetric, lead, jack)
