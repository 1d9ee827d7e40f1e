"""Estimates of the time and memory that each part of a table needs.

The laws for binomials, characters and products are rough fits to single rows and pairs,
computed and factored with nothing remembered. In a whole table the parts share work, so
the estimates tend to be high. `benchmarks/run.py tabulate` shows by how much.
"""

from typing import NamedTuple

from macstar.budget import BASE_GIGABYTES
from macstar.combinatorics.counts import (
    VAST,
    VAST_SIZE,
    dominant_monomials,
    monomials,
    subpartitions,
)
from macstar.combinatorics.indices import Index, orbit_size, padded, variable_count
from macstar.families import Family
from macstar.pipeline import cost
from macstar.pipeline.cost import PowerLaw


class PartCost(NamedTuple):
    """The cost of an orbit, a row or a product."""

    seconds: float
    kept_gigabytes: float
    """The memory of its results, which stay until the table is printed."""
    working_gigabytes: float = BASE_GIGABYTES


# The laws name these sizes:
#   n         the number of variables
#   size      the cells of lam, or of both factors of a product
#   entries   the entries of a row, or of all the rows of an orbit
#   shapes    the partitions inside lam, or the pairs of them inside the two factors
BINOMIAL_SECONDS = PowerLaw(6e-6, entries=2, size=1)
JACK_BINOMIAL_SECONDS = PowerLaw(3e-5, entries=1, size=1.3)
COMPOSITION_BINOMIAL_SECONDS = PowerLaw(2.5e-5, entries=1, n=1, size=2)
JACK_COMPOSITION_BINOMIAL_SECONDS = PowerLaw(1e-4, entries=1, n=1, size=1)
CHARACTER_SECONDS = PowerLaw(1e-5, entries=1, shapes=1, size=1)
JACK_CHARACTER_SECONDS = PowerLaw(2.5e-6, entries=1, shapes=1, size=1)
PRODUCT_SECONDS = PowerLaw(2e-6, shapes=2, size=2)
JACK_PRODUCT_SECONDS = PowerLaw(1.5e-5, shapes=1.25, size=1.25)

KEPT_GIGABYTES_PER_SECOND = 2e-3
"""How fast binomials, characters and products fill the memory."""
KEPT_GIGABYTES_PER_TERM = 1e-6


def of_members(family: Family, lam: Index, factored: bool, letters: int) -> PartCost:
    """Return the cost of the members of one partition, each computed by itself.

    Of q and t, `letters` many have no value.
    """
    if family.symmetric:
        members = 1
        dearest = lam
        terms = dominant_monomials(padded(lam, min(variable_count(lam), VAST_SIZE)))
    else:
        members = min(orbit_size(lam), VAST)
        dearest = lam[::-1]
        terms = monomials(lam, family.homogeneous)
    one = cost.of_formulas(family, dearest, factored=factored, letters=letters)
    kept = KEPT_GIGABYTES_PER_TERM * members * terms
    return PartCost(members * one.seconds, kept, one.gigabytes)


def of_binomials(lam: Index, jack: bool) -> PartCost:
    """Return the cost of the binomials of lam over the partitions inside it."""
    law = JACK_BINOMIAL_SECONDS if jack else BINOMIAL_SECONDS
    return _lasting(law.at(entries=subpartitions(lam), size=sum(lam)))


def of_composition_binomials(lam: Index, jack: bool) -> PartCost:
    """Return the cost of the binomials of E*, in the rows of a whole orbit."""
    law = JACK_COMPOSITION_BINOMIAL_SECONDS if jack else COMPOSITION_BINOMIAL_SECONDS
    entries = min(orbit_size(lam), VAST) * monomials(lam)
    return _lasting(law.at(entries=entries, n=len(lam), size=sum(lam)))


def of_characters(lam: Index, jack: bool) -> PartCost:
    """Return the cost of all the characters that do not vanish at lam by their size."""
    law = JACK_CHARACTER_SECONDS if jack else CHARACTER_SECONDS
    size = sum(lam)
    entries = _partitions_up_to(size)
    return _lasting(law.at(entries=entries, shapes=subpartitions(lam), size=size))


def of_product(mu: Index, nu: Index, jack: bool) -> PartCost:
    """Return the cost of all the structure constants of one pair."""
    law = JACK_PRODUCT_SECONDS if jack else PRODUCT_SECONDS
    shapes = subpartitions(mu) * subpartitions(nu)
    return _lasting(law.at(shapes=shapes, size=sum(mu) + sum(nu)))


def of_character_product(mu: Index, nu: Index, jack: bool) -> PartCost:
    """Return the cost of a product of characters, by two of the laws above.

    The Jack limit takes that of Jack products, and counts the shapes with no more cells
    than either factor. With q and t, most time goes to the square table of the
    characters that have one cell fewer than the product, so their law serves.
    """
    size = sum(mu) + sum(nu)
    if jack:
        shapes = _partitions_up_to(min(sum(mu), sum(nu)))
        return _lasting(JACK_PRODUCT_SECONDS.at(shapes=shapes, size=size))
    shapes = _partitions_up_to(size)
    side = max(_partitions_up_to(size - 1) - _partitions_up_to(size - 2), 1)
    return _lasting(CHARACTER_SECONDS.at(entries=side**2, shapes=shapes, size=size))


def _partitions_up_to(size: int) -> int:
    """Count the partitions of at most that size, as the monomials of (size, 0, ...)."""
    return dominant_monomials(padded((size,), min(size, VAST_SIZE))) if size else 1


def _lasting(seconds: float) -> PartCost:
    """Return the cost of work that takes so long, with the memory that it fills."""
    return PartCost(seconds, KEPT_GIGABYTES_PER_SECOND * seconds)
