"""Time and memory of single partitions, against the estimate of cost."""

from collections.abc import Iterator
from pathlib import Path
from shutil import rmtree

from macstar.combinatorics.indices import EveryN
from macstar.families import FAMILIES
from macstar.notation import partition
from macstar.pipeline import cost
from macstar.pipeline.recipe import Engine, Unit
from measure import baseline, macstar, megabytes, table

FITTED_BASELINE = 40
"""The seconds of the baseline on the core that the estimate describes."""

CASES = {
    "f_star P_star": "3,2,1,0^2 3,2,1,0^4 4,2,1,0^3 1^5,0^7 20,0 13,0,0 5,4,3,2 1^15",
    "J_star P_star f_star_integral": "40 100 18,0 3^7 1^15",
    "E_star": "4,2,1,0,0",
    "f E P": "5,3,1,0,0",
    "P_star": "8,4,0^10 25,0 5,4,3,2,2 2^9,0^9",
}
FOR_EVERY_N = "7,3,2"


def report(scratch: Path) -> None:
    head = ("λ", "Families", "Output MB", "Seconds", "Peak MB", "Estimate / measured")
    table(head, _rows(scratch))


def _rows(scratch: Path) -> Iterator[tuple[str, ...]]:
    """On one core. The estimate is scaled to this one, and gains its start-up."""
    out = scratch / "growth"
    empty = macstar("build", "--partition=0", "--out", scratch / "empty")
    cases = [
        (lam, names.split(), False)
        for names, listed in CASES.items()
        for lam in listed.split()
    ]
    for text, names, every_n in [*cases, (FOR_EVERY_N, ["P_star"], True)]:
        request = [f"--family={name}" for name in names] + ["--max-n=any"] * every_n
        run = macstar("build", "--jobs=1", "--partition", text, "--out", out, *request)
        lam = EveryN.of(partition(text)) if every_n else partition(text)
        estimate = cost.of_unit(Unit(lam, tuple(names), Engine.default_for(names)))
        seconds = empty.seconds + estimate.seconds * baseline() / FITTED_BASELINE
        yield (
            text + ", every n" * every_n,
            ", ".join(FAMILIES[name].text for name in names),
            f"{megabytes(out) - megabytes(scratch / 'empty'):.1f}",
            f"{run.seconds:.1f}",
            f"{1000 * run.gigabytes:.0f}",
            f"time {seconds / run.seconds:.1f}, "
            f"memory {estimate.gigabytes / run.gigabytes:.1f}",
        )
        rmtree(out)
