"""A build folder on disk. All that is written to one goes through here."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from macstar.errors import MacstarError
from macstar.store import layout, lock, manifest
from macstar.store.files import resolved, write_whole

LOCK = ".macstar.lock"
PARTIAL = ".macstar.partial"
"""Where a file is written before it is renamed to its place."""
UNFINISHED = ".macstar.unfinished"
"""Marks a folder from the start of a build to its end.

A build may fail before it changes a file, and then the manifest cannot tell. The mark
is an empty folder, so that git does not take it for a change to the tables.
"""


class Folder:
    """A folder whose files are named by their paths from its root, as in `layout`."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._resolved = resolved(root)
        if root.exists() and not root.is_dir():
            raise MacstarError(f"{root} is a file, and a build is a folder")

    def __str__(self) -> str:
        return str(self.root)

    def path(self, name: str) -> Path:
        """Return where a file is. It raises if a link leads outside the folder."""
        path = self.root / name
        if not resolved(path).is_relative_to(self._resolved):
            raise MacstarError(f"{path} is a link that leads outside {self.root}")
        return path

    def read(self, name: str) -> bytes | None:
        """Return a file's content, or None if there is no such file.

        Lines end in LF, as a build wrote them, even if git has since put in CRLF.
        """
        try:
            return self.path(name).read_bytes().replace(b"\r\n", b"\n")
        except FileNotFoundError:
            return None

    def holds(self, name: str, checksum: str | None) -> bool:
        """Return whether the file exists and has this checksum."""
        content = self.read(name)
        return content is not None and manifest.checksum(content) == checksum

    def manifest(self) -> manifest.Manifest:
        """Return the folder's manifest. It raises if that is missing or damaged."""
        content = self.read(layout.MANIFEST)
        if content is None:
            cause = (
                f"has no {layout.MANIFEST}" if self.root.exists() else "does not exist"
            )
            raise MacstarError(
                f"{self} {cause}. Name a build folder, or make one with macstar build"
            )
        return manifest.parse(content, str(self.root / layout.MANIFEST))

    def write(self, name: str, content: bytes) -> None:
        """Replace a file in one step, unless it already has this content."""
        if self.read(name) != content:
            _forget_bytecode(self.path(name))
            write_whole(self.path(name), content, self.root / PARTIAL)

    def remove(self, name: str) -> None:
        """Remove a file and its bytecode, and its folder if that is left empty."""
        path = self.path(name)
        path.unlink(missing_ok=True)
        _forget_bytecode(path)
        for folder in (path.parent / "__pycache__", path.parent):
            with suppress(OSError):
                folder.rmdir()

    @contextmanager
    def locked(self, waiting: Callable[[], None]) -> Iterator[None]:
        """Keep other builds out for a block. Call `waiting` if one must end first."""
        self.root.mkdir(parents=True, exist_ok=True)
        with lock.locked(self.path(LOCK), waiting):
            (self.root / PARTIAL).unlink(missing_ok=True)  # A killed build leaves it.
            yield

    @contextmanager
    def being_built(self) -> Iterator[None]:
        """Mark the folder for a block, and leave the mark if the block fails."""
        self.path(UNFINISHED).mkdir(exist_ok=True)
        yield
        self.path(UNFINISHED).rmdir()

    def is_marked_unfinished(self) -> bool:
        """Return whether the last build here has failed, or is still running."""
        return self.path(UNFINISHED).exists()


def _forget_bytecode(path: Path) -> None:
    """Remove a module's cached bytecode.

    Python would trust it for a new file of the same size, written in the same second.
    """
    if path.suffix == ".py":
        for cached in path.parent.glob(f"__pycache__/{path.stem}.*.pyc"):
            if not cached.parent.is_symlink():
                cached.unlink(missing_ok=True)
