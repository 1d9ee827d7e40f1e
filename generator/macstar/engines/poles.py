"""Exact values everywhere, even where a denominator of the sum vanishes.

That is a pole of the polynomial only if the factor is left in some coefficient's
denominator. If not, the value is the limit along any line.
"""

from collections.abc import Callable, Sequence
from itertools import count
from random import Random
from typing import Any

from flint import fmpq, fmpz, fmpz_poly, nmod_poly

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

    def limits(indices: Sequence[Index], length: int) -> tuple[dict[Any, Any], int]:
        """They, and the number of terms that they needed."""
        at = Point(x[: len(indices[0])], q, t, family.homogeneous)
        while True:
            try:
                found = recursion(family, indices, Line(at, length, require_regular))
                return {key: series.limit() for key, series in found.items()}, length
            except TooShort:
                length += length // 2
            except Infinite:  # With q = 1 put in first, the factors are others.
                raise VanishingFactor(vanishing[0]) from None

    few = _with_the_same_poles(family, indices)
    return limits(indices, 2 if few is indices else limits(few, 2)[1])[0]


def _with_the_same_poles(family: Family, indices: Sequence[Index]) -> Sequence[Index]:
    """By the form for every n, a symmetric member gains none from more variables."""
    n = sum(indices[0]) + 1
    return [indices[0][:n]] if family.symmetric and n < len(indices[0]) else indices


def is_pole(family: Family, indices: Sequence[Index], factor: Factor) -> bool:
    """Whether some coefficient has the factor in its denominator.

    Take random integers at which a prime of 61 bits divides the factor, and see if it
    divides a value's denominator. The chance of a wrong answer is about degree / 2^61.
    """
    indices = _with_the_same_poles(family, indices)
    random = Random(factor)
    a, b, d = factor.cyclotomic or (0, 0, 1)
    prime = next(p for p in count(2**61 // d * d + 1, d) if fmpz(p).is_prime())
    s, *x = (random.randrange(2, prime) for _ in range(len(indices[0]) + 1))
    q, t = s, prime
    if factor.cyclotomic:  # Make q^a t^b a primitive d-th root of 1.
        zeta = int(nmod_poly(fmpz_poly.cyclotomic(d).coeffs(), prime).roots()[0][0])
        u = pow(a, -1, b) if b else 1
        v = (1 - a * u) // b if b else 0
        q, t = (
            prime + pow(s, i, prime) * pow(zeta, j, prime) % prime
            for i, j in ((b, u), (-a, v))
        )
    point = Point(list(map(fmpq, x)), fmpq(q), fmpq(t), family.homogeneous)
    return any(v.q % prime == 0 for v in values_at(family, indices, point).values())
