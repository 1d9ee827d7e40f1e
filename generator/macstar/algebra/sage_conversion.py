"""Conversion from and to Sage, which is imported only when it is needed.

Sage's rings nest in many ways, but their elements all print as arithmetic in the names
of their variables. So an element is read through its text.
"""

import re
from typing import Any

from flint import fmpz_mpoly

from macstar.algebra.conversion import from_text, is_polynomial_in_x, x_names
from macstar.algebra.quotient import Quotient
from macstar.errors import MacstarError
from macstar.formula import Letters

_NAME = re.compile(r"[A-Za-z_]\w*")


def is_sage(value: object) -> bool:
    """Return whether the value is an element of one of Sage's rings."""
    return type(value).__module__.startswith("sage.") and hasattr(value, "parent")


def names_in_sage(element: Any) -> set[str]:
    """Return the names of the variables that occur in the element."""
    return set(_NAME.findall(str(element)))


def from_sage(element: Any, n: int, letters: Letters) -> Quotient:
    """Convert an exact polynomial in variables named x1, ..., xn and the letters."""
    text = str(element)
    has_floats = "." in text
    if element.parent().characteristic() or has_floats:
        raise MacstarError(f"{text} is not exact, or is not over the rationals")
    result = from_text(text, n, letters)
    if not is_polynomial_in_x(result):
        raise MacstarError(f"{text} is not a polynomial in x")
    return result


def to_sage(f: Quotient, letters: Letters) -> Any:
    """Return a polynomial in x over the letters' field, or its element if n = 0."""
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
            # In one variable, Sage takes an exponent as a number and not as a tuple.
            return field(scalars({a: c for (a, _), c in terms.items()}))
        return field(scalars(terms))

    denominator = scalar(f.den)
    if f.n == 0:
        return scalar(f.num) / denominator
    polynomials = PolynomialRing(field, f.n, x_names(f.n))
    return polynomials({nu: scalar(part) / denominator for nu, part in f.parts.items()})
