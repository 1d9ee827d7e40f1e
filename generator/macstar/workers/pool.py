"""Running pure functions on units: in this process, on all cores, or on a cluster."""

import os
from collections.abc import Callable, Generator, Iterable
from itertools import chain, islice
from typing import NamedTuple, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")

WORTH_A_POOL = 0.5
"""Seconds of work below which starting processes costs more than it saves."""


class Workers(NamedTuple):
    """Where tasks run."""

    jobs: int | None = None
    """How many processes to use. None means all cores, if the work is worth it."""
    scheduler: str | None = None
    """The address of a Dask scheduler, to use instead of this machine."""

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        seconds: float,
        note: Callable[[str], None] = print,
    ) -> Generator[Result, None, None]:
        """Apply the function to each task, and yield the results as they finish.

        Tasks start in order, and are read only as needed. `seconds` estimates all the
        work, and `note` takes messages for the user.
        """
        jobs = self.jobs or (usable_cores() if seconds > WORTH_A_POOL else 1)
        tasks = iter(tasks)
        # Look ahead, so as to start no more processes than there are tasks.
        first = list(islice(tasks, jobs))
        tasks = chain(first, tasks)
        if first and self.scheduler:
            from macstar.workers.cluster import on_cluster

            yield from on_cluster(function, tasks, self.scheduler, note)
        elif len(first) > 1:
            from macstar.workers.cores import on_cores

            yield from on_cores(function, tasks, len(first))
        else:
            yield from map(function, tasks)


def usable_cores() -> int:
    """Return how many cores this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
