"""Cold builds, in turns with the baseline, since a machine's speed drifts."""

import timeit
from collections.abc import Iterator
from pathlib import Path
from shutil import rmtree
from statistics import median

from macstar.combinatorics.indices import commas, partitions
from macstar.engines.queues import engine
from measure import Row, Run, macstar, new_baseline, row

ROUNDS = 5
SIZE_SIX = list(partitions(6, 4))
SIX = " ".join(f"--partition={commas(lam)}" for lam in SIZE_SIX)
ONE = "--partition=4,3,2,1,0"
LARGER = [  # with the targets in baselines and in GB
    ("Cold build, n ≤ 6, size ≤ 6", "--max-n=6 --max-size=6", 0.4, 2),
    ("P* alone, n ≤ 8, size ≤ 8", "--family=P_star --max-n=8 --max-size=8", 0.33, 2),
    ("The one partition (4,3,2,1,0)", ONE, 1, 0.5),
]


def rows(scratch: Path) -> Iterator[Row]:
    bases, alone = [], []
    runs: dict[str, list[Run]] = {SIX: []} | {case[1]: [] for case in LARGER}
    for _ in range(ROUNDS):
        bases.append(new_baseline())
        alone.append(timeit.timeit(lambda: [*map(engine, SIZE_SIX)], number=5) / 5)
        for request, done in runs.items():
            out = scratch / "cold"
            done.append(macstar("build", "--jobs=2", "--out", out, *request.split()))
            rmtree(out)

    for work, times, least in (
        ("Engine alone on the baseline's work, one core", alone, 200),
        ("Cold build, n = 4, size 6", [run.seconds for run in runs[SIX]], 20),
    ):
        ratios = [base / seconds for base, seconds in zip(bases, times, strict=True)]
        measured = f"{median(times):.2g} s, {_spread(ratios, '.0f')} times as fast"
        yield row(work, measured, f"{least}x", median(ratios) >= least)
    for work, request, most, gigabytes in LARGER:
        times = [run.seconds for run in runs[request]]
        ratios = [seconds / base for base, seconds in zip(bases, times, strict=True)]
        peak = max(run.gigabytes for run in runs[request])
        yield row(
            work,
            f"{median(times):.0f} s, {_spread(ratios, '.2f')} baselines; {peak:.2f} GB",
            f"{most} baselines; {gigabytes} GB",
            median(ratios) <= most and peak <= gigabytes,
        )
    cores = median(run.cores for run in runs[ONE])
    yield row("Cores busy in that build", f"{cores:.1f}", "both", cores > 1.5)


def _spread(ratios: list[float], form: str) -> str:
    return f"{median(ratios):{form}} ({min(ratios):{form}} to {max(ratios):{form}})"
