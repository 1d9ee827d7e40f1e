"""Replacing a file with care: in one step, and with respect for its permissions."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile

from macstar.errors import MacstarError

_WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def resolved(path: Path) -> Path:
    """Return the path with its links followed. It raises if they go round in a loop."""
    try:
        path.stat()
    except OSError as error:
        if error.errno == errno.ELOOP:
            raise MacstarError(f"{path} leads into a loop of links") from None
    return Path(os.path.realpath(path))


def is_protected(path: Path) -> bool:
    """Return whether there is a file that the user, or everybody, may not write.

    The system would let us rename another file onto it, and lets root write anything.
    """
    if not path.exists():
        return False
    return not (path.stat().st_mode & _WRITE_BITS and os.access(path, os.W_OK))


def require_unprotected(path: Path) -> None:
    """Raise MacstarError if there is a write-protected file at the path."""
    if is_protected(path):
        raise MacstarError(
            f"{path} is write-protected: make it writable, or choose another --out"
        )


def require_writable_folder(folder: Path) -> None:
    """Raise MacstarError unless files can be made in a folder, which need not exist."""
    nearest = next(path for path in (folder, *folder.parents) if path.exists())
    with writing(f"in {nearest}"):
        TemporaryFile(dir=nearest).close()


def write_whole(path: Path, content: bytes, partial: Path) -> None:
    """Write to `partial` and rename it, so that `path` is never half written."""
    try:
        with writing(path):
            require_unprotected(path)
            path.parent.mkdir(parents=True, exist_ok=True)
            with open(partial, "xb") as file:
                if path.exists():
                    _copy_permissions(path, partial)
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            os.replace(partial, path)
    finally:
        with suppress(OSError):
            partial.unlink()


@contextmanager
def writing(place: Path | str) -> Iterator[None]:
    """Turn the system's errors in a block into a message that names the place."""
    try:
        yield
    except OSError as error:
        raise MacstarError(f"cannot write {place}: {error.strerror}") from None


def _copy_permissions(old: Path, new: Path) -> None:
    """Give the new file the old one's group, owner and mode, as far as we may."""
    status = old.stat()
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)
            os.chown(new, status.st_uid, -1)
    with suppress(OSError):  # Some file systems have no modes.
        new.chmod(stat.S_IMODE(status.st_mode))
