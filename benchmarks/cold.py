"""Cold builds, in turns with the baseline, since a machine's speed drifts."""

import timeit
from collections.abc import Iterator
from pathlib import Path
from shutil import rmtree
from statistics import median
from typing import NamedTuple

from macstar.combinatorics.indices import commas, partitions
from macstar.engines.queues import engine
from measure import Row, Run, macstar, new_baseline, row


class Build(NamedTuple):
    """A request to `macstar build`, with the most time and memory that it may take."""

    work: str
    request: str
    baselines: float
    gigabytes: float


ROUNDS = 5
ENGINE_REPEATS = 5
BASELINE_PARTITIONS = list(partitions(6, 4))
BASELINE_REQUEST = " ".join(f"--partition={commas(lam)}" for lam in BASELINE_PARTITIONS)
ONE_PARTITION = "--partition=4,3,2,1,0"
LARGER = [
    Build("Cold build, n ≤ 6, size ≤ 6", "--max-n=6 --max-size=6", 0.4, 2),
    Build(
        "P* alone, n ≤ 8, size ≤ 8", "--family=P_star --max-n=8 --max-size=8", 0.33, 2
    ),
    Build("The one partition (4,3,2,1,0)", ONE_PARTITION, 1, 0.5),
]


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the costs of cold builds, each compared with the baseline of its round."""
    requests = [BASELINE_REQUEST, *(build.request for build in LARGER)]
    runs: dict[str, list[Run]] = {request: [] for request in requests}
    baselines = []
    engine_times = []
    for _ in range(ROUNDS):
        baselines.append(new_baseline())
        engine_times.append(_engine_seconds())
        for request in requests:
            runs[request].append(_cold_build(request, scratch / "cold"))

    work = "Engine alone on the baseline's work, one core"
    yield _speedup(work, engine_times, baselines, least=200)

    build_times = [run.seconds for run in runs[BASELINE_REQUEST]]
    yield _speedup("Cold build, n = 4, size 6", build_times, baselines, least=20)

    for build in LARGER:
        yield _cost(build, runs[build.request], baselines)

    cores = median(run.cores for run in runs[ONE_PARTITION])
    yield row("Cores busy in that build", f"{cores:.1f}", "both", met=cores > 1.5)


def _engine_seconds() -> float:
    """Return the mean time that the engine alone takes on the baseline's work."""

    def work() -> object:
        return [engine(lam) for lam in BASELINE_PARTITIONS]

    return timeit.timeit(work, number=ENGINE_REPEATS) / ENGINE_REPEATS


def _cold_build(request: str, out: Path) -> Run:
    run = macstar("build", "--jobs=2", "--out", out, *request.split())
    rmtree(out)
    return run


def _speedup(work: str, times: list[float], baselines: list[float], least: int) -> Row:
    """Return a row whose target is to be `least` times as fast as the baseline."""
    ratios = [base / seconds for base, seconds in zip(baselines, times, strict=True)]
    measured = f"{median(times):.2g} s, {_spread(ratios, '.0f')} times as fast"
    return row(work, measured, f"{least}x", met=median(ratios) >= least)


def _cost(build: Build, runs: list[Run], baselines: list[float]) -> Row:
    """Return a row that holds the runs of a build against its targets."""
    times = [run.seconds for run in runs]
    ratios = [seconds / base for base, seconds in zip(baselines, times, strict=True)]
    peak = max(run.gigabytes for run in runs)
    return row(
        build.work,
        f"{median(times):.0f} s, {_spread(ratios, '.2f')} baselines; {peak:.2f} GB",
        f"{build.baselines} baselines; {build.gigabytes} GB",
        met=median(ratios) <= build.baselines and peak <= build.gigabytes,
    )


def _spread(ratios: list[float], form: str) -> str:
    """Return the median as text, followed by the least and the greatest."""
    return f"{median(ratios):{form}} ({min(ratios):{form}} to {max(ratios):{form}})"
