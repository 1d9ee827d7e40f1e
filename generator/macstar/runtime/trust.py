"""Where floating point can be trusted. On arrays, a test answers with an array."""

from collections.abc import Iterable, Sequence
from typing import Any

from macstar.runtime.fields import _in_one_field, _kind
from macstar.runtime.rounding import _finite


class _Limits:
    """What we know of some formulas in q and t, for judging their rounding errors.

    Their degree is at most `degree`. Each of their denominators divides a power of t
    or some 1 - q^a t^b, with (a, b) among the `binomials`.
    """

    def __init__(self, degree: int, binomials: Sequence[tuple[int, int]]) -> None:
        self.high: float = 10.0 ** (200.0 / max(degree, 1))
        self.low = 1 / self.high
        self.binomials = binomials

    def in_range(self, q: Any, t: Any) -> Any:
        """Whether no product of q and t can overflow or underflow."""
        a, b = abs(q), abs(t)
        not_small = ((a == 0) | (a > self.low)) & ((b == 0) | (b > self.low))
        return not_small & (a < self.high) & (b < self.high)

    def suit_coefficients(self, q: Any, t: Any) -> Any:
        """Long factors cancel near q = t = 1, and near poles at other roots of 1."""
        good = self.in_range(q, t) & _survives_rounding(q) & _survives_rounding(t)
        good = good & ((abs(1 - q) > 0.25) | (abs(1 - t) > 0.25))
        clear = (abs(1 - abs(q)) > 0.25) | (abs(1 - abs(t)) > 0.25)
        if not _always(clear) and _ever(good):
            clear = clear | (self._gap(q, t) == 0) | (self._gap(q, t) > 0.02)
        return good & clear

    def _gap(self, q: Any, t: Any) -> Any:
        """The least |1 - q^a t^b|, or 1 if that is less."""
        q, t = _in_one_field((q, t))
        least: Any = 1
        for a, b in self.binomials:
            gap: Any = abs(1 - (q**a if a else 1) * (t**b if b else 1))
            array = _kind(gap) == "array"
            least = gap.clip(max=least) if array else float(min(gap, least))
        return least


class _SumLimits(_Limits):
    """The same for a kernel, which may lose 4 digits to a small t, 2 to a large q.

    For |t| < 1, its terms exceed their total by up to t^-t_loss and q^q_loss.
    """

    def __init__(self, degree: int, binomials: Any, q_loss: int, t_loss: int) -> None:
        _Limits.__init__(self, degree, binomials)
        self.least_t = max(self.low, 1e-4 ** (1.0 / t_loss) if t_loss else 0.0)
        self.most_q = 1e2 ** (1.0 / max(q_loss, 1))

    def suit_kernel(self, q: Any, t: Any) -> Any:
        """It is accurate near q = t = 1, but not near other zeros of a denominator."""
        a, b = abs(q), abs(t)
        good = self.in_range(q, t) & _survives_rounding(q) & _survives_rounding(t)
        good = good & (b > self.least_t) & ((a < self.most_q) | (b >= 1))
        clear = (a == q) & (b == t) & (((a <= 1) & (b < 1)) | ((a >= 1) & (b > 1)))
        if not _always(clear) and _ever(good):
            gap = 50 * self._gap(q, t)
            clear = clear | (gap > 1) | ((gap > abs(1 - q)) & (gap > abs(1 - t)))
        return good & clear


def _survives_rounding(v: Any) -> Any:
    """Whether 1 - v keeps its digits when v is made a float."""
    return _kind(v) != "exact" or v == 1 or abs(1 - v) > 0.001


def _sound(results: Iterable[Any], x: Sequence[Any]) -> Any:
    """Whether no result shows an overflow, or may hide an underflow of x."""
    finite: Any = True
    large: Any = True
    for result in results:
        finite, large = finite & _finite(result), large & (abs(result) > 1e-40)
    if _always(large):
        return finite
    harmless: Any = True
    for v in x:
        harmless = harmless & ((v == 0) | (abs(v) > 1e-4))
    return finite & (large | harmless)


def _always(truth: Any) -> bool:
    return bool(truth.all() if hasattr(truth, "all") else truth)


def _ever(truth: Any) -> bool:
    return bool(truth.any() if hasattr(truth, "any") else truth)
