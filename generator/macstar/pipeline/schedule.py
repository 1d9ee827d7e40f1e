"""Handing units to workers, and taking back their files."""

from collections.abc import Generator, Mapping
from contextlib import closing

from macstar.combinatorics.indices import in_words
from macstar.pipeline.recipe import Unit, require_same_code
from macstar.store.manifest import Entry
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

Compiled = tuple[Entry, dict[str, bytes]]


def compiled(
    units: Mapping[Unit, float], workers: Workers, progress: Progress
) -> Generator[Compiled, None, None]:
    """Each unit's entry and files as it finishes, given its estimated seconds."""
    progress.start(len(units))
    recipes = {unit.lam: unit.recipe() for unit in units}
    seconds = sum(units.values())
    with closing(workers.map(_compile_unit, units, seconds, progress.note)) as results:
        for entry, files in results:
            lam = entry.partition
            require_same_code(recipes[lam], entry.recipe, f"made {in_words(lam)}")
            yield entry, files
            progress.advance()


def _compile_unit(unit: Unit) -> Compiled:
    from macstar.pipeline.compiler import compile_unit  # slow, and often not needed

    return compile_unit(unit)
