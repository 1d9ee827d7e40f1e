"""Handing units to workers, and taking back their files."""

from collections.abc import Generator, Mapping
from contextlib import closing

from macstar.combinatorics.indices import commas
from macstar.errors import MacstarError
from macstar.pipeline.recipe import Unit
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
    with closing(workers.map(_compile_unit, units, sum(units.values()))) as results:
        for entry, files in results:
            if entry.recipe != recipes[entry.partition]:
                raise MacstarError(
                    f"the worker that made ({commas(entry.partition)}) runs other code "
                    "than this macstar. Install the same version everywhere"
                )
            yield entry, files
            progress.advance()


def _compile_unit(unit: Unit) -> Compiled:
    from macstar.pipeline.compiler import compile_unit  # slow, and often not needed

    return compile_unit(unit)
