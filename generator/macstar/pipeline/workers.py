"""Running pure functions on units: in this process, on all cores, or on a cluster."""

import os
import signal
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from macstar.errors import MacstarError

Task = TypeVar("Task")
Result = TypeVar("Result")

WORTH_A_POOL = 0.5
"""Seconds of work below which starting processes costs more than it saves."""


class Workers(NamedTuple):
    jobs: int | None = None
    scheduler: str | None = None

    def map(
        self, function: Callable[[Task], Result], tasks: Iterable[Task], seconds: float
    ) -> Generator[Result, None, None]:
        """Results as they finish. Tasks start in order, and are read only as needed."""
        jobs = self.jobs or (usable_cores() if seconds > WORTH_A_POOL else 1)
        tasks = iter(tasks)
        first = list(islice(tasks, jobs))
        tasks = chain(first, tasks)
        if first and self.scheduler:
            from macstar.pipeline.cluster import on_cluster

            yield from on_cluster(function, tasks, self.scheduler)
        elif len(first) > 1:
            yield from _on_cores(function, tasks, len(first))
        else:
            yield from map(function, tasks)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _on_cores(
    function: Callable[[Task], Result], tasks: Iterator[Task], jobs: int
) -> Iterator[Result]:
    import multiprocessing
    from concurrent.futures import FIRST_COMPLETED, ProcessPoolExecutor, wait
    from concurrent.futures.process import BrokenProcessPool

    # Spawn everywhere: macOS and Windows do, and a fork would inherit the lock.
    context = multiprocessing.get_context("spawn")
    others = set(context.active_children())
    pool = ProcessPoolExecutor(jobs, context, _start_worker)
    try:
        with _interrupts_deferred():
            running = {pool.submit(function, task) for task in islice(tasks, 3 * jobs)}
        while running:
            done, running = wait(running, return_when=FIRST_COMPLETED)
            for future in sorted(done, key=lambda f: f.exception() is not None):
                yield future.result()
            running |= {
                pool.submit(function, task) for task in islice(tasks, len(done))
            }
    except BaseException as error:
        for worker in set(context.active_children()) - others:
            worker.terminate()
        if isinstance(error, BrokenProcessPool):
            raise MacstarError(
                "a worker process died, perhaps for lack of memory. What was finished "
                "is kept: run the command again, with fewer --jobs if need be"
            ) from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Workers inherit the mask, so Ctrl-C cannot catch one as it starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    import gc
    import multiprocessing
    import threading

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(50_000)  # Units make many tuples and next to no cycles.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()
