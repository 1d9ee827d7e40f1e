"""A build as git stores it, read without touching the work tree."""

import os
import subprocess
from pathlib import Path

from macstar.errors import MacstarError
from macstar.store import layout, manifest


class Revision:
    """REV, for the folder `default` at that revision, or git's own REV:PATH."""

    def __init__(self, name: str, default: Path) -> None:
        self._name = name
        if ":" in name:
            candidates = [name]
        else:  # From the current folder, or else from the top of the repository.
            folder = Path(os.path.relpath(default)).as_posix()
            candidates = [f"{name}:./{folder}", f"{name}:{folder}"]
        for candidate in candidates:
            if tree := _git("rev-parse", "--verify", "--end-of-options", candidate):
                self._tree = tree.decode().strip()
                return
        if _git("rev-parse", "--verify", "--end-of-options", name.partition(":")[0]):
            raise MacstarError(
                f"git has no folder {candidates[-1]}. Name the build as REVISION:PATH"
            )
        raise MacstarError(f"{name} is neither a folder nor a git revision here")

    def __str__(self) -> str:
        return self._name

    def read(self, name: str) -> bytes | None:
        return _git("cat-file", "blob", f"{self._tree}:{name}")

    def manifest(self) -> manifest.Manifest:
        content = self.read(layout.MANIFEST)
        if content is None:
            raise MacstarError(f"{self} has no {layout.MANIFEST}, so it is not a build")
        return manifest.parse(content, f"the manifest of {self}")


def _git(*arguments: str) -> bytes | None:
    try:
        done = subprocess.run(["git", *arguments], capture_output=True, check=False)
    except FileNotFoundError:
        return None
    return done.stdout if done.returncode == 0 else None
