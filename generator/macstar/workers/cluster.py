"""Running units on Dask. Tasks and results carry their files, so no disk is shared."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count, islice
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from macstar.errors import MacstarError

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 10
PATIENCE_SECONDS = 2
LEAST_IN_FLIGHT = 32


def on_cluster(
    function: Callable[[Task], Result],
    tasks: Iterator[Task],
    address: str,
    note: Callable[[str], None],
) -> Iterator[Result]:
    try:
        import distributed
    except ImportError:
        raise MacstarError(
            '--scheduler needs Dask: in the checkout, run pip install ".[cluster]"'
        ) from None
    dask: Any = distributed
    with _logs_hidden(), _connected(dask, address) as client:
        jobs = (_Job(function, task) for task in tasks)
        try:
            yield from _results(client, jobs, note)
        except MacstarError:
            raise
        except Exception as error:
            if client.status != "running":
                raise MacstarError(
                    f"lost the scheduler at {address}. What was finished is kept: "
                    "start it again, and repeat the command"
                ) from None
            cause = " ".join(f"{type(error).__name__}: {error}".split())
            raise MacstarError(
                f"the cluster failed ({cause}). Check that the scheduler and every "
                "worker have this macstar, and that the workers have enough memory. "
                "What was finished is kept"
            ) from None


def _connected(dask: Any, address: str) -> Any:
    try:
        return dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise MacstarError(
            f"cannot reach a Dask scheduler at {address}: {error}"
        ) from None


def _results(
    client: Any, jobs: Iterator["_Job"], note: Callable[[str], None]
) -> Iterator[Any]:
    running: set[Any] = set()
    finished: SimpleQueue[Any] = SimpleQueue()
    priorities, waiting = count(0, -1), False
    while True:
        threads = sum(client.nthreads().values())
        if not threads and not waiting:
            note(
                f"waiting for a worker to join the scheduler {client.scheduler.address}"
            )
        waiting = not threads
        room = max(LEAST_IN_FLIGHT, 3 * threads) - len(running)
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
    """Dask logs a traceback for each trouble that it also raises."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


class _Job:
    """Hides the task from Dask, which would search and rebuild tuples inside it."""

    def __init__(self, function: Callable[[Any], Any], task: Any) -> None:
        self.function, self.task = function, task

    def __call__(self) -> Any:
        return self.function(self.task)
