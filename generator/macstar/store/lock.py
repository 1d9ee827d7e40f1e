"""A lock between builds, which the system releases if its holder is killed."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

if sys.platform == "win32":
    from filelock import FileLock, Timeout

    @contextmanager
    def locked(path: Path, waiting: Callable[[], None]) -> Iterator[None]:
        """Hold the lock for a block. Call `waiting` first if another process has it."""
        lock = FileLock(path)
        try:
            held = lock.acquire(timeout=0)
        except Timeout:
            waiting()
            held = lock.acquire()
        with held:
            yield

else:
    import fcntl

    @contextmanager
    def locked(path: Path, waiting: Callable[[], None]) -> Iterator[None]:
        """Hold the lock for a block. Call `waiting` first if another process has it.

        Unlike filelock on Unix, this leaves no file among the output.
        """
        while True:
            with open(path, "ab") as file:
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    waiting()
                    fcntl.flock(file, fcntl.LOCK_EX)
                # If its last holder has removed the file, lock a new one.
                if _is_at(path, file.fileno()):
                    try:
                        yield
                    finally:
                        path.unlink(missing_ok=True)
                    return

    def _is_at(path: Path, descriptor: int) -> bool:
        """Return whether the open file is still the one at that path."""
        with suppress(FileNotFoundError):
            return os.path.samestat(path.stat(), os.fstat(descriptor))
        return False
