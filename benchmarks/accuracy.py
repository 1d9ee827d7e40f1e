"""The error of floats, against the exact value at the very same floats."""

from collections.abc import Iterator
from fractions import Fraction
from math import prod
from random import Random
from statistics import median
from typing import Any

import macstar_tables as tables
import numpy as np
from macstar.combinatorics.indices import orbit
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
    head = ("q and t", "Floats", "Arrays of q and t", "Summing the expanded form")
    table(head, _rows())


def _rows() -> Iterator[tuple[str, ...]]:
    random = Random(1)
    for region, bounds in REGIONS.items():
        errors = []
        for name, index in CASES:
            function = getattr(tables, name)
            for _ in range(SAMPLES):
                x = [random.uniform(-3, 3) for _ in index]
                q, t = random.uniform(*bounds), random.uniform(*bounds)
                exact = function(index, [*map(Fraction, x)], Fraction(q), Fraction(t))
                arrays = np.array([q]), np.array([t])
                found = (
                    function(index, x, q, t),
                    function(index, x, *arrays)[0],
                    _expanded(name, index, x, *arrays)[0],
                )
                errors.append([float(abs(Fraction(v) / exact - 1)) for v in found])
        columns = zip(*errors, strict=True)
        yield region, *(f"{median(e):.0e} / {max(e):.0e}" for e in columns)


def _expanded(name: str, index: tuple[int, ...], x: list[float], q: Any, t: Any) -> Any:
    """Term by term, with the coefficients in plain floating point."""
    if name == "f_star":
        terms = tables.f_star_coefficients(index, q, t).items()
    else:
        m = tables.P_star_coefficients(index, len(x), q, t)
        terms = [(mu, c) for nu, c in m.items() for mu in orbit(nu)]
    return sum(c * prod(map(pow, x, nu)) for nu, c in terms)
