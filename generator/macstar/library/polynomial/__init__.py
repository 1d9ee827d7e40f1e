"""The polynomial that the library's functions return. Pickles name this module.

stored.py             what it stores, and the forms that are worked out from that
convertible.py        how Python, Jupyter, Sage and SymPy print or convert it
coercion.py           reading a user's exact value as a Quotient
foreign_operands.py   arithmetic and == with the elements of Sage and SymPy
substitution.py       putting in exact values for q and t, or for alpha
evaluation.py         its value at any kind of argument
terms.py              its monomials in x and the parameters, as plain Python data
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any

from macstar import notation
from macstar.algebra import sage_conversion, sympy_conversion
from macstar.algebra.conversion import is_polynomial_in_x, is_rational
from macstar.algebra.factoring.bivariate import printed_sign
from macstar.algebra.factoring.coefficients import value_of
from macstar.algebra.quotient import Quotient, ring
from macstar.combinatorics.indices import Index, partition_of, term_order
from macstar.errors import MacstarError
from macstar.formula import Expansion, Product
from macstar.library.arguments import Count, Point, as_sequence
from macstar.library.mappings import Coefficients, PartitionCoefficients, indexed
from macstar.library.polynomial import foreign_operands
from macstar.library.polynomial.coercion import is_jack, to_quotient
from macstar.library.polynomial.convertible import Convertible
from macstar.library.polynomial.evaluation import Evaluator
from macstar.library.polynomial.stored import letters_of
from macstar.library.polynomial.substitution import Substitution
from macstar.library.polynomial.terms import laurent_terms
from macstar.library.runtime_errors import as_our_errors
from macstar.runtime.kinds import kind_of
from macstar.runtime.monomials import polynomial_value

# The hash is taken at these q and t: large primes, at which a pole is unlikely.
_HASH_Q = 1_000_003
_HASH_T = 998_244_353


def _is_operand(value: object) -> bool:
    return isinstance(value, Polynomial) or is_rational(value)


def _operator(
    operation: Callable[[Any, Any], Any], reflected: bool = False
) -> Callable[[Polynomial, object], Any]:
    """Return the method that brings both operands into one ring and combines them."""

    def method(self: Polynomial, other: object) -> Any:
        if not _is_operand(other):
            return foreign_operands.combine(operation, self, other, reflected)
        jack = self._jack or is_jack(other)
        left = to_quotient(self, jack=jack)
        right = to_quotient(other, jack=jack)
        if reflected:
            left, right = right, left
        n = max(left.n, right.n)
        result = wrap(operation(left.in_ring(n), right.in_ring(n)), jack=jack)
        _require_polynomial(result._stored)
        return result

    return method


def _require_polynomial(reduced: Quotient) -> None:
    if not is_polynomial_in_x(reduced):
        raise MacstarError("the quotient is not a polynomial in x")


class Polynomial(Convertible):
    """An exact polynomial in x1, ..., xn with coefficients in Q(q, t).

    Get one from `f_star` and its siblings, `variables` or `from_sympy`. Calling the
    class itself raises TypeError. One from `jack` has the parameter alpha instead of q
    and t. A coefficient is a Polynomial with n = 0.

    A Polynomial never changes, and compares by value. It combines with ints, Fractions
    and its own kind by + - * and /, and ** takes a whole exponent. `int` and `float`
    convert a rational constant, and raise TypeError for anything else.

    When it meets an element of Sage or SymPy that is no plain rational, in arithmetic
    or in ==, it is converted and the result is theirs. Variables are matched by name.
    Sage's rings convert it too, as in K(p), and so does `sympify`. The generator of a
    number field, finite field or quotient ring is no variable, whatever its name.

    Equal Polynomials have equal hashes, and a rational constant hashes as its number.
    An equal element of Sage or SymPy has another hash, so convert to one kind before
    using both in a set, or as keys.

    Arithmetic raises MacstarError if a quotient is not a polynomial in x, or if it
    would mix alpha with q and t. It raises ZeroDivisionError for a division by 0, and
    TypeError for a float of Python's.

    >>> import macstar
    >>> (x1, x2), q, t = macstar.variables(2)
    >>> macstar.f_star((1, 0)) == x1 - 1 / t
    True
    """

    def __init__(self) -> None:
        raise TypeError("get a Polynomial from macstar.f_star, variables or from_sympy")

    @staticmethod
    def from_sympy(expression: Any, n: Count) -> Polynomial:
        """Return the Polynomial in n variables that equals a SymPy expression.

        The symbols are named x1 (or x_1), ..., xn, and either q and t or alpha. A Poly
        or a rational number serves too. MacstarError is raised for any other symbol,
        for a float, and for an expression that is not a polynomial in x.

        >>> import sympy
        >>> Polynomial.from_sympy(sympy.sympify("(x1*t - 1)/t"), 2)
        x1 - t^-1
        """
        n = notation.whole(n, "n")
        jack = is_jack(expression)
        stored = sympy_conversion.from_sympy(expression, n, letters_of(jack))
        return wrap(stored, jack=jack)

    @property
    def n(self) -> int:
        """The number of variables x, whether or not they all occur.

        >>> import macstar
        >>> macstar.f_star((1, 0, 0)).n
        3
        """
        return self._stored.n

    def __call__(
        self, x: Point, q: Any = None, t: Any = None, alpha: Any = None
    ) -> Any:
        """Return the value p(x, q, t), or p(x, alpha) for a Jack polynomial.

        x has n entries, and is ignored if n = 0. The entries and the parameters are
        numbers, arrays or symbols, as in the tables. Exact arguments give an exact
        value.

        PoleError is raised if a denominator vanishes. MacstarError is raised if x has
        the wrong length, or if alpha is given in place of q and t or the reverse.
        TypeError is raised for an argument that is no number, array or symbol.

        >>> import macstar
        >>> macstar.f_star((0, 2))((5, 7), 2, 3)
        Fraction(118, 3)
        """
        if self.n == 0 and (q if self._jack else t) is None and alpha is None:
            self._require_point(x)
        if self._jack:
            q = _given_alpha(q, t, alpha)
            t = 0  # It does not occur, so any value serves.
        elif alpha is not None:
            raise MacstarError("a polynomial in q and t is called as p(x, q, t)")
        if self.n == 0:
            x = [1]  # for the one variable that `_evaluator` adds
        elif len(x) != self.n:
            raise MacstarError(
                f"x has {len(x)} entries, but there are {self.n} variables"
            )
        with as_our_errors():
            return self._evaluator.value(as_sequence(x), q, t)

    def _require_point(self, x: object) -> None:
        """Raise an error if a parameter was given in the place of the unused x."""
        if kind_of(x) != "refused":
            call = "((), alpha)" if self._jack else "((), q, t)"
            raise _WithoutPoint(f"x comes first, even if it is empty: write {call}")

    def specialize(self, q: Any = None, t: Any = None, alpha: Any = None) -> Polynomial:
        """Return the Polynomial with exact values put for q, t or both.

        A value is a rational number, text such as "1/t", or a Polynomial or expression
        that is free of x. None leaves a parameter as it is. Both values are put in at
        once, but a number also goes into the other's value. A Jack polynomial takes
        alpha alone.

        PoleError is raised if a denominator vanishes. MacstarError is raised for a
        float or an irrational number, for text that cannot be read, for a value with x
        in it, and for a parameter that this kind of polynomial does not have. It is
        also raised for an infinity: put in "1/t", and then 0.

        >>> import macstar
        >>> macstar.f_star((0, 2)).specialize(q=0, t=1)
        x2^2 - x2
        """
        substitution = Substitution(self._jack, q=q, t=t, alpha=alpha)
        return self._like(substitution.put(self._stored), self._symmetric, self._lead)

    def coefficients(self) -> dict[Index, Polynomial]:
        """Return {exponents nu: the coefficient of x^nu}, for the terms that occur.

        For a member of P*, J* or P the keys are partitions, and each value is the
        coefficient of m_nu. The result of arithmetic on them lists every monomial.

        >>> import macstar
        >>> macstar.P_star((1, 0)).coefficients()
        {(1, 0): 1, (0, 0): -(1 + t)/t}
        """
        parts = self._stored.coefficients()
        order = sorted(parts, key=term_order, reverse=True)
        coefficients = {nu: self._like(parts[nu].in_ring(0)) for nu in order}
        wrapper = PartitionCoefficients if self._symmetric else Coefficients
        return indexed(coefficients, wrapper)

    def coefficient(self, exponents: Iterable[int]) -> Polynomial:
        """Return the coefficient of the monomial x^exponents, or 0 if it is absent.

        The exponents are padded with zeros to n. MacstarError is raised if there are
        too many, if one is not a whole number >= 0, or if they have no order, as in a
        set or a mapping.

        >>> import macstar
        >>> macstar.f_star((0, 2)).coefficient((1, 1))
        (1 - t)/(1 - q t)
        """
        exponents = notation.signed_composition(exponents)
        if notation.is_empty(exponents, self.n):
            return self
        if self._symmetric:
            exponents = notation.without_spare_zeros(exponents, self.n)
            nu = partition_of(notation.composition(exponents, self.n))
        else:
            nu = notation.composition(exponents, self.n)
        part = self._stored.coefficients().get(nu, Quotient.constant(0, 0))
        return self._like(part.in_ring(0))

    def terms(self) -> dict[Index, int | Fraction]:
        """Return a plain dict from the exponents of each monomial to its coefficient.

        A key holds the exponents of x1, ..., xn, and then those of q and t, or that of
        alpha. A parameter's exponent may be negative. A coefficient is an int if it is
        whole, or else a Fraction, and is never 0. Every monomial is listed, also for a
        member of P*, J* or P.

        MacstarError is raised if the denominator is not a monomial. Clear it first, or
        ask for the terms of `numerator()`.

        >>> import macstar
        >>> macstar.f_star((1, 0)).terms()
        {(1, 0, 0, 0): 1, (0, 0, 0, -1): -1}
        >>> macstar.hook((3,), jack=True).terms()
        {(2,): 2, (1,): 3, (0,): 1}
        """
        if len(self._stored.den) > 1:
            raise MacstarError(
                "the denominator is not a monomial, so there is no finite list of "
                "terms: use p.numerator().terms(), and look at p.denominator()"
            )
        return laurent_terms(self._stored, self._symmetric, self._jack)

    def factors(self) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """Return a constant, and a list of (irreducible factor in x, multiplicity).

        The constant is free of x, and the product of them all is the polynomial. If
        that is free of x itself, the list is empty.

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

    def numerator(self) -> Polynomial:
        """Return the numerator in lowest terms, which has whole coefficients.

        Sage's fields of fractions convert a Polynomial through this and `denominator`.

        >>> import macstar
        >>> macstar.f_star((1, 0)).numerator()
        t x1 - 1
        """
        numerator = _with_printed_sign(self._stored).num
        return self._like(Quotient(numerator), self._symmetric, self._lead)

    def denominator(self) -> Polynomial:
        """Return the denominator that goes with `numerator`, a Polynomial with n = 0.

        >>> import macstar
        >>> macstar.f_star((1, 0)).denominator()
        t
        """
        denominator = _with_printed_sign(self._stored).den
        return self._like(Quotient(denominator).in_ring(0))

    def to_sympy(self) -> Any:
        """Return a SymPy expression in the symbols x1, ..., xn, and q and t or alpha.

        Its coefficients are left factored, and its symbols carry no assumptions.

        >>> import macstar
        >>> macstar.f_star((1, 0)).to_sympy()
        x1 - 1/t
        """
        return sympy_conversion.to_sympy(self._expanded, self.n)

    def to_sage(self) -> Any:
        """Return the element of Sage's Frac(QQ[q, t])[x1, ..., xn] that equals this.

        If n = 0, it is an element of the field itself. A Jack polynomial has the field
        Frac(QQ[alpha]). Sage is started if need be, and ImportError is raised if it is
        not installed.

        >>> import macstar
        >>> macstar.f_star((0, 1)).to_sage()  # doctest: +SKIP
        x2 - 1
        """
        return sage_conversion.to_sage(self._whole, self._letters)

    def _like(
        self, stored: Quotient, symmetric: bool = False, lead: Index = ()
    ) -> Polynomial:
        """Wrap a quotient that has the same parameters as this polynomial."""
        return wrap(stored, symmetric, lead, self._jack)

    @cached_property
    def _evaluator(self) -> Evaluator:
        """What puts numbers in. It needs a variable, so a coefficient is given one."""
        if self.n == 0:
            return self._like(self._stored.in_ring(1))._evaluator
        return Evaluator(self._expanded)

    def __reduce__(self) -> tuple[Any, ...]:
        sides = (self._stored.num, self._stored.den)
        terms = [{tuple(map(int, e)): int(c) for e, c in p.terms()} for p in sides]
        arguments = (self.n, terms, self._symmetric, self._lead)
        if self._jack:
            return _unpickle, (*arguments, True)
        return _unpickle, arguments  # Releases with no Jack limit open this too.

    def __eq__(self, other: object) -> Any:
        if not _is_operand(other):
            return foreign_operands.equals(self, other)
        if isinstance(other, Polynomial):
            if self._jack != other._jack:
                if self._has_parameters() or other._has_parameters():
                    return False
            elif self.n == other.n and self._symmetric == other._symmetric:
                return self._stored == other._stored
        return not self - other

    def __hash__(self) -> int:
        # Equal polynomials may be stored differently, and a constant must hash as its
        # number does. So we hash the value at one point, where x = (2, 3, ...).
        x = range(2, self.n + 2)
        parameters = (0,) * self.n + (_HASH_Q, _HASH_T)
        parts = {nu: int(c(*parameters)) for nu, c in self._stored.parts.items()}
        numerator = polynomial_value(parts, x, self._symmetric)
        denominator = int(self._stored.den(*parameters))
        if denominator == 0:
            return hash(numerator)
        return hash(Fraction(numerator, denominator))

    def __bool__(self) -> bool:
        return bool(self._stored)

    def __pos__(self) -> Polynomial:
        return self

    def __neg__(self) -> Polynomial:
        return self._like(-self._stored, self._symmetric, self._lead)

    def __pow__(self, exponent: int) -> Polynomial:
        power = self._whole ** operator.index(exponent)
        _require_polynomial(power)
        return self._like(power)

    __add__ = _operator(operator.add)
    __radd__ = _operator(operator.add, reflected=True)
    __mul__ = _operator(operator.mul)
    __rmul__ = _operator(operator.mul, reflected=True)
    __sub__ = _operator(operator.sub)
    __rsub__ = _operator(operator.sub, reflected=True)
    __truediv__ = _operator(operator.truediv)
    __rtruediv__ = _operator(operator.truediv, reflected=True)


