"""A build as git stores it, read without touching the work tree."""

import io
import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path

from macstar.errors import MacstarError
from macstar.store import layout, manifest

_REVISION = re.compile(r"(?:{[^}]*}|[^:])*")
"""The REV of REV:PATH. It may have a colon in braces, as HEAD@{2030-01-01 10:00}."""

_END = r"(?:{[^}]*}|[^{])*?"
_DOTS = r"(?<!\.)(?!(?<=[/\\:])\.\.$)\.\.\.?(?![/\\.])"
"""The dots of a range. A whole step of a path, as in ../old or HEAD:.., is none."""

_RANGE = re.compile(rf"({_END})({_DOTS})({_END})")
"""A..B or A...B."""

_FROM_PARENT = re.compile(r"(.+)\^(?:(!)|-([0-9]*))")
"""A^! or A^-N, which are ranges from a parent of A to A."""

_UNSUPPORTED = re.compile(r"[:^].*|.*\^@")
"""Git's names for the index, a search, an exclusion, and all parents of a commit."""


class NoSuchRevision(MacstarError):
    """Git knows no revision of some name, or cannot be asked."""


class Revision:
    """A build in git, which can be read as a `Folder` can.

    Its name is git's own REV:PATH, or just REV for the folder `default` at REV.
    """

    def __init__(self, name: str, default: Path) -> None:
        self._name = name
        revision = _revision_in(name)
        commit = _looked_up(revision, name)
        if commit is None:
            raise NoSuchRevision(f"{name} is neither a folder nor a git revision here")
        self._commit = commit
        if revision != name:
            paths = [name[len(revision) + 1 :]]
        else:
            folder = Path(os.path.relpath(default)).as_posix()
            paths = [f"./{folder}"]
            if not default.exists():  # With no build here, the one at the top is meant.
                paths.append(folder)
        for path in paths:
            tree = _resolved(f"{commit}:{path}")
            if tree is not None:
                self._tree = tree
                return
        raise MacstarError(
            f"git has no folder {revision}:{paths[-1]}. Commit the build, or name "
            "another as REVISION:PATH"
        )

    def __str__(self) -> str:
        return self._name

    def read(self, name: str) -> bytes | None:
        """Return a file's content, or None if there is no such file."""
        blob = _resolved(f"{self._tree}:{name}")
        return _git("cat-file", "blob", blob) if blob else None

    def manifest(self) -> manifest.Manifest:
        """Return the build's manifest. It raises if that is missing or damaged."""
        content = self.read(layout.MANIFEST)
        if content is None:
            raise MacstarError(f"{self} has no {layout.MANIFEST}, so it is not a build")
        return manifest.parse(content, f"the manifest of {self}")

    def unpack(self, folders: Sequence[str], destination: Path) -> bool:
        """Copy out some folders of the commit, and return whether it has them all.

        Their paths start at the top of the repository.
        """
        from zipfile import ZipFile  # It is slow to import.

        if not all(_resolved(f"{self._commit}:{folder}") for folder in folders):
            return False
        top = _git("rev-parse", "--show-cdup").decode().strip()
        packed = _git(
            "-C", top, "archive", "--format=zip", "-0", self._commit, *folders
        )
        ZipFile(io.BytesIO(packed)).extractall(destination)
        return True


def ends_of_range(name: str) -> tuple[str, str] | None:
    """Return the two builds that git diff would compare, or None if it is no range.

    A..B is A and B, and A...B is their merge base and B. An end left out is HEAD, and
    the ends of A..B may be REV:PATH. A^! and A^-N are a parent of A, and A.
    """
    found = _RANGE.fullmatch(name)
    if found is None:
        return _parent_and_child(name)
    if ":" in name and _looked_up(name, name):  # The dots are in a folder's name.
        return None
    old, dots, new = found[1] or "HEAD", found[2], found[3] or "HEAD"
    hashes = [_end_of_range(_revision_in(end), name) for end in (old, new)]
    if dots == "..":
        return old, new
    if any(_revision_in(end) != end for end in (old, new)):
        raise MacstarError(
            f"{name} is not supported, since folders have no merge base. Use two dots"
        )
    base = _git("merge-base", *hashes, absent=1).decode().strip()
    if not base:
        raise MacstarError(f"{old} and {new} have no commit in common")
    return base, new


def _parent_and_child(name: str) -> tuple[str, str] | None:
    """Return the ends of A^! or A^-N, or None if the name has neither form."""
    found = _FROM_PARENT.fullmatch(name)
    if found is None:
        return None
    child, all_parents, number = found.groups()
    commit = _end_of_range(child, name)
    if all_parents and _resolved(f"{commit}^2"):
        raise MacstarError(
            f"{name} is not supported for a merge. Choose a parent, as in {child}^-1"
        )
    parent = f"{child}^{number or ''}"
    if _resolved(parent) is None:
        raise MacstarError(f"{child} has no parent {parent} to be compared with")
    return parent, child


def _end_of_range(revision: str, name: str) -> str:
    """Return the hash of a revision that the range `name` needs."""
    known = _looked_up(revision, name)
    if known is None:
        raise MacstarError(
            f"{name} is not a folder, and {revision} is not a git revision here"
        )
    return known


def _revision_in(name: str) -> str:
    """Return the REV of REV:PATH, or the whole name if it has no path."""
    if _UNSUPPORTED.fullmatch(name):
        raise NoSuchRevision(
            f"{name} is not a folder, and that form of revision is not supported. Name "
            "one commit, or a range such as A..B"
        )
    revision: str = _REVISION.findall(name)[0]
    return revision


def _looked_up(revision: str, name: str) -> str | None:
    """Return the hash of a revision that the user's `name` mentions, or None.

    If git cannot be asked, the error says why the name is of no use.
    """
    try:
        _git("rev-parse", "--git-dir")
        return _resolved(revision)
    except MacstarError as reason:
        raise NoSuchRevision(f"{name} is not a folder, and {reason}") from None


def _resolved(name: str) -> str | None:
    """Return the hash of the object of that name, or None if git knows none."""
    question = ("--verify", "--end-of-options", name)
    try:
        found = _git("rev-parse", "--quiet", *question, absent=1)
    except MacstarError:  # --quiet hides some reasons, such as too short a reflog.
        found = _git("rev-parse", *question)
    return found.decode().strip() or None


def _git(*arguments: str, absent: int = 0) -> bytes:
    """Run git, and return its output.

    `absent` is an exit status that only means that nothing was found. Any other failure
    raises MacstarError.
    """
    try:
        done = subprocess.run(["git", *arguments], capture_output=True, check=False)
    except OSError as error:
        raise MacstarError(
            f"git cannot be run ({error.strerror}): install it"
        ) from None
    if done.returncode not in (0, absent):
        raise MacstarError(f"git says: {done.stderr.decode(errors='replace')}")
    # Asked to verify a range, git prints its ends, and then says that it found nothing.
    return done.stdout if done.returncode == 0 else b""
