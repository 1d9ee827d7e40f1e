"""Where floating point can be trusted.

q and t may be arrays, and a test then answers with an array. That is why the tests are
joined by & and |. The thresholds are measured, not proved: see docs/numbers.md.
"""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.fields import in_one_field, is_finite
from macstar.runtime.kinds import kind_of
from macstar.runtime.monomials import powers_up_to
from macstar.runtime.routes import Results, RouteDeclines

DECADES = 200.0
"""How many of a float's 308 decades the powers of q and t may take. x gets the rest."""
NEAR_ONE = 0.25
"""Within this of the unit circle, long factors in q and t cancel."""
NEAR_POLE = 0.02
"""A smaller 1 - q^a t^b has lost two digits."""
NEXT_TO_POLE = 1e-13
"""Floats cannot tell a smaller 1 - q^a t^b from 0."""
LEAST_T_POWER = 1e-4
"""A kernel may lose four digits to a small t."""
MOST_Q_POWER = 1e2
"""A kernel may lose two digits to a large q."""
ROUNDING_GAP = 1e-3
"""An exact v that is nearer to 1 loses three digits of 1 - v when it is rounded."""
SMALL_VALUE = 1e-40
"""A smaller result may have come through an underflow, if some x_i is small too."""
SMALL_X = 1e-4
LARGE_VALUE = 1e300
"""A larger result is about to overflow."""


class Region:
    """The q and t at which some formulas keep their digits in floating point.

    The formulas have at most this `degree` in q and t. Each factor of their
    denominators divides t or some 1 - q^a t^b, with (a, b) among the `binomials`. For
    |t| < 1, the terms of a kernel exceed their total by up to t^-t_loss and q^q_loss.
    """

    def __init__(
        self,
        degree: int,
        binomials: Sequence[tuple[int, int]],
        q_loss: int = 0,
        t_loss: int = 0,
    ) -> None:
        self.degree = degree
        self.binomials = binomials
        self.most_a = max([a for a, _ in binomials], default=0)
        self.most_b = max([b for _, b in binomials], default=0)
        self.high = 10.0 ** (DECADES / max(degree, 1))
        self.low = 1 / self.high
        self.most_q = MOST_Q_POWER ** (1.0 / max(q_loss, 1))
        self.least_t = self.low
        if t_loss:
            self.least_t = max(self.low, LEAST_T_POWER ** (1.0 / t_loss))

    def in_range(self, q: Any, t: Any) -> Any:
        """Return whether no product of q and t can overflow or underflow."""
        return self.is_moderate(abs(q)) & self.is_moderate(abs(t))

    def is_moderate(self, size: Any) -> Any:
        return ((size == 0) | (size > self.low)) & (size < self.high)

    def suits_coefficients(self, q: Any, t: Any) -> Any:
        """Return whether the coefficients of an expansion keep their digits.

        Their long factors cancel near q = t = 1, and their denominators near a pole.
        """
        suits = self.suits_numerators(q, t)
        if always(suits == 0):
            return suits
        return suits & self.has_gaps_over(NEAR_POLE, q, t)

    def suits_numerators(self, q: Any, t: Any) -> Any:
        far_from_one = (abs(1 - q) > NEAR_ONE) | (abs(1 - t) > NEAR_ONE)
        return far_from_one & self.in_range(q, t) & round_safely(q, t)

    def shows_poles(self, q: Any, t: Any) -> Any:
        """Return whether a factor of a denominator that rounds to 0 counts as a pole.

        It does not where other factors are small too, as they are near roots of 1.
        """
        shows = self.suits_numerators(q, t)
        off_circle = (abs(1 - abs(q)) > NEAR_ONE) | (abs(1 - abs(t)) > NEAR_ONE)
        if always(off_circle | (shows == 0)):
            return shows
        for gap in self.gaps(*in_one_field(q, t)):
            shows = shows & (off_circle | (gap > NEAR_POLE) | (gap == 0))
        return shows

    def suits_sum(self, q: Any, t: Any) -> Any:
        """Return whether a kernel keeps its digits.

        It does near q = t = 1, but not near other zeros of a denominator. So the gaps
        may be small, as far as that is only because 1 - q and 1 - t are.
        """
        a, b = abs(q), abs(t)
        little_cancels = (b > self.least_t) & ((a < self.most_q) | (b >= 1))
        suits = little_cancels & self.in_range(q, t) & round_safely(q, t)
        both_inside = (a <= 1) & (b < 1)
        both_outside = (a >= 1) & (b > 1)
        no_pole = (a == q) & (b == t) & (both_inside | both_outside)
        if always(no_pole | (suits == 0)):
            return suits
        q, t = in_one_field(q, t)
        distance = larger_size(abs(1 - q), abs(1 - t))
        if kind_of(distance) == "digits":  # A Decimal does not mix with floats.
            distance = float(distance)
        least = NEAR_POLE * distance / larger_size(distance, 1) + NEXT_TO_POLE
        return suits & (no_pole | self.has_gaps_over(least, q, t))

    def suits_sum_at_floats(self, q: float, t: float) -> bool:
        """Return what `suits_sum` does, for plain floats, in a tenth of its time."""
        if self.low < q <= 1.0 and self.least_t < t < 1.0:
            return True
        if 1.0 <= q < self.high and 1.0 < t < self.high:
            return True
        a, b = abs(q), abs(t)
        if not (self.least_t < b < self.high and (self.low < a < self.high or a == 0)):
            return False
        if b < 1.0 and a >= self.most_q:
            return False
        if a == 0.0:
            return True  # No binomial of a sum is free of q.
        distance = max(abs(1.0 - q), abs(1.0 - t))
        least = NEAR_POLE * distance / max(distance, 1.0) + NEXT_TO_POLE
        for i, j in self.binomials:
            if -least <= 1.0 - q**i * t**j <= least:
                return False
        return True

    def suits_more_digits(self, q: Any, t: Any) -> Any:
        """Return whether no denominator can be 0, for all that floats can tell."""
        return self.has_gaps_over(NEXT_TO_POLE, q, t)

    def has_gaps_over(self, least: Any, q: Any, t: Any) -> Any:
        """Return whether every gap is wider than `least`."""
        wide = True
        for gap in self.gaps(*in_one_field(q, t)):
            wide = wide & (gap > least)
        return wide

    def gaps(self, q: Any, t: Any) -> list[Any]:
        """Return each |1 - q^a t^b|, for q and t of one field."""
        q_powers = powers_up_to(q, self.most_a)
        t_powers = powers_up_to(t, self.most_b)
        return [abs(1 - q_powers[a] * t_powers[b]) for a, b in self.binomials]


