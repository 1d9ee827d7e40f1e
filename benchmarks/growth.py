"""Time and memory against the size of the output, and against the cost estimate."""

from collections.abc import Iterator
from pathlib import Path

from macstar.notation import partition
from macstar.pipeline import cost
from macstar.pipeline.recipe import Engine, Unit
from measure import macstar, megabytes, table

BOTH, SYMMETRIC = (("f_star", "P_star"), "queues"), (("P_star",), "branching")
CASES = [
    *(
        (lam, BOTH)
        for lam in (
            "3,2,1,0",
            "3,2,1,0^2",
            "3,2,1,0^3",
            "3,2,1,0^4",
            "4,2,1,0^3",
            "4,3,2,1,0",
        )
    ),
    *((lam, BOTH) for lam in ("12,0", "20,0")),
    *((lam, SYMMETRIC) for lam in ("5,3,2,0^7", "8,4,0^10")),
]


def report(scratch: Path) -> None:
    head = (
        "λ",
        "Families",
        "Output MB",
        "Seconds",
        "s / MB",
        "Peak MB",
        "Peak / output",
        "Estimate",
    )
    table(head, _rows(scratch))


def _rows(scratch: Path) -> Iterator[tuple[str, ...]]:
    """One partition on one core, less the time and memory of an empty build."""
    empty = macstar("build", "--partition=0", "--out", scratch / "empty")
    for i, (lam, (families, engine)) in enumerate(CASES):
        out = scratch / f"growth{i}"
        run = macstar(
            "build",
            "--partition",
            lam,
            "--out",
            out,
            *(f"--family={name}" for name in families),
        )
        size = megabytes(out) - megabytes(scratch / "empty")
        seconds, peak = (
            run.seconds - empty.seconds,
            1000 * (run.gigabytes - empty.gigabytes),
        )
        estimate = cost.of_unit(Unit(partition(lam), families, Engine(engine)))
        yield (
            lam,
            "f*, P*" if len(families) > 1 else "P*",
            f"{size:.1f}",
            f"{seconds:.1f}",
            f"{seconds / size:.1f}",
            f"{peak:.0f}",
            f"{peak / size:.0f}",
            f"{estimate.seconds:.1f} s, {1000 * estimate.gigabytes:.0f} MB",
        )
