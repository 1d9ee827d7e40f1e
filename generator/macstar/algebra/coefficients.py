"""Coefficients in lowest terms, factored in q and t, with our own order and signs."""

from fractions import Fraction
from math import gcd
from typing import NamedTuple

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.quotient import Keyed, Quotient, ring, split
from macstar.combinatorics.indices import term_order
from macstar.formula import Coefficient, Expansion, Factor, Powers, Term


class _Factored(NamedTuple):
    sign: int
    powers: dict[Factor, int]


class _Fraction(NamedTuple):
    sign: int
    numerator: Powers
    denominator: Powers


class CoefficientFactorer:
    """Factors each distinct coefficient once. Use one for each partition."""

    def __init__(self) -> None:
        self._factored: dict[Keyed, _Factored] = {}
        self._fractions: dict[tuple[int, Keyed, Keyed], _Fraction] = {}

    def expansion(self, f: Quotient, symmetric: bool = False) -> Expansion:
        """The terms of f, which is a dominant part if `symmetric`."""
        parts, n = split(f.num), f.n
        bottom, q_below, t_below, den = _strip(f.den)
        terms = []
        for nu in sorted(parts, key=term_order, reverse=True):
            top, q, t, num = _strip(parts[nu])
            key = (n, num, den)
            if key not in self._fractions:
                self._fractions[key] = self._fraction(num.polynomial, den.polynomial)
            sign, above, below = self._fractions[key]
            ratio = Fraction(sign * top, bottom).as_integer_ratio()
            terms.append(
                (nu, Coefficient(*ratio, q - q_below, t - t_below, above, below))
            )
        return Expansion(symmetric, tuple(terms))

    def coefficient(self, scalar: Quotient) -> Coefficient:
        return self.expansion(scalar).terms[0][1] if scalar else Coefficient(0)

    def _fraction(self, num: fmpz_mpoly, den: fmpz_mpoly) -> _Fraction:
        num, den = num.project_to_context(ring(0)), den.project_to_context(ring(0))
        common = num.gcd(den)
        above, below = self._factor(num / common), self._factor(den / common)
        return _Fraction(
            above.sign * below.sign,
            tuple(sorted(above.powers.items())),
            tuple(sorted(below.powers.items())),
        )

    def _factor(self, primitive: fmpz_mpoly) -> _Factored:
        key = Keyed(primitive)
        if key not in self._factored:
            unit, irreducibles = primitive.factor()
            sign, powers = int(unit), {}
            for irreducible, power in irreducibles:
                flipped, factor = _canonical(irreducible)
                sign *= flipped**power
                powers[factor] = int(power)
            self._factored[key] = _Factored(sign, powers)
        return self._factored[key]


def value_of(c: Coefficient) -> Quotient:
    """The coefficient as an element of Q(q, t)."""
    value = Quotient.monomial(0, q=c.q, t=c.t) * c.top / c.bottom
    for factor, power in c.numerator:
        value *= Quotient(polynomial_of(factor) ** power)
    for factor, power in c.denominator:
        value /= Quotient(polynomial_of(factor) ** power)
    return value


def polynomial_of(factor: Factor) -> fmpz_mpoly:
    return ring(0).from_dict({(a, b): c for c, a, b in factor.terms})


def _strip(scalar: fmpz_mpoly) -> tuple[int, int, int, Keyed]:
    """Write the scalar as c q^a t^b times a primitive polynomial."""
    content = scalar.term_content()
    if scalar.leading_coefficient() < 0:
        content = -content
    *_, a, b = content.degrees()
    return int(content.leading_coefficient()), int(a), int(b), Keyed(scalar / content)


def _canonical(irreducible: fmpz_mpoly) -> tuple[int, Factor]:
    pairs = zip(irreducible.coeffs(), irreducible.monoms(), strict=True)
    terms = [(int(c), int(a), int(b)) for c, (a, b) in pairs]
    terms.sort(key=lambda term: (term[1] + term[2], term[2]))
    sign = 1 if terms[0][0] > 0 else -1
    signed = tuple((sign * c, a, b) for c, a, b in terms)
    return sign, Factor.of(signed, _cyclotomic(signed))


def _cyclotomic(terms: tuple[Term, ...]) -> tuple[int, int, int] | None:
    _, last_a, last_b = terms[-1]
    if terms[0] != (1, 0, 0) or any(a * last_b != b * last_a for _, a, b in terms):
        return None
    degree = gcd(last_a, last_b)
    dense = [0] * (degree + 1)
    for c, a, b in terms:
        dense[gcd(a, b)] = c * terms[-1][0]
    order = int(fmpz_poly(dense).is_cyclotomic())
    return (last_a // degree, last_b // degree, order) if order else None
