"""From an exact polynomial to the canonical data that printers read."""

from macstar.algebra.factoring.coefficients import CoefficientFactorer, value_of
from macstar.algebra.factoring.digest import Digester
from macstar.algebra.factoring.in_x import irreducible_factors, symmetric_is_irreducible
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric, symmetrized
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    elementary_order,
    partition_from,
)
from macstar.families import Family
from macstar.formula import Q_T, Coefficient, Expansion, Formula, Letters, Product


class Canonicalizer:
    """Remembers the coefficients that it has seen. Use one for each partition.

    Where `symmetric` is true, a polynomial is given by its dominant part.
    """

    def __init__(self, letters: Letters = Q_T) -> None:
        self._letters = letters
        self._factorer = CoefficientFactorer()
        self._digester = Digester()

    def formula(self, family: Family, index: Index, f: Quotient) -> Formula:
        if isinstance(index, EveryN):
            expanded, factored = self.elementary(f, family.basis(index)), None
        else:
            expanded = self.expansion(f, family.symmetric)
            factored = self.product(f, family.symmetric, index)
        digest = self._digester.digest(expanded)
        return Formula(family.name, index, expanded, factored, digest)

    def expansion(self, f: Quotient, symmetric: bool) -> Expansion:
        return self._factorer.expansion(f, symmetric)._replace(letters=self._letters)

    def elementary(self, form: Quotient, basis: str) -> Expansion:
        """Of a polynomial in which x_k stands for e*_k or e_k."""
        terms = {partition_from(p): c for p, c in self.expansion(form, False).terms}
        order = sorted(terms, key=elementary_order, reverse=True)
        return Expansion(
            basis, tuple((rho, terms[rho]) for rho in order), self._letters
        )

    def product(self, f: Quotient, symmetric: bool, lead: Index) -> Product | None:
        """The factored form, or None if f is constant or irreducible."""
        if f.is_scalar() or (symmetric and symmetric_is_irreducible(f)):
            return None
        constant, pairs = irreducible_factors(symmetrized(f) if symmetric else f, lead)
        if [power for _, power in pairs] == [1]:
            return None
        factors, monic = [], constant == 1
        for g, power in pairs:
            if not monic:  # Clear denominators, so that g has no pole that f lacks.
                c = self._factorer.coefficient(Quotient(g.reduced().den))
                scale = value_of(Coefficient(1, numerator=c.numerator)).in_ring(g.n)
                g, constant = g * scale, constant / scale**power
            basis = symmetric and g.n > 1 and is_symmetric(g)
            expansion = self.expansion(dominant_part(g) if basis else g, basis)
            factors.append((expansion, power))
        factors.sort(key=lambda pair: _order(pair[0]))
        return Product(self._factorer.coefficient(constant), tuple(factors))


def _order(factor: Expansion) -> tuple[object, ...]:
    """By degree, basis, length, variables and last the coefficients."""
    exponents = [[-e for e in nu] for nu, _ in factor.terms]
    degree = sum(factor.terms[0][0])
    coefficients = [c for _, c in factor.terms]
    return degree, factor.symmetric, len(exponents), exponents, coefficients
