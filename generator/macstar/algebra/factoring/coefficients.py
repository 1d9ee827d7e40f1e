"""Coefficients in lowest terms, factored in q and t."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, lru_cache, partial
from math import gcd

from flint import fmpz_mpoly

from macstar.algebra.factoring.bivariate import BivariateFactorer
from macstar.algebra.factoring.cyclotomic import cyclotomic_factors, polynomial_of
from macstar.algebra.quotient import Keyed, Quotient, ring
from macstar.combinatorics.indices import term_order
from macstar.formula import Coefficient, Expansion, Factor, Powers

_term_order = lru_cache(maxsize=2**15)(term_order)

_Factorer = Callable[[int, Keyed], tuple[int, Counter[Factor]]]
"""From n and a primitive polynomial to its sign and factors.

Its cache needs n, to keep polynomials of different rings apart.
"""


class CoefficientFactorer:
    """Factors each distinct coefficient once. Use one for each partition."""

    def __init__(self) -> None:
        bivariate = BivariateFactorer()
        factor = cache(lambda n, primitive: bivariate.factor(_without_x(primitive)))
        self._over = cache(partial(_division, bivariate, factor))

    def expansion(self, f: Quotient, symmetric: bool = False) -> Expansion:
        """Return the terms of f, which is a dominant part if `symmetric`."""
        parts = f.parts
        over = self._over(f.n, Keyed(f.den))
        # Terms that differ by a known symmetry share one part.
        distinct = {id(part): part for part in parts.values()}
        found = {key: over(Keyed(part)) for key, part in distinct.items()}
        order = sorted(parts, key=_term_order, reverse=True)
        terms = [(nu, found[id(parts[nu])]) for nu in order]
        return Expansion("m" if symmetric else "x", tuple(terms))

    def coefficient(self, scalar: Quotient) -> Coefficient:
        """Return an element of Q(q, t) in lowest terms, and factored."""
        if not scalar:
            return Coefficient(0)
        _, coefficient = self.expansion(scalar).terms[0]
        return coefficient


def _division(
    bivariate: BivariateFactorer, factor: _Factorer, n: int, whole: Keyed
) -> Callable[[Keyed], Coefficient]:
    """Return the function from a numerator to its coefficient over this denominator.

    It remembers its work, since most numerators recur, up to a monomial.
    """
    bottom, q_below, t_below, den = _strip(whole.polynomial)
    bivariate.meet_binomials(_without_x(den))
    den_sign, below = factor(n, den)

    @cache
    def cancelled(num: Keyed) -> tuple[int, Powers, Powers]:
        sign, above = factor(n, num)
        return sign * den_sign, _without(above, below), _without(below, above)

    @lru_cache(maxsize=2048)
    def coefficient(part: Keyed) -> Coefficient:
        top, q, t, num = _strip(part.polynomial)
        sign, numerator, denominator = cancelled(num)
        common = gcd(top, bottom)
        if bottom < 0:
            common = -common
        ratio = sign * top // common, bottom // common
        return Coefficient(*ratio, q - q_below, t - t_below, numerator, denominator)

    return coefficient


def _without_x(scalar: Keyed) -> fmpz_mpoly:
    return scalar.polynomial.project_to_context(ring(0))


def times_binomials(c: Coefficient, pairs: Iterable[tuple[int, int]]) -> Coefficient:
    """Return c times each 1 - q^a t^b, with nothing multiplied out."""
    above = Counter(dict(c.numerator))
    below = Counter(dict(c.denominator))
    above.update(factor for pair in pairs for factor in cyclotomic_factors(*pair))
    return c._replace(
        numerator=_without(above, below), denominator=_without(below, above)
    )


def _without(these: Counter[Factor], those: Counter[Factor]) -> Powers:
    """Return what is left of these factors after cancelling against those."""
    left = []
    for factor, power in these.items():
        excess = power - those.get(factor, 0)
        if excess > 0:
            left.append((factor, excess))
    return tuple(sorted(left))


def value_of(c: Coefficient) -> Quotient:
    """Return the coefficient as an element of Q(q, t)."""
    value = Quotient.monomial(0, q=c.q, t=c.t) * c.top / c.bottom
    for factor, power in c.numerator:
        value *= Quotient(polynomial_of(factor) ** power)
    for factor, power in c.denominator:
        value /= Quotient(polynomial_of(factor) ** power)
    return value


def _strip(scalar: fmpz_mpoly) -> tuple[int, int, int, Keyed]:
    """Return (c, a, b, p) such that the scalar is c q^a t^b p, and p is primitive."""
    content = scalar.term_content()
    if scalar.leading_coefficient() < 0:
        content = -content
    *_, a, b = content.degrees()
    return int(content.leading_coefficient()), int(a), int(b), Keyed(scalar / content)
