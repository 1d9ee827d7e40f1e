"""A build as git stores it, read without touching the work tree."""

import os
import re
import subprocess
from pathlib import Path

from macstar.errors import MacstarError
from macstar.store import layout, manifest

_REVISION = re.compile(r"(?:{[^}]*}|[^:])*")
"""A colon in braces belongs to the revision, as in HEAD@{2030-01-01 10:00}."""


class Revision:
    """REV, for the folder `default` at that revision, or git's own REV:PATH."""

    def __init__(self, name: str, default: Path) -> None:
        self._name = name
        revision = _REVISION.findall(name)[0]
        try:
            _git("rev-parse", "--git-dir")
            top = _resolved(revision)
        except MacstarError as reason:
            raise MacstarError(f"{name} is not a folder, and {reason}") from None
        if top is None:
            raise MacstarError(f"{name} is neither a folder nor a git revision here")
        if revision != name:
            paths = [name[len(revision) + 1 :]]
        else:  # From the current folder, or else from the top of the repository.
            folder = Path(os.path.relpath(default)).as_posix()
            paths = [f"./{folder}", folder]
        for path in paths:
            if tree := _resolved(f"{top}:{path}"):
                self._tree = tree
                return
        raise MacstarError(
            f"git has no folder {revision}:{path}. Name the build as REVISION:PATH"
        )

    def __str__(self) -> str:
        return self._name

    def read(self, name: str) -> bytes | None:
        blob = _resolved(f"{self._tree}:{name}")
        return _git("cat-file", "blob", blob) if blob else None

    def manifest(self) -> manifest.Manifest:
        content = self.read(layout.MANIFEST)
        if content is None:
            raise MacstarError(f"{self} has no {layout.MANIFEST}, so it is not a build")
        return manifest.parse(content, f"the manifest of {self}")


def _resolved(name: str) -> str | None:
    """The object of that name. For a name that it does not know, git exits 1."""
    found = _git("rev-parse", "--quiet", "--verify", "--end-of-options", name, absent=1)
    return found.decode().strip() or None


def _git(*arguments: str, absent: int = 0) -> bytes:
    try:
        done = subprocess.run(["git", *arguments], capture_output=True, check=False)
    except OSError as error:
        raise MacstarError(
            f"git cannot be run ({error.strerror}): install it"
        ) from None
    if done.returncode not in (0, absent):
        raise MacstarError(f"git says: {done.stderr.decode(errors='replace')}")
    return done.stdout
