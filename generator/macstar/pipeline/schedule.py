"""Handing units to workers, in pieces if large, and taking back their files."""

from collections import Counter
from collections.abc import Generator, Mapping
from contextlib import closing
from math import ceil
from typing import TYPE_CHECKING

from macstar.combinatorics.indices import Index, in_words, orbit
from macstar.families import FAMILIES
from macstar.pipeline.recipe import Piece, Unit, require_same_code
from macstar.store.manifest import Entry
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

if TYPE_CHECKING:
    from macstar.pipeline.assembly import Part

PIECE_SECONDS = 8
"""Smaller pieces spread better and need less memory, but factor more things twice."""


def compiled(
    units: Mapping[Unit, float], workers: Workers, progress: Progress
) -> Generator[tuple[Entry, dict[str, bytes]], None, None]:
    """Each unit's entry and files as it finishes, given its estimated seconds."""
    pieces = [piece for unit, seconds in units.items() for piece in _cut(unit, seconds)]
    progress.start(len(pieces))
    counts = Counter(piece.unit.lam for piece in pieces)
    by_partition = {unit.lam: unit for unit in units}
    parts: dict[Index, list[Part]] = {}
    results = workers.map(_compiled, pieces, sum(units.values()), progress.note)
    with closing(results):
        for lam, part in results:
            from macstar.pipeline.assembly import assembled  # often not needed

            unit = by_partition[lam]
            require_same_code(unit.recipe(), part.recipe, f"made {in_words(lam)}")
            parts.setdefault(lam, []).append(part)
            if len(parts[lam]) == counts[lam]:
                yield assembled(unit, parts.pop(lam))
            progress.advance()


def _cut(unit: Unit, seconds: float) -> list[Piece]:
    """Neighbours in an orbit share most, so they stay together.

    The cuts do not depend on the workers, since the text of a kernel depends on them.
    """
    symmetric = [FAMILIES[name].symmetric for name in unit.families]
    types = () if all(symmetric) else tuple(orbit(unit.lam))
    count = min(ceil(seconds / PIECE_SECONDS), len(types)) if unit.is_direct else 1
    if count < 2:
        return [Piece(unit, types, True)]
    size = ceil(len(types) / count)
    runs = [types[i : i + size] for i in range(0, len(types), size)]
    pieces = [Piece(unit, run, False) for run in reversed(runs)]
    return pieces + [Piece(unit, (), True)] * any(symmetric)


def _compiled(piece: Piece) -> tuple[Index, "Part"]:
    from macstar.pipeline.compiler import compile_piece  # slow, and often not needed

    return piece.unit.lam, compile_piece(piece)
