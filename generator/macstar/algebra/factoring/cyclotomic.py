"""The factors of a binomial 1 - q^a t^b, which are known without factoring."""

from functools import lru_cache
from math import gcd

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.quotient import ring
from macstar.formula import Factor


@lru_cache(maxsize=4096)
def cyclotomic_factors(a: int, b: int) -> list[Factor]:
    """The irreducible factors of 1 - q^a t^b."""
    g = gcd(a, b)
    a, b = a // g, b // g
    factors = []
    for d in (d for d in range(1, g + 1) if g % d == 0):
        dense = map(int, fmpz_poly.cyclotomic(d).coeffs()) if d > 1 else (1, -1)
        terms = tuple((c, a * k, b * k) for k, c in enumerate(dense) if c)
        factors.append(Factor.of(terms, (a, b, d)))
    return factors


def polynomial_of(factor: Factor) -> fmpz_mpoly:
    return ring(0).from_dict({(a, b): c for c, a, b in factor.terms})
