"""Cutting a large partition up, so that it uses many workers and less memory.

The text of a kernel depends on the cuts. So they depend on the partition alone, and
never on the workers, the engine or the estimate of cost.
"""

from typing import NamedTuple

from macstar.combinatorics.counts import monomials, q_degree
from macstar.combinatorics.indices import Index, orbit, orbit_size
from macstar.families import FAMILIES, Family
from macstar.pipeline.recipe import Unit

PIECE_SIZE = 7_500_000
"""Some seconds of work. Smaller pieces spread better, but factor more things twice."""


class Piece(NamedTuple):
    """Members that are factored and printed together."""

    types: tuple[Index, ...]
    """The indices, for the families that are not symmetric."""
    symmetric: bool
    """Whether the symmetric families are in this piece."""

    def members(self, unit: Unit) -> list[tuple[Family, tuple[Index, ...]]]:
        families = map(FAMILIES.__getitem__, unit.families)
        alone = (unit.lam,) * self.symmetric
        listed = ((f, alone if f.symmetric else self.types) for f in families)
        return [(family, indices) for family, indices in listed if indices]


class Task(NamedTuple):
    """What one worker makes in one go."""

    unit: Unit
    pieces: list[Piece]


def tasks(unit: Unit) -> list[Task]:
    """An engine that gives only whole orbits should run once, and so has one task."""
    pieces = _pieces(unit)
    if unit.is_direct:
        return [Task(unit, [piece]) for piece in pieces]
    return [Task(unit, pieces)]


def run_count(lam: Index) -> int:
    """Into how many runs the orbit is cut, at most."""
    size = orbit_size(lam) * monomials(lam) * (16 + q_degree(lam) ** 2)
    return min(-(-size // PIECE_SIZE), orbit_size(lam))


def _pieces(unit: Unit) -> list[Piece]:
    """Neighbours in an orbit share most, so they stay together."""
    symmetric = [FAMILIES[name].symmetric for name in unit.families]
    types = () if all(symmetric) else tuple(orbit(unit.lam))
    count = run_count(unit.lam) if types else 1
    if count == 1:
        return [Piece(types, True)]
    length = -(-len(types) // count)
    runs = [types[i : i + length] for i in range(0, len(types), length)]
    pieces = [Piece(run, False) for run in reversed(runs)]
    return [*pieces, Piece((), True)] if any(symmetric) else pieces
