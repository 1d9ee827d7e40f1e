"""The file that -o names. It is checked before the work, and written after it."""

import os
import re
from pathlib import Path

from macstar.errors import MacstarError
from macstar.store import files

_DESCRIPTOR = re.compile(
    r"(?:/dev|/proc/(?P<process>[0-9]+))/fd/(?P<number>[0-9]{1,9})"
)


class Output:
    """A file to replace in one step, or an open stream such as /dev/stdout.

    MacstarError is raised at once if it cannot be written.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._target = files.resolved(path)  # A link stays a link.
        self._descriptor = _descriptor_named(path)
        if self._descriptor is not None:
            with files.writing(path):
                os.write(self._descriptor, b"")
            return
        if path.exists() and not path.is_file():
            raise MacstarError(f"{path} is not an ordinary file: choose another --out")
        files.require_unprotected(path)
        files.require_writable_folder(self._target.parent)

    @property
    def is_stream(self) -> bool:
        """Whether the text joins what is there, so that no report should follow it."""
        return self._descriptor is not None

    def replaced(self) -> bytes | None:
        """Return the content that writing would replace, or None if there is none."""
        if self.is_stream or not self.path.exists():
            return None
        return self.path.read_bytes()

    def write(self, text: str) -> None:
        if self._descriptor is None:
            partial = self._target.with_name(f".macstar.{os.getpid()}.partial")
            files.write_whole(self._target, text.encode(), partial)
        else:
            with open(self._descriptor, "wb", closefd=False) as stream:
                stream.write(text.encode())


def _descriptor_named(path: Path) -> int | None:
    """Return which of our open files a path stands for, as /dev/stdout does for 1.

    The links are followed one by one, since the last leads on to the file itself.
    """
    while True:
        path = files.resolved(path.parent) / path.name
        match = _DESCRIPTOR.fullmatch(str(path))
        if match and match["process"] in (None, str(os.getpid())):
            return int(match["number"])
        if not path.is_symlink():
            return None
        path = path.parent / path.readlink()
