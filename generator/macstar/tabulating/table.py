"""What every kind of table can do."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.combinatorics.indices import Index, commas
from macstar.emit import json
from macstar.formula import Expansion, Product
from macstar.tabulating.costs import PartCost
from macstar.tabulating.parameters import Parameters
from macstar.tabulating.ranges import Range

Indices = tuple[Index, ...]
"""Which entry is meant, such as (lam, mu) for a binomial."""
Value = Expansion | Product
Entries = Mapping[Indices, Value]
"""The values that were found, in the table's order."""


class Words(NamedTuple):
    """A name or a sentence, in plain text and in LaTeX."""

    text: str
    tex: str


@dataclass(frozen=True)
class Table(ABC):
    """A table that is yet to be computed. It is plain data, to be sent to workers."""

    range: Range
    parameters: Parameters
    limited: bool = field(default=True, kw_only=True)
    """Whether work over the budget is refused."""

    @abstractmethod
    def costs(self) -> Iterator[PartCost]:
        """Yield the cost of each part of the table, the large ones first."""

    @abstractmethod
    def indices(self) -> list[Indices]:
        """Return what is to be computed, in the table's order."""

    @abstractmethod
    def value(self, indices: Indices, canonicalizer: Canonicalizer) -> Value | None:
        """Compute one entry, or raise PoleError. None is a 0 that is left out."""

    @abstractmethod
    def name(self, indices: Indices) -> Words:
        """Return the left side of an entry's equation."""

    @abstractmethod
    def definitions(self, entries: Entries) -> list[Words]:
        """Return the sentences that a reader needs to understand the entries."""

    @abstractmethod
    def json_entries(self, entries: Entries) -> Iterator[json.Entry]:
        """Yield the entries as docs/formats.md describes them."""

    def conventions(self) -> list[str]:
        """Return the sentences of LaTeX that say which polynomials are meant.

        A paper needs them, since its reader does not have the manual.
        """
        return []

    def about_scalars(self, quantity: str, family: str) -> dict[str, object]:
        """Return the fields of JSON that say what a value with no x is."""
        about: dict[str, object] = {
            "quantity": quantity,
            "family": family,
            "specialization": self.parameters.given(),
        }
        if self.parameters.jack:
            about["limit"] = "jack"
        return about


def bracketed(index: Index) -> str:
    """Return an index as (2,1). The empty partition is (0)."""
    return f"({commas(index or (0,))})"
