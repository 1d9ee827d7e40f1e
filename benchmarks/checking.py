"""`verify` and `diff` on the shipped tables, in turns with the latest release."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from shutil import copytree, ignore_patterns

from macstar.store import layout
from macstar.store.manifest import checksum
from measure import ROOT, Row, Run, python, row
from releases import LATEST, in_turns, unpacked

ROUNDS = 2
"""Each run takes long enough for a few to do."""
MOST_VERIFY_RATIO = 1.15
MOST_DIFF_RATIO = 1.15

# Every module's runtime has this line, and the other spelling changes no value.
_LINE = b"\n_NEAR_POLE = 0.02\n"
_RESPELLED_LINE = b"\n_NEAR_POLE = 2 / 100\n"


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the time of each command on one core, as a multiple of the release's.

    Each version works on the tables that it ships.
    """
    release = unpacked(LATEST, scratch)
    ours = ROOT / "generated"
    theirs = scratch / LATEST / "generated"

    times = in_turns(
        partial(_on_one_core, {}, "verify", "--jobs=1", ours),
        partial(_on_one_core, release, "verify", "--jobs=1", theirs),
        ROUNDS,
    )
    yield _ratio("An exact `verify` of the shipped tables", *times, MOST_VERIFY_RATIO)

    our_copy = _with_another_runtime(ours, scratch / "our_copy")
    their_copy = _with_another_runtime(theirs, scratch / "their_copy")
    times = in_turns(
        partial(_on_one_core, {}, "diff", ours, our_copy),
        partial(_on_one_core, release, "diff", theirs, their_copy),
        ROUNDS,
    )
    work = "A `diff` of the shipped tables in which only the runtime differs"
    yield _ratio(work, *times, MOST_DIFF_RATIO)


def _ratio(work: str, now: float, then: float, most: float) -> Row:
    measured = f"{now:.1f} s, {now / then:.2f} times as long"
    met = now <= most * then
    return row(f"{work}, beside {LATEST}", measured, f"at most {most}", met)


def _on_one_core(variables: Mapping[str, str], *arguments: object) -> Run:
    """Return the processor's time for a macstar command, summed over its processes."""
    run = python("-m", "macstar", *arguments, variables=variables)
    return run._replace(seconds=run.seconds * run.cores)


def _with_another_runtime(tables: Path, copy: Path) -> Path:
    """Copy a build, and change the runtime of each module but none of its values."""
    copytree(tables, copy, ignore=ignore_patterns("__pycache__"))
    manifest = (copy / layout.MANIFEST).read_text()
    for path in copy.glob("python/**/lam_*.py"):
        old = path.read_bytes()
        if _LINE not in old:
            raise SystemExit(f"{path} lacks the line that the benchmark changes")
        new = old.replace(_LINE, _RESPELLED_LINE)
        path.write_bytes(new)
        manifest = manifest.replace(checksum(old), checksum(new))
    (copy / layout.MANIFEST).write_text(manifest)
    return copy
