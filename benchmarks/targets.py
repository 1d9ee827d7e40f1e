"""The speed targets, each as a ratio within this run."""

import json
import timeit
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import starmap
from pathlib import Path
from statistics import median
from typing import Any

import macstar as library
import macstar_tables as tables
import numpy as np
import sympy
from macstar.combinatorics.indices import commas, partitions
from macstar.engines.queues import engine
from measure import ROOT, Run, macstar, megabytes, python, table

Row = tuple[str, str, str, str]
SIZE_SIX = list(partitions(6, 4))


def report(scratch: Path, sage: str | None) -> None:
    table(("Work", "Measured", "Target", "Met"), _rows(scratch, sage))


def _row(work: str, measured: str, target: str, met: bool) -> Row:
    return work, measured, target, "yes" if met else "**no**"


def _rows(scratch: Path, sage: str | None) -> Iterator[Row]:
    base = _baseline("sympy")
    yield "SymPy baseline: all f* for n = 4, size 6", f"{base:.1f} s", "", ""
    if sage:
        yield "The same in Sage", f"{_baseline('sage', interpreter=sage):.1f} s", "", ""

    def engine_alone() -> None:
        for lam in SIZE_SIX:
            engine(lam)

    seconds = median(timeit.repeat(engine_alone, number=1, repeat=5))
    ratio = base / seconds
    yield _row(
        "Engine alone, one core",
        f"{seconds:.3f} s, {ratio:.0f}x faster",
        "200x",
        ratio >= 200,
    )
    yield from _builds(scratch, base)
    yield from _shipped(scratch)
    yield from _imports()
    yield from _evaluations()


def _baseline(system: str, **options: str) -> float:
    script = Path(__file__).with_name("baseline.py")
    found = json.loads(python(script, system, 4, 6, **options).output)
    if Fraction(found["value"]) != tables.f_star((0, 0, 0, 6), (5, 6, 7, 8), 2, 3):
        raise SystemExit(f"the {system} baseline computes something else")
    return float(found["seconds"])


def _builds(scratch: Path, base: float) -> Iterator[Row]:
    def cold(name: str, *request: str) -> Run:
        return macstar("build", "--jobs=2", "--out", scratch / name, *request)

    request = [f"--partition={commas(lam)}" for lam in SIZE_SIX]
    seconds = median(cold(f"six{i}", *request).seconds for i in range(3))
    ratio = base / seconds
    yield _row(
        "Cold build of those",
        f"{seconds:.2f} s, {ratio:.1f}x faster",
        "10x",
        ratio >= 10,
    )

    run = cold("wide", "--max-n=6", "--max-size=6")
    yield _row(
        "Cold build, n ≤ 6, size ≤ 6",
        f"{run.seconds:.1f} s, {run.seconds / base:.2f} baselines; "
        f"{run.gigabytes:.2f} GB",
        "2 baselines; 2 GB",
        run.seconds <= 2 * base and run.gigabytes < 2,
    )
    run = cold("eight", "--family=P_star", "--max-n=8", "--max-size=8")
    measured = f"{run.seconds:.1f} s, {run.seconds / base:.2f} baselines"
    yield _row("P* alone, n ≤ 8, size ≤ 8", measured, "1 baseline", run.seconds <= base)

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
    yield _row(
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
    yield _row("Rebuild with nothing changed", f"{again:.2f} s", "1 s", again < 1)
    exact = macstar("verify", "--jobs=2", out).seconds
    measured = f"{exact:.1f} s, {exact / cold:.1f} cold builds"
    yield _row("Exact verify", measured, "5 cold builds", exact <= 5 * cold)
    quick = macstar("verify", "--jobs=2", "--quick", out).seconds
    yield "Quick verify", f"{quick:.1f} s, {quick / cold:.1f} cold builds", "", ""


def _imports() -> Iterator[Row]:
    def extra(code: str) -> float:
        pairs = [(python("-c", code), python("-c", "pass")) for _ in range(41)]
        return 1000 * median(call.seconds - bare.seconds for call, bare in pairs)

    folder = ROOT / "generated" / "python"
    largest = max(folder.rglob("lam_*.py"), key=lambda path: path.stat().st_size)
    python("-m", "compileall", "-q", folder)
    for lam, limit in (
        ((2, 1, 0), 10),
        (tuple(map(int, largest.stem.split("_")[1:])), 50),
    ):
        for kind in (float, int):
            x, q, t = tuple(map(kind, (5, 7, 11, 13, 17)))[: len(lam)], kind(2), kind(3)
            ms = extra(
                f"import macstar_tables as m; m.f_star({lam[::-1]}, {x}, {q}, {t})"
            )
            work = f"Import and first call, ({commas(lam)}), {kind.__name__}s"
            yield _row(work, f"+{ms:.1f} ms", f"{limit} ms", ms <= limit)
    yield "`import fractions` alone", f"+{extra('import fractions'):.1f} ms", "", ""


def _evaluations() -> Iterator[Row]:
    """A module keeps its latest coefficients, so it matters whether q and t change."""
    columns = list(np.random.default_rng(1).uniform(0.1, 0.7, (6, 10**5)))
    floats = [[float(column[i]) for column in columns] for i in range(200)]
    calls: dict[str, list[list[Any]]] = {
        "floats, x varies": [point[:4] + floats[0][4:] for point in floats],
        "floats, all vary": floats,
        "arrays of x": [columns[:4] + point[4:] for point in floats[:2]],
        "arrays of all": [columns],
    }
    for name, index in (("f_star", (0, 1, 2, 3)), ("P_star", (3, 2, 1, 0))):
        expression = getattr(library, name)(index).to_sympy()
        rival = sympy.lambdify(sympy.symbols("x1:5 q t"), expression, cse=True)
        for kind, points in calls.items():
            arguments = [(index, point[:4], *point[4:]) for point in points]
            ours = partial(_call_all, getattr(tables, name), arguments)
            theirs = partial(_call_all, rival, points)
            if not np.allclose(ours(), theirs(), rtol=1e-6):
                raise SystemExit(f"lambdify disagrees on {name}")
            mine, other = _race(ours, theirs)
            measured = (
                f"{mine / len(points) * 1e6:,.0f} µs, {other / mine:.2f}x as fast"
            )
            yield _row(
                f"`{name}` of ({commas(index)}), {kind}",
                measured,
                "beats lambdify",
                mine < other,
            )


def _call_all(
    function: Callable[..., Any], calls: Sequence[Sequence[Any]]
) -> list[Any]:
    return list(starmap(function, calls))


def _race(a: Callable[[], Any], b: Callable[[], Any]) -> tuple[float, float]:
    """The best time for each, taken in turns so that noise hits both alike."""
    rounds = [[timeit.timeit(call, number=1) for call in (a, b)] for _ in range(25)]
    first, second = map(min, zip(*rounds, strict=True))
    return first, second
