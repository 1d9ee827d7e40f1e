"""Where floating point can be trusted. On arrays, a test answers with an array.

The thresholds are measured, not proved: see docs/performance.md.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from macstar.runtime.fields import _finite, _in_one_field
from macstar.runtime.kinds import _kind

_DECADES = 200.0  # of a float's 308 that powers of q and t may take; x gets the rest
_NEAR_ONE = 0.25  # Within this of the unit circle, long factors in q and t cancel.
_NEAR_POLE = 0.02  # A smaller 1 - q^a t^b has lost two digits.
_T_LOSS = 1e-4  # A kernel may lose four digits to a small t,
_Q_LOSS = 1e2  # and two to a large q.
_ROUNDING_GAP = 1e-3  # An exact v nearer to 1 loses 3 digits of 1 - v as a float.
_SMALL_VALUE = 1e-40  # A smaller result may have come through an underflow,
_SMALL_X = 1e-4  # but only if some x_i is smaller than this.
_LARGE_VALUE = 1e300  # A larger one is about to overflow.


class _Limits:
    """What we know of some formulas in q and t, for judging their rounding errors.

    Their degree is at most `degree`. Each of their denominators divides a power of t
    or some 1 - q^a t^b, with (a, b) among the `binomials`. For |t| < 1, the terms of a
    kernel exceed their total by up to t^-t_loss and q^q_loss.
    """

    def __init__(
        self, degree: int, binomials: Any, q_loss: int = 0, t_loss: int = 0
    ) -> None:
        self.high, self.binomials = 10.0 ** (_DECADES / max(degree, 1)), binomials
        self.low, self.most_q = 1 / self.high, _Q_LOSS ** (1.0 / max(q_loss, 1))
        self.least_t = max(self.low, _T_LOSS ** (1.0 / t_loss) if t_loss else 0.0)

    def in_range(self, q: Any, t: Any) -> Any:
        """Whether no product of q and t can overflow or underflow."""
        a, b = (((v == 0) | (v > self.low)) & (v < self.high) for v in (abs(q), abs(t)))
        return a & b

    def suit_coefficients(self, q: Any, t: Any) -> Any:
        """Long factors cancel near q = t = 1, and near poles at other roots of 1."""
        clear = (abs(1 - abs(q)) > _NEAR_ONE) | (abs(1 - abs(t)) > _NEAR_ONE)
        far = (abs(1 - q) > _NEAR_ONE) | (abs(1 - t) > _NEAR_ONE)
        return self._suit(q, t, far, clear, lambda gap: gap == 0)

    def suit_kernel(self, q: Any, t: Any) -> Any:
        """It is accurate near q = t = 1, but not near other zeros of a denominator."""

        def excused(gap: Any) -> Any:
            return (gap / _NEAR_POLE > abs(1 - q)) & (gap / _NEAR_POLE > abs(1 - t))

        a, b = abs(q), abs(t)
        clear = (a == q) & (b == t) & (((a <= 1) & (b < 1)) | ((a >= 1) & (b > 1)))
        good = (b > self.least_t) & ((a < self.most_q) | (b >= 1))
        return self._suit(q, t, good, clear, excused)

    def _suit(self, q: Any, t: Any, good: Any, clear: Any, excused: Any) -> Any:
        """Where they are not `clear` of poles, each gap must be wide, or be excused."""
        good = good & self.in_range(q, t)
        for v in (v for v in (q, t) if _kind(v) == "exact"):
            good = good & (v == 1 or abs(1 - v) > _ROUNDING_GAP)
        if not _always(clear | (good == 0)):
            q, t = _in_one_field(q, t)
            for a, b in self.binomials:
                gap: Any = abs(1 - (q**a if a else 1) * (t**b if b else 1))
                gap = float(gap) if _kind(gap) == "digits" else gap
                good = good & (clear | (gap > _NEAR_POLE) | excused(gap))
        return good


def _sound(found: Mapping[Any, Any], x: Sequence[Any]) -> Any:
    """Whether no result shows an overflow, or may hide an underflow of x."""
    finite = large = harmless = True
    for r in found.values():
        finite, large = finite & _finite(r), large & (abs(r) > _SMALL_VALUE)
    for v in () if _always(large) else x:
        harmless = harmless & ((v == 0) | (abs(v) > _SMALL_X))
    return finite & (large | harmless)


def _always(truth: Any) -> bool:
    return bool(truth.all() if hasattr(truth, "all") else truth)
