"""From floating-point numbers to the exact ones that they stand for, and back."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.fields import _fraction, _kind, _part, _unit


class _Gaussian:
    """A complex number with exact parts."""

    def __init__(self, real: Any, imag: Any) -> None:
        self.real, self.imag = real, imag

    def __eq__(self, v: Any) -> Any:
        return self.real == v.real and self.imag == v.imag

    def __abs__(self) -> Any:
        return abs(self.real) + abs(self.imag)  # near enough to tell its size

    def __neg__(self) -> Any:
        return self * -1

    def __add__(self, v: Any) -> Any:
        return _Gaussian(self.real + v.real, self.imag + v.imag)

    def __sub__(self, v: Any) -> Any:
        return self + -v

    def __rsub__(self, v: Any) -> Any:
        return -self + v

    def __mul__(self, v: Any) -> Any:
        a, b, c, d = self.real, self.imag, v.real, v.imag
        return _Gaussian(a * c - b * d, a * d + b * c)

    def __truediv__(self, v: Any) -> Any:
        top, norm = self * _Gaussian(v.real, -v.imag), v.real**2 + v.imag**2
        return _Gaussian(top.real / norm, top.imag / norm)

    def __rtruediv__(self, v: Any) -> Any:
        return (self * 0 + v) / self

    def __pow__(self, k: int) -> Any:
        if k < 2:
            return self if k else self * 0 + 1
        return (self * self) ** (k // 2) * self ** (k % 2)

    __radd__, __rmul__ = __add__, __mul__


def _finite(v: Any) -> Any:
    """Whether a number is neither infinite nor nan. An array gives an array."""
    return v - v == 0


def _exactly(v: Any) -> Any:
    """A finite number as a Fraction, or as a _Gaussian if it is not real."""
    from fractions import Fraction

    if _kind(v) == "exact":
        return _fraction(v)
    real, imag = _part(v, "real"), _part(v, "imag")
    if imag != 0:
        return _Gaussian(_exactly(real), _exactly(imag))
    if hasattr(real, "as_integer_ratio"):
        return Fraction(*map(int, real.as_integer_ratio()))
    sign, mantissa, exponent, _ = map(int, real._mpf_)
    return (-1) ** sign * mantissa * _fraction(2) ** exponent


def _rounded(v: Any, arguments: Sequence[Any]) -> Any:
    """An exact value, in the kind of floating point that the arguments have."""
    floats = [a for a in arguments if _kind(a) == "floating"]
    one = _unit(floats)
    result = sum(a * 0 for a in floats) + _rounded_real(v.real, one)
    if v.imag:
        z = next(a for a in floats if _part(a, "imag") != 0)
        i = (z - _part(z, "real")) / _part(z, "imag")
        result = result + i * _rounded_real(v.imag, one)
    return result


def _rounded_real(v: Any, one: Any) -> Any:
    try:
        if type(one) is not float:
            top, bottom = one * v.numerator, one * v.denominator
            if _finite(top) and _finite(bottom):
                return top / bottom
        return one * float(v)
    except OverflowError:
        raise OverflowError(
            "the value is too large for floating point: use Fractions or mpmath"
        ) from None
