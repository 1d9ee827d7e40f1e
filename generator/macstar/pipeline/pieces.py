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
"""The work in one piece, as `run_count` measures it. That is some seconds.

Smaller pieces spread better, but factor more things twice.
"""

_WORK_OF_ANY_COEFFICIENT = 16
"""The work on a coefficient is about this, plus the square of its degree in q."""


class Piece(NamedTuple):
    """Members that are factored and printed together."""

    types: tuple[Index, ...]
    """The indices, for the families that are not symmetric."""
    symmetric: bool
    """Whether the symmetric families are in this piece."""

    def members(self, unit: Unit) -> list[tuple[Family, tuple[Index, ...]]]:
        """Return each family that has members in this piece, with their indices."""
        members: list[tuple[Family, tuple[Index, ...]]] = []
        for name in unit.families:
            family = FAMILIES[name]
            if family.symmetric and self.symmetric:
                members.append((family, (unit.lam,)))
            elif not family.symmetric and self.types:
                members.append((family, self.types))
        return members


class Task(NamedTuple):
    """What one worker makes in one go."""

    unit: Unit
    pieces: list[Piece]


def tasks(unit: Unit) -> list[Task]:
    """Return the tasks that together make a unit.

    An engine that gives only whole orbits should run once, so all its pieces go into
    one task. Otherwise each piece is a task.
    """
    pieces = _pieces(unit)
    if unit.is_direct:
        return [Task(unit, [piece]) for piece in pieces]
    return [Task(unit, pieces)]


def run_count(lam: Index) -> int:
    """Return into how many runs of consecutive types the orbit is cut, at most."""
    coefficients = orbit_size(lam) * monomials(lam)
    work = coefficients * (_WORK_OF_ANY_COEFFICIENT + q_degree(lam) ** 2)
    return min(_divided_up(work, PIECE_SIZE), orbit_size(lam))


def _pieces(unit: Unit) -> list[Piece]:
    """Return one piece for a small unit, or else one for each run of its orbit.

    Neighbours in an orbit share most, so they stay together. Where the orbit is cut,
    the symmetric families get a piece of their own.
    """
    symmetric = [FAMILIES[name].symmetric for name in unit.families]
    if all(symmetric):
        return [Piece(types=(), symmetric=True)]
    types = tuple(orbit(unit.lam))
    count = run_count(unit.lam)
    if count == 1:
        return [Piece(types, symmetric=True)]
    length = _divided_up(len(types), count)
    runs = [types[i : i + length] for i in range(0, len(types), length)]
    pieces = [Piece(run, symmetric=False) for run in reversed(runs)]
    if any(symmetric):
        pieces.append(Piece(types=(), symmetric=True))
    return pieces


def _divided_up(a: int, b: int) -> int:
    """Return a / b rounded up, exactly even for numbers too large for a float."""
    return (a + b - 1) // b
