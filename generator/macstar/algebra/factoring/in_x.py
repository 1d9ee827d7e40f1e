"""Splitting a polynomial into its irreducible factors in x.

Factoring in all n + 2 variables is slow, so we first put numbers for q and t, and keep
x on a line. If the degree survives, an irreducible image proves the polynomial
irreducible, and the image's roots show which x_i - q^a t^b to try. FLINT factors what
that leaves.
"""

from collections.abc import Iterator
from fractions import Fraction
from operator import itemgetter
from typing import Any

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.evaluation import value_at
from macstar.algebra.quotient import Quotient, factorization, ring
from macstar.algebra.symmetric import symmetrized
from macstar.combinatorics.indices import Index

_Q, _T = 5, 7  # primes, so that a number q^a t^b shows its a and b


def irreducible_factors(
    f: Quotient, lead: Index
) -> tuple[Quotient, list[tuple[Quotient, int]]]:
    """A constant and the (factor, multiplicity) pairs of a nonzero polynomial.

    Factors are monic in an order in which x^mu leads f*_mu and E*_mu, for mu = lead.
    If the constant is 1 then, by Gauss's lemma, they have no pole that f lacks.
    """
    constant = Quotient(leading_part(f, lead), f.den)
    factors = _factors(f)
    return constant, [
        (g.with_denominator(leading_part(g, lead)), k) for g, k in factors
    ]


def leading_part(f: Quotient, lead: Index) -> fmpz_mpoly:
    variables = sorted(range(f.n), key=lambda i: -lead[i])
    degree = max(map(sum, f.parts))
    top = [nu for nu in f.parts if sum(nu) == degree]
    return f.parts[max(top, key=itemgetter(*variables))]


def symmetric_is_irreducible(dominant: Quotient) -> bool:
    """Whether a nonconstant symmetric polynomial is irreducible in x.

    Its restriction to a line nearly always settles that without the orbit's terms.
    """
    n = dominant.n
    parts = {nu: c(*(0,) * n, _Q, _T) for nu, c in dominant.parts.items()}
    image = fmpz_poly(value_at(parts, _line(n, fmpz_poly([0, 1])), symmetric=True))
    degrees = [factor.degree() for factor, _ in image.factor()[1]]
    if degrees == [max(map(sum, parts))]:
        return True
    return [k for _, k in _factors(symmetrized(dominant))] == [1]


def _factors(f: Quotient) -> list[tuple[Quotient, int]]:
    """The irreducible factors, each up to a constant."""
    polynomial, s = f.num, ring(0).gen(0)
    image = polynomial.subs({"q": _Q, "t": _T}).compose(*_line(f.n, s), s, s)
    if image.total_degree() != max(map(sum, f.parts)):
        return _factors_by_flint(polynomial)

    found, unexplained = [], 0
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
    return found + [(rest, 1)] * unexplained


def _factors_by_flint(polynomial: fmpz_mpoly) -> list[tuple[Quotient, int]]:
    factors = [(Quotient(p), k) for p, k in factorization(polynomial)[1]]
    return [(g, k) for g, k in factors if not g.is_scalar()]


def _line(n: int, s: Any) -> list[Any]:
    """Any line will do, but a lucky point on it would make the image split."""
    return [1009 * i**3 + 211 + (2 * i + 101) * s for i in range(n)]


def _lifts(image: fmpz_mpoly, n: int) -> Iterator[fmpz_mpoly]:
    """Each x_i, x_i - q^a t^b or x_1 + x_2 that has the given image, up to a unit."""
    if image.total_degree() != 1:
        return
    root = Fraction(-int(image[0, 0]), int(image[1, 0]))
    if n == 2 and sum(_line(n, root)) == 0:  # It divides each P of odd degree.
        yield ring(n).gen(0) + ring(n).gen(1)
    for x, value in zip(ring(n).gens(), _line(n, root), strict=False):
        if value == 0:
            yield x
        elif value > 0:
            a, b = _valuation(value, _Q), _valuation(value, _T)
            if value == Fraction(_Q) ** a * Fraction(_T) ** b:
                yield (Quotient(x) - Quotient.monomial(n, q=a, t=b)).num


def _valuation(value: Fraction, prime: int) -> int:
    count = 0
    while value.numerator % prime == 0:
        value, count = value / prime, count + 1
    while value.denominator % prime == 0:
        value, count = value * prime, count - 1
    return count
