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

_POINT = 10_007, 1_000_003
_BASE = 16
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
        terms = _terms(p)
        # A power of q with a lone term rules out a factor in t alone.
        if 1 in Counter(a for _, a, _ in terms).values() and _has_irreducible_image(
            terms
        ):
            unit, irreducibles = 1, [(p, 1)]
        else:
            unit, irreducibles = _irreducibles(p)
        sign, powers = unit, Counter[Factor]()
        for irreducible, power in irreducibles:
            flipped, factor = _canonical(
                terms if irreducible is p else _terms(irreducible)
            )
            sign *= flipped**power
            powers[factor] += power
            if factor.cyclotomic:
                polynomial = irreducible * flipped
                self._small[factor] = int(polynomial(*_POINT)), polynomial
        return sign, powers


def _irreducibles(p: fmpz_mpoly) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    """Factors in one letter come out first. Most often the rest is irreducible."""
    found: list[tuple[fmpz_mpoly, int]] = []
    for other in "qt":
        content = p.subs({other: 2}).gcd(p.subs({other: 5})).primitive()[1]
        if not content.is_constant():
            quotient, remainder = divmod(p, content)
            if not remainder.is_zero():
                unit, others = factorization(p)
                return unit, found + others
            found, p = found + _in_one_letter(content), quotient
    if _has_irreducible_image(_terms(p)):
        return 1, [*found, (p, 1)]
    for suspects in _suspects(p):
        rest, known = p, list[tuple[fmpz_mpoly, int]]()
        for divisor in map(polynomial_of, suspects):
            quotient, remainder = divmod(rest, divisor)
            if remainder.is_zero():
                rest = quotient
                known.append((divisor, 1))
        if known:
            unit, others = _irreducibles(rest)
            return unit, found + known + others
    unit, others = factorization(p)
    return unit, found + others


def _suspects(p: fmpz_mpoly) -> Iterator[list[Factor]]:
    """Factors of binomials that may divide p. FLINT is slow on many, or a high one."""
    if len(p) >= 100:
        value = int(p(*_POINT))
        most_a, most_b = map(min, p.degrees(), _LARGEST_BINOMIAL)
        pairs = product(range(1, most_a + 1), range(1, most_b + 1))
        tops = (cyclotomic_factors(*pair)[-1] for pair in pairs)
        yield [factor for factor in tops if value % _value(factor) == 0]
    elif p.degrees()[1] > _LARGEST_BINOMIAL[1]:  # It shows among the terms.
        *others, (a, b) = p.monoms()
        for i, j in others:
            if i > a and j > b:
                yield cyclotomic_factors(int(i - a), int(j - b))


@lru_cache(maxsize=4096)
def _value(factor: Factor) -> int:
    return int(polynomial_of(factor)(*_POINT))


def _in_one_letter(p: fmpz_mpoly) -> list[tuple[fmpz_mpoly, int]]:
    """The leading coefficient is positive. FLINT is slow on many cyclotomic factors."""
    letter = ring(0).gen(0 if p.degrees()[0] else 1)
    found, value = [], int(p(_BASE, _BASE))
    for d in range(1, 3 * int(p.total_degree()) + 1 if len(p) > 8 else 0):
        if value % _cyclotomic_value(d) == 0:
            dense = enumerate(fmpz_poly.cyclotomic(d).coeffs())
            divisor, power = add_all(0, (c * letter**k for k, c in dense if c)), 0
            while (pair := divmod(p, divisor))[1].is_zero():
                p, power = pair[0], power + 1
            found += [(divisor, power)] * (power > 0)
            if p.is_one():
                return found
    return found + factorization(p)[1]


@lru_cache(maxsize=4096)
def _cyclotomic_value(d: int) -> int:
    return int(fmpz_poly.cyclotomic(d)(_BASE))


def _has_irreducible_image(terms: Sequence[Term]) -> bool:
    """Whether it keeps its degree at t = 7, and is irreducible there.

    That proves it irreducible if it has no factor in t alone.
    """
    image = [0] * (max(a for _, a, _ in terms) + 1)
    for c, a, b in terms:
        image[a] += c * 7**b
    if len(image) < 3 or not image[-1]:
        return len(image) == 2
    return [k for _, k in fmpz_poly(image).factor()[1]] == [1]


def _terms(p: fmpz_mpoly) -> list[Term]:
    pairs = zip(p.coeffs(), p.monoms(), strict=True)
    return [(int(c), int(a), int(b)) for c, (a, b) in pairs]


def _canonical(terms: Sequence[Term]) -> tuple[int, Factor]:
    ordered = sorted([(a + b, b, c) for c, a, b in terms])
    sign = 1 if ordered[0][2] > 0 else -1
    terms = tuple([_shared((sign * c, degree - b, b)) for degree, b, c in ordered])
    return sign, Factor.of(terms, _cyclotomic(terms))


@lru_cache(maxsize=2**17)
def _shared(term: Term) -> Term:
    """Long factors are made of the same few terms, and one copy of each is enough."""
    return term


def _cyclotomic(terms: tuple[Term, ...]) -> tuple[int, int, int] | None:
    _, last_a, last_b = terms[-1]
    degree = gcd(last_a, last_b)
    if len(terms) > degree + 1 or terms[0] != (1, 0, 0):
        return None
    if any(a * last_b != b * last_a for _, a, b in terms):
        return None
    dense = [0] * (degree + 1)
    for c, a, b in terms:
        dense[gcd(a, b)] = c * terms[-1][0]
    order = int(fmpz_poly(dense).is_cyclotomic())
    return (last_a // degree, last_b // degree, order) if order else None
