"""Running units on Dask. Tasks and results carry their files, so no disk is shared."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count, islice
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar

from macstar.errors import MacstarError
from macstar.workers.errors import WorkersLost

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 10
PATIENCE_SECONDS = 2
"""How long to wait for a result before counting the cluster's threads again."""

# How many tasks the scheduler holds at a time: enough that no thread waits for one.
LEAST_IN_FLIGHT = 32
_IN_FLIGHT_PER_THREAD = 3


def on_cluster(
    function: Callable[[Task], Result],
    tasks: Iterator[Task],
    address: str,
    note: Callable[[str], None],
) -> Iterator[Result]:
    """Run the tasks by the scheduler at `address`, and yield results as they finish."""
    try:
        import distributed
    except ImportError:
        raise MacstarError(
            '--scheduler needs Dask: in the checkout, run pip install ".[cluster]"'
        ) from None
    dask: Any = distributed  # Much of its interface has no annotations.
    with _logs_hidden(), _connected(dask, address) as client:
        jobs = (_Job(function, task) for task in tasks)
        try:
            yield from _results(client, jobs, note)
        except MacstarError:
            raise
        except Exception as error:
            if client.status != "running":
                raise WorkersLost(
                    f"lost the scheduler at {address}: "
                    "start it again, and repeat the command"
                ) from None
            cause = " ".join(f"{type(error).__name__}: {error}".split())
            raise WorkersLost(
                f"the cluster failed ({cause}). Check that the scheduler and every "
                "worker have this macstar, and that the workers have enough memory"
            ) from None


def _connected(dask: Any, address: str) -> Any:
    """Return a client of the scheduler at that address."""
    try:
        return dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise MacstarError(
            f"cannot reach a Dask scheduler at {address}: {error}"
        ) from None


def _results(
    client: Any, jobs: Iterator["_Job[Task, Result]"], note: Callable[[str], None]
) -> Iterator[Result]:
    """Keep the cluster supplied with jobs, and yield their results as they finish."""
    running: set[Any] = set()
    finished: SimpleQueue[Any] = SimpleQueue()
    priorities = count(0, -1)  # Earlier jobs start first.
    was_without_workers = False
    while True:
        threads = sum(client.nthreads().values())
        if not threads and not was_without_workers:
            note(
                f"waiting for a worker to join the scheduler {client.scheduler.address}"
            )
        was_without_workers = not threads
        room = max(LEAST_IN_FLIGHT, _IN_FLIGHT_PER_THREAD * threads) - len(running)
        for job in islice(jobs, max(0, room)):
            future = client.submit(job, pure=False, priority=next(priorities))
            future.add_done_callback(finished.put)
            running.add(future)
        if not running:
            return
        with suppress(Empty):
            future = finished.get(timeout=PATIENCE_SECONDS)
            yield future.result()
            running.remove(future)
            future.release()


@contextmanager
def _logs_hidden() -> Iterator[None]:
    """Turn logging off for a block: Dask logs each trouble that it also raises."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


class _Job(Generic[Task, Result]):
    """A call that hides its task from Dask, which would rebuild the tuples in it."""

    def __init__(self, function: Callable[[Task], Result], task: Task) -> None:
        self.function = function
        self.task = task

    def __call__(self) -> Result:
        return self.function(self.task)
