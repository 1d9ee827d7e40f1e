"""Estimates of time and memory, and the limits that they enforce."""

from math import comb
from typing import NamedTuple

from macstar.combinatorics.indices import Index, commas, orbit_size
from macstar.errors import MacstarError
from macstar.pipeline.recipe import Unit


class Cost(NamedTuple):
    seconds: float
    gigabytes: float


def of_unit(unit: Unit) -> Cost:
    return Cost(0.05 * orbit_size(unit.lam) * sum(unit.lam), 0)


class Budget:
    def __init__(self, limited: bool) -> None:
        pass

    def spend(self, lam, cost):
        pass
