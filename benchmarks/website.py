"""The site of the shipped tables, in turns with a cold build of them."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from measure import Row, macstar, megabytes, row

ROUNDS = 3


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the time that the site takes to write, its size and its largest file."""
    times = []
    ratios = []
    for i in range(ROUNDS):
        site = macstar("site", "--jobs=2", "--out", scratch / f"site-{i}")
        build = macstar("build", "--jobs=2", "--out", scratch / f"build-{i}")
        times.append(site.seconds)
        ratios.append(site.seconds / build.seconds)
    ratio = median(ratios)
    measured = f"{median(times):.0f} s, {ratio:.1f} cold builds"
    yield row("The shipped site", measured, "3 cold builds", met=ratio <= 3)

    folder = scratch / "site-0"
    whole = megabytes(folder)
    yield row("Its size", f"{whole:.0f} MB", "100 MB", met=whole <= 100)

    largest = max(path.stat().st_size for path in folder.rglob("*.*")) / 1e6
    yield row("Its largest file", f"{largest:.2f} MB", "1 MB", met=largest <= 1)
