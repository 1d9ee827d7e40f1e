"""The error of floats, against the exact value at the very same floats."""

from collections.abc import Iterator
from functools import partial
from random import Random
from statistics import median
from typing import Any

import macstar_tables as tables
import numpy as np
from flint import acb, ctx
from measure import table

CASES = [("f_star", (0, 1, 2, 3)), ("f_star", (0, 0, 0, 6)), ("P_star", (3, 2, 1, 0))]
SAMPLES = 100
REGIONS = {
    "0.1 to 0.7": (0.1, 0.7),
    "0.7 to 0.75": (0.7, 0.75),
    "1 - 1e-2": (1 - 2e-2, 1 - 1e-2),
    "1 - 1e-4": (1 - 2e-4, 1 - 1e-4),
    "1 - 1e-8": (1 - 2e-8, 1 - 1e-8),
    "1.3 to 3": (1.3, 3.0),
}


def report() -> None:
    head = ("q and t", "Floats", "Arrays of q and t", "Complex q and t")
    table(head, _rows())


def _rows() -> Iterator[tuple[str, ...]]:
    random = Random(1)
    for region, bounds in REGIONS.items():
        errors = []
        for name, index in CASES:
            function = partial(getattr(tables, name), index)
            for _ in range(SAMPLES):
                x = [random.uniform(-3, 3) for _ in index]
                q, t = random.uniform(*bounds), random.uniform(*bounds)
                r, s = (complex(v, (1 - v) * random.uniform(-0.5, 0.5)) for v in (q, t))
                real, other = _exact(name, index, x, q, t), _exact(name, index, x, r, s)
                ratios = (
                    function(x, q, t) / real,
                    function(x, np.array([q]), np.array([t]))[0] / real,
                    function(x, r, s) / other,
                )
                errors.append([abs(ratio - 1) for ratio in ratios])
        columns = zip(*errors, strict=True)
        yield region, *(f"{median(e):.0e} / {max(e):.0e}" for e in columns)


def _exact(
    name: str, index: tuple[int, ...], x: list[float], q: Any, t: Any
) -> complex:
    """From the expansion, in FLINT's balls, whose errors are bounded."""
    ctx.prec = 500
    ball = getattr(tables, name)(index, [*map(acb, x)], acb(q), acb(t))
    if ball.rel_accuracy_bits() < 60:
        raise SystemExit("the reference value is not accurate")
    return complex(ball)
