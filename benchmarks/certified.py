"""The library's certified floats, beside those of the release that had none."""

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

from measure import ROOT, Row, row, timed

RELEASE = "02bce71"
ROUNDS = 7
TYPE = (0, 1, 0, 2, 0, 3, 0, 4, 0, 0, 0, 0)
ONES = "(2, 1), [1.0] * 300, 0.5, 2.0"


def rows(scratch: Path) -> Iterator[Row]:
    archive = ["git", "archive", RELEASE, "generator", "templates"]
    tar = subprocess.check_output(archive, cwd=ROOT)
    subprocess.run(["tar", "-x", "-C", scratch], input=tar, check=True)
    older = {"PYTHONPATH": os.fspath(scratch / "generator")}
    for t, least in ((0.3, 4), (0.9, 1 / 1.5)):
        call = f"value('f_star', {TYPE}, [2 + i / 7 for i in range(12)], 0.5, {t})"
        now, before = _in_turns(("", call, {}), ("", call, older))
        yield row(
            f"`value` of type (4,3,2,1), n = 12, floats, t = {t}",
            f"{now:.2f} s, {before / now:.1f} times as fast as {RELEASE}",
            f"{least:.2g} times",
            before / now >= least,
        )
    now, tables = _in_turns(
        ("", f"value('P_star', {ONES})", {}),
        ("import macstar_tables as T", f"T.P_star({ONES})", {}),
    )
    yield row(
        "`value` of P*_(2,1), n = 300, floats, q t = 1",
        f"{now:.3f} s, {now / tables:.1f} times the tables",
        "5 times",
        now <= 5 * tables,
    )


def _in_turns(*calls: tuple[str, str, dict[str, str]]) -> list[float]:
    """The best time of each."""
    rounds = [[timed(*call).seconds for call in calls] for _ in range(ROUNDS)]
    return list(map(min, zip(*rounds, strict=True)))
