"""Running units in processes on this machine.

Each worker has a pipe of its own. In `concurrent.futures` they share one, and a worker
that dies while it sends a large result leaves the parent waiting for ever.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from macstar.workers.errors import WorkersLost

Task = TypeVar("Task")
Result = TypeVar("Result")

_ALLOCATIONS_PER_COLLECTION = 50_000
"""Far above Python's default, since tasks make many tuples and next to no cycles."""

_NO_TASK = object()


def on_cores(
    function: Callable[[Task], Result], tasks: Iterator[Task], jobs: int
) -> Iterator[Result]:
    """Run the tasks in `jobs` new processes, and yield the results as they finish."""
    # Spawn everywhere: macOS and Windows do, and a fork would inherit the lock.
    context = multiprocessing.get_context("spawn")
    workers = []
    pipes = []
    busy = set()

    def assign(pipe: Connection) -> None:
        """Send the next task, if there is one, to the worker at that pipe."""
        task = next(tasks, _NO_TASK)
        if task is _NO_TASK:
            return
        with suppress(OSError):  # If the worker is dead, reading from it will tell.
            pipe.send(task)
        busy.add(pipe)

    try:
        with _interrupts_deferred():
            for _ in range(jobs):
                ours, theirs = context.Pipe()
                with theirs:
                    worker = context.Process(target=_serve, args=(function, theirs))
                    worker.start()
                workers.append(worker)
                pipes.append(ours)
        for pipe in pipes:
            assign(pipe)
        while busy:
            ready = wait(busy)
            for pipe in [pipe for pipe in pipes if pipe in ready]:
                busy.remove(pipe)
                result: Result = _receive(pipe)
                assign(pipe)
                yield result
    finally:
        for worker, pipe in zip(workers, pipes, strict=True):
            worker.kill()
            worker.join()
            pipe.close()


def _receive(pipe: Connection) -> Any:
    """Return the result that a worker sends, or raise the error that it sends."""
    try:
        result, error = pipe.recv()
    except (EOFError, OSError):
        raise WorkersLost(
            "a worker process died, perhaps for lack of memory: "
            "run the command again, with fewer --jobs if need be"
        ) from None
    if error:
        raise error
    return result


def _serve(function: Callable[[Task], Result], pipe: Connection) -> None:
    """Be a worker: answer each task from the pipe with its outcome, until it closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business.
    threading.Thread(target=_follow_parent, daemon=True).start()
    collect_seldom()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_outcome(function, pipe.recv()))


def _outcome(
    function: Callable[[Task], Result], task: Task
) -> tuple[Result | None, Exception | None]:
    """Return (the result, None), or else (None, the error with its traceback)."""
    try:
        return function(task), None
    except Exception as error:
        error.add_note("In a worker:\n" + traceback.format_exc())
        return None, error


def _follow_parent() -> None:
    """Wait for the parent to end, and then end this process, even in mid-task."""
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Hold back Ctrl-C until the end of a block.

    Workers inherit the signal mask, so Ctrl-C cannot catch one as it starts.
    """
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # Starting it later would clear the mask.
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def collect_seldom() -> None:
    """Make this process spend less of its time on the garbage collector."""
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
