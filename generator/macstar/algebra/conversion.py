"""Exact values from rational numbers, and from text such as 1/t."""

import ast
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from typing import Any

from flint import fmpq, fmpz

from macstar.algebra.quotient import Quotient
from macstar.errors import MacstarError
from macstar.formula import Q_T, Letters
from macstar.runtime.fields import exact_number

LARGEST_DEGREE = 1000
"""A typed power is refused if its degree, or its count of digits, would exceed this."""

# An exponent of ten has three digits at most, so that no huge number is written out.
_DECIMAL = re.compile(r"[0-9.]+([eE][+-]?[0-9]{1,3})?")

_OPERATORS: dict[type[ast.operator], Callable[[Quotient, Quotient], Quotient]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def is_rational(value: object) -> bool:
    """Return whether the value is an integer or a fraction, of any library."""
    return isinstance(value, Rational | fmpz | fmpq)


def from_rational(value: Any) -> Quotient:
    """Return a rational number as a quotient with no variables x."""
    return Quotient.constant(0, exact_number(value))


def x_names(n: int) -> tuple[str, ...]:
    """Return the names x1, ..., xn."""
    return tuple(f"x{i}" for i in range(1, n + 1))


def generators_by_name(n: int, letters: Letters) -> dict[str, Quotient]:
    """Return x1, ..., xn and the parameters by name. Alpha takes the place of q."""
    names = (*x_names(n), *letters)
    return dict(zip(names, Quotient.generators(n), strict=False))


def is_polynomial_in_x(f: Quotient) -> bool:
    """Return whether the denominator of a reduced quotient is free of x."""
    return Quotient(f.den).is_scalar()


def from_text(text: str, n: int = 0, letters: Letters = Q_T) -> Quotient:
    """Read a fraction in the letters and x1, ..., xn. The text is parsed, never run."""
    source = text.strip().replace("^", "**").replace("\N{MINUS SIGN}", "-")
    variables = generators_by_name(n, letters)

    def value(node: ast.expr) -> Quotient:
        match node:
            case ast.Name(name) if name in variables:
                return variables[name]
            case ast.Constant(int() | float()):
                # Python has rounded 0.1 already, so we go back to what was typed.
                digits = ast.get_source_segment(source, node) or ""
                return Quotient.constant(n, _decimal(digits))
            case ast.UnaryOp(ast.UAdd(), operand):
                return value(operand)
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, ast.Pow(), right):
                return _small_power(value(left), ast.literal_eval(right))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](value(left), value(right))
        raise ValueError("not arithmetic")

    try:
        return value(ast.parse(source, mode="eval").body).reduced()
    except ZeroDivisionError:
        raise MacstarError(f"the value {text!r} divides by zero") from None
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise MacstarError(
            f"cannot read the value {text!r}: use numbers, {', '.join(letters)}, "
            f"+ - * / and ^ with a small whole exponent, as in 1/2 or {letters[-1]}^-1"
        ) from None


def _decimal(digits: str) -> Fraction:
    if not _DECIMAL.fullmatch(digits):
        raise ValueError("not a decimal number")
    return Fraction(digits)


def _small_power(base: Quotient, exponent: object) -> Quotient:
    if type(exponent) is not int or abs(exponent) * _size(base) > LARGEST_DEGREE:
        raise ValueError("not a small whole exponent")
    return base**exponent


def _size(value: Quotient) -> int:
    """Return what a power multiplies: the degree, or the length of the numbers."""
    sides = (value.num, value.den)
    degrees = [int(side.total_degree()) for side in sides]
    lengths = [len(str(c)) for side in sides for c in side.coeffs()]
    return max(degrees + lengths)
