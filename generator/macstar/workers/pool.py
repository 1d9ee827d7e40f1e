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
    jobs: int | None = None
    scheduler: str | None = None

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        seconds: float,
        note: Callable[[str], None] = print,
    ) -> Generator[Result, None, None]:
        """Results as they finish. Tasks start in order, and are read only as needed."""
        jobs = self.jobs or (usable_cores() if seconds > WORTH_A_POOL else 1)
        tasks = iter(tasks)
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
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
