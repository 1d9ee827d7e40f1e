"""The intermediate form: canonical, immutable data between algebra and printers."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from macstar.combinatorics.indices import Index
from macstar.runtime.elements import R

Letters = tuple[str, ...]
"""The parameters' names. What is said here of q and t is of the first and second."""
Q_T: Letters = ("q", "t")
ALPHA: Letters = ("alpha",)

Term = tuple[int, int, int]
"""(c, a, b) stands for c q^a t^b."""

_MOST_DECIMAL_BITS = 2000
"""Longer coefficients are keyed in hexadecimal, as `str` refuses very long numbers."""


class Factor(str):
    """A primitive polynomial in q and t.

    Its terms rise in total degree, q before t, and the first is positive: 1 - q t,
    q - t. The string is its key, which is quick to hash and to compare: factors sort
    short before long, then low degree before high, then q before t.
    """

    terms: tuple[Term, ...]
    degrees: tuple[int, int]
    cyclotomic: tuple[int, int, int] | None
    """(a, b, d) if this is known to be the d-th cyclotomic polynomial in q^a t^b."""

    @staticmethod
    def of(
        terms: tuple[Term, ...], cyclotomic: tuple[int, int, int] | None = None
    ) -> "Factor":
        """Return the factor with these terms, which must be in their order."""
        c, a, b = zip(*terms, strict=True)
        if max(map(abs, c)).bit_length() < _MOST_DECIMAL_BITS:
            listed = str(terms)
        else:
            listed = str(([*map(hex, c)], a, b))
        # Numbers of a fixed width sort as text just as they do as numbers.
        total_degree = a[-1] + b[-1]
        factor = Factor(f"{len(terms):9}{total_degree:9}{b[-1]:9}{listed}")
        factor.terms = terms
        factor.degrees = max(a), max(b)
        factor.cyclotomic = cyclotomic
        return factor

    @staticmethod
    def binomial(a: int, b: int) -> "Factor":
        """Return 1 - q^a t^b."""
        return Factor.of(((1, 0, 0), (-1, a, b)))

    def value(self, monomial: Callable[[int, int], R]) -> R:
        """Return its value in any ring, where `monomial(a, b)` is q^a t^b."""
        total, *others = (c * monomial(a, b) for c, a, b in self.terms)
        for term in others:
            total = total + term
        return total


Powers = tuple[tuple[Factor, int], ...]
"""A product, as its factors in order, each with its exponent."""


class Coefficient(NamedTuple):
    """(top / bottom) q^q t^t numerator / denominator, in lowest terms.

    The factors are irreducible, and the exponents q and t may be negative.
    """

    top: int
    bottom: int = 1
    q: int = 0
    t: int = 0
    numerator: Powers = ()
    denominator: Powers = ()


ONE = Coefficient(1)


class Expansion(NamedTuple):
    """A polynomial as a sum of terms in one basis.

    The basis is "x" for monomials, "m" for the monomial symmetric m_nu, and "e*" or "e"
    for the products e*_rho or e_rho, where rho has no zeros.

    Terms fall in degree, then by sorted exponents, then by exponents. A product counts
    as its leading monomial, whose exponents are the conjugate of rho.
    """

    basis: str
    terms: tuple[tuple[Index, Coefficient], ...]
    letters: Letters = Q_T

    @property
    def symmetric(self) -> bool:
        return self.basis == "m"

    @property
    def elementary(self) -> bool:
        return self.basis.startswith("e")


class Product(NamedTuple):
    """A constant times powers of factors that are irreducible in x."""

    constant: Coefficient
    factors: tuple[tuple[Expansion, int], ...]

    @property
    def letters(self) -> Letters:
        return self.factors[0][0].letters


class Formula(NamedTuple):
    """A member of a family. `factored` is None if it does not split in x."""

    family: str
    mu: Index
    expanded: Expansion
    factored: Product | None
    digest: str


class FormulaRegion(NamedTuple):
    """What the runtime must know of some formulas to judge their rounding errors."""

    degree: int
    """A bound on the degree in q and t, above and below the bar together."""
    binomials: frozenset[tuple[int, int]]
    """The (a, b) such that a factor of a denominator divides 1 - q^a t^b."""


def coefficients_of(form: Expansion | Product) -> list[Coefficient]:
    """Return every coefficient that is written in the form."""
    if isinstance(form, Expansion):
        return [c for _, c in form.terms]
    return [form.constant, *(c for part, _ in form.factors for _, c in part.terms)]


def region_of(forms: Iterable[Expansion | Product]) -> FormulaRegion:
    """Return the one `FormulaRegion` that covers all the forms."""
    coefficients = [c for form in forms for c in coefficients_of(form)]
    numerators = {c.numerator for c in coefficients}
    denominators = {c.denominator for c in coefficients}
    degrees = {
        powers: sum(k * sum(factor.degrees) for factor, k in powers)
        for powers in numerators | denominators
    }
    degree = max(
        (
            abs(c.q) + abs(c.t) + degrees[c.numerator] + degrees[c.denominator]
            for c in coefficients
        ),
        default=0,
    )
    cyclotomics = {factor.cyclotomic for powers in denominators for factor, _ in powers}
    # The d-th cyclotomic polynomial in q^a t^b divides 1 - q^(a d) t^(b d).
    binomials = frozenset((a * d, b * d) for a, b, d in filter(None, cyclotomics))
    return FormulaRegion(degree, binomials)
