"""Importing the tables, and calling them."""

import timeit
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import starmap
from statistics import median
from typing import Any

import macstar as library
import macstar_tables as tables
import numpy as np
import sympy
from macstar.combinatorics.indices import Index, commas
from measure import ROOT, Row, python, row

TARGETS = {("f_star", "floats, all vary"): 2, ("f_star", "arrays of all"): 4}


def rows() -> Iterator[Row]:
    yield from _imports()
    yield from _evaluations()


def _imports() -> Iterator[Row]:
    def extra(code: str, first: str = "pass") -> float:
        pairs = [
            (python("-c", f"{first}; {code}"), python("-c", first)) for _ in range(41)
        ]
        return 1000 * median(call.seconds - bare.seconds for call, bare in pairs)

    def first_call(lam: Index, kind: type) -> str:
        x, q, t = tuple(map(kind, (5, 7, 11, 13, 17)))[: len(lam)], kind(2), kind(3)
        return f"import macstar_tables as m; m.f_star({lam[::-1]}, {x}, {q}, {t})"

    folder = ROOT / "generated" / "python"
    largest = max(folder.glob("*/n[0-9]*/lam_*.py"), key=lambda p: p.stat().st_size)
    python("-m", "compileall", "-q", folder)
    limits = {(2, 1, 0): 10, tuple(map(int, largest.stem.split("_")[1:])): 50}
    for lam, limit in limits.items():
        work = f"Import and first call, ({commas(lam)})"
        ms = extra(first_call(lam, float))
        yield row(f"{work}, floats", f"+{ms:.1f} ms", f"{limit} ms", ms <= limit)
        ms = extra(first_call(lam, int), "import fractions")
        yield f"{work}, ints", f"+{ms:.1f} ms above `import fractions`", "", ""
    yield "`import fractions` alone", f"+{extra('import fractions'):.1f} ms", "", ""


def _evaluations() -> Iterator[Row]:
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
            yield row(
                f"`{name}` of ({commas(index)}), {kind}",
                measured,
                f"{TARGETS.get((name, kind), 1)}x lambdify",
                other / mine > TARGETS.get((name, kind), 1),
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
