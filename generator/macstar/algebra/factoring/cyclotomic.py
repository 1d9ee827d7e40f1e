"""The factors of a binomial 1 - q^a t^b, which are known without factoring."""

from functools import lru_cache
from math import gcd

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.quotient import ring
from macstar.formula import Factor


@lru_cache(maxsize=4096)
def cyclotomic_factors(a: int, b: int) -> list[Factor]:
    """Return the irreducible factors of 1 - q^a t^b, by rising order."""
    g = gcd(a, b)
    a, b = a // g, b // g
    factors = []
    divisors = [d for d in range(1, g + 1) if g % d == 0]
    for d in divisors:
        # A factor's first term is positive, so the first is 1 - z and not z - 1.
        dense = map(int, fmpz_poly.cyclotomic(d).coeffs()) if d > 1 else (1, -1)
        terms = tuple((c, a * k, b * k) for k, c in enumerate(dense) if c)
        factors.append(Factor.of(terms, (a, b, d)))
    return factors


def polynomial_of(factor: Factor) -> fmpz_mpoly:
    """Return the factor as a polynomial in Z[q, t]."""
    return ring(0).from_dict({(a, b): c for c, a, b in factor.terms})
