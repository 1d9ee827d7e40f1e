"""The intermediate form: canonical, immutable data between algebra and printers."""

from dataclasses import dataclass, field
from typing import NamedTuple

from macstar.combinatorics.indices import Index

Term = tuple[int, int, int]
"""(c, a, b) stands for c q^a t^b."""


@dataclass(frozen=True, order=True, slots=True)
class Factor:
    """A primitive polynomial in q and t.

    Its terms rise in total degree, q before t, and the first is positive: 1 - q t,
    q - t. Factors sort short before long, then low degree before high.
    """

    terms: tuple[Term, ...] = field(compare=False)
    degrees: tuple[int, int] = field(compare=False)
    rank: tuple[int, int, int]
    key: str
    cyclotomic: tuple[int, int, int] | None = field(compare=False)
    """(a, b, d) if this is known to be the d-th cyclotomic polynomial in q^a t^b."""

    def __hash__(self) -> int:
        return hash(self.key)

    @staticmethod
    def of(
        terms: tuple[Term, ...], cyclotomic: tuple[int, int, int] | None = None
    ) -> "Factor":
        _, a, b = zip(*terms, strict=True)
        rank = (len(terms), a[-1] + b[-1], b[-1])
        return Factor(terms, (max(a), max(b)), rank, repr(terms), cyclotomic)


Powers = tuple[tuple[Factor, int], ...]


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
    """A sum of monomials x^nu or, if symmetric, of monomial symmetric m_nu.

    Terms fall in degree, then by sorted exponents, then by exponents.
    """

    symmetric: bool
    terms: tuple[tuple[Index, Coefficient], ...]


class Product(NamedTuple):
    """A constant times powers of factors that are irreducible in x."""

    constant: Coefficient
    factors: tuple[tuple[Expansion, int], ...]


class Formula(NamedTuple):
    """A member of a family. `factored` is None if it does not split in x."""

    family: str
    index: Index
    expanded: Expansion
    factored: Product | None
    digest: str
