"""Handing units to workers, in pieces if large, and taking back their files."""

import gc
from collections import Counter
from collections.abc import Generator, Iterator, Mapping
from contextlib import closing, contextmanager, nullcontext
from typing import TYPE_CHECKING

from macstar.combinatorics.indices import Index, in_words
from macstar.pipeline.pieces import Task, tasks
from macstar.pipeline.recipe import Unit, require_same_code, running_code
from macstar.store.manifest import Entry
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

if TYPE_CHECKING:
    from macstar.pipeline.assembly import Part


def compiled(
    units: Mapping[Unit, float], workers: Workers, progress: Progress
) -> Generator[tuple[Entry, dict[str, bytes]], None, None]:
    """Each unit's entry and files as it finishes, given its estimated seconds."""
    work = [task for unit in units for task in tasks(unit)]
    progress.start(len(work))
    waiting = Counter(task.unit.lam for task in work)
    by_partition = {unit.lam: unit for unit in units}
    parts: dict[Index, list[Part]] = {}
    results = workers.map(_compiled, work, sum(units.values()), progress.note)
    with closing(results):
        for lam, code, made in results:
            from macstar.pipeline.assembly import assembled  # often not needed

            unit = by_partition[lam]
            require_same_code(code, f"made {in_words(lam)}")
            parts.setdefault(lam, []).extend(made)
            waiting[lam] -= 1
            if not waiting[lam]:
                yield assembled(unit, parts.pop(lam))
            progress.advance()


def _compiled(task: Task) -> tuple[Index, str, list["Part"]]:
    from macstar.pipeline.compiler import compile_task  # slow, and often not needed

    with _collecting_once() if task.unit.is_direct else nullcontext():
        parts = compile_task(task)
    return task.unit.lam, running_code(), parts


@contextmanager
def _collecting_once() -> Iterator[None]:
    """A piece makes millions of tuples, and a few caches that are cycles until it ends.

    Left alone, Python would search the former often, and keep the latter for long: it
    cannot see FLINT's share of them. The largest caches avoid cycles, and go at once.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        gc.enable()
