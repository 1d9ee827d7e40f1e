"""Running units on Dask. Tasks and results carry their files, so no disk is shared."""

from collections.abc import Callable, Iterator
from itertools import count, islice
from typing import Any, TypeVar

from macstar.errors import MacstarError

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECT_SECONDS = 10
LEAST_IN_FLIGHT = 32


def on_cluster(
    function: Callable[[Task], Result], tasks: Iterator[Task], address: str
) -> Iterator[Result]:
    try:
        import distributed
    except ImportError:
        raise MacstarError(
            '--scheduler needs Dask: in the checkout, run pip install ".[cluster]"'
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise MacstarError(
            f"cannot reach a Dask scheduler at {address}: {error}"
        ) from None

    with client:
        running, priorities = dask.as_completed(loop=client.loop), count(0, -1)

        def top_up() -> None:
            room = max(LEAST_IN_FLIGHT, 3 * sum(client.nthreads().values()))
            for task in islice(tasks, max(0, room - running.count())):
                job = _Job(function, task)
                running.add(client.submit(job, pure=False, priority=next(priorities)))

        try:
            top_up()
            for future in running:
                yield future.result()
                future.release()
                top_up()
        except MacstarError:
            raise
        except Exception as error:
            cause = " ".join(f"{type(error).__name__}: {error}".split())
            raise MacstarError(
                f"the cluster failed ({cause}). Check that every worker has this "
                "macstar and enough memory. What was finished is kept"
            ) from None


class _Job:
    """Hides the task from Dask, which would search and rebuild tuples inside it."""

    def __init__(self, function: Callable[[Any], Any], task: Any) -> None:
        self.function, self.task = function, task

    def __call__(self) -> Any:
        return self.function(self.task)
