"""The library's certified floats, beside those of the release that had none."""

import os
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from measure import ROOT, Row, Run, row, timed

RELEASE = "02bce71"
ROUNDS = 7
TYPE = (0, 1, 0, 2, 0, 3, 0, 4, 0, 0, 0, 0)
LEAST_SPEEDUPS = {0.3: 4, 0.9: 1 / 1.5}
"""For each t, the target as a multiple of that release's speed."""


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the costs of certified floats. The release is unpacked in `scratch`."""
    yield from _beside_the_release(scratch)
    yield _beside_the_tables()


def _beside_the_release(scratch: Path) -> Iterator[Row]:
    archive = ["git", "archive", RELEASE, "generator", "templates"]
    tar = subprocess.check_output(archive, cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", scratch], input=tar, check=True)
    released = {"PYTHONPATH": os.fspath(scratch / "generator")}

    for t, least in LEAST_SPEEDUPS.items():
        call = f"value('f_star', {TYPE}, [2 + i / 7 for i in range(12)], 0.5, {t})"
        now, before = _in_turns(
            partial(timed, "", call), partial(timed, "", call, released)
        )
        yield row(
            f"`value` of type (4,3,2,1), n = 12, floats, t = {t}",
            f"{now:.2f} s, {before / now:.1f} times as fast as {RELEASE}",
            f"{least:.2g} times",
            met=before / now >= least,
        )


def _beside_the_tables() -> Row:
    arguments = "(2, 1), [1.0] * 300, 0.5, 2.0"
    library, tables = _in_turns(
        partial(timed, "", f"value('P_star', {arguments})"),
        partial(timed, "import macstar_tables as T", f"T.P_star({arguments})"),
    )
    return row(
        "`value` of P*_(2,1), n = 300, floats, q t = 1",
        f"{library:.3f} s, {library / tables:.1f} times the tables",
        "5 times",
        met=library <= 5 * tables,
    )


def _in_turns(
    first: Callable[[], Run], second: Callable[[], Run]
) -> tuple[float, float]:
    """Return the best time of each, taken in turns so that noise hits both alike."""
    first_times = []
    second_times = []
    for _ in range(ROUNDS):
        first_times.append(first().seconds)
        second_times.append(second().seconds)
    return min(first_times), min(second_times)
