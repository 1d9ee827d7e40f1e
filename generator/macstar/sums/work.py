"""What each sum costs, roughly, without running it. A step is 5 microseconds on floats.

The counts of states follow the recursions, and their constants are fitted to timings.
Nine in ten are right within a factor of 4.
"""

from collections import Counter
from itertools import pairwise
from math import comb, isqrt, prod
from typing import NamedTuple

from macstar.budget import Cost
from macstar.combinatorics.counts import VAST, VAST_SIZE, subpartitions
from macstar.combinatorics.indices import Index, orbit_size, padded, partition_of
from macstar.families import FAMILIES, Family

SWEEP_HANDICAP = 1.5
"""Where the two are this close, the layer sum stays: it is the shorter as a kernel."""


class Work(NamedTuple):
    steps: float
    held: float
    """How many values, or steps that are listed beforehand, are in memory at once."""

    def cost(self, length: float = 1) -> Cost:
        """With values that take `length` times the time and room of a float."""
        seconds = self.steps * (5e-6 + 3e-7 * length)
        return Cost(seconds, 0.05 + self.held * (2e-7 + 2e-9 * length))


def of_sum(family: Family, mu: Index, whole_orbit: bool) -> Work:
    """By the route that `values_at` takes."""
    top = family.homogeneous
    if family.symmetric:
        return Work(*[steps(family, mu, whole_orbit)] * 2)
    if family.kind == "E" or whole_orbit:
        whole = whole_orbit or mu != partition_of(mu)
        members = min(orbit_size(mu), VAST) * (family.kind == "E" and whole)
        combining = members * (members if whole_orbit else len(mu) ** 2)
        layers = of_layers(mu, top, whole)
        return Work(4 * layers.steps + combining, 1.5 * layers.held + combining)
    return of_sweep(mu, top) if sweep_is_cheaper(mu, top) else of_layers(mu, top)


def sweep_is_cheaper(mu: Index, top: bool) -> bool:
    return SWEEP_HANDICAP * of_sweep(mu, top).steps < of_layers(mu, top).steps


def of_sweep(mu: Index, top: bool, watched: Index | None = None) -> Work:
    """That of one type or, given the sites that are watched, of its whole orbit."""
    left, upper = Counter(a for a in mu if a), 1.0

    def pairs(k: int) -> float:
        """The values of (s, m) for a label with k balls."""
        return (k + 1) * (1 if top else k / 2 + 1)

    for a, k in left.items():
        for _ in range(min(a - 1, 100)):
            upper = min(upper * pairs(k) * (1 + k / 10), VAST)
    if upper == VAST:
        return Work(VAST, VAST)
    lowest, seen, labels = [], 1.0, len(set(mu))
    for i, a in enumerate(mu):
        if watched is None:
            lowest.append(1.0 if top else float(prod(k + 1 for k in left.values())))
            left[a] -= bool(a)
        else:  # A label that is seen settles about half of what was open.
            seen = min(seen * (1 + labels) / 2, VAST) if i in watched else seen
            lowest.append(seen * prod(map(pairs, left.values())))
    return Work(upper * sum(lowest) * (2 * max(mu) + 1), 8 * upper * max(lowest))


def of_layers(mu: Index, top: bool, whole_orbit: bool = False) -> Work:
    """One type has fewer states: no ball moves left on its way to the last row."""
    lam, n = partition_of(mu), len(mu)
    if sum(lam) > VAST_SIZE:
        return Work(*[steps(FAMILIES["f"], mu, whole_orbit)] * 2)
    places = [k + 1 - i for i, k in enumerate(k for k in range(n) if mu[k])]
    total = 0
    for r in range(1, lam[0] + 1):
        row, upper = (tuple(a for a in lam if a >= least) for least in (r, r + 1))
        k, bound = len(row), r == 1 and not whole_orbit
        fixed = top and bound
        sets = 1 if fixed else min(comb(n, k), prod(places) if bound else VAST)
        total += k * sets * (1 if fixed else orbit_size(row)) * (1 if top else isqrt(n))
        for i in range(1, len(upper) + 1):
            if total < VAST:
                below = 1 if fixed else orbit_size(padded(upper[:i], k))
                above = orbit_size(padded(upper[i:], n))
                total += sets * below * above * n >> min(i, len(upper) - i)
    return Work(*[min(total, VAST) * (1 if top else 0.4)] * 2)


def of_lattice(n: int, heights: Index) -> Work:
    """The passes over n sites that give densities, for sets of those sizes."""
    cells = [(k + 1) * (n - k + 1) for k in heights] or [0]
    return Work(0.3 * sum(cells), max(cells))


def steps(family: Family, mu: Index, whole_orbit: bool) -> float:
    """Those of the strips, or a bound for the layers that expansions are fitted to."""
    lam, n = partition_of(mu), len(mu)
    if family.symmetric:
        gaps = (a - b + 1 for a, b in zip(lam, (*lam[1:], 0), strict=True))
        return float(min(n * subpartitions(lam) * prod(gaps), VAST))
    # A layer meets each row above with each choice of places below. Balls never move
    # left as they come down to the last row, which limits those choices for one type.
    places = [k + 1 - i for i, k in enumerate(k for k in range(n) if mu[k])]
    whole = whole_orbit or (family.kind == "E" and mu != lam)
    reachable = VAST if whole else prod(places)
    steps, heights = 0, sorted({0, *lam})
    for lower, r in pairwise(heights):
        balls = sum(part >= r for part in lam)
        rows = orbit_size(tuple(part if part >= r else 0 for part in lam))
        above = orbit_size(tuple(part if part > r else 0 for part in lam))
        layers = [
            (r - lower - 1, rows, VAST),
            (1, above, VAST if lower else reachable),
        ]
        for count, upper, most in layers:
            states = min(rows, most) + upper * min(comb(n, balls), most) * (upper > 1)
            steps += count * states * (balls + n)
    if family.kind == "E" and whole:
        steps += orbit_size(lam) * (orbit_size(lam) if whole_orbit else n * n)
    return float(min(steps + 1, VAST))
