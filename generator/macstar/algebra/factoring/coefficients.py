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
"""Its cache needs n, to keep polynomials of different rings apart."""


class CoefficientFactorer:
    """Factors each distinct coefficient once. Use one for each partition."""

    def __init__(self) -> None:
        bivariate = BivariateFactorer()
        factor = cache(lambda n, primitive: bivariate.factor(_without_x(primitive)))
        self._over = cache(partial(_division, bivariate, factor))

    def expansion(self, f: Quotient, symmetric: bool = False) -> Expansion:
        """The terms of f, which is a dominant part if `symmetric`."""
        parts, over = f.parts, self._over(f.n, Keyed(f.den))
        # Terms that differ by a known symmetry share one part.
        distinct = {id(part): part for part in parts.values()}
        found = {key: over(Keyed(part)) for key, part in distinct.items()}
        order = sorted(parts, key=_term_order, reverse=True)
        terms = [(nu, found[id(parts[nu])]) for nu in order]
        return Expansion("m" if symmetric else "x", tuple(terms))

    def coefficient(self, scalar: Quotient) -> Coefficient:
        return self.expansion(scalar).terms[0][1] if scalar else Coefficient(0)


def _division(
    bivariate: BivariateFactorer, factor: _Factorer, n: int, whole: Keyed
) -> Callable[[Keyed], Coefficient]:
    """Division by one denominator. Most numerators recur, up to a monomial."""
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
        common = gcd(top, bottom) * (1 if bottom > 0 else -1)
        ratio = sign * top // common, bottom // common
        return Coefficient(*ratio, q - q_below, t - t_below, numerator, denominator)

    return coefficient


def _without_x(scalar: Keyed) -> fmpz_mpoly:
    return scalar.polynomial.project_to_context(ring(0))


def times_binomials(c: Coefficient, pairs: Iterable[tuple[int, int]]) -> Coefficient:
    """c times each 1 - q^a t^b, with nothing multiplied out."""
    above, below = Counter(dict(c.numerator)), Counter(dict(c.denominator))
    above.update(factor for pair in pairs for factor in cyclotomic_factors(*pair))
    return c._replace(
        numerator=_without(above, below), denominator=_without(below, above)
    )


def _without(these: Counter[Factor], those: Counter[Factor]) -> Powers:
    """What is left of these factors after cancelling against those."""
    left = [(f, e) for f, k in these.items() if (e := k - those.get(f, 0)) > 0]
    return tuple(sorted(left))


def value_of(c: Coefficient) -> Quotient:
    """The coefficient as an element of Q(q, t)."""
    value = Quotient.monomial(0, q=c.q, t=c.t) * c.top / c.bottom
    for factor, power in c.numerator:
        value *= Quotient(polynomial_of(factor) ** power)
    for factor, power in c.denominator:
        value /= Quotient(polynomial_of(factor) ** power)
    return value


def _strip(scalar: fmpz_mpoly) -> tuple[int, int, int, Keyed]:
    """Write the scalar as c q^a t^b times a primitive polynomial."""
    content = scalar.term_content()
    if scalar.leading_coefficient() < 0:
        content = -content
    *_, a, b = content.degrees()
    return int(content.leading_coefficient()), int(a), int(b), Keyed(scalar / content)
