"""Floats that are certified: FLINT's balls, at a precision that rises as needed."""

from collections.abc import Callable, Mapping, Sequence
from math import isinf
from typing import Any

from flint import acb, arb, ctx

from macstar.runtime.points import _TOO_LARGE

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
    """The results of `compute` at finite floats and Fractions, as floats.

    It is expected to lose `loss` bits. It must not divide by a ball that holds 0.
    """
    bits = FIRST_BITS + loss
    kind = complex if any(isinstance(v, complex) for v in values) else float
    while True:
        with ctx.workprec(bits):
            found = {key: acb(r) for key, r in compute(*map(ball, values)).items()}
            missing = max((_missing(r, bits) for r in found.values()), default=0)
            if missing <= 0:
                return {key: _rounded(r, kind) for key, r in found.items()}
        bits += missing + SPARE_BITS


def ball(v: Any) -> Any:
    if isinstance(v, complex):
        return acb(v.real, v.imag)
    return arb(v) if isinstance(v, float) else arb(v.numerator) / v.denominator


def _missing(r: acb, bits: int) -> int:
    """How many more bits to try. While no digit is known, that is a guess."""
    right = int(r.rel_accuracy_bits())
    if right >= GOOD_BITS:
        return 0
    if not r.is_finite():
        return bits
    mantissa, exponent = r.rad().upper().man_exp()
    to_vanish = int(exponent) + mantissa.bit_length() + VANISHING_BITS
    return int(min(to_vanish, GOOD_BITS - right if right > 0 else 3 * bits))


def _rounded(r: acb, kind: type) -> Any:
    real, imag = (0.0 if 0 in part else float(part) for part in (r.real, r.imag))
    if isinf(real) or isinf(imag):
        raise OverflowError(_TOO_LARGE)
    return complex(real, imag) if kind is complex else real
