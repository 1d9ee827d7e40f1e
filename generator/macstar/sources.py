"""The files that this process runs, as they were when it first imported macstar.

A hash of the files says what is running only if none has changed since. Undoing an edit
restores a file's content, but never the time of its last change.
"""

import os

from macstar.errors import MacstarError

PACKAGE = os.path.dirname(os.path.realpath(__file__))
TEMPLATES = os.path.join(PACKAGE, "templates")
if not os.path.isdir(TEMPLATES):  # In a checkout they are at the top.
    TEMPLATES = os.path.join(os.path.dirname(os.path.dirname(PACKAGE)), "templates")


def require_unchanged() -> None:
    """Raise MacstarError if a source file has changed since macstar was imported."""
    now = _stamps()
    changed = {path for path, _ in now.items() ^ _AT_FIRST.items()}
    if changed:
        raise MacstarError(
            f"{min(changed)} has changed since a process imported macstar, so that one "
            "may run other code than the file holds. Restart the workers, and try again"
        )


def _stamps() -> dict[str, tuple[int, ...]]:
    """Return the size and the times of last change of each source file."""
    stamps: dict[str, tuple[int, ...]] = {}
    for top, suffix in ((PACKAGE, ".py"), (TEMPLATES, ".j2")):
        for folder, below, names in os.walk(top):
            below[:] = (name for name in below if name != "__pycache__")
            for name in names:
                if not name.endswith(suffix):
                    continue
                path = os.path.join(folder, name)
                try:
                    found = os.stat(path)
                except OSError:  # An editor's lock may be a link to nowhere.
                    continue
                stamps[path] = found.st_size, found.st_mtime_ns, found.st_ctime_ns
    return stamps


_AT_FIRST = _stamps()
