"""Tables with a row for each lam and a column for each mu: binomials and characters."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, orbit, padded
from macstar.combinatorics.strips import without_zeros
from macstar.combinatorics.young import downwards
from macstar.emit import json
from macstar.engines import characters, products
from macstar.tabulating import costs, notes
from macstar.tabulating.ranges import Range, by_size
from macstar.tabulating.table import Entries, Indices, Table, Value, Words, bracketed


@dataclass(frozen=True)
class MatrixTable(Table):
    """The values of some polynomials, indexed by mu, at the points of the range.

    The empty mu has no column, since all its entries are 1.
    """

    symbol: ClassVar[str] = r"\binom{\lambda}{\mu}"
    """The TeX for the entry of lam and mu."""
    has_unit_diagonal: ClassVar[bool] = True
    """Whether the entry of lam and lam is 1 by definition."""
    has_partitions: ClassVar[bool] = True
    """Whether lam and mu are partitions, rather than compositions."""

    @abstractmethod
    def rational_function(self, indices: Indices) -> Quotient:
        """Return an entry before any value is put for the parameters."""

    def row_and_column(self, indices: Indices) -> tuple[Index, Index]:
        """Return an entry's lam and mu."""
        lam, mu = indices
        return lam, mu

    def value(self, indices: Indices, canonicalizer: Canonicalizer) -> Value | None:
        generic = self.rational_function(indices)
        if not generic:
            return None
        return canonicalizer.expansion(self.parameters.substitution.put(generic), False)

    def _scalars(
        self, entries: Entries, quantity: str, family: str
    ) -> Iterator[json.Entry]:
        about = self.about_scalars(quantity, family)
        return (json.Entry(indices, value, about) for indices, value in entries.items())


@dataclass(frozen=True)
class BinomialTable(MatrixTable):
    """Okounkov's binomials of each lam over the partitions inside it."""

    def costs(self) -> Iterator[costs.PartCost]:
        for lam in self.range.largest_first():
            yield costs.of_binomials(lam, self.parameters.jack)

    def indices(self) -> list[Indices]:
        return [(lam, mu) for lam in self.range.partitions() for mu in _inside(lam)]

    def rational_function(self, indices: Indices) -> Quotient:
        lam, mu = indices
        return products.binomial(lam, mu, self.parameters.jack)

    def name(self, indices: Indices) -> Words:
        return _binomial_name(indices)

    def conventions(self) -> list[str]:
        return [notes.characterization("P")]

    def definitions(self, entries: Entries) -> list[Words]:
        point = notes.point_of_partition(self.parameters.jack)
        return [_binomial_definition("P"), point]

    def json_entries(self, entries: Entries) -> Iterator[json.Entry]:
        return self._scalars(entries, "binomial", "P_star")


@dataclass(frozen=True)
class CompositionBinomialTable(MatrixTable):
    """Sahi's binomials, for each arrangement of lam and of the partitions inside it."""

    has_partitions = False

    def costs(self) -> Iterator[costs.PartCost]:
        for lam in self.range.largest_first():
            yield costs.of_composition_binomials(
                self._padded(lam), self.parameters.jack
            )

    def indices(self) -> list[Indices]:
        found: list[Indices] = []
        for shape in map(self._padded, self.range.partitions()):
            inside = map(self._padded, _inside(without_zeros(shape)))
            columns = [mu for inner in inside for mu in orbit(inner)]
            found += [(lam, mu) for lam in orbit(shape) for mu in columns]
        return found

    def rational_function(self, indices: Indices) -> Quotient:
        lam, mu = indices
        return products.composition_binomial(lam, mu, self.parameters.jack)

    def name(self, indices: Indices) -> Words:
        return _binomial_name(indices)

    def conventions(self) -> list[str]:
        return [notes.characterization("E")]

    def definitions(self, entries: Entries) -> list[Words]:
        point = notes.point_of_composition(self.parameters.jack)
        return [_binomial_definition("E"), point]

    def json_entries(self, entries: Entries) -> Iterator[json.Entry]:
        return self._scalars(entries, "binomial", "E_star")

    def _padded(self, lam: Index) -> Index:
        return padded(lam, self.range.n or 0)


@dataclass(frozen=True)
class CharacterTable(MatrixTable):
    """The characters theta_mu at each lam, for every mu with no more cells than lam.

    The indices are (mu, lam), in the order of `macstar.character`.
    """

    symbol = r"\theta_\mu(\lambda)"
    has_unit_diagonal = False

    def costs(self) -> Iterator[costs.PartCost]:
        for lam in self.range.largest_first():
            yield costs.of_characters(lam, self.parameters.jack)

    def indices(self) -> list[Indices]:
        return [
            (mu, lam)
            for lam in self.range.partitions()
            for mu in Range(max_size=sum(lam)).partitions()
        ]

    def row_and_column(self, indices: Indices) -> tuple[Index, Index]:
        mu, lam = indices
        return lam, mu

    def rational_function(self, indices: Indices) -> Quotient:
        mu, lam = indices
        return characters.character(mu, lam, self.parameters.jack)

    def name(self, indices: Indices) -> Words:
        mu, lam = map(bracketed, indices)
        return Words(f"theta_{mu}{lam}", rf"\theta_{{{mu}}}{lam}")

    def definitions(self, entries: Entries) -> list[Words]:
        return [notes.CHARACTER, notes.point_of_partition(self.parameters.jack)]

    def json_entries(self, entries: Entries) -> Iterator[json.Entry]:
        return self._scalars(entries, "character", "P_star")


def _inside(lam: Index) -> list[Index]:
    """Return the nonempty partitions inside lam."""
    return by_size(downwards(lam, any))


def _binomial_name(indices: Indices) -> Words:
    lam, mu = map(bracketed, indices)
    return Words(f"binomial({lam}, {mu})", rf"\binom{{{lam}}}{{{mu}}}")


def _binomial_definition(letter: str) -> Words:
    """Return what a binomial of P* or of E* is."""
    member = rf"{letter}^*_\mu"
    return Words(
        f"binomial(lam, mu) is {letter}*_mu(lam~) / {letter}*_mu(mu~).",
        r"The binomial $\binom{\lambda}{\mu}$ is "
        rf"${member}(\widetilde\lambda)/{member}(\widetilde\mu)$.",
    )
