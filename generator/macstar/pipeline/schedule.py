"""Handing units to workers, in pieces if large, and taking back their files."""

import gc
import time
from collections import Counter
from collections.abc import Generator, Mapping
from contextlib import closing
from typing import TYPE_CHECKING

from macstar.combinatorics.indices import Index, in_words
from macstar.pipeline.pieces import Task, tasks
from macstar.pipeline.recipe import Unit, require_same_code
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
        for lam, recipe, made in results:
            from macstar.pipeline.assembly import assembled  # often not needed

            unit = by_partition[lam]
            require_same_code(unit.recipe(), recipe, f"made {in_words(lam)}")
            parts.setdefault(lam, []).extend(made)
            waiting[lam] -= 1
            if not waiting[lam]:
                yield assembled(unit, parts.pop(lam))
            progress.advance()


def _compiled(task: Task) -> tuple[Index, str, list["Part"]]:
    from macstar.pipeline.compiler import compile_task  # slow, and often not needed

    started = time.process_time()
    parts = compile_task(task)
    if time.process_time() - started > 2:
        gc.collect()  # Its caches form cycles, and Python cannot see FLINT's share.
    return task.unit.lam, task.unit.recipe(), parts