class _WithoutPoint(MacstarError, TypeError):
    """A call lacks an argument, which is a TypeError anywhere else in Python."""


def _given_alpha(q: Any, t: Any, alpha: Any) -> Any:
    """Return the alpha of a call. If it was passed by position, it arrives as q."""
    given = [value for value in (q, alpha) if value is not None]
    if t is not None or len(given) != 1:
        raise MacstarError("a Jack polynomial is called as p(x, alpha)")
    return given[0]


def wrap(
    stored: Quotient, symmetric: bool = False, lead: Index = (), jack: bool = False
) -> Polynomial:
    """Return the Polynomial with these data, which `StoredPolynomial` explains."""
    polynomial = object.__new__(Polynomial)
    polynomial._stored = stored.reduced()
    polynomial._symmetric = symmetric
    polynomial._lead = lead or (0,) * stored.n
    polynomial._jack = jack
    return polynomial


def _with_printed_sign(f: Quotient) -> Quotient:
    """Return f, negated above and below if that turns q t - 1 below into 1 - q t."""
    sign = printed_sign(Quotient(f.den).in_ring(0).num)
    return Quotient(sign * f.num, sign * f.den)


def printable(polynomial: Polynomial, factored: bool) -> Expansion | Product:
    """Return the form that the printers take, factored or expanded."""
    return polynomial._factored if factored else polynomial._expanded


def _unpickle(
    n: int,
    terms: list[dict[Index, int]],
    symmetric: bool,
    lead: Index,
    jack: bool = False,
) -> Polynomial:
    """Rebuild a Polynomial from the terms of its numerator and its denominator."""
    numerator, denominator = (ring(n).from_dict(side) for side in terms)
    return wrap(Quotient(numerator, denominator), symmetric, lead, jack)
