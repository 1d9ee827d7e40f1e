"""More digits for arrays: a formula run on pairs of floats, with NumPy's operators.

The sum of a pair has about 32 digits. The arithmetic is Dekker's, from "A
floating-point technique for extending the available precision" (1971).
"""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.fields import exact_number
from macstar.runtime.gaussian import Gaussian
from macstar.runtime.kinds import kind_of
from macstar.runtime.powers import whole_power
from macstar.runtime.routes import (
    Compute,
    Results,
    RouteDeclines,
    require_plain_literals,
)

MOST_PAIR_LOSS = 1e19
"""A result may lose 19 of its 32 digits."""
SPLITTER = 2.0**27 + 1
"""Multiplying by this cuts a float into two halves, whose products are exact."""


def in_pairs(compute: Compute, values: Sequence[Any]) -> Results:
    """Return `compute(*values)` as arrays, with nan where too many digits were lost.

    `compute` works in any field. The values are flat arrays, and single numbers.
    """
    require_plain_literals()
    pairs: list[Any]
    if any(map(has_imaginary_part, values)):
        pairs = [Gaussian(as_pair(v.real), as_pair(v.imag)) for v in values]
    else:
        pairs = [as_pair(v) for v in values]
    try:
        found = compute(*pairs)
    except ZeroDivisionError:
        raise RouteDeclines("a single q or t is 0") from None
    return {key: floats_or_nan(r) for key, r in found.items()}


def has_imaginary_part(v: Any) -> bool:
    """Return whether a number, or an array, is of a complex type."""
    return isinstance(v, complex) or (kind_of(v) == "array" and v.dtype.kind == "c")


def floats_or_nan(result: Any) -> Any:
    """Return a result as floats, with nan where its `bulk` shows too great a loss."""
    from sys import modules

    if type(result) is Gaussian:
        real, imag = as_pair(result.real), as_pair(result.imag)
        value = (real.high + real.low) + 1j * (imag.high + imag.low)
        bulk = real.bulk + imag.bulk
    else:
        real = as_pair(result)
        value = real.high + real.low
        bulk = real.bulk
    np = modules["numpy"]
    return np.where(bulk / MOST_PAIR_LOSS <= abs(value), value, np.nan)


def as_pair(v: Any) -> "Pair":
    """Return a real number, or an array of floats, as a pair."""
    if type(v) is Pair:
        return v
    if kind_of(v) != "exact":
        return Pair(v, 0.0, abs(v))
    high = float(v)
    low = 0.0 if high == v else float(v - exact_number(high))
    return Pair(high, low, abs(high))


class Pair:
    """The number high + low, where `low` holds the digits that `high` has no room for.

    Its error is at most a few times 10^-32 `bulk`, to first order. So `bulk` is about
    the size of the number if nothing has cancelled in it, and larger by what has.
    """

    def __init__(self, high: Any, low: Any, bulk: Any) -> None:
        self.high = high
        self.low = low
        self.bulk = bulk
        self.prepared: tuple[Any, Any, Any] | None = None

    def as_factor(self) -> tuple[Any, Any, Any]:
        """Return the upper and the lower half of `high`, and its size."""
        if self.prepared is None:
            scaled = SPLITTER * self.high
            upper = scaled - (scaled - self.high)
            self.prepared = (upper, self.high - upper, abs(self.high))
        return self.prepared

    def __neg__(self) -> "Pair":
        return Pair(-self.high, -self.low, self.bulk)

    def __add__(self, number: Any) -> "Pair":
        other = as_pair(number)
        total = self.high + other.high
        taken = total - self.high
        error = (self.high - (total - taken)) + (other.high - taken)
        return carried_up(total, error + self.low + other.low, self.bulk + other.bulk)

    def __sub__(self, number: Any) -> "Pair":
        other = as_pair(number)
        total = self.high - other.high
        taken = self.high - total
        error = (self.high - (total + taken)) + (taken - other.high)
        return carried_up(total, error + self.low - other.low, self.bulk + other.bulk)

    def __rsub__(self, number: Any) -> "Pair":
        return as_pair(number) - self

    def __mul__(self, number: Any) -> "Pair":
        other = as_pair(number)
        a, b, own_size = self.as_factor()
        c, d, other_size = other.as_factor()
        high = self.high * other.high
        error = (a * c - high) + a * d + b * c + b * d
        low = error + self.high * other.low + self.low * other.high
        return Pair(high, low, self.bulk * other_size + own_size * other.bulk)

    def __truediv__(self, number: Any) -> "Pair":
        other = as_pair(number)
        high = self.high / other.high
        # What this first quotient leaves over gives the low part.
        product = other * Pair(high, 0.0, 0.0)
        left = (self.high - product.high) + (self.low - product.low)
        bulk = (self.bulk + product.bulk) / abs(other.high)
        return Pair(high, left / other.high, bulk)

    def __rtruediv__(self, number: Any) -> "Pair":
        return as_pair(number) / self

    def __pow__(self, k: int) -> "Pair":
        if k == 0:
            return as_pair(1)
        return whole_power(self, k) if k > 0 else 1 / whole_power(self, -k)

    __radd__ = __add__
    __rmul__ = __mul__


def carried_up(total: Any, rest: Any, bulk: Any) -> Pair:
    """Return the pair total + rest. If `total` has cancelled, digits move up."""
    high = total + rest
    return Pair(high, rest - (high - total), bulk)
