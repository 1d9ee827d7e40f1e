"""Moving numbers between the rationals and the field in which some arguments meet."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.gaussian import _Gaussian
from macstar.runtime.kinds import _kind

_TINY = 1e-300  # A smaller float is about to lose digits.


def _exactly(v: Any, kinds: Any = ("exact", "float", "digits")) -> Any:
    """A finite number of those kinds as a Fraction or a _Gaussian, and others as is."""
    if _kind(v) not in kinds or type(v) is _Gaussian:
        return v
    from fractions import Fraction

    if _kind(v) == "exact":
        return Fraction(int(_part(v, "numerator", v)), int(_part(v, "denominator", 1)))
    real, imag = _part(v, "real", v), _part(v, "imag")
    if not _finite(v) or imag != 0:
        return _Gaussian(_exactly(real), _exactly(imag)) if _finite(v) else v
    if hasattr(real, "as_integer_ratio"):
        return Fraction(*map(int, real.as_integer_ratio()))
    sign, mantissa, exponent, _ = map(int, real._mpf_)
    return (-1) ** sign * mantissa * Fraction(2) ** exponent


def _part(v: Any, name: str, default: Any = 0) -> Any:
    """An attribute, which in Sage is a method."""
    part = getattr(v, name, default)
    return part() if callable(part) and part is not v else part


def _finite(v: Any) -> Any:
    """Whether a number is neither infinite nor nan. An array gives an array."""
    return v - v == 0


def _unit(values: Sequence[Any]) -> Any:
    """The 1 of the field in which the values meet. It is the int if all are exact."""
    kinds = set(map(_kind, values)) - {"exact"}
    if kinds <= {"float", "array", "tensor"}:
        return 1.0 if kinds else 1
    one: Any = 1
    for v in values:
        if _kind(v) == "digits":  # SymPy's Floats lose their precision in v * 0.
            one = one * ((abs(v) + 1) / (abs(v) + 1) if _finite(v) else v**0)
        elif _kind(v) in ("symbol", "ball", "other"):
            one = one * (1 - v * 0)  # Some libraries refuse v**0 for v = 0.
    return one


def _lifted(v: Any, one: Any, i: Any = 1j) -> Any:
    """A number in the field of `one`, where i is the imaginary unit."""
    if _kind(v) != "exact":
        return v * one if _kind(v) == _kind(one) == "digits" else v
    if type(v) is _Gaussian:
        real, imag = _lifted(v.real, one), _lifted(v.imag, one)
        if hasattr(one, "free_symbols"):
            return real + imag * (-one) ** (one / 2)
        return _Gaussian(real, imag) if _kind(one) == "exact" else real + i * imag
    if type(one) is float:
        if v and abs(float(v)) < _TINY:
            raise OverflowError("a number is too small for floating point")
        return float(v)
    v = _exactly(v)
    if type(one) is int:
        return v
    try:
        top, bottom = one * v.numerator, one * v.denominator
        if _kind(one) != "digits" or _finite(top + bottom) == _finite(one):
            return top if v.denominator == 1 else top / bottom
    except (OverflowError, ValueError):
        pass  # The field holds the quotient, but not its two sides.
    return one * float(v) + one * float(v - _exactly(float(v)))


def _in_one_field(*values: Any) -> list[Any]:
    one = _unit(values)
    return [_lifted(v, one) for v in values]
