"""The error of floats, against the exact value at the very same floats."""

from collections.abc import Iterator
from functools import partial
from random import Random
from statistics import median

import macstar_tables as tables
import numpy as np
from flint import acb, ctx
from macstar.combinatorics.indices import Index
from measure import table

CASES = [("f_star", (0, 1, 2, 3)), ("f_star", (0, 0, 0, 6)), ("P_star", (3, 2, 1, 0))]
SAMPLES = 100
WORKING_BITS = 500
LEAST_CORRECT_BITS = 60
INTERVALS = {
    "0.1 to 0.7": (0.1, 0.7),
    "0.7 to 0.75": (0.7, 0.75),
    "1 - 1e-2": (1 - 2e-2, 1 - 1e-2),
    "1 - 1e-4": (1 - 2e-4, 1 - 1e-4),
    "1 - 1e-8": (1 - 2e-8, 1 - 1e-8),
    "1.3 to 3": (1.3, 3.0),
    "0 to 1": (0.0, 1.0),
    "-2 to 2": (-2.0, 2.0),
    "0.9 to 1.1": (0.9, 1.1),
}


def report() -> None:
    """Print the median and the worst relative error in each interval of q and t."""
    head = ("q and t", "Floats", "Arrays of q and t", "Complex q and t")
    table(head, _rows())


def _rows() -> Iterator[tuple[str, ...]]:
    random = Random(1)
    for label, interval in INTERVALS.items():
        samples = [
            _errors(name, index, interval, random)
            for name, index in CASES
            for _ in range(SAMPLES)
        ]
        columns = zip(*samples, strict=True)
        cells = [f"{median(errors):.0e} / {max(errors):.0e}" for errors in columns]
        yield label, *cells


def _errors(
    name: str, index: Index, interval: tuple[float, float], random: Random
) -> list[float]:
    """Return the errors of floats, arrays and complex numbers at one random point."""
    x = [random.uniform(-3, 3) for _ in index]
    q = random.uniform(*interval)
    t = random.uniform(*interval)
    complex_q = _off_the_axis(q, random)
    complex_t = _off_the_axis(t, random)

    exact = _exact(name, index, x, q, t)
    complex_exact = _exact(name, index, x, complex_q, complex_t)
    function = partial(getattr(tables, name), index, x)
    ratios = [
        function(q, t) / exact,
        function(np.array([q]), np.array([t]))[0] / exact,
        function(complex_q, complex_t) / complex_exact,
    ]
    return [abs(ratio - 1) for ratio in ratios]


def _off_the_axis(real: float, random: Random) -> complex:
    """Return a complex number with this real part, and about as far from 1."""
    return complex(real, (1 - real) * random.uniform(-0.5, 0.5))


def _exact(name: str, index: Index, x: list[float], q: complex, t: complex) -> complex:
    """Return the expansion's value in FLINT's balls, whose errors are bounded."""
    ctx.prec = WORKING_BITS
    ball = getattr(tables, name)(index, [acb(x_i) for x_i in x], acb(q), acb(t))
    if ball.rel_accuracy_bits() < LEAST_CORRECT_BITS:
        raise SystemExit("the reference value is not accurate")
    return complex(ball)