def larger_size(a: Any, b: Any) -> Any:
    """Return the larger of two sizes, by operators that arrays and tensors have too."""
    return (a + b + abs(a - b)) / 2


def round_safely(q: Any, t: Any) -> bool:
    """Return whether 1 - q and 1 - t keep their digits if exact q and t are rounded."""
    exact = [v for v in (q, t) if kind_of(v) == "exact"]
    return all(v == 1 or abs(1 - v) > ROUNDING_GAP for v in exact)


def is_sound(found: Results, x: Sequence[Any]) -> Any:
    """Return whether no result shows an overflow, or may hide an underflow of x."""
    finite = True
    large = True
    for r in found.values():
        finite = finite & is_finite(r)
        large = large & (abs(r) > SMALL_VALUE)
    if always(large):
        return finite
    harmless = True
    for v in x:
        harmless = harmless & ((v == 0) | (abs(v) > SMALL_X))
    return finite & (large | harmless)


def vouched(result: Any, is_right: Any) -> Any:
    """Return a result where it is right. Elsewhere, the next route is to be tried.

    For that a single number raises RouteDeclines, and an entry is divided by False.
    That makes it inf or nan, which `Entries.try_route` allows and takes as unsound.
    """
    if always(is_right):
        return result
    if kind_of(is_right) != "array":
        raise RouteDeclines("the result may have lost its digits")
    return result / is_right


def always(truth: Any) -> bool:
    """Return whether a truth value, or every entry of an array of them, is true."""
    if hasattr(truth, "__array__") and not hasattr(truth, "all"):  # as in TensorFlow
        truth = truth.__array__()
    return bool(truth.all() if hasattr(truth, "all") else truth)
