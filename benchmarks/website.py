"""The site of the shipped tables, in turns with a cold build of them."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from measure import Row, macstar, megabytes, row

ROUNDS = 3


def rows(scratch: Path) -> Iterator[Row]:
    pairs = [
        [
            macstar(command, "--jobs=2", "--out", scratch / f"{command}-{i}").seconds
            for command in ("site", "build")
        ]
        for i in range(ROUNDS)
    ]
    seconds, ratio = median(a for a, _ in pairs), median(a / b for a, b in pairs)
    measured = f"{seconds:.0f} s, {ratio:.1f} cold builds"
    yield row("The shipped site", measured, "3 cold builds", ratio <= 3)
    whole = megabytes(scratch / "site-0")
    yield row("Its size", f"{whole:.0f} MB", "100 MB", whole <= 100)
    most = max(p.stat().st_size for p in (scratch / "site-0").rglob("*.*")) / 1e6
    yield row("Its largest file", f"{most:.2f} MB", "1 MB", most <= 1)
