"""Building and verifying."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from macstar.combinatorics.indices import commas, partitions
from measure import Row, Run, figure, macstar, megabytes, python, row, timed, within


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the costs of building and verifying, with `scratch` for the output."""
    yield _one_long_row(scratch / "row")
    yield _size_ten(scratch / "ten")
    yield from _shipped(scratch / "shipped")
    yield from _beside_symfn()


def _build(out: Path, *request: str) -> Run:
    return macstar("build", "--jobs=2", "--out", out, *request)


def _one_long_row(out: Path) -> Row:
    families = [f"--family={name}" for name in ("J_star", "P_star", "f_star_integral")]
    run = _build(out, "--partition=40", *families)
    return within("J*, P* and hook f* of (40), n = 1", run.seconds, baselines=0.5)


def _size_ten(out: Path) -> Row:
    """Build each P* with n = 10 and size 10, and count the modules that import."""
    request = [f"--partition={commas(lam)}" for lam in partitions(10, 10)]
    run = _build(out, "--family=P_star", *request)
    size = megabytes(out)

    # Each leading coefficient is 1, so their sum counts the modules.
    code = (
        f"import sys; sys.path.insert(0, {str(out / 'python')!r});"
        "import macstar_tables as m;"
        "print(sum(m.P_star_coefficients(lam, 10, 2, 3)[lam] for lam in m.available()))"
    )
    loaded = int(python("-c", code).output)
    return row(
        "P* alone, n = 10, size 10",
        f"{run.seconds:.0f} s, {size:.0f} MB; {loaded} modules import",
        f"all {len(request)}",
        met=loaded == len(request),
    )


def _shipped(out: Path) -> Iterator[Row]:
    """Build the shipped tables, build them again, and verify them in both ways."""
    cold = _build(out).seconds
    measured = f"{cold:.1f} s, {megabytes(out):.1f} MB"
    yield figure("Cold build of the shipped tables", measured)

    again = median(macstar("build", "--out", out).seconds for _ in range(3))
    yield row("Rebuild with nothing changed", f"{again:.2f} s", "1 s", met=again < 1)

    exact = macstar("verify", "--jobs=2", out).seconds
    measured = f"{exact:.1f} s, {exact / cold:.1f} cold builds"
    yield row("Exact verify", measured, "5 cold builds", met=exact <= 5 * cold)

    quick = macstar("verify", "--jobs=2", "--quick", out).seconds
    yield figure("Quick verify", f"{quick:.1f} s, {quick / cold:.1f} cold builds")


def _beside_symfn() -> Iterator[Row]:
    """Compare first calls with symfn's, after a tiny call has done the imports."""
    setup = "from symfn import macdonald_p; P((1,)); macdonald_p((1,))"

    def best_seconds(code: str) -> float:
        return min(timed(setup, code).seconds for _ in range(5))

    for lam in [(6, 2), (4, 3, 1), (5, 3, 2)]:
        ours = best_seconds(f"P({lam}, {sum(lam)})")
        theirs = best_seconds(f"macdonald_p({lam})")
        yield row(
            f"`macstar.P` of ({commas(lam)}), n = {sum(lam)}",
            f"{1000 * ours:.0f} ms, {ours / theirs:.1f} times symfn's",
            "5 times",
            met=ours <= 5 * theirs,
        )
