"""Timing today's code in turns with that of an earlier release."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

from measure import ROOT, Run, python

ROUNDS = 7
LATEST = "f4e2ea8"
"""The commit of the latest release."""


def unpacked(revision: str, scratch: Path) -> dict[str, str]:
    """Unpack a release, and return the variables that make Python load it."""
    folder = scratch / revision
    folder.mkdir(exist_ok=True)
    archive = ["git", "archive", revision, "generator", "templates", "generated"]
    tar = subprocess.check_output(archive, cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", folder], input=tar, check=True)
    paths = [folder / "generator", folder / "generated" / "python"]
    python("-m", "compileall", "-q", *paths)  # pip does this too.
    return {"PYTHONPATH": os.pathsep.join(map(os.fspath, paths))}


def in_turns(
    first: Callable[[], Run], second: Callable[[], Run], rounds: int = ROUNDS
) -> tuple[float, float]:
    """Return the best time of each, taken in turns so that noise hits both alike."""
    first_times = []
    second_times = []
    for _ in range(rounds):
        first_times.append(first().seconds)
        second_times.append(second().seconds)
    return min(first_times), min(second_times)
