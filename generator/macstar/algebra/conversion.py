"""Exact values from what users write: numbers, text such as 1/t, SymPy expressions."""

import ast
import operator
import re
from fractions import Fraction
from math import prod
from numbers import Rational
from typing import Any

from flint import fmpq, fmpz, fmpz_mpoly

from macstar.algebra.quotient import Quotient, ring
from macstar.combinatorics.indices import orbit
from macstar.errors import MacstarError
from macstar.formula import Q_T, Coefficient, Expansion, Letters, Powers
from macstar.runtime.fields import exact_number

LARGEST_DEGREE = 1000
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def is_rational(value: Any) -> bool:
    return isinstance(value, Rational | fmpz | fmpq)


def from_rational(value: Any) -> Quotient:
    return Quotient.constant(0, exact_number(value))


def _names(n: int, letters: Letters) -> tuple[str, ...]:
    return (*ring(n).names()[:n], *letters)


def from_text(text: str, n: int = 0, letters: Letters = Q_T) -> Quotient:
    """A fraction in the letters and x1, ..., xn. The text is parsed, never run."""
    source = text.strip().replace("^", "**").replace("\N{MINUS SIGN}", "-")
    variables = dict(zip(_names(n, letters), Quotient.generators(n), strict=False))

    def value(node: ast.expr) -> Quotient:
        match node:
            case ast.Name(name) if name in variables:
                return variables[name]
            case ast.Constant(int() | float()):
                digits = ast.get_source_segment(source, node) or ""
                if re.fullmatch(r"[0-9.]+([eE][+-]?[0-9]{1,3})?", digits):
                    return Quotient.constant(n, Fraction(digits))
            case ast.UnaryOp(ast.UAdd(), operand):
                return value(operand)
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, ast.Pow(), right):
                base, exponent = value(left), ast.literal_eval(right)
                if (
                    type(exponent) is int
                    and abs(exponent) * _size(base) <= LARGEST_DEGREE
                ):
                    return base**exponent
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                result: Quotient = _OPERATORS[type(op)](value(left), value(right))
                return result
        raise ValueError

    try:
        return value(ast.parse(source, mode="eval").body).reduced()
    except ZeroDivisionError:
        raise MacstarError(f"the value {text!r} divides by zero") from None
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise MacstarError(
            f"cannot read the value {text!r}: use numbers, {', '.join(letters)}, "
            f"+ - * / and ^ with a small whole exponent, as in 1/2 or {letters[-1]}^-1"
        ) from None


def _size(value: Quotient) -> int:
    """What a power multiplies: the degree, or the length of the numbers."""
    sides = (value.num, value.den)
    digits = (len(str(c)) for side in sides for c in side.coeffs())
    return max(*(int(side.total_degree()) for side in sides), *digits)


def from_sympy(expression: Any, n: int, letters: Letters) -> Quotient:
    """A polynomial in symbols named x1 (or x_1), ..., q and t."""
    import sympy

    if is_rational(expression):
        return from_rational(expression).in_ring(n)
    if not hasattr(expression, "as_expr"):
        raise MacstarError(f"{expression!r} is not an exact expression of SymPy's")
    expression = expression.as_expr()  # It may be a Poly, or an element of a ring.
    names = _names(n, letters)
    symbols = dict(zip(names, sympy.symbols(names), strict=True))
    renamed = {s: symbols.get(s.name.replace("_", "")) for s in expression.free_symbols}
    strangers = sorted(str(old) for old, new in renamed.items() if new is None)
    if strangers:
        raise MacstarError(f"{strangers[0]} is not one of {', '.join(names)}")
    not_polynomial = MacstarError(
        f"{expression} is not a polynomial in x with exact coefficients"
    )
    generators = dict(zip(symbols.values(), Quotient.generators(n), strict=False))

    def value(node: Any) -> Quotient:
        if node.is_Rational:
            return Quotient.constant(n, Fraction(node.p, node.q))
        if node.is_Symbol:
            return generators[renamed[node]]
        if node.is_Add:
            return Quotient.sum(n, map(value, node.args))
        if node.is_Mul:
            return prod(map(value, node.args), start=Quotient.constant(n, 1))
        if node.is_Pow and node.exp.is_Integer:
            return value(node.base) ** int(node.exp)
        raise not_polynomial

    result = value(expression).reduced()
    if not Quotient(result.den).is_scalar():
        raise not_polynomial
    return result


def from_sage(element: Any, n: int, letters: Letters) -> Quotient:
    """An exact element of one of Sage's rings, in variables named x1, ..., q and t."""
    if element.parent().characteristic() or "." in str(element):
        raise MacstarError(f"{element} is not exact, or is not over the rationals")
    result = from_text(str(element), n, letters)
    if not Quotient(result.den).is_scalar():
        raise MacstarError(f"{element} is not a polynomial in x")
    return result


def to_sage(f: Quotient, letters: Letters) -> Any:
    """A polynomial in x over the field of the letters; if n = 0, in that field."""
    try:
        from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
        from sage.rings.rational_field import QQ
    except ImportError as error:
        raise ImportError(f"to_sage works inside Sage alone: {error}") from None

    scalars = PolynomialRing(QQ, letters)
    field = scalars.fraction_field()

    def scalar(p: fmpz_mpoly) -> Any:
        terms = {tuple(map(int, e[f.n :])): int(c) for e, c in p.terms()}
        if len(letters) == 1:
            return field(scalars({a: c for (a, _), c in terms.items()}))
        return field(scalars(terms))

    if not f.n:
        return scalar(f.num) / scalar(f.den)
    den = scalar(f.den)
    whole = PolynomialRing(field, f.n, ring(f.n).names()[:-2])
    return whole({nu: scalar(part) / den for nu, part in f.parts.items()})


def to_sympy(expansion: Expansion, n: int) -> Any:
    """A SymPy expression with the coefficients left factored."""
    import sympy

    x = sympy.symbols(_names(n, ()))
    q, t = [*sympy.symbols(expansion.letters), sympy.S.One][:2]

    def factors(powers: Powers, sign: int) -> list[Any]:
        return [
            sympy.Add(*(c * q**a * t**b for c, a, b in factor.terms)) ** (sign * k)
            for factor, k in powers
        ]

    def coefficient(c: Coefficient) -> list[Any]:
        monomial = [sympy.Rational(c.top, c.bottom), q**c.q, t**c.t]
        return monomial + factors(c.numerator, 1) + factors(c.denominator, -1)

    terms = []
    for nu, c in expansion.terms:
        arrangements = orbit(nu) if expansion.symmetric else [nu]
        monomials = (sympy.Mul(*map(pow, x, mu)) for mu in arrangements)
        terms.append(sympy.Mul(*coefficient(c), sympy.Add(*monomials)))
    return sympy.Add(*terms)
