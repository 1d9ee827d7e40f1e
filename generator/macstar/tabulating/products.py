"""Tables of products: P*_mu P*_nu in the P*_lam, and the same for the characters."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.algebra.quotient import Quotient
from macstar.budget import Budget
from macstar.combinatorics.indices import EveryN, Index, hook_binomials, padded
from macstar.emit import json
from macstar.engines import character_products, members, products
from macstar.errors import PoleError
from macstar.families import FAMILIES
from macstar.formula import Expansion
from macstar.pipeline import cost
from macstar.rings.generic import generic
from macstar.tabulating import costs, notes
from macstar.tabulating.costs import PartCost
from macstar.tabulating.table import Entries, Indices, Table, Value, Words, bracketed

_P_STAR = FAMILIES["P_star"]


@dataclass(frozen=True)
class ProductTable(Table):
    """The product of each unordered pair of the range, in n variables or in any number.

    A value is an Expansion in the `basis`.
    """

    basis = "P*"
    family_name = "P_star"

    def costs(self) -> Iterator[PartCost]:
        met = []
        for mu in self.range.largest_first():
            met.append(mu)
            for nu in met:
                yield self._cost(mu, nu)

    def _cost(self, mu: Index, nu: Index) -> PartCost:
        return costs.of_product(mu, nu, self.parameters.jack)

    def indices(self) -> list[Indices]:
        shapes = self.range.partitions()
        return [(mu, nu) for i, mu in enumerate(shapes) for nu in shapes[i:]]

    def value(self, indices: Indices, canonicalizer: Canonicalizer) -> Value:
        found = self._constants(*indices)
        shapes = sorted(found, key=lambda lam: (sum(lam), lam), reverse=True)
        substitution = self.parameters.substitution
        # A coefficient that vanishes beside a pole of its member leaves a term that
        # need not be 0. So we check every lam, and not only those that will be printed.
        if substitution.given:
            for lam in (*indices, *shapes):
                self._require_member(lam)
        terms = []
        for lam in shapes:
            try:
                constant = substitution.put(found[lam])
            except PoleError as pole:
                place = f"the coefficient of {self.basis}_{bracketed(lam)}"
                raise PoleError(f"{pole}, in {place}") from None
            # A constant has one term, or none if it is 0.
            terms += [
                (lam, c) for _, c in canonicalizer.expansion(constant, False).terms
            ]
        return Expansion(self.basis, tuple(terms), self.parameters.letters)

    def _constants(self, mu: Index, nu: Index) -> dict[Index, Quotient]:
        """Return the coefficient of each member that the table's variables have."""
        found = products.structure_constants(mu, nu, self.parameters.jack)
        n = self.range.n
        return {lam: c for lam, c in found.items() if n is None or len(lam) <= n}

    def _require_member(self, lam: Index) -> None:
        """Raise PoleError if the member has a pole at the table's parameters."""
        _require_no_pole(self, lam)

    def name(self, indices: Indices) -> Words:
        mu, nu = map(bracketed, indices)
        return Words(f"P*_{mu} P*_{nu}", f"P^*_{{{mu}}}P^*_{{{nu}}}")

    def conventions(self) -> list[str]:
        return notes.normalization("P", self.parameters.jack)

    def definitions(self, entries: Entries) -> list[Words]:
        n = self.range.n
        if n is None:
            sentence = Words(
                "The products hold for every n, with P*_lam = 0 if lam has more than n "
                "parts.",
                r"The products hold in any number $n$ of variables, with "
                r"$P^*_\lambda=0$ if $\lambda$ has more than $n$ parts.",
            )
        else:
            sentence = Words(
                f"The number of variables is {n}.", f"The number of variables is~${n}$."
            )
        return [sentence]

    def json_entries(self, entries: Entries) -> Iterator[json.Entry]:
        about = self.about_scalars("structure_constant", self.family_name)
        for (mu, nu), product in entries.items():
            assert isinstance(product, Expansion)
            for lam, c in product.terms:
                constant = Expansion("x", (((), c),), product.letters)
                yield json.Entry((mu, nu, lam), constant, about)


@dataclass(frozen=True)
class CharacterProductTable(ProductTable):
    """The products of characters, as functions on partitions, whatever n is."""

    basis = "theta"
    family_name = "character"

    def _cost(self, mu: Index, nu: Index) -> PartCost:
        return costs.of_character_product(mu, nu, self.parameters.jack)

    def _constants(self, mu: Index, nu: Index) -> dict[Index, Quotient]:
        return character_products.structure_constants(mu, nu, self.parameters.jack)

    def _require_member(self, lam: Index) -> None:
        """Refuse t = 0. A character's values are polynomials in q and 1 / t."""
        if not self.parameters.jack:
            try:
                self.parameters.substitution.put(Quotient.monomial(0, t=-1))
            except PoleError as pole:
                raise PoleError(f"{pole}, in theta_{bracketed(lam)} itself") from None

    def name(self, indices: Indices) -> Words:
        mu, nu = map(bracketed, indices)
        return Words(f"theta_{mu} theta_{nu}", rf"\theta_{{{mu}}}\theta_{{{nu}}}")

    def conventions(self) -> list[str]:
        return []

    def definitions(self, entries: Entries) -> list[Words]:
        holds = Words(
            "Each product holds at every partition lam.",
            r"Each product holds at every partition~$\lambda$.",
        )
        return [notes.CHARACTER, notes.point_of_partition(self.parameters.jack), holds]


@lru_cache(maxsize=4096)
def _require_no_pole(table: ProductTable, lam: Index) -> None:
    """Raise PoleError if P*_lam has a pole at the table's parameters.

    It is computed only if one of its possible denominators vanishes.
    """
    if not lam:
        return
    jack = table.parameters.jack
    put = table.parameters.substitution.put
    n = table.range.n
    index = EveryN.of(lam) if n is None else padded(lam, n)
    try:
        if n != 1 and not jack:  # From two variables on, P* has a pole at t = 0.
            put(Quotient.monomial(0, t=-1))
        if not put(_possible_denominator(lam, jack)):
            needed = cost.of_formulas(_P_STAR, index)
            advice = "it may have a pole here; pass --no-limit to find out"
            Budget(table.limited).spend(lam, needed, advice)
            put(members.member(_P_STAR, index, jack))
    except PoleError as pole:
        raise PoleError(f"{pole}, in P*_{bracketed(lam)} itself") from None


def _possible_denominator(lam: Index, jack: bool) -> Quotient:
    """Return a polynomial that vanishes at each pole of P*_lam, other than t = 0.

    The hook product clears the denominators. Its cells with no arm give factors in t
    alone, and by the branching rule no such factor stands below the bar.
    """
    with_arms = [(a, b) for a, b in hook_binomials(lam) if a]
    return Quotient(generic(1, jack=jack).product(with_arms)).in_ring(0)
