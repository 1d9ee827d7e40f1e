"""A user's number or expression, of whatever type, as a value that LaTeX can set."""

import re
import sys
from typing import Any

from macstar.algebra.conversion import from_rational, is_rational
from macstar.algebra.sympy_conversion import is_sympy
from macstar.emit.latex.plain.foreign import breakable
from macstar.emit.latex.plain.lists import Value
from macstar.errors import MacstarError
from macstar.library.polynomial import wrap
from macstar.library.polynomial.stored import StoredPolynomial
from macstar.runtime.kinds import ARRAY_KINDS, ROUNDED_KINDS, kind_of

_NOT_FINITE = {"inf": r"\infty", "infinity": r"\infty", "nan": r"\mathrm{NaN}"}
_MASKED = r"\text{masked}"
"""A blank would not do: in a matrix of coefficients, a blank stands for 0."""


def is_instance(value: Any, *classes: str) -> bool:
    """Return whether the value is of a class, given by full name. Nothing is imported.

    A class whose module is not loaded has no instances.
    """
    for full_name in classes:
        module, _, name = full_name.rpartition(".")
        if isinstance(value, getattr(sys.modules.get(module), name, ())):
            return True
    return False


def printable(value: Any, room: float) -> Value:
    """Return the value in the printer's form. It must break into lines of `room`."""
    if isinstance(value, StoredPolynomial):
        return value._expanded
    if is_rational(value):
        return wrap(from_rational(value))._expanded
    if is_sympy(value):
        from sympy import latex

        if _has_modulus(value):
            raise MacstarError(
                "latex would print a polynomial over a finite field without its "
                "modulus: pass its as_expr(), and state the modulus yourself"
            )
        # A Poly would be written with its variables and its domain.
        return breakable(latex(value.as_expr()), room)
    if is_instance(value, "sage.structure.sage_object.SageObject"):
        if kind_of(value) == "ball":  # Sage would use \texttt.
            return _real(value).replace("*i", r"\,i")
        from sage.misc.latex import latex as sage_latex

        return breakable(str(sage_latex(value)), room)
    if kind_of(value) in ROUNDED_KINDS or kind_of(value) == "ball":
        return _rounded(value)
    if is_instance(value, "numpy.ma.core.MaskedConstant"):
        return _MASKED
    if is_instance(value, "numpy.ndarray") and value.ndim == 0:
        return printable(value[()], room)  # `item` would ignore a mask.
    if has_axes(value, 0):
        return printable(value.item(), room)
    raise MacstarError(
        f"latex cannot set a value of the type {type(value).__name__}: give a "
        "Polynomial, a number, an expression of SymPy's or Sage's, or a dict of them"
    )


def has_axes(value: Any, count: int) -> bool:
    """Return whether the value is an array or a tensor with so many axes."""
    is_array = kind_of(value) in (*ARRAY_KINDS, "tensor")
    return is_array and getattr(value, "ndim", None) == count


def _rounded(number: Any) -> str:
    """Return a real or complex number with the digits that its own type prints."""
    if number.imag == 0:
        return _real(number.real)
    imaginary = _real(number.imag) + r"\,i"
    if number.real == 0:
        return imaginary
    plus = "" if imaginary.startswith("-") else "+"
    return _real(number.real) + plus + imaginary


def _real(number: Any) -> str:
    text = str(number).lower().removeprefix("+").replace("+/-", r"\pm")
    text = re.sub(r"infinity|inf|nan", lambda word: _NOT_FINITE[word[0]], text)
    return re.sub(r"e([+-]?\d+)", lambda e: rf"\times10^{{{int(e[1])}}}", text)


def _has_modulus(value: Any) -> bool:
    """Return whether this is a polynomial or a fraction of SymPy's, modulo a prime."""
    parent = getattr(value, "ring", None) or getattr(value, "field", None) or value
    return bool(getattr(getattr(parent, "domain", None), "is_FiniteField", False))
