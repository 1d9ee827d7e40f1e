"""Whether the tables in a git revision were built by that revision's generator.

Releases differ in how they take a fingerprint. So the revision's source is unpacked and
asked, in a process of its own. It hashes its files, and compiles no formula.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from macstar.store import layout
from macstar.store.revision import Revision

_SOURCE = ("generator/macstar", "templates")

_QUESTION = """
import sys

sys.path.insert(0, sys.argv[1])
from macstar.pipeline.staleness import built_by_other_code
from macstar.store.manifest import parse

print(len(built_by_other_code(parse(sys.stdin.buffer.read(), "the manifest"))))
"""


def stale_count(revision: Revision) -> int | None:
    """Return how many partitions are stale for the revision's own generator.

    It returns None if the revision holds no generator, or one that cannot answer.
    """
    with TemporaryDirectory() as scratch:
        if not revision.unpack(_SOURCE, Path(scratch)):
            return None
        generator = Path(scratch, "generator")
        done = subprocess.run(
            [sys.executable, "-P", "-B", "-c", _QUESTION, generator],
            input=revision.read(layout.MANIFEST),
            capture_output=True,
            check=False,
        )
    answer = done.stdout.strip()
    return int(answer) if answer.isdigit() else None
