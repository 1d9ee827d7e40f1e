"""The library's certified floats, beside those of the release that had none."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measure import Row, row, timed
from releases import in_turns, unpacked

RELEASE = "02bce71"
TYPE = (0, 1, 0, 2, 0, 3, 0, 4, 0, 0, 0, 0)
LEAST_SPEEDUPS = {0.3: 4, 0.9: 1 / 1.5}
"""For each t, the target as a multiple of that release's speed."""


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the costs of certified floats. The release is unpacked in `scratch`."""
    yield from _beside_the_release(scratch)
    yield _beside_the_tables()


def _beside_the_release(scratch: Path) -> Iterator[Row]:
    released = unpacked(RELEASE, scratch)
    for t, least in LEAST_SPEEDUPS.items():
        call = f"value('f_star', {TYPE}, [2 + i / 7 for i in range(12)], 0.5, {t})"
        now, before = in_turns(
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
    library, tables = in_turns(
        partial(timed, "", f"value('P_star', {arguments})"),
        partial(timed, "import macstar_tables as T", f"T.P_star({arguments})"),
    )
    return row(
        "`value` of P*_(2,1), n = 300, floats, q t = 1",
        f"{library:.3f} s, {library / tables:.1f} times the tables",
        "5 times",
        met=library <= 5 * tables,
    )
