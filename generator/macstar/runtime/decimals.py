"""More digits for single numbers: a formula run on Decimals.

No region says how many digits a hard point takes. So the formula is run with more and
more of them, until a run confirms the one before it. The first run is in floats.
"""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.fields import exact_number
from macstar.runtime.gaussian import Gaussian
from macstar.runtime.routes import (
    Compute,
    Results,
    RouteDeclines,
    require_plain_literals,
)

FEWEST_DIGITS = 38
"""These fill two machine words, and fewer would be no quicker."""
AGREEMENT = 10**9
"""A run is confirmed if it exceeds its distance from the run before by this factor.

The earlier run then has 9 right digits, and the later one carries at least 22 more."""
BEYOND_FLOATS = 10**330
"""No float shows a distance of 1 over this."""
SMALLEST_FLOAT = 5e-324
CONTEXTS: dict[int, Any] = {}
"""Our own contexts by their digits. The caller's may round, or raise, as it likes."""


def in_decimals(
    compute: Compute, values: Sequence[Any], degree: int, runs: int = 3
) -> Results:
    """Return `compute(*values)` as floats or complex numbers, right to the last digits.

    `compute` works in any field, and has at most this `degree`. Raises RouteDeclines if
    none of the `runs` is confirmed, as when a result of 0 comes out as rounding noise.
    """
    from decimal import localcontext

    require_plain_literals()
    floats = [v + 0.0 for v in values]
    is_complex = complex in map(type, floats)
    earlier = attempt(compute, floats)
    digits = first_digits(values, degree)
    for _ in range(runs):
        with localcontext(context_with(digits)) as context:
            found = attempt(compute, [as_decimal(v, context) for v in values])
            if confirms(earlier, found, context):
                return {key: as_float(r, is_complex) for key, r in found.items()}
        earlier = found
        digits *= 2
    raise RouteDeclines("no two runs agree")


def attempt(compute: Compute, values: Sequence[Any]) -> Results:
    """Return the results of one run, or none if it overflows or divides by 0."""
    try:
        return compute(*values)
    except ArithmeticError:
        return {}


def first_digits(values: Sequence[Any], degree: int) -> int:
    """Return enough digits for a term to be seen beside any other term.

    Two runs that both lost a small term in a large one would agree, and be wrong.
    """
    from math import frexp, inf

    q, t = values[-2:]
    sizes = [abs(v) for v in (*values, 1 - q, 1 - t, 1) if v]
    if not sum(sizes) < inf:
        raise RouteDeclines("an argument is infinite, or is not a number")
    _, most = frexp(max(sizes))
    _, least = frexp(max(min(sizes), SMALLEST_FLOAT))
    bits = degree * (most - least)
    return FEWEST_DIGITS * (1 + bits // 128)  # 128 bits are 38 digits.


def context_with(digits: int) -> Any:
    """Return a context with all the range that Decimals have. It raises no error."""
    if digits not in CONTEXTS:
        from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context

        # What is not given here would be copied from a default that users can change.
        CONTEXTS[digits] = Context(
            digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, clamp=0, traps=[]
        )
    return CONTEXTS[digits]


def as_decimal(v: Any, context: Any) -> Any:
    """Return a number as a Decimal, or if it is complex as a Gaussian of two."""
    if isinstance(v, float):
        return context.create_decimal_from_float(v)
    if isinstance(v, complex):
        return Gaussian(as_decimal(v.real, context), as_decimal(v.imag, context))
    if hasattr(v, "denominator"):
        return context.divide(v.numerator, v.denominator)
    return v


def confirms(earlier: Results, found: Results, context: Any) -> bool:
    """Return whether a run confirms the one before it. A nan or inf never does."""
    if not found or not earlier:
        return False
    for key, r in found.items():
        distance = taxicab_size(r - as_decimal(earlier[key], context))
        is_close = distance * AGREEMENT < taxicab_size(r)
        if not (is_close or distance * BEYOND_FLOATS < 1):
            return False
    return True


def taxicab_size(v: Any) -> Any:
    """Return the size of a real or complex number, to within a factor of 2."""
    return abs(v.real) + abs(v.imag) if type(v) is Gaussian else abs(v)


def as_float(result: Any, is_complex: bool) -> Any:
    """Return a result as a float or a complex number.

    If it is too large for that, it is returned as an exact number, for `rounded` to
    refuse. Computing it exactly could take hours, with many variables.
    """
    # Adding 0.0 takes the sign off a zero.
    number: Any = float(result.real) + 0.0
    if is_complex:
        number = complex(number, float(result.imag) + 0.0)
    if number - number == 0:
        return number
    return exact_number(max(abs(result.real), abs(result.imag)))
