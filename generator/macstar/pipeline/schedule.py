"""Handing units to workers, in pieces if large, and taking back their files."""

import gc
from collections import Counter
from collections.abc import Generator, Iterator, Mapping
from contextlib import closing, contextmanager, nullcontext
from typing import TYPE_CHECKING

from macstar.combinatorics.indices import Index, in_words
from macstar.errors import MacstarError
from macstar.pipeline.pieces import Task, tasks
from macstar.pipeline.recipe import Unit, require_same_code, running_code
from macstar.store.manifest import Entry
from macstar.workers.errors import WorkersLost
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

if TYPE_CHECKING:
    from macstar.pipeline.assembly import Part


def compiled(
    units: Mapping[Unit, float], workers: Workers, progress: Progress
) -> Generator[tuple[Entry, dict[str, bytes]], None, None]:
    """Compile the units, and yield the entry and files of each as it finishes.

    `units` gives each one's estimated seconds, by which the workers judge whether more
    processes are worth starting. Closing the generator stops the work.
    """
    work = [task for unit in units for task in tasks(unit)]
    progress.start(len(work))
    tasks_left = Counter(task.unit.lam for task in work)
    unit_of = {unit.lam: unit for unit in units}
    parts: dict[Index, list[Part]] = {}
    results = workers.map(_run_task, work, sum(units.values()), progress.note)
    with closing(results):
        for lam, worker_code, new_parts in results:
            # The printers are slow to import, and there is often nothing to compile.
            from macstar.pipeline.assembly import assembled

            require_same_code(worker_code, f"made {in_words(lam)}")
            parts.setdefault(lam, []).extend(new_parts)
            tasks_left[lam] -= 1
            if tasks_left[lam] == 0:
                with _naming(lam):
                    finished = assembled(unit_of[lam], parts.pop(lam))
                yield finished
            progress.advance()


def _run_task(task: Task) -> tuple[Index, str, list["Part"]]:
    """Return a task's partition, a hash of the worker's code, and the parts made."""
    with _naming(task.unit.lam):
        # The algebra is slow to import, and only a worker needs it.
        from macstar.pipeline.compiler import compile_task

        with _collecting_once() if task.unit.is_direct else nullcontext():
            parts = compile_task(task)
    return task.unit.lam, running_code(), parts


@contextmanager
def _naming(lam: Index) -> Iterator[None]:
    """Make any error in a block name the partition that was being built."""
    partition = in_words(lam)
    try:
        yield
    except WorkersLost:
        raise
    except MacstarError as error:
        if partition in str(error):
            raise
        raise MacstarError(f"cannot build {partition}: {error}") from None
    except MemoryError:
        raise WorkersLost(f"cannot build {partition}: out of memory") from None
    except Exception as error:
        # This is a slip in the generator, and whoever made it needs the traceback.
        error.add_note(f"macstar: the build crashed on the partition {partition}")
        raise


@contextmanager
def _collecting_once() -> Iterator[None]:
    """Turn the garbage collector off for a block, and run it once at the end.

    A piece makes millions of tuples, and a few caches that are cycles until it ends.
    Left alone, Python would search the tuples often, and keep the caches for long: it
    cannot see FLINT's share of them. The largest caches avoid cycles, and go at once.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        gc.enable()
