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
        """Unlike filelock on Unix, this leaves no file among the output."""
        while True:
            with open(path, "ab") as file:
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    waiting()
                    fcntl.flock(file, fcntl.LOCK_EX)
                if _is_at(path, file.fileno()):  # or else its last holder removed it
                    try:
                        yield
                    finally:
                        path.unlink(missing_ok=True)
                    return

    def _is_at(path: Path, descriptor: int) -> bool:
        with suppress(FileNotFoundError):
            return os.path.samestat(path.stat(), os.fstat(descriptor))
        return False
