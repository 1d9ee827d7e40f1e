"""Factoring polynomials in q and t, with our own order of terms and signs.

Coefficients are mostly products of a few small factors, which recur, and one long
irreducible factor. So we divide out the small factors that we have met, and try to
prove the rest irreducible, before we ask FLINT to factor it.
"""

from collections import Counter
from itertools import product
from math import gcd

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.quotient import Keyed, binomials, factorization
from macstar.formula import Factor, Term

_POINT = 10_007, 1_000_003
_LARGEST_BINOMIAL = 128, 16


class BivariateFactorer:
    def __init__(self) -> None:
        self._small: dict[Factor, tuple[int, fmpz_mpoly]] = {}
        self._known: dict[Keyed, tuple[int, Counter[Factor]]] = {}

    def factor(self, p: fmpz_mpoly) -> tuple[int, Counter[Factor]]:
        """The sign and factors of p, which no integer and no variable may divide."""
        powers: Counter[Factor] = Counter()
        value = int(p(*_POINT))
        for factor, (divisor, polynomial) in self._small.items():
            while value % divisor == 0:
                quotient, remainder = divmod(p, polynomial)
                if not remainder.is_zero():
                    break
                p, value = quotient, value // divisor
                powers[factor] += 1
        key = Keyed(p)
        if key not in self._known:
            self._known[key] = self._factor_anew(p)
        sign, rest = self._known[key]
        powers.update(rest)
        return sign, powers

    def meet_binomials(self, p: fmpz_mpoly) -> None:
        """Learn the 1 - q^a t^b that divide p: FLINT is slow on a product of many."""
        value, (q, t) = int(p(*_POINT)), _POINT
        most_a, most_b = map(min, p.degrees(), _LARGEST_BINOMIAL)
        for a, b in product(range(most_a + 1), range(most_b + 1)):
            if (a or b) and value % (q**a * t**b - 1) == 0:
                self.factor(binomials(0, [(a, b)]))

    def _factor_anew(self, p: fmpz_mpoly) -> tuple[int, Counter[Factor]]:
        unit, irreducibles = (
            (1, [(p, 1)]) if _surely_irreducible(p) else factorization(p)
        )
        sign, powers = unit, Counter[Factor]()
        for irreducible, power in irreducibles:
            flipped, factor = _canonical(irreducible)
            sign *= flipped**power
            powers[factor] = power
            if factor.cyclotomic:
                polynomial = irreducible * flipped
                self._small[factor] = int(polynomial(*_POINT)), polynomial
        return sign, powers


def _surely_irreducible(p: fmpz_mpoly) -> bool:
    """Whether p has no factor in t alone, and an irreducible image at t = 7."""
    degree = p.degrees()[0]
    if degree < 1 or not p.subs({"q": 2}).gcd(p.subs({"q": 5})).is_constant():
        return False
    _, factors = factorization(p.subs({"t": 7}))
    return [(f.degrees()[0], k) for f, k in factors] == [(degree, 1)]


def _canonical(irreducible: fmpz_mpoly) -> tuple[int, Factor]:
    pairs = zip(irreducible.monoms(), irreducible.coeffs(), strict=True)
    ordered = sorted((int(a) + int(b), int(b), int(c)) for (a, b), c in pairs)
    sign = 1 if ordered[0][2] > 0 else -1
    terms = tuple((sign * c, degree - b, b) for degree, b, c in ordered)
    return sign, Factor.of(terms, _cyclotomic(terms))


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
