"""Whole powers that are right for every ball.

FLINT's `ball ** k` is nan if the ball's midpoint is 0, even for k = 1. That happens
whenever two equal balls are subtracted, and formulas raise such differences to powers.
"""

from collections.abc import Callable
from typing import Any

from macstar.runtime.elements import R
from macstar.runtime.kinds import has_kind
from macstar.runtime.routes import Results


def whole_power(base: R, k: int) -> R:
    """Return base^k for k >= 1, by products alone."""
    if k == 1:
        return base
    half = whole_power(base, k // 2)
    return half * half * base if k % 2 else half * half


def with_safe_powers(formula: Callable[[Any, Any], Any], q: Any, t: Any) -> Results:
    """Return the dict that `formula(q, t)` gives, even if it takes powers of balls."""
    if not has_kind((q, t), "ball"):
        return dict(formula(q, t))
    found = formula(SafeBall(q), SafeBall(t))
    return {key: bare_ball(v) for key, v in found.items()}


class SafeBall:
    """A ball whose powers are products. It combines with ints and with its own kind."""

    def __init__(self, ball: Any) -> None:
        self.ball = ball

    def __pow__(self, k: int) -> "SafeBall":
        return SafeBall(whole_power(self.ball, k))

    def __ne__(self, other: object) -> bool:
        """Return whether the two are sure to differ."""
        return bool(abs(self.ball - bare_ball(other)) > 0)

    def __neg__(self) -> "SafeBall":
        return SafeBall(-self.ball)

    def __add__(self, other: object) -> "SafeBall":
        return SafeBall(self.ball + bare_ball(other))

    def __sub__(self, other: object) -> "SafeBall":
        return SafeBall(self.ball - bare_ball(other))

    def __rsub__(self, other: int) -> "SafeBall":
        return SafeBall(other - self.ball)

    def __mul__(self, other: object) -> "SafeBall":
        return SafeBall(self.ball * bare_ball(other))

    def __truediv__(self, other: object) -> "SafeBall":
        return SafeBall(self.ball / bare_ball(other))

    def __rtruediv__(self, other: int) -> "SafeBall":
        return SafeBall(other / self.ball)

    __radd__ = __add__
    __rmul__ = __mul__


def bare_ball(v: Any) -> Any:
    return v.ball if type(v) is SafeBall else v
