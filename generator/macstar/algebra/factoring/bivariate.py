"""Factoring polynomials in q and t, with our own order of terms and signs.

Coefficients are mostly products of a few small factors, which recur, and one long
irreducible factor. So we divide out the small factors that we have met, and try to
prove the rest irreducible, before we ask FLINT to factor it.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import gcd

from flint import fmpz_mpoly, fmpz_poly

from macstar.algebra.factoring.cyclotomic import cyclotomic_factors, polynomial_of
from macstar.algebra.quotient import Keyed, add_all, binomials, factorization, ring
from macstar.formula import Factor, Term

Irreducibles = list[tuple[fmpz_mpoly, int]]
"""Irreducible polynomials, each with its power."""

_POINT = 10_007, 1_000_003
"""Values of q and t. We try a divisor only if its value there divides the other's."""
_BASE = 16
"""The same for polynomials in one letter."""
_T_OF_IMAGE = 7
"""The value of t at which we try to prove a polynomial irreducible."""
_HIGH_DEGREE = 100
"""From this degree in q on, that proof comes only after the search for small factors.

Where it fails, FLINT has split the image into all its factors, which can take minutes.
"""
_LARGEST_BINOMIAL = 128, 16
"""The greatest a and b for which we search for factors of 1 - q^a t^b."""
_MANY_TERMS = 100
"""From this length on, that search is worth its time."""
_FEW_TERMS = 8
"""Up to this length, a polynomial in one letter goes straight to FLINT."""
_ORDERS_PER_DEGREE = 3
"""In one letter we try cyclotomic factors of orders up to this times the degree."""


class BivariateFactorer:
    """Factors polynomials in q and t, and learns from each for the next."""

    def __init__(self) -> None:
        # The cyclotomic factors met so far, with their values at `_POINT`.
        self._small: dict[Factor, tuple[int, fmpz_mpoly]] = {}
        # The sign and factors of each polynomial that was left after those.
        self._known: dict[Keyed, tuple[int, Counter[Factor]]] = {}

    def factor(self, p: fmpz_mpoly) -> tuple[int, Counter[Factor]]:
        """Return the sign and factors of p, which no integer or variable may divide."""
        powers: Counter[Factor] = Counter()
        value = int(p(*_POINT))
        for factor, (divisor, polynomial) in self._small.items():
            while value % divisor == 0:
                quotient, remainder = divmod(p, polynomial)
                if not remainder.is_zero():
                    break
                p = quotient
                value //= divisor
                powers[factor] += 1
        key = Keyed(p)
        if key not in self._known:
            self._known[key] = self._factor_anew(p)
        sign, rest = self._known[key]
        powers.update(rest)
        return sign, powers

    def meet_binomials(self, p: fmpz_mpoly) -> None:
        """Learn the 1 - q^a t^b that divide p: FLINT is slow on a product of many."""
        q, t = _POINT
        value = int(p(q, t))
        most_a, most_b = map(min, p.degrees(), _LARGEST_BINOMIAL)
        for a, b in product(range(most_a + 1), range(most_b + 1)):
            if (a or b) and value % (q**a * t**b - 1) == 0:
                self.factor(binomials(0, [(a, b)]))

    def _factor_anew(self, p: fmpz_mpoly) -> tuple[int, Counter[Factor]]:
        """Return the sign and factors of p, and learn those that are cyclotomic."""
        terms = _terms(p)
        # A power of q with a lone term rules out a factor in t alone.
        has_lone_term = 1 in Counter(a for _, a, _ in terms).values()
        if has_lone_term and not _is_high(p) and _has_irreducible_image(terms):
            sign = 1
            irreducibles = [(p, 1)]
        else:
            sign, irreducibles = _irreducibles(p)
        powers: Counter[Factor] = Counter()
        for irreducible, power in irreducibles:
            its_terms = terms if irreducible is p else _terms(irreducible)
            its_sign, factor = _canonical(its_terms)
            sign *= its_sign**power
            powers[factor] += power
            if factor.cyclotomic:
                polynomial = irreducible * its_sign
                self._small[factor] = int(polynomial(*_POINT)), polynomial
        return sign, powers


def _irreducibles(p: fmpz_mpoly) -> tuple[int, Irreducibles]:
    """Return a sign and the irreducible factors of p.

    Factors in one letter come out first. Most often the rest is irreducible.
    """
    found: Irreducibles = []
    for other in "qt":
        # A factor that is free of the other letter divides p at any two values of it.
        content = p.subs({other: 2}).gcd(p.subs({other: 5})).primitive()[1]
        if not content.is_constant():
            quotient, remainder = divmod(p, content)
            if not remainder.is_zero():  # The two images share more, by chance.
                unit, others = factorization(p)
                return unit, found + others
            found += _in_one_letter(content)
            p = quotient
    if not _is_high(p) and _has_irreducible_image(_terms(p)):
        return 1, [*found, (p, 1)]
    for suspects in _suspects(p):
        rest, divisors = _divide_out(p, suspects)
        if divisors:
            unit, others = _irreducibles(rest)
            return unit, found + divisors + others
    if _is_high(p) and _has_irreducible_image(_terms(p)):
        return 1, [*found, (p, 1)]
    unit, others = factorization(p)
    return unit, found + others


def _is_high(p: fmpz_mpoly) -> bool:
    return int(p.degrees()[0]) >= _HIGH_DEGREE


