"""Importing the tables, and calling them."""

import timeit
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import starmap
from statistics import median

import macstar as library
import macstar_tables as tables
import numpy as np
import sympy
from macstar.combinatorics.indices import Index, commas
from measure import ROOT, Row, figure, python, row
from numpy.typing import NDArray

IMPORT_ROUNDS = 41
CALL_ROUNDS = 25
LEAST_SPEEDUPS = {("f_star", "floats, all vary"): 2, ("f_star", "arrays of all"): 4}
"""The targets, as multiples of the speed of `lambdify`. Every other target is 1."""

Floats = float | NDArray[np.float64]
Point = Sequence[Floats]
"""The values of x_1, ..., x_4, q and t."""


def rows() -> Iterator[Row]:
    """Yield the costs of importing the tables and of calling them."""
    yield from _imports()
    yield from _evaluations()
    yield from _rungs()


def _rungs() -> Iterator[Row]:
    """Time calls on the higher rungs of the ladder."""
    near_one = 1 - 1e-8
    mu = (0, 1, 2, 3)
    x = [2 + i / 19 for i in range(19)]
    sweep = np.linspace(0.9, 1.1, 2000)
    f_star = partial(tables.f_star, mu, x[:4])
    calls: dict[str, Callable[[], object]] = {
        "Floats: f*_(0,1,2,3)": partial(f_star, 0.3, 0.6),
        "Decimals: the same at t = 0.03": partial(f_star, 0.3, 0.03),
        "Decimals: its coefficients near q = t = 1": partial(
            tables.f_star_coefficients, mu, near_one, near_one
        ),
        "Decimals: P*_(4,3,1), n = 19, q = 5, t = 0.3": partial(
            tables.P_star, (4, 3, 1), x, 5.0, 0.3
        ),
        "Floats and pairs: f*_(0,1,2,3), 2,000 q from 0.9 to 1.1, t = 0.95": partial(
            f_star, sweep, 0.95
        ),
    }
    for work, call in calls.items():
        seconds = min(timeit.repeat(call, number=1, repeat=CALL_ROUNDS))
        yield figure(work, f"{1e6 * seconds:,.0f} µs")


def _imports() -> Iterator[Row]:
    """Time the first call of a small module and of the largest one."""
    folder = ROOT / "generated" / "python"
    modules = folder.glob("*/n[0-9]*/lam_*.py")
    largest_module = max(modules, key=lambda path: path.stat().st_size)
    largest = tuple(map(int, largest_module.stem.removeprefix("lam_").split("_")))
    python("-m", "compileall", "-q", folder)

    for lam, most_ms in [((2, 1, 0), 10), (largest, 50)]:
        work = f"Import and first call, ({commas(lam)})"
        ms = _extra_ms(_first_call(lam, float))
        yield row(f"{work}, floats", f"+{ms:.1f} ms", f"{most_ms} ms", ms <= most_ms)

        ms = _extra_ms(_first_call(lam, int), setup="import fractions")
        yield figure(f"{work}, ints", f"+{ms:.1f} ms above `import fractions`")

    ms = _extra_ms("import fractions")
    yield figure("`import fractions` alone", f"+{ms:.1f} ms")


def _first_call(lam: Index, number: type[float] | type[int]) -> str:
    """Return code that imports the tables and evaluates one f* of this orbit."""
    mu = lam[::-1]
    x = tuple(number(x_i) for x_i in (5, 7, 11, 13, 17)[: len(lam)])
    return f"import macstar_tables as m; m.f_star({mu}, {x}, {number(2)}, {number(3)})"


def _extra_ms(code: str, setup: str = "pass") -> float:
    """Return the milliseconds that the code adds to Python's start and the setup."""
    differences = []
    for _ in range(IMPORT_ROUNDS):
        with_code = python("-c", f"{setup}; {code}")
        without = python("-c", setup)
        differences.append(with_code.seconds - without.seconds)
    return 1000 * median(differences)


def _workloads() -> dict[str, Sequence[Point]]:
    """Return the points at which to call, for each way of calling."""
    arrays = list(np.random.default_rng(1).uniform(0.1, 0.7, (6, 10**5)))
    floats = [[float(array[i]) for array in arrays] for i in range(200)]
    return {
        "floats, x varies": [point[:4] + floats[0][4:] for point in floats],
        "floats, all vary": floats,
        "arrays of x": [arrays[:4] + point[4:] for point in floats[:2]],
        "arrays of all": [arrays],
    }


def _evaluations() -> Iterator[Row]:
    """Race the tables against SymPy's `lambdify` of the same polynomial."""
    workloads = _workloads()
    for name, index in [("f_star", (0, 1, 2, 3)), ("P_star", (3, 2, 1, 0))]:
        expression = getattr(library, name)(index).to_sympy()
        rival = sympy.lambdify(sympy.symbols("x1:5 q t"), expression, cse=True)
        for workload, points in workloads.items():
            arguments = [(index, point[:4], *point[4:]) for point in points]
            ours = partial(call_all, getattr(tables, name), arguments)
            theirs = partial(call_all, rival, points)
            if not np.allclose(np.array(ours()), np.array(theirs()), rtol=1e-6):
                raise SystemExit(f"lambdify disagrees on {name}")

            our_seconds, their_seconds = race(ours, theirs)
            microseconds = our_seconds / len(points) * 1e6
            speedup = their_seconds / our_seconds
            least = LEAST_SPEEDUPS.get((name, workload), 1)
            yield row(
                f"`{name}` of ({commas(index)}), {workload}",
                f"{microseconds:,.0f} µs, {speedup:.2f}x as fast",
                f"{least}x lambdify",
                met=speedup > least,
            )


def call_all(
    function: Callable[..., Floats], calls: Sequence[Sequence[object]]
) -> list[Floats]:
    return list(starmap(function, calls))


def race(
    first: Callable[[], object], second: Callable[[], object]
) -> tuple[float, float]:
    """Return the best time of each, taken in turns so that noise hits both alike."""
    first_times = []
    second_times = []
    for _ in range(CALL_ROUNDS):
        first_times.append(timeit.timeit(first, number=1))
        second_times.append(timeit.timeit(second, number=1))
    return min(first_times), min(second_times)
