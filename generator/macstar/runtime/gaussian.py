"""Exact complex numbers."""

from typing import Any


class _Gaussian:
    """A complex number with exact parts. It mixes with exact real numbers."""

    def __init__(self, real: Any, imag: Any) -> None:
        self.real, self.imag = real, imag

    def _on(rule: Any) -> Any:
        """The operator that takes a + b i and c + d i to `rule(a, b, c, d)`."""

        def method(u: Any, v: Any = 0) -> Any:
            c, d = (v.real, v.imag) if type(v) is _Gaussian else (v, 0)
            return rule(u.real, u.imag, c, d)

        return method

    def __rtruediv__(self, v: Any) -> Any:
        norm = self.real**2 + self.imag**2
        return _Gaussian(self.real / norm, -self.imag / norm) * v

    def __truediv__(self, v: Any) -> Any:
        return self * (1 / (self * 0 + v))

    def __pow__(self, k: int) -> Any:
        half = self ** (k // 2) if k else self * 0 + 1
        return half * half * (self if k % 2 else 1)

    __eq__ = _on(lambda a, b, c, d: a == c and b == d)
    __abs__ = _on(lambda a, b, c, d: abs(complex(a, b)))
    __neg__ = _on(lambda a, b, c, d: _Gaussian(-a, -b))
    __sub__ = _on(lambda a, b, c, d: _Gaussian(a - c, b - d))
    __rsub__ = _on(lambda a, b, c, d: _Gaussian(c - a, d - b))
    __add__ = __radd__ = _on(lambda a, b, c, d: _Gaussian(a + c, b + d))
    __mul__ = __rmul__ = _on(lambda a, b, c, d: _Gaussian(a * c - b * d, a * d + b * c))
