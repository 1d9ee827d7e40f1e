"""Estimates of time and memory, and the limits that they enforce.

The power laws are fitted to measurements; `benchmarks/run.py growth` prints how they
compare. They use four numbers: the size of the orbit, a bound on the monomials of one
polynomial, the degree in q, and n.
"""

from itertools import pairwise
from math import comb, prod
from typing import NamedTuple

from macstar.combinatorics.counts import (
    VAST,
    VAST_SIZE,
    dominant_monomials,
    monomials,
    q_degree,
    subpartitions,
)
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    commas,
    orbit_size,
    padded,
    partition_of,
    variable_count,
)
from macstar.combinatorics.layers import queue_counts
from macstar.errors import MacstarError
from macstar.families import FAMILIES, Family
from macstar.pipeline.recipe import Unit

MOST_SECONDS = 3600
"""Of one core's time, for all that a command has to do."""
MOST_GIGABYTES = 8
"""For any one partition."""


class Cost(NamedTuple):
    seconds: float
    gigabytes: float = 0.05

    @property
    def affordable(self) -> bool:
        return self.seconds <= MOST_SECONDS and self.gigabytes <= MOST_GIGABYTES

    def plus(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, max(self.gigabytes, other.gigabytes))


class Budget:
    """Adds up costs, and refuses once they pass a limit."""

    def __init__(self, limited: bool) -> None:
        self._limited, self._spent, self._items = limited, Cost(0), 0

    def spend(
        self, index: Index, cost: Cost, advice: str = "pass --no-limit to try anyway"
    ) -> None:
        self._spent, self._items = self._spent.plus(cost), self._items + 1
        seconds, gigabytes = self._spent
        if not self._limited or self._spent.affordable:
            return
        name = (
            commas(index)
            if len(index) <= 12
            else f"{commas(index[:8])},... with {len(index)} parts"
        )
        if len(index) == 1 and 9 < index[0] < 10**9 and self._items == 1:
            advice = f"for separate parts write {','.join(name)}; otherwise {advice}"
        what = f"({name})" if self._spent == cost else f"the work up to ({name})"
        raise MacstarError(
            f"{what} needs an estimated {seconds / 3600:.3g} core-hours and "
            f"{gigabytes:.3g} GB, and the limits are {MOST_SECONDS / 3600:g} hour and "
            f"{MOST_GIGABYTES} GB: {advice}"
        )


def of_unit(unit: Unit) -> Cost:
    """Building the files of one partition."""
    lam = padded(unit.lam, min(variable_count(unit.lam), VAST_SIZE))
    families = [FAMILIES[name] for name in unit.families]
    cost = _branching(lam) if unit.engine.name == "branching" else _layer_sum(lam)
    for family in families:
        cost = cost.plus(_printing(family, lam, whole_orbit=True))
    if unit.engine.name == "enumerate" and cost.seconds < 60:
        queues = sum(queue_counts(lam).values())
        cost = cost.plus(of_listing(lam, queues, drawn=False))
    return cost


def of_formulas(
    family: Family,
    mu: Index,
    *,
    whole_orbit: bool = False,
    spelled_out: bool = False,
    letters: int = 2,
) -> Cost:
    """Showing a member or its orbit, with so many of q and t left as letters."""
    if isinstance(mu, EveryN):
        return of_formulas(family, padded(mu, min(variable_count(mu), VAST_SIZE)))
    lam = partition_of(mu)
    terms = dominant_monomials(lam) if family.symmetric else monomials(lam)
    if letters < 2:
        # Each step handles a polynomial that has a part of the final terms.
        work = terms * _length(lam, letters)
        steps = _steps(family, mu, whole_orbit)
        cost = Cost(
            4e-6 * steps + 6e-9 * steps**0.9 * work, 0.05 + 3e-10 * steps**0.8 * work
        )
        cost = cost.plus(Cost(6e-5 * work, 0.05 + 1e-6 * work))
    else:
        if family.symmetric:
            cost = _branching(lam)
        else:
            share = _steps(
                FAMILIES["f"], mu if family.kind == "f" else lam, whole_orbit
            )
            share /= _steps(FAMILIES["f"], lam, True)
            cost = _layer_sum(lam, share).plus(
                of_counting(lam if family.kind == "E" else mu)
            )
        cost = cost.plus(_printing(family, lam, whole_orbit))
    if spelled_out and family.symmetric:
        cost = cost.plus(Cost(2e-5 * monomials(lam), 3e-7 * monomials(lam)))
    return cost


def of_values(
    family: Family, mu: Index, *, whole_orbit: bool = False, letters: int = 0
) -> Cost:
    """The sum at numbers x."""
    steps, lam = _steps(family, mu, whole_orbit), partition_of(mu)
    work = steps * (_length(lam, letters) + q_degree(lam) * len(mu) / 100)
    return Cost(5e-6 * steps + 3e-7 * work, 0.05 + 2e-7 * steps + 2e-9 * work)


def of_kernel(family: Family, mu: Index, *, whole_orbit: bool) -> Cost:
    steps = _steps(family, mu, whole_orbit)
    return Cost(3e-5 * steps, 0.05 + 1.5e-6 * steps)


def of_counting(mu: Index) -> Cost:
    steps = _steps(FAMILIES["f"], mu, whole_orbit=False)
    return Cost(4e-6 * steps + 1e-10 * sum(mu) ** 2, 0.05 + 2e-7 * steps)


def _length(lam: Index, letters: int) -> float:
    """Roughly the terms of a coefficient, with that many of q and t as letters."""
    return float((1 + (q_degree(lam) * len(lam) * sum(lam)) ** 0.5) ** letters)


def _steps(family: Family, mu: Index, whole_orbit: bool) -> float:
    """Roughly the products in the sum."""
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


def of_listing(mu: Index, count: int, drawn: bool) -> Cost:
    """Text streams out, while pictures are held in memory."""
    spots = min(count, VAST) * 2 * max(mu) * len(mu)
    return Cost(2e-5 * spots, 0.05 + 6e-7 * spots) if drawn else Cost(4e-6 * spots)


def _layer_sum(lam: Index, share: float = 1) -> Cost:
    members = share * min(orbit_size(lam), VAST) + 1
    return _arithmetic(lam, members * monomials(lam))


def _branching(lam: Index) -> Cost:
    terms = dominant_monomials(lam)
    seconds = 3e-4 * terms**1.5 * len(lam) ** 0.7
    cost = _arithmetic(lam, terms).plus(
        Cost(seconds, 0.05 + 2e-5 * terms**1.5 * q_degree(lam) ** 0.2)
    )
    # With no zero part it splits in x, and factoring it needs all its monomials.
    return cost.plus(_printing(FAMILIES["f"], lam, False)) if lam[-1] else cost


def _arithmetic(lam: Index, coefficients: float) -> Cost:
    n = len(lam)
    seconds = 2e-7 * coefficients**0.8 * q_degree(lam) ** 1.8 * n**1.2
    return Cost(4 * seconds, 0.05 + 0.5 * seconds / n**0.5)


def _printing(family: Family, lam: Index, whole_orbit: bool) -> Cost:
    terms = dominant_monomials(lam) if family.symmetric else monomials(lam)
    members = min(orbit_size(lam), VAST) if whole_orbit and not family.symmetric else 1
    seconds = 1e-4 * members**0.75 * terms**0.9 * q_degree(lam)
    return Cost(0.005 + seconds, 0.05 + 0.01 * seconds)
