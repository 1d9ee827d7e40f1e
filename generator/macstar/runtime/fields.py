"""Moving numbers between the rationals and the field in which some arguments meet.

A field is known by its 1, which is called `one` everywhere.
"""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.gaussian import Gaussian
from macstar.runtime.kinds import (
    MACHINE_KINDS,
    NUMBER_KINDS,
    OWN_FIELD_KINDS,
    Kinds,
    kind_of,
)

PYTHON_FLOATS = {float, complex}
"""The commonest types, which need no moving and are asked about first."""
LEAST_FLOAT = 1e-300
"""A smaller float is about to lose digits."""
LONGEST_INTEGER = 2**53
"""Floats hold every integer up to this one, and not the next."""


def exact_number(v: Any, kinds: Kinds = NUMBER_KINDS) -> Any:
    """Return a finite number of one of the kinds as a Fraction or a Gaussian.

    Anything else is returned as it is.
    """
    kind = kind_of(v)
    if kind not in kinds or type(v) is Gaussian:
        return v
    from fractions import Fraction

    if kind == "exact":
        numerator = attribute(v, "numerator", v)
        denominator = attribute(v, "denominator", 1)
        return Fraction(int(numerator), int(denominator))
    if not is_finite(v):
        return v
    real = attribute(v, "real", v)
    imag = attribute(v, "imag", 0)
    if imag != 0:
        return Gaussian(exact_number(real), exact_number(imag))
    if hasattr(real, "as_integer_ratio"):
        return Fraction(*map(int, real.as_integer_ratio()))
    sign, mantissa, exponent, _ = map(int, real._mpf_)  # of mpmath and SymPy
    return (-1) ** sign * mantissa * Fraction(2) ** exponent


def attribute(v: Any, name: str, default: Any) -> Any:
    """Return an attribute such as `imag`. Where it is a method, as in Sage, call it."""
    found = getattr(v, name, default)
    return found() if callable(found) and found is not v else found


def is_finite(v: Any) -> Any:
    """Return whether a number is neither infinite nor nan. An array gives an array."""
    if is_decimal(v):  # It would raise an error at inf - inf.
        return v.is_finite()
    return v - v == 0


def is_decimal(v: Any) -> bool:
    """Return whether v is a Decimal, without importing that class."""
    return hasattr(type(v), "is_snan")


def is_long_integer(v: Any) -> Any:
    """Return whether v is an integer that a float may round. Arrays give arrays."""
    if kind_of(v) == "array":
        is_integer = v.dtype.kind in "iu"
    else:
        is_integer = kind_of(v) == "exact" and attribute(v, "denominator", 0) == 1
    longest = int(LONGEST_INTEGER)  # Pasted into Sage, it is one of Sage's integers.
    return is_integer and (v > longest) | (v < -longest)


def common_one(values: Sequence[Any]) -> Any:
    """Return the 1 of the field in which the values meet: the int, if all are exact."""
    kinds = set(map(kind_of, values)) - {"exact"}
    if not kinds:
        return 1
    if kinds.issubset(MACHINE_KINDS):
        return 1.0
    one: Any = 1
    for v in values:
        if kind_of(v) == "digits":
            one = one * one_with_precision_of(v)
        elif kind_of(v) in OWN_FIELD_KINDS:
            one = one * (1 - v * 0)  # Some libraries refuse v**0 for v = 0.
    return one


def one_with_precision_of(v: Any) -> Any:
    """Return 1 with the digits of v. SymPy's Floats would lose them in v * 0."""
    if not is_finite(v):
        return v**0
    positive = abs(v) + 1
    return positive / positive


def lifted(v: Any, one: Any, i: Any = 1j) -> Any:
    """Return a number in the field of `one`, whose imaginary unit is i.

    Raises OverflowError if that is the floats, and the number is out of their range.
    """
    if type(v) in PYTHON_FLOATS:
        return v
    if kind_of(v) != "exact":
        both_have_digits = kind_of(v) == "digits" and kind_of(one) == "digits"
        return v * one if both_have_digits else v
    if type(v) is Gaussian:
        return lifted_complex(v, one, i)
    if type(one) is float:
        if v and abs(float(v)) < LEAST_FLOAT:
            raise OverflowError("a number is too small for floating point")
        return float(v)
    if type(one) is int:
        return exact_number(v)
    return lifted_fraction(exact_number(v), one)


def lifted_complex(v: Gaussian, one: Any, i: Any) -> Any:
    """Return an exact complex number in the field of `one`."""
    real = lifted(v.real, one)
    imag = lifted(v.imag, one)
    if hasattr(one, "free_symbols"):  # SymPy's own i is the square root of its -1.
        return real + imag * (-one) ** (one / 2)
    if kind_of(one) == "exact":
        return Gaussian(real, imag)
    try:
        return real + i * imag
    except TypeError:
        raise TypeError(f"{type(one).__name__} holds no complex numbers") from None


def lifted_fraction(v: Any, one: Any) -> Any:
    """Return a Fraction in the field of `one`, as the quotient of its two sides."""
    try:
        top = lifted_integer(v.numerator, one)
        bottom = lifted_integer(v.denominator, one)
        has_range = kind_of(one) == "digits" and is_finite(one)
        if not has_range or is_finite(top + bottom):
            return top if v.denominator == 1 else top / bottom
    except (OverflowError, ValueError):
        pass
    # The field holds the quotient but not its sides. Two floats give it to 106 bits.
    leading = float(v)
    rest = float(v - exact_number(leading))
    return one * leading + one * rest


def lifted_integer(k: int, one: Any) -> Any:
    """Return an integer in the field of `one`."""
    if kind_of(one) == "digits" and hasattr(one, "dtype"):
        # NumPy 1 does not multiply a longdouble by an int of more than 64 bits.
        return one * type(one.real)(k)
    return one * k


def in_one_field(*values: Any) -> list[Any]:
    """Return the values, with the exact ones moved into the field of the others."""
    if PYTHON_FLOATS.issuperset(map(type, values)):
        return list(values)
    one = common_one(values)
    return [lifted(v, one) for v in values]
