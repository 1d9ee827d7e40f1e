"""The formulas for every n."""

import timeit
from collections.abc import Iterator
from pathlib import Path

import macstar_tables as tables
from macstar.combinatorics.indices import commas, partitions
from measure import Row, Run, macstar, megabytes, row, within

TEN_BEFORE = 20 / 17.2
"""The baselines that P* for n = size = 10 took in release 1.0.0."""


def rows(scratch: Path) -> Iterator[Row]:
    def cold(size: int) -> Run:
        request = [f"--partition={commas(lam)}" for lam in partitions(size, size)]
        out = scratch / f"every{size}"
        return macstar("build", "--jobs=2", "--max-n=any", "--out", out, *request)

    yield within("P* for every n, all of size 10", cold(10).seconds, TEN_BEFORE)
    run = cold(12)
    size = megabytes(scratch / "every12")
    measured = f"{run.seconds:.0f} s, {run.gigabytes:.2f} GB; {size:.0f} MB of output"
    yield row("P* for every n, all of size 12", measured, "2 GB", run.gigabytes < 2)

    x = [3 + i / 1000 for i in range(1000)]
    for lam in (3, 2, 1), (4, 2, 1, 1):
        names = {"P_star": tables.P_star, "arguments": (lam, x, 0.5, 0.999)}
        ms = 1000 * min(timeit.repeat("P_star(*arguments)", number=1, globals=names))
        work = f"`P_star` of ({commas(lam)}), floats, n = 1000"
        yield row(work, f"{ms:.0f} ms", "milliseconds", ms < 100)

    few, many = (
        min(macstar("show", "P_star", "3,2,1", "-n", n).seconds for _ in range(3))
        for n in (6, 200)
    )
    measured = f"{many:.2f} s, {many / few:.1f} times n = 6"
    yield row("`show P_star 3,2,1 -n 200`", measured, "about 1", many < 2 * few)
