"""Telling kinds of argument apart, and bringing them into one field."""

from collections.abc import Iterable
from typing import Any


def _plain(v: Any) -> Any:
    """A whole number as a Fraction, and a NumPy scalar as Python's own."""
    if type(v) in (float, complex):
        return v
    from fractions import Fraction
    from numbers import Integral

    if hasattr(v, "__array__") and getattr(v, "shape", None) == ():
        v = float("nan") if type(v).__name__ == "MaskedConstant" else v.item()
    if isinstance(v, (str, bytes, list, tuple)) or v is None:
        raise TypeError(f"x_i, q and t are numbers, arrays or symbols, not {v!r}")
    if isinstance(v, (int, Integral)) or type(v).__name__ == "fmpz":
        return Fraction(int(v))
    return _fraction(v) if isinstance(v, Fraction) else v


def _fraction(v: Any) -> Any:
    """Any library's rational number. In Sage, its two sides are methods."""
    from fractions import Fraction

    sides = (v.numerator, v.denominator)
    return Fraction(*(int(side() if callable(side) else side) for side in sides))


def _part(v: Any, name: str) -> Any:
    """The part "real" or "imag" of a number."""
    part = getattr(v, name, v if name == "real" else 0)
    return part() if callable(part) else part


def _kind(v: Any) -> str:
    """Whether a plain argument is exact, floating, an array or symbolic."""
    if type(v) in (float, complex):
        return "floating"
    if type(v).__name__ == "ndarray":
        return "array"
    from numbers import Number, Rational

    if isinstance(v, Rational):
        return "exact"
    if isinstance(v, Number):
        real = _part(v, "real")
        if hasattr(real, "as_integer_ratio") or hasattr(real, "_mpf_"):
            return "floating"
    elif hasattr(v, "__array__") and hasattr(v, "shape"):
        # Floats that NumPy cannot take in, such as JAX's, do their own arithmetic.
        floats = getattr(getattr(v, "dtype", None), "kind", "") in ("f", "c")
        if hasattr(v, "__array_ufunc__") or not floats:
            return "array"
    return "symbolic"


def _unit(values: Iterable[Any]) -> Any:
    """The 1 of the field in which the values meet. It is the int if all are exact."""
    one: Any = 1
    floats = False
    for v in {type(v): v for v in values}.values():
        if type(v) in (float, complex) or _kind(v) == "array":
            floats = True
        elif _kind(v) != "exact":
            one = one * (1 - v * 0)  # Some libraries refuse v**0 for v = 0.
    return 1.0 if floats and type(one) is int else one


def _lifted(v: Any, one: Any) -> Any:
    """An exact number in the field of `one`. Anything else stays as it is."""
    if type(v) is float or _kind(v) != "exact":
        return v
    if type(one) is float:
        rounded = float(v)
        if v and abs(rounded) < 1e-300:
            raise OverflowError("a number is too small for floating point")
        return rounded
    v = _fraction(v)
    if type(one) is int:
        return v
    return (
        one * v.numerator if v.denominator == 1 else one * v.numerator / v.denominator
    )


def _in_one_field(values: Iterable[Any]) -> list[Any]:
    values = list(values)
    one = _unit(values)
    return [_lifted(v, one) for v in values]
