"""The column sweep, and the chains on large rings."""

import ctypes
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import macstar as library
from macstar.combinatorics.indices import Index, commas
from measure import Row, Run, figure, in_baselines, macstar, row, timed, within_budget

MOST_OPERATIONS = 25_000
MOST_KERNEL_ERROR = 1e-12

RISING_X = "[200 + i for i in range(100)], 31 / 32"
ROUTES = [  # Each is a request, its code, and its target in baselines.
    (
        "Marginal of f*, (5,4,3,2,1), n = 6",
        "stationary_marginal((5, 4, 3, 2, 1), (0, 1), [100] * 6, 0.5)",
        0.03,
    ),
    (
        "Marginal of f*, (3,2,1), n = 100",
        f"stationary_marginal((3, 2, 1), (0, 1), {RISING_X})",
        0.03,
    ),
    (
        "Marginal of f*, (5,4,3,2,1), n = 100",
        f"stationary_marginal((5, 4, 3, 2, 1), (0, 1), {RISING_X})",
        0.6,
    ),
    (
        "Marginal of f, one site of (2^50,1^50), n = 200",
        "stationary_marginal('2^50,1^50', [0], [1] * 200, 0.5, 'f')",
        0.01,
    ),
    (
        "Marginal of f, (2,1), 30 sites of n = 40",
        "stationary_marginal((2, 1), range(30), [1] * 40, 0.5, 'f')",
        0.02,
    ),
    (
        "Marginal of f, (2^98,1), n = 100",
        "stationary_marginal('2^98,1', (0, 1), [1] * 100, 0.5, 'f')",
        0.01,
    ),
    (
        "Law of f, (2^10,1), n = 12",
        "stationary_law('2^10,1', [1] * 12, 0.5, 'f')",
        0.01,
    ),
    (
        "One sample of the ASEP with 999 species, n = 1,000",
        "stationary_sample(range(999, 0, -1), [1] * 1000, 0.5, 'f', seed=1)",
        0.05,
    ),
]


def rows(scratch: Path) -> Iterator[Row]:
    """Yield the costs of values, a kernel and stationary laws on many sites."""
    yield from _values()
    yield _kernel(scratch)
    yield from _laws()
    yield from _routes()


def _values() -> Iterator[Row]:
    work = "`value` of type (3,2,1), floats"
    short = _value((1, 3, 2), n=300)
    long = _value((1, 3, 2), n=3000)
    yield within_budget(f"{work}, n = 300", short, baselines=0.02, gigabytes=1)

    ratio = long.seconds / short.seconds
    measured = f"{long.seconds:.1f} s, {ratio:.1f} times that"
    yield row(f"{work}, n = 3,000", measured, "12 times", met=ratio <= 12)

    setup = (
        f"from fractions import Fraction as F; mu = {_spread((1, 3, 2), 300)};"
        "x = [2 + F(i, 300) for i in range(300)]"
    )
    exact = timed(setup, "value('f_star', mu, x, F(1, 2), F(63, 64))")
    yield figure("The same at Fractions, n = 300", f"{exact.seconds:.1f} s")

    work = "`value` of type (4,3,2,1), floats, n = 50"
    run = _value((1, 3, 2, 4), n=50)
    yield within_budget(work, run, baselines=1, gigabytes=1)


def _value(labels: Index, n: int) -> Run:
    """Time one value of f*, whose type has these labels spread over n sites."""
    setup = f"mu, x = {_spread(labels, n)}, [2 + i / {n} for i in range({n})]"
    return timed(setup, "value('f_star', mu, x, 0.5, 63 / 64)")


def _spread(labels: Index, n: int) -> Index:
    """Return a type with each label in the middle of an equal share of n sites."""
    mu = [0] * n
    for i, label in enumerate(labels):
        middle = (2 * i + 1) * n // (2 * len(labels))
        mu[middle] = label
    return tuple(mu)


def _laws() -> Iterator[Row]:
    for work, call, baselines in [
        ("Densities", "stationary_densities(lam, x, 0.5)", 0.03),
        ("100 samples", "stationary_sample(lam, x, 0.5, size=100, seed=1)", 0.1),
    ]:
        run = timed(_chain(1000, each=200), call)
        yield within_budget(f"{work}, n = 1,000", run, baselines, gigabytes=1)

        run = timed(_chain(10_000, each=2000), call)
        measured = f"{in_baselines(run.seconds, decimals=0)}; {run.gigabytes:.2f} GB"
        yield row(f"{work}, n = 10,000", measured, "1 GB", met=run.gigabytes <= 1)


def _routes() -> Iterator[Row]:
    """Yield the requests that are easy only by the right route."""
    for work, call, baselines in ROUTES:
        yield within_budget(work, timed("", call), baselines, gigabytes=1)


def _chain(n: int, each: int) -> str:
    """Return code that sets lam and x, for `each` particles of each of three species.

    At t = 1/2, every y_i = t^(n-1) x_i is from 2 to 8.
    """
    lam = f"lam = (3,) * {each} + (2,) * {each} + (1,) * {each}"
    return f"{lam}; x = [(2 + i % 7) << {n - 1} for i in range({n})]"


def _kernel(scratch: Path) -> Row:
    """Count the operations of a kernel in C, and check one of its values."""
    n = 200
    mu = (0,) * (n - 2) + (1, 2)  # The type with its balls last has the most states.
    source = macstar("kernel", "f_star", commas(mu), "--language=c", "--name=f").output
    operations = int(re.findall(r"(\d+) operations", source)[0])

    x = [2 + i / n for i in range(n)]
    q, t = 0.5, 1.01
    found = _compile_and_call(source, scratch, x, q, t)
    error = abs(found / library.value("f_star", mu, x, q, t) - 1)
    return row(
        "`kernel` of type (2,1), n = 200",
        f"{operations:,} operations; its C is right to {error:.0e}",
        f"{MOST_OPERATIONS:,}",
        met=operations <= MOST_OPERATIONS and error < MOST_KERNEL_ERROR,
    )


def _compile_and_call(
    source: str, scratch: Path, x: list[float], q: float, t: float
) -> float:
    """Return f(x, q, t), where f is the function that the C source defines."""
    (scratch / "f.c").write_text(source + "\n")
    compiler = ["cc", "-Wall", "-Werror", "-shared", "-fPIC", "f.c", "-o", "f.so"]
    subprocess.run(compiler, cwd=scratch, check=True)

    double = ctypes.c_double
    f = ctypes.CDLL(str(scratch / "f.so")).f
    f.restype = double
    return float(f((double * len(x))(*x), double(q), double(t)))
