"""The tables over whole squares of q and t, against SymPy's `lambdify`."""

from collections.abc import Iterator, Sequence
from functools import partial
from statistics import geometric_mean
from typing import Any

import macstar as library
import macstar_tables as tables
import numpy as np
import sympy
from calls import call_all, race
from macstar.combinatorics.indices import Index, commas
from measure import Row, figure, row

CASES = [
    ("f_star", (0, 1, 2)),
    ("f_star", (1, 3, 0, 2)),
    ("f_star", (2, 0, 1, 2, 0)),
    ("f_star", (0, 4, 0, 1)),
    ("P_star", (4, 1, 0)),
    ("P_star", (3, 2, 1, 0)),
]
SQUARES = [(0, 1), (-2, 2), (0.9, 1.1)]
SINGLE_POINTS = 500
ENTRIES = 10**4
TARGETS = {"Single floats": (1.5, 5), "Arrays of q and t": (1.2, 10)}
"""The most that the geometric mean of the ratios may be, and the worst ratio."""
MOST_FOR_ORDINARY = 2


def rows() -> Iterator[Row]:
    """Yield our time over that of `lambdify`, and the cost of ordinary arguments."""
    ratios: dict[str, dict[str, float]] = {way: {} for way in TARGETS}
    for name, index in CASES:
        for way, square, ratio in _ratios(name, index):
            ratios[way][f"`{name}` of ({commas(index)}) on {square}²"] = ratio
    for way, (most_mean, most) in TARGETS.items():
        found = ratios[way]
        mean = geometric_mean(found.values())
        measured = f"{mean:.2f} times `lambdify`"
        work = f"{way}, geometric mean of {len(found)}"
        yield row(work, measured, f"{most_mean}", mean <= most_mean)
        case = max(found, key=found.__getitem__)
        measured = f"{found[case]:.2f} times `lambdify`"
        yield row(f"{way}, worst: {case}", measured, f"{most}", found[case] <= most)
        case = min(found, key=found.__getitem__)
        yield figure(f"{way}, best: {case}", f"{found[case]:.2f} times `lambdify`")
    yield from _ordinary_arguments()


def _ratios(name: str, index: Index) -> Iterator[tuple[str, object, float]]:
    """Yield the way of calling, the square, and our time over that of `lambdify`."""
    n = len(index)
    expression = getattr(library, name)(index).to_sympy()
    rival = sympy.lambdify(sympy.symbols(f"x1:{n + 1} q t"), expression, cse=True)
    x = tuple(5.0 + 3 * i for i in range(n))
    for square in SQUARES:
        q, t = np.random.default_rng(1).uniform(*square, (2, ENTRIES))
        singles = list(zip(q.tolist(), t.tolist(), strict=True))[:SINGLE_POINTS]
        for way, points in zip(TARGETS, [singles, [(q, t)]], strict=True):
            calls = [(index, x, *point) for point in points]
            ours = partial(call_all, getattr(tables, name), calls)
            theirs = partial(call_all, rival, [(*x, *point) for point in points])
            # `lambdify` loses its digits at some points, so only most can agree.
            if np.median(abs(np.array(ours()) / np.array(theirs()) - 1)) > 1e-3:
                raise SystemExit(f"lambdify disagrees on {name} of {index}")
            our_seconds, their_seconds = race(ours, theirs)
            yield way, square, our_seconds / their_seconds


def _ordinary_arguments() -> Iterator[Row]:
    """Time the smallest kind of call, where reading the arguments weighs most."""
    plain = ((5.0, 7.0), 0.3, 0.6)
    spellings: dict[str, Sequence[Any]] = {
        "ints in x": ((5, 7), 0.3, 0.6),
        "q = 0": ((5.0, 7.0), 0, 0.6),
        "q = 1": ((5.0, 7.0), 1, 0.6),
        "`np.float64` in x": (tuple(np.array([5.0, 7.0])), 0.3, 0.6),
        "an ndarray as x": (np.array([5.0, 7.0]), 0.3, 0.6),
    }
    for spelling, arguments in spellings.items():
        seconds, plain_seconds = race(
            partial(call_all, tables.f_star, [((0, 2), *arguments)] * SINGLE_POINTS),
            partial(call_all, tables.f_star, [((0, 2), *plain)] * SINGLE_POINTS),
        )
        ratio = seconds / plain_seconds
        yield row(
            f"`f_star` of (0,2), {spelling}",
            f"{ratio:.2f} times plain floats",
            f"{MOST_FOR_ORDINARY}",
            ratio <= MOST_FOR_ORDINARY,
        )