def _divide_out(
    p: fmpz_mpoly, suspects: list[Factor]
) -> tuple[fmpz_mpoly, Irreducibles]:
    """Divide p once by each suspect that divides it. Return the rest, and those."""
    divisors = []
    for divisor in map(polynomial_of, suspects):
        quotient, remainder = divmod(p, divisor)
        if remainder.is_zero():
            p = quotient
            divisors.append((divisor, 1))
    return p, divisors


def _suspects(p: fmpz_mpoly) -> Iterator[list[Factor]]:
    """Yield lists of factors of binomials that may divide p.

    FLINT is slow on a product of many such factors, and on one of high degree.
    """
    if len(p) >= _MANY_TERMS:
        value = int(p(*_POINT))
        most_a, most_b = map(min, p.degrees(), _LARGEST_BINOMIAL)
        pairs = product(range(1, most_a + 1), range(1, most_b + 1))
        # A binomial's other factors are the last ones of smaller binomials.
        last_factors = (cyclotomic_factors(*pair)[-1] for pair in pairs)
        yield [factor for factor in last_factors if value % _value(factor) == 0]
    elif p.degrees()[1] > _LARGEST_BINOMIAL[1]:
        # A high binomial in a short polynomial shows as the ratio of two terms.
        *others, (a, b) = p.monoms()
        for i, j in others:
            if i > a and j > b:
                yield cyclotomic_factors(int(i - a), int(j - b))


@lru_cache(maxsize=4096)
def _value(factor: Factor) -> int:
    return int(polynomial_of(factor)(*_POINT))


def _in_one_letter(p: fmpz_mpoly) -> Irreducibles:
    """Return the factors of p, which has one letter and a positive leading coefficient.

    FLINT is slow on many cyclotomic factors, so we divide those out first.
    """
    if len(p) <= _FEW_TERMS:
        return factorization(p)[1]
    q, t = ring(0).gens()
    letter = q if p.degrees()[0] else t
    value = int(p(_BASE, _BASE))
    found = []
    for d in range(1, _ORDERS_PER_DEGREE * int(p.total_degree()) + 1):
        if value % _cyclotomic_value(d) != 0:
            continue
        dense = enumerate(fmpz_poly.cyclotomic(d).coeffs())
        divisor = add_all(0, (c * letter**k for k, c in dense if c))
        power = 0
        quotient, remainder = divmod(p, divisor)
        while remainder.is_zero():
            p = quotient
            power += 1
            quotient, remainder = divmod(p, divisor)
        if power:
            found.append((divisor, power))
        if p.is_one():
            return found
    return found + factorization(p)[1]


@lru_cache(maxsize=4096)
def _cyclotomic_value(d: int) -> int:
    return int(fmpz_poly.cyclotomic(d)(_BASE))


def _has_irreducible_image(terms: Sequence[Term]) -> bool:
    """Return whether it keeps its degree in q at one value of t, and is irreducible.

    That proves it irreducible if it has no factor in t alone.
    """
    image = [0] * (max(a for _, a, _ in terms) + 1)
    for c, a, b in terms:
        image[a] += c * _T_OF_IMAGE**b
    degree = len(image) - 1
    if degree == 1:  # Whatever t is, only a factor free of q could split off.
        return True
    if degree == 0 or image[-1] == 0:
        return False
    return [k for _, k in fmpz_poly(image).factor()[1]] == [1]


def _terms(p: fmpz_mpoly) -> list[Term]:
    pairs = zip(p.coeffs(), p.monoms(), strict=True)
    return [(int(c), int(a), int(b)) for c, (a, b) in pairs]


def printed_sign(p: fmpz_mpoly) -> int:
    """Return the sign that a polynomial in q and t needs to begin as a factor does."""
    sign, _ = _sign_and_order(_terms(p))
    return sign


def _sign_and_order(terms: Sequence[Term]) -> tuple[int, list[tuple[int, int, int]]]:
    """Return the first term's sign, and each (degree, b, c), in a `Factor`'s order."""
    ordered = sorted([(a + b, b, c) for c, a, b in terms])
    sign = 1 if ordered[0][2] > 0 else -1
    return sign, ordered


def _canonical(terms: Sequence[Term]) -> tuple[int, Factor]:
    """Return a sign and a `Factor` whose product has these terms."""
    sign, ordered = _sign_and_order(terms)
    terms = tuple([_shared((sign * c, degree - b, b)) for degree, b, c in ordered])
    return sign, Factor.of(terms, _cyclotomic(terms))


@lru_cache(maxsize=2**17)
def _shared(term: Term) -> Term:
    """Return the one stored copy of a term. Long factors repeat the same few terms."""
    return term


def _cyclotomic(terms: tuple[Term, ...]) -> tuple[int, int, int] | None:
    """Return (a, b, d) if this is the d-th cyclotomic polynomial in q^a t^b."""
    last_c, last_a, last_b = terms[-1]
    degree = gcd(last_a, last_b)
    if len(terms) > degree + 1 or terms[0] != (1, 0, 0):
        return None
    # All its terms must be powers of one monomial.
    if any(a * last_b != b * last_a for _, a, b in terms):
        return None
    dense = [0] * (degree + 1)
    for c, a, b in terms:
        dense[gcd(a, b)] = c * last_c  # This makes 1 - z monic.
    order = int(fmpz_poly(dense).is_cyclotomic())
    return (last_a // degree, last_b // degree, order) if order else None
