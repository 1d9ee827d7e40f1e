"""Symmetric polynomials, stored as their terms with weakly decreasing exponents.

That "dominant part" holds the coefficients in the monomial symmetric basis, and is
far smaller than the polynomial.
"""

from macstar.algebra.hecke import transposed
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import orbit, partition_of


def dominant_part(f: Quotient) -> Quotient:
    """Return the terms of f whose exponents decrease weakly."""
    parts = {nu: c for nu, c in f.parts.items() if nu == partition_of(nu)}
    return Quotient.from_parts(parts, f.den)


def symmetrized(dominant: Quotient) -> Quotient:
    """Return the symmetric polynomial with the given dominant part."""
    parts = {mu: c for nu, c in dominant.parts.items() for mu in orbit(nu)}
    return Quotient.from_parts(parts, dominant.den)


def is_symmetric(f: Quotient) -> bool:
    return all(transposed(i, f) == f for i in range(1, f.n))
