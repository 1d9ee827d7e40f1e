"""Exact values everywhere, even where a denominator of the sum vanishes.

That is a pole of the polynomial only if the factor is left in some coefficient's
denominator. If not, the value is the limit along any line.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count
from random import Random
from typing import Any

from flint import fmpz, fmpz_poly, nmod, nmod_poly

from macstar.algebra.specialization import VanishingFactor
from macstar.combinatorics.indices import Index
from macstar.families import Family
from macstar.formula import Factor
from macstar.rings.numbers import Exact
from macstar.rings.points import Point
from macstar.rings.series import Infinite, Line, TooShort
from macstar.sums.values import values_at

Recursion = Callable[[Family, Sequence[Index], Point], dict[Any, Any]]


def exact_values(
    family: Family,
    indices: Sequence[Index],
    x: Sequence[Any],
    q: Any,
    t: Any,
    recursion: Recursion = values_at,
    confirm: Callable[[Factor], None] = lambda factor: None,
) -> dict[Index, Any]:
    """q and t are in one field, and x in a ring over it. Raises VanishingFactor.

    A ball that holds 0 need not be 0, so `confirm` hears of each factor that vanishes.
    """
    try:
        return recursion(family, indices, Exact(x, q, t, family.homogeneous))
    except ZeroDivisionError:
        pass

    vanishing: list[Factor] = []

    def require_regular(factor: Factor) -> None:
        if factor not in vanishing:
            confirm(factor)
            if is_pole(family, indices, factor):
                raise VanishingFactor(factor)
            vanishing.append(factor)

    few, length = _with_the_same_poles(family, indices), 2
    try:
        for some in [indices] if few is indices else [few, indices]:
            at = Point(x[: len(some[0])], q, t, family.homogeneous)
            summed = partial(recursion, family, some)
            found, length = _limits(summed, at, require_regular, length)
    except Infinite:  # With q = 1 put in first, the factors are others.
        raise VanishingFactor(vanishing[0]) from None
    return found


def _limits(
    summed: Callable[[Point], dict[Any, Any]],
    at: Point,
    vanishing: Callable[[Factor], None],
    length: int = 2,
) -> tuple[dict[Any, Any], int]:
    """The limits along a line, and the number of terms that they needed."""
    while True:
        try:
            found = summed(Line(at, length, vanishing))
            return {key: series.limit() for key, series in found.items()}, length
        except TooShort:
            length += length // 2


def _with_the_same_poles(family: Family, indices: Sequence[Index]) -> Sequence[Index]:
    """By the form for every n, a symmetric member gains none from more variables."""
    n = sum(indices[0]) + 1
    return [indices[0][:n]] if family.symmetric and n < len(indices[0]) else indices


def is_pole(family: Family, indices: Sequence[Index], factor: Factor) -> bool:
    """Whether some coefficient has the factor in its denominator.

    Take a random point modulo a prime of 61 bits at which the factor vanishes, and see
    if the values have limits there. The chance of a mistake is about degree / 2^61.
    """
    indices, random = _with_the_same_poles(family, indices), Random(factor)
    a, b, d = factor.cyclotomic or (0, 0, 1)
    prime = next(p for p in count(2**61 // d * d + 1, d) if fmpz(p).is_prime())
    s, *x = (
        nmod(random.randrange(2, prime), prime) for _ in range(len(indices[0]) + 1)
    )
    q, t = s, 0 * s
    if factor.cyclotomic:  # Make q^a t^b a primitive d-th root of 1.
        zeta = nmod_poly(fmpz_poly.cyclotomic(d).coeffs(), prime).roots()[0][0]
        u = pow(a, -1, b) if b else 1
        v = (1 - a * u) // b if b else 0
        q, t = s**b * zeta**u, s**-a * zeta**v
    try:
        at = Point(x, q, t, family.homogeneous)
        _limits(partial(values_at, family, indices), at, lambda factor: None)
    except Infinite:
        return True
    return False
