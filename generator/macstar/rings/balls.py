"""Floats that are certified: FLINT's balls, at a precision that rises as needed."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import isinf
from typing import Any

from flint import acb, arb, ctx

from macstar.runtime.fields import common_one, exact_number, lifted
from macstar.runtime.gaussian import Gaussian
from macstar.runtime.kinds import kind_of
from macstar.runtime.points import TOO_LARGE, rounded

FLOAT_BITS = 53
FIRST_BITS = 192
"""They cost hardly more than 53, of which a long sum would leave none."""
GOOD_BITS = 60
"""With these right, rounding to 53 is the only error that shows."""
VANISHING_BITS = 1085
"""An error below 2^-1085 moves no float, so a true zero needs no proof."""
SPARE_BITS = 32


def certified(
    compute: Callable[..., Mapping[Any, Any]], values: Sequence[Any], loss: int = 0
) -> dict[Any, Any]:
    """The results of `compute` at finite numbers, right to their kind's last digit.

    It is expected to lose `loss` bits. It must not divide by a ball that holds 0.
    """
    more = "digits" in map(kind_of, values)
    wanted = max(precision(values) + GOOD_BITS - FLOAT_BITS, GOOD_BITS)
    bits = FIRST_BITS + loss + wanted - GOOD_BITS
    kind = complex if any(isinstance(v, complex) for v in values) else float
    while True:
        with ctx.workprec(bits):
            found = {key: acb(r) for key, r in compute(*map(ball, values)).items()}
            missing = max(
                (_missing(r, bits, wanted) for r in found.values()), default=0
            )
            if missing <= 0 and more:
                return {
                    k: rounded(_middle(r, wanted), values) for k, r in found.items()
                }
            if missing <= 0:
                return {key: _as_float(r, kind) for key, r in found.items()}
        bits += missing + SPARE_BITS


def precision(values: Sequence[Any]) -> int:
    """At least the bits of the field in which the values meet, and under twice them."""
    one, bits = common_one(values), FLOAT_BITS
    while one + lifted(Fraction(1, 2 << bits), one) != one:
        bits *= 2
    return bits


def ball(v: Any) -> Any:
    v = v if isinstance(v, float | complex | Fraction) else exact_number(v)
    if isinstance(v, complex | Gaussian):
        return acb(ball(v.real), ball(v.imag))
    return arb(v) if isinstance(v, float) else arb(v.numerator) / v.denominator


def _middle(r: acb, wanted: int) -> Any:
    """As an exact number. More digits come with more range, so a 0 needs a proof."""
    if r.rel_accuracy_bits() < wanted:
        raise ZeroDivisionError("the ball of a result holds 0")
    parts = ((0, 0) if 0 in part else part.mid().man_exp() for part in (r.real, r.imag))
    return Gaussian(*(int(m) * Fraction(2) ** int(e) for m, e in parts))


def _missing(r: acb, bits: int, wanted: int) -> int:
    """How many more bits to try. While no digit is known, that is a guess."""
    right = int(r.rel_accuracy_bits())
    if right >= wanted:
        return 0
    if not r.is_finite():
        return bits
    mantissa, exponent = r.rad().upper().man_exp()
    to_vanish = int(exponent) + mantissa.bit_length() + VANISHING_BITS
    to_vanish += wanted - GOOD_BITS
    return int(min(to_vanish, wanted - right if right > 0 else 3 * bits))


def _as_float(r: acb, kind: type) -> Any:
    real, imag = (0.0 if 0 in part else float(part) for part in (r.real, r.imag))
    if isinf(real) or isinf(imag):
        raise OverflowError(TOO_LARGE)
    return complex(real, imag) if kind is complex else real
