"""The formulas for every n."""

import timeit
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import macstar_tables as tables
from macstar.combinatorics.indices import commas, partitions
from measure import Row, Run, macstar, megabytes, row, within

TEN_BEFORE = 20 / 17.2
"""The baselines that P* for n = size = 10 took in release 1.0.0."""


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the costs of building, evaluating and showing the formulas for every n."""
    yield from _builds(scratch)
    yield from _evaluations()
    yield _show()


def _builds(scratch: Path) -> Iterator[Row]:
    run = _build_all_of_size(10, scratch / "every10")
    yield within("P* for every n, all of size 10", run.seconds, TEN_BEFORE)

    out = scratch / "every12"
    run = _build_all_of_size(12, out)
    size = megabytes(out)
    measured = f"{run.seconds:.0f} s, {run.gigabytes:.2f} GB; {size:.0f} MB of output"
    yield row("P* for every n, all of size 12", measured, "2 GB", run.gigabytes < 2)


def _build_all_of_size(size: int, out: Path) -> Run:
    request = [f"--partition={commas(lam)}" for lam in partitions(size, size)]
    return macstar("build", "--jobs=2", "--max-n=any", "--out", out, *request)


def _evaluations() -> Iterator[Row]:
    x = [3 + i / 1000 for i in range(1000)]
    for lam in [(3, 2, 1), (4, 2, 1, 1)]:
        call = partial(tables.P_star, lam, x, 0.5, 0.999)
        ms = 1000 * min(timeit.repeat(call, number=1))
        work = f"`P_star` of ({commas(lam)}), floats, n = 1000"
        yield row(work, f"{ms:.0f} ms", "milliseconds", met=ms < 100)


def _show() -> Row:
    """Compare the time of `show` in many variables with its time in a few."""

    def best_seconds(n: int) -> float:
        runs = [macstar("show", "P_star", "3,2,1", "-n", n) for _ in range(3)]
        return min(run.seconds for run in runs)

    few = best_seconds(6)
    many = best_seconds(200)
    measured = f"{many:.2f} s, {many / few:.1f} times n = 6"
    return row("`show P_star 3,2,1 -n 200`", measured, "about 1", met=many < 2 * few)
