"""Splitting a polynomial into its irreducible factors in x.

Factoring in all n + 2 variables is slow, so we first put numbers for q and t. If the
degree survives, an irreducible image proves the polynomial irreducible, and linear
factors of the image show which x_i - q^a t^b to try. FLINT factors what that leaves.
"""

from fractions import Fraction
from operator import itemgetter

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
    line = [fmpz_poly([i * i + 3, 2 * i + 1]) for i in range(n)]
    image = fmpz_poly(value_at(parts, line, symmetric=True))
    degrees = [factor.degree() for factor, _ in image.factor()[1]]
    if degrees == [max(map(sum, parts))]:
        return True
    return [k for _, k in _factors(symmetrized(dominant))] == [1]


def _factors(f: Quotient) -> list[tuple[Quotient, int]]:
    """The irreducible factors, each up to a constant."""
    polynomial = f.num
    image = polynomial.subs({"q": _Q, "t": _T})
    if image.total_degree() != max(map(sum, f.parts)):
        return _factors_by_flint(polynomial)

    found, unexplained = [], 0
    for factor, power in factorization(image)[1]:
        linear = _lifted(factor)
        if linear is not None:
            quotient, remainder = divmod(polynomial, linear**power)
            if remainder.is_zero():
                found.append((Quotient(linear), power))
                polynomial = quotient
                continue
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


def _lifted(image: fmpz_mpoly) -> fmpz_mpoly | None:
    """The x_i or x_i - q^a t^b that has the given image, up to a unit, if any."""
    if image.total_degree() != 1 or sum(image.degrees()) != 1:
        return None
    if len(image) == 1:
        return image
    slope, constant = map(int, image.coeffs())
    root = Fraction(-constant, slope)
    a, b = _valuation(root, _Q), _valuation(root, _T)
    if root != Fraction(_Q) ** a * Fraction(_T) ** b:
        return None
    n = image.context().nvars() - 2
    x = Quotient(ring(n).gen(image.degrees().index(1)))
    return (x - Quotient.monomial(n, q=a, t=b)).num


def _valuation(value: Fraction, prime: int) -> int:
    count = 0
    while value.numerator % prime == 0:
        value, count = value / prime, count + 1
    while value.denominator % prime == 0:
        value, count = value * prime, count - 1
    return count
