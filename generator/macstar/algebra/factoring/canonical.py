"""From an exact polynomial to the canonical data that printers read."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from macstar.algebra.factoring.coefficients import (
    CoefficientFactorer,
    times_binomials,
    value_of,
)
from macstar.algebra.factoring.digest import Digester
from macstar.algebra.factoring.in_x import (
    irreducible_factors,
    leading_part,
    symmetric_is_irreducible,
)
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric, symmetrized
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    elementary_order,
    partition_from,
)
from macstar.combinatorics.weight import Binomials
from macstar.families import Family
from macstar.formula import Q_T, Coefficient, Expansion, Formula, Letters, Product


class Split(NamedTuple):
    """A polynomial with what is known of its factors. If symmetric, dominant parts.

    It is the binomials times `whole`, which is `core` times the `linear` factors.
    """

    whole: Quotient
    core: Quotient
    linear: tuple[Quotient, ...] = ()
    binomials: Binomials = ()


class _FactorInX(NamedTuple):
    """An irreducible factor and its power. If `dominant`, it is a dominant part."""

    polynomial: Quotient
    power: int
    dominant: bool


class Canonicalizer:
    """Turns polynomials into formulas. Use one for each partition.

    It remembers the coefficients that it has seen. Where `symmetric` is true, a
    polynomial is given by its dominant part.
    """

    def __init__(self, letters: Letters = Q_T) -> None:
        self._letters = letters
        self._factorer = CoefficientFactorer()
        self.digester = Digester()

    def formula(self, family: Family, index: Index, f: Split) -> Formula:
        """Return a member's expanded form, factored form and digest."""
        expanded = self.expanded(family, index, f)
        every_n = isinstance(index, EveryN)
        factored = None if every_n else self.product(f, family.symmetric, index)
        digest = self.digester.digest(expanded)
        return Formula(family.name, index, expanded, factored, digest)

    def expanded(self, family: Family, index: Index, f: Split) -> Expansion:
        """Return a member's expanded form, in the basis of its family and index."""
        expansion = self.expansion(f.whole, family.basis(index) == "m")
        terms = expansion.terms
        if f.binomials:
            scaled = cache(lambda c: times_binomials(c, f.binomials))
            terms = tuple((nu, scaled(c)) for nu, c in terms)
        if isinstance(index, EveryN):  # x_k stands for e*_k.
            found = {partition_from(powers): c for powers, c in terms}
            order = sorted(found, key=elementary_order, reverse=True)
            terms = tuple((rho, found[rho]) for rho in order)
        return Expansion(family.basis(index), terms, self._letters)

    def expansion(self, f: Quotient, symmetric: bool) -> Expansion:
        """Return the terms of any polynomial, with their coefficients factored."""
        return self._factorer.expansion(f, symmetric)._replace(letters=self._letters)

    def product(self, f: Split, symmetric: bool, lead: Index) -> Product | None:
        """Return the factored form, or None if f is constant or irreducible.

        `lead` is the member's index, which decides each factor's leading monomial.
        """
        constant, found = _factors(f.core, symmetric, lead)
        found += [_FactorInX(g, 1, dominant=False) for g in f.linear]
        if sum(factor.power for factor in found) < 2:
            return None
        factors: Counter[Expansion] = Counter()
        monic = constant == 1 and not f.binomials
        for g, power, is_dominant in found:
            if not monic:  # Clear denominators, so that g has no pole that f lacks.
                c = self._factorer.coefficient(Quotient(g.reduced().den))
                scale = value_of(Coefficient(1, numerator=c.numerator)).in_ring(g.n)
                g = g * scale
                constant = constant / scale**power
            factors[self.expansion(g, is_dominant)] += power
        scalar = times_binomials(self._factorer.coefficient(constant), f.binomials)
        ordered = sorted(factors, key=_order)
        return Product(scalar, tuple((factor, factors[factor]) for factor in ordered))


def _factors(
    f: Quotient, symmetric: bool, lead: Index
) -> tuple[Quotient, list[_FactorInX]]:
    """Return a constant, and the monic factors that multiply it to give f."""
    if f.is_scalar():
        return f, []
    if symmetric and symmetric_is_irreducible(f):
        leading = leading_part(f, lead)
        monic = _FactorInX(f.with_denominator(leading), 1, dominant=f.n > 1)
        return Quotient(leading, f.den), [monic]
    constant, pairs = irreducible_factors(symmetrized(f) if symmetric else f, lead)
    found = []
    for g, power in pairs:
        in_m = symmetric and g.n > 1 and is_symmetric(g)
        found.append(_FactorInX(dominant_part(g) if in_m else g, power, in_m))
    return constant, found


def _order(factor: Expansion) -> tuple[object, ...]:
    """Return a sort key: degree, basis, length, variables and last the coefficients."""
    exponents = [[-e for e in nu] for nu, _ in factor.terms]
    degree = sum(factor.terms[0][0])
    coefficients = [c for _, c in factor.terms]
    return degree, factor.symmetric, len(exponents), exponents, coefficients
