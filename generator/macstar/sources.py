"""The files that this process runs, as they were when it first imported macstar.

A hash of the files says what is running only if none has changed since. Undoing an edit
restores a file's content, but never the time of its last change.

A link on the way to macstar may be switched to another copy while the process lives. So
the links are followed once, here, and modules, templates and the carried runtime are
all read from where they led. This module imports no more of macstar before that.
"""

import os
import sys
from collections.abc import Iterator

PACKAGE = os.path.dirname(os.path.realpath(__file__))
TEMPLATES = os.path.join(PACKAGE, "templates")
if not os.path.isdir(TEMPLATES):  # In a checkout they are at the top.
    TEMPLATES = os.path.join(os.path.dirname(os.path.dirname(PACKAGE)), "templates")
TEMPLATES = os.path.realpath(TEMPLATES)
sys.modules["macstar"].__path__ = [PACKAGE]  # Every later import looks here.


def require_unchanged() -> None:
    """Raise MacstarError if a source file has changed since macstar was imported."""
    from macstar.errors import MacstarError

    now = _stamps()
    changed = {path for path, _ in now.items() ^ _AT_FIRST.items()}
    if changed:
        raise MacstarError(
            f"{min(changed)} has changed since a process imported macstar, so that one "
            "may run other code than the file holds. Restart the workers, and try again"
        )


def _stamps() -> dict[str, tuple[int, ...]]:
    """Return the stamp of each source file, and of each link to a folder of them."""
    stamps: dict[str, tuple[int, ...]] = {}
    for path in (*_watched(PACKAGE, ".py"), *_watched(TEMPLATES, ".j2")):
        try:
            stamps[path] = _stamp(path)
        except OSError:  # An editor's lock may be a link to nowhere.
            continue
    return stamps


def _watched(top: str, suffix: str) -> Iterator[str]:
    """Yield the files under a folder that have the suffix, and the links to folders."""
    seen = set()
    for folder, below, names in os.walk(top, followlinks=True):
        if os.path.islink(folder):
            yield folder
        real = os.path.realpath(folder)
        if real in seen:  # Links may lead round in a circle.
            below.clear()
            continue
        seen.add(real)
        below[:] = sorted(name for name in below if name != "__pycache__")
        yield from (os.path.join(folder, n) for n in names if n.endswith(suffix))


def _stamp(path: str) -> tuple[int, ...]:
    """Return what an edit changes, or the switching of a link, even if it is undone."""
    own = os.lstat(path)
    if os.path.isdir(path):  # The folder's own times change with its __pycache__.
        return own.st_ino, own.st_ctime_ns
    found = os.stat(path)
    return own.st_ctime_ns, found.st_size, found.st_mtime_ns, found.st_ctime_ns


_AT_FIRST = _stamps()
