"""The column sweep, and the chains on large rings."""

import ctypes
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import macstar as library
from macstar.combinatorics.indices import Index, commas
from measure import Row, Run, baseline, macstar, row, timed, within


def rows(scratch: Path) -> Iterator[Row]:
    short, long = (_value((1, 3, 2), n) for n in (300, 3000))
    work = "`value` of type (3,2,1), floats"
    yield within(f"{work}, n = 300", short.seconds, 0.02, short.gigabytes, 1)
    ratio = long.seconds / short.seconds
    measured = f"{long.seconds:.1f} s, {ratio:.1f} times that"
    yield row(f"{work}, n = 3,000", measured, "12 times", ratio <= 12)
    run = _value((1, 3, 2, 4), 50)
    work = "`value` of type (4,3,2,1), floats, n = 50"
    yield within(work, run.seconds, 1, run.gigabytes, 1)
    yield _kernel(scratch)
    run = timed(_ring(100, 1), "stationary_marginal(lam, (30, 60), x, 0.5)")
    work = "Marginal of two sites, (3,2,1), n = 100"
    yield within(work, run.seconds, 0.5, run.gigabytes, 1)
    for work, call, most in (
        ("Densities", "stationary_densities(lam, x, 0.5)", 0.03),
        ("100 samples", "stationary_sample(lam, x, 0.5, size=100, seed=1)", 0.1),
    ):
        run = timed(_ring(1000, 200), call)
        yield within(f"{work}, n = 1,000", run.seconds, most, run.gigabytes, 1)
        run = timed(_ring(10_000, 2000), call)
        measured = f"{run.seconds:.0f} s, {run.seconds / baseline():.2g} baselines"
        measured += f"; {run.gigabytes:.2f} GB"
        yield row(f"{work}, n = 10,000", measured, "1 GB", run.gigabytes <= 1)


def _spread(labels: Index, n: int) -> Index:
    places = {(2 * i + 1) * n // (2 * len(labels)): a for i, a in enumerate(labels)}
    return tuple(places.get(i, 0) for i in range(n))


def _value(labels: Index, n: int) -> Run:
    setup = f"mu, x = {_spread(labels, n)}, [2 + i / {n} for i in range({n})]"
    return timed(setup, "value('f_star', mu, x, 0.5, 63 / 64)")


def _ring(n: int, each: int) -> str:
    """So many particles of each of three species, and every y_i from 2 to 8."""
    lam = f"lam = (3,) * {each} + (2,) * {each} + (1,) * {each}"
    return f"{lam}; x = [(2 + i % 7) << {n - 1} for i in range({n})]"


def _kernel(scratch: Path) -> Row:
    """The type with its balls last has the most states."""
    n, mu = 200, (0,) * 198 + (1, 2)
    source = macstar("kernel", "f_star", commas(mu), "--language=c", "--name=f").output
    (scratch / "f.c").write_text(source + "\n")
    compiler = ["cc", "-Wall", "-Werror", "-shared", "-fPIC", "f.c", "-o", "f.so"]
    subprocess.run(compiler, cwd=scratch, check=True)
    f, double = ctypes.CDLL(str(scratch / "f.so")).f, ctypes.c_double
    f.restype, x = double, [2 + i / n for i in range(n)]
    found = f((double * n)(*x), double(0.5), double(1.01))
    error = abs(found / library.value("f_star", mu, x, 0.5, 1.01) - 1)
    operations = int(re.findall(r"(\d+) operations", source)[0])
    measured = f"{operations:,} operations; its C is right to {error:.0e}"
    met = operations <= 25_000 and error < 1e-12
    return row("`kernel` of type (2,1), n = 200", measured, "25,000", met)
