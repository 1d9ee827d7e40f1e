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
from macstar.rings.series import Line, TooShort
from macstar.sums.values import values_at

Recursion = Callable[[Family, Sequence[Index], Point], dict[Index, Any]]


def exact_values(
    family: Family,
    indices: Sequence[Index],
    x: Sequence[Any],
    q: Any,
    t: Any,
    recursion: Recursion = values_at,
) -> dict[Index, Any]:
    """q and t are in one field, and x in a ring over it. Raises VanishingFactor."""
    try:
        return recursion(family, indices, Exact(x, q, t, family.homogeneous))
    except ZeroDivisionError:
        pass

    vanishing: list[Factor] = []

    def require_regular(factor: Factor) -> None:
        if factor not in vanishing and is_pole(family, indices, factor):
            raise VanishingFactor(factor)
        vanishing.append(factor)

    length = 2
    while True:
        line = Line(Point(x, q, t, family.homogeneous), length, require_regular)
        try:
            return {mu: s.limit() for mu, s in recursion(family, indices, line).items()}
        except TooShort:
            length *= 2
        except ZeroDivisionError:  # With q = 1 put in first, the factors are others.
            raise VanishingFactor(vanishing[0]) from None


def is_pole(family: Family, indices: Sequence[Index], factor: Factor) -> bool:
    """Whether some coefficient has the factor in its denominator.

    Take random integers at which a prime of 61 bits divides the factor, and see if it
    divides a value's denominator. The chance of a wrong answer is about degree / 2^61.
    """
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
