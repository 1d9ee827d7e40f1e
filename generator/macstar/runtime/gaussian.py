"""Complex numbers whose parts are not floats."""

from typing import Any


class Gaussian:
    """A complex number whose parts are in any field. It mixes with that field.

    The parts are exact, except inside `decimals.py` and `pairs.py`.
    """

    def __init__(self, real: Any, imag: Any) -> None:
        self.real = real
        self.imag = imag

    def __eq__(self, other: object) -> bool:
        c, d = real_and_imag(other)
        return bool(self.real == c and self.imag == d)

    def __abs__(self) -> float:
        return abs(complex(self.real, self.imag))

    def __neg__(self) -> "Gaussian":
        return Gaussian(-self.real, -self.imag)

    def __add__(self, other: object) -> "Gaussian":
        c, d = real_and_imag(other)
        return Gaussian(self.real + c, self.imag + d)

    def __sub__(self, other: object) -> "Gaussian":
        c, d = real_and_imag(other)
        return Gaussian(self.real - c, self.imag - d)

    def __rsub__(self, other: object) -> "Gaussian":
        return -self + other

    def __mul__(self, other: object) -> "Gaussian":
        a, b = self.real, self.imag
        c, d = real_and_imag(other)
        return Gaussian(a * c - b * d, a * d + b * c)

    def __truediv__(self, other: object) -> "Gaussian":
        divisor = self * 0 + other  # An int would give 1 / divisor as a float.
        return self * (1 / divisor)

    def __rtruediv__(self, other: object) -> "Gaussian":
        norm = self.real**2 + self.imag**2
        return Gaussian(self.real / norm, -self.imag / norm) * other

    def __pow__(self, k: int) -> "Gaussian":
        if k < 0:
            return 1 / self**-k
        if k == 0:
            return self * 0 + 1
        if k == 1:
            return self
        half = self ** (k // 2)
        return half * half * self if k % 2 else half * half

    __radd__ = __add__
    __rmul__ = __mul__


def real_and_imag(v: object) -> tuple[Any, Any]:
    """Return the two parts of a Gaussian or of a real number."""
    return (v.real, v.imag) if type(v) is Gaussian else (v, 0)
