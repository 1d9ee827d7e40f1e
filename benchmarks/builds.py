"""Building and verifying."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from macstar.combinatorics.indices import commas, partitions
from measure import Row, Run, macstar, megabytes, python, row, timed, within


def rows(scratch: Path) -> Iterator[Row]:
    yield from _builds(scratch)
    yield from _shipped(scratch)
    yield from _beside_symfn()


def _builds(scratch: Path) -> Iterator[Row]:
    def cold(name: str, *request: str) -> Run:
        return macstar("build", "--jobs=2", "--out", scratch / name, *request)

    families = (f"--family={name}" for name in ("J_star", "P_star", "f_star_integral"))
    run = cold("row", "--partition=40", *families)
    yield within("J*, P* and hook f* of (40), n = 1", run.seconds, 0.5)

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


def _beside_symfn() -> Iterator[Row]:
    """The first call of each, after a tiny one has done the imports."""
    setup = "from symfn import macdonald_p; P((1,)); macdonald_p((1,))"
    for lam in (6, 2), (4, 3, 1), (5, 3, 2):
        ours, theirs = (
            min(timed(setup, code).seconds for _ in range(5))
            for code in (f"P({lam}, {sum(lam)})", f"macdonald_p({lam})")
        )
        measured = f"{1000 * ours:.0f} ms, {ours / theirs:.1f} times symfn's"
        work = f"`macstar.P` of ({commas(lam)}), n = {sum(lam)}"
        yield row(work, measured, "5 times", ours <= 5 * theirs)
