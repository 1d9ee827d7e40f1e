"""Building and verifying."""

import timeit
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from macstar.combinatorics.indices import commas, partitions
from macstar.engines.queues import engine
from measure import Row, Run, baseline, macstar, megabytes, python, row

SIZE_SIX = list(partitions(6, 4))


def rows(scratch: Path) -> Iterator[Row]:
    base = baseline()

    def engine_alone() -> None:
        for lam in SIZE_SIX:
            engine(lam)

    seconds = median(timeit.repeat(engine_alone, number=1, repeat=5))
    ratio = base / seconds
    yield row(
        "Engine alone, one core",
        f"{seconds:.3f} s, {ratio:.0f}x faster",
        "200x",
        ratio >= 200,
    )
    yield from _builds(scratch, base)
    yield from _shipped(scratch)


def _builds(scratch: Path, base: float) -> Iterator[Row]:
    def cold(name: str, *request: str) -> Run:
        return macstar("build", "--jobs=2", "--out", scratch / name, *request)

    request = [f"--partition={commas(lam)}" for lam in SIZE_SIX]
    seconds = median(cold(f"six{i}", *request).seconds for i in range(3))
    ratio = base / seconds
    yield row(
        "Cold build of those",
        f"{seconds:.2f} s, {ratio:.1f}x faster",
        "10x",
        ratio >= 10,
    )

    run = cold("wide", "--max-n=6", "--max-size=6")
    yield row(
        "Cold build, n ≤ 6, size ≤ 6",
        f"{run.seconds:.1f} s, {run.seconds / base:.2f} baselines; "
        f"{run.gigabytes:.2f} GB",
        "2 baselines; 2 GB",
        run.seconds <= 2 * base and run.gigabytes < 2,
    )
    run = cold("eight", "--family=P_star", "--max-n=8", "--max-size=8")
    measured = f"{run.seconds:.1f} s, {run.seconds / base:.2f} baselines"
    yield row("P* alone, n ≤ 8, size ≤ 8", measured, "1 baseline", run.seconds <= base)

    tens = list(partitions(10, 10))
    run = cold(
        "ten", "--family=P_star", *(f"--partition={commas(lam)}" for lam in tens)
    )
    size = megabytes(scratch / "ten")
    code = (
        f"import sys; sys.path.insert(0, {str(scratch / 'ten' / 'python')!r});"
        "import macstar_tables as m;"
        "print(sum(m.P_star_coefficients(lam, 10, 2, 3)[lam] for lam in m.available()))"
    )
    loaded = int(python("-c", code).output)
    measured = f"{run.seconds:.0f} s, {size:.0f} MB; {loaded} modules import"
    yield row(
        "P* alone, n = 10, size 10", measured, f"all {len(tens)}", loaded == len(tens)
    )


def _shipped(scratch: Path) -> Iterator[Row]:
    out = scratch / "shipped"
    cold = macstar("build", "--jobs=2", "--out", out).seconds
    yield (
        "Cold build of the shipped tables",
        f"{cold:.1f} s, {megabytes(out):.1f} MB",
        "",
        "",
    )
    again = median(macstar("build", "--out", out).seconds for _ in range(3))
    yield row("Rebuild with nothing changed", f"{again:.2f} s", "1 s", again < 1)
    exact = macstar("verify", "--jobs=2", out).seconds
    measured = f"{exact:.1f} s, {exact / cold:.1f} cold builds"
    yield row("Exact verify", measured, "5 cold builds", exact <= 5 * cold)
    quick = macstar("verify", "--jobs=2", "--quick", out).seconds
    yield "Quick verify", f"{quick:.1f} s, {quick / cold:.1f} cold builds", "", ""
