"""Splitting a polynomial into its irreducible factors in x.

Factoring in all n + 2 variables is slow, so we first put numbers for q and t, and keep
x on a line. If the degree survives, an irreducible image proves the polynomial
irreducible, and the image's roots show which x_i - q^a t^b to try. FLINT factors what
that leaves.
"""

from collections.abc import Iterator
from fractions import Fraction
from operator import itemgetter

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.quotient import Quotient, factorization, ring
from macstar.algebra.symmetric import symmetrized
from macstar.combinatorics.indices import Index
from macstar.runtime.elements import R
from macstar.runtime.monomials import polynomial_value

# The numbers for q and t are primes, so that a number q^a t^b shows its a and b.
_Q = 5
_T = 7


def irreducible_factors(
    f: Quotient, lead: Index
) -> tuple[Quotient, list[tuple[Quotient, int]]]:
    """Return a constant and the (factor, multiplicity) pairs of a nonzero polynomial.

    Factors are monic in an order in which x^mu leads f*_mu and E*_mu, for mu = lead.
    If the constant is 1 then, by Gauss's lemma, they have no pole that f lacks.
    """
    constant = Quotient(leading_part(f, lead), f.den)
    factors = _factors(f)
    return constant, [
        (g.with_denominator(leading_part(g, lead)), k) for g, k in factors
    ]


def leading_part(f: Quotient, lead: Index) -> fmpz_mpoly:
    """Return the numerator's coefficient of the leading monomial.

    That has the top degree, and then the highest powers where `lead` has large parts.
    """
    variables = sorted(range(f.n), key=lambda i: -lead[i])
    degree = max(map(sum, f.parts))
    top = [nu for nu in f.parts if sum(nu) == degree]
    return f.parts[max(top, key=itemgetter(*variables))]


def symmetric_is_irreducible(dominant: Quotient) -> bool:
    """Return whether a nonconstant symmetric polynomial is irreducible in x.

    Its restriction to a line nearly always settles that without the orbit's terms.
    """
    n = dominant.n
    parts = {nu: fmpz_poly([c(*(0,) * n, _Q, _T)]) for nu, c in dominant.parts.items()}
    line = _line(n, fmpz_poly([0, 1]))
    image = fmpz_poly(polynomial_value(parts, line, symmetric=True))
    degrees = [factor.degree() for factor, _ in image.factor()[1]]
    if degrees == [max(map(sum, parts))]:
        return True
    return [k for _, k in _factors(symmetrized(dominant))] == [1]


def _factors(f: Quotient) -> list[tuple[Quotient, int]]:
    """Return the irreducible factors with their powers, each up to a constant."""
    polynomial = f.num
    s = ring(0).gen(0)  # The ring's first letter serves as the line's parameter.
    image = polynomial.subs({"q": _Q, "t": _T}).compose(*_line(f.n, s), s, s)
    if image.total_degree() != max(map(sum, f.parts)):
        return _factors_by_flint(polynomial)

    found = []
    unexplained = 0  # The image's factors that come from no linear factor of f.
    for factor, power in factorization(image)[1]:
        for linear in _lifts(factor, f.n):
            quotient, remainder = divmod(polynomial, linear**power)
            if remainder.is_zero():
                found.append((Quotient(linear), power))
                polynomial = quotient
                break
        else:
            unexplained += power
    if unexplained > 1:
        return found + _factors_by_flint(polynomial)
    rest = Quotient(polynomial) if found else f
    # A symmetry of f permutes the linear factors found, and so keeps the one left.
    rest.blocks = f.blocks
    return [*found, (rest, 1)] if unexplained else found


def _factors_by_flint(polynomial: fmpz_mpoly) -> list[tuple[Quotient, int]]:
    factors = [(Quotient(p), k) for p, k in factorization(polynomial)[1]]
    return [(g, k) for g, k in factors if not g.is_scalar()]


def _line(n: int, s: R) -> list[R]:
    """Return the point with parameter s on a fixed line in n dimensions.

    Any line will do, but a lucky point on it would make the image split. So its numbers
    are arbitrary, and follow no pattern that a member's zeros do.
    """
    return [1009 * i**3 + 211 + (2 * i + 101) * s for i in range(n)]


def _lifts(image: fmpz_mpoly, n: int) -> Iterator[fmpz_mpoly]:
    """Yield each x_i, x_i - q^a t^b or x_1 + x_2 that has this image, up to a unit."""
    if image.total_degree() != 1:
        return
    root = Fraction(-int(image[0, 0]), int(image[1, 0]))
    if n == 2 and sum(_line(n, root)) == 0:  # It divides each P of odd degree.
        yield ring(n).gen(0) + ring(n).gen(1)
    for x, value in zip(ring(n).gens(), _line(n, root), strict=False):
        if value == 0:
            yield x
        elif value > 0:
            a = _valuation(value, _Q)
            b = _valuation(value, _T)
            if value == Fraction(_Q) ** a * Fraction(_T) ** b:
                yield (Quotient(x) - Quotient.monomial(n, q=a, t=b)).num


def _valuation(value: Fraction, prime: int) -> int:
    """Return the exponent of the prime in a nonzero fraction."""
    count = 0
    while value.numerator % prime == 0:
        value /= prime
        count += 1
    while value.denominator % prime == 0:
        value *= prime
        count -= 1
    return count
