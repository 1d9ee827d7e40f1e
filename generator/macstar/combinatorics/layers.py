"""The sum over all signed queues, taken without listing them (lem:F_decomposition).

A weight is a product over pairings. So we go down from the top row, one ball at a
time, and add up all partial queues that have the same future: the same unpaired balls
above, and the same row below so far. One pass gives every type in the orbit.
"""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

from macstar.combinatorics.indices import Index, orbit, partition_of, put

FREE = -1
"""A ball in the lower row of a classic layer that has no label yet."""

State = tuple[Index, Index]


class Weights(Protocol):
    """What one pairing weighs, in any commutative ring."""

    def straight_classic(self, power: int, free: int) -> Any:
        """A trivial classic pairing, where power is a - r + 1 in eq:pair."""

    def slanted_classic(self, wraps: int, skipped: int) -> Any:
        """A nontrivial one: wraps is a - r + 1 if it wraps, and otherwise 0."""

    def straight_signed(self, r: int, j: int) -> Any:
        """A ball of either sign in row r', column j, paired straight down."""

    def slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> Any:
        """One paired rightwards, past so many free balls and empty spots."""


def layer_sum(lam: Index, one: Any, weights: Weights) -> dict[Index, Any]:
    """The total weight of the signed queues of each type in the orbit of lam."""
    rows = {(0,) * len(lam): one}
    for r in range(lam[0], 0, -1):
        rows = _classic_layer(rows, lam, r, weights)
        rows = _signed_layer(rows, lam, r, weights)
    return rows


def classic_denominators(lam: Index) -> list[tuple[int, int]]:
    """The pairs (a - r + 1, free) of all classic pairings: the same in every queue."""
    return [
        (a - r, sum(part >= r for part in lam) - m)
        for r in range(1, lam[0])
        for m, a in enumerate(lam)
        if a > r
    ]


def queue_counts(lam: Index) -> dict[Index, int]:
    """The number of signed queues of each type in the orbit."""
    return layer_sum(lam, 1, _Counting())


def count_signed_queues(mu: Index) -> int:
    return queue_counts(partition_of(mu))[mu]


class _Counting:
    def straight_classic(self, power: int, free: int) -> int:
        return 1

    def slanted_classic(self, wraps: int, skipped: int) -> int:
        return 1

    def straight_signed(self, r: int, j: int) -> int:
        return 2

    def slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> int:
        return 1


def _classic_layer(
    rows: dict[Index, Any], lam: Index, r: int, weights: Weights
) -> dict[Index, Any]:
    """From sums by row r + 1 to sums by the absolute values in row r'."""
    n = len(lam)

    def pair(states: dict[State, Any], a: int) -> Iterator[tuple[State, Any]]:
        for (upper, lower), total in states.items():
            # A ball over a free ball must take it, and such pairings come first.
            j = max((lower[j] == FREE, j) for j in range(n) if upper[j] == a)[1]
            rest = put(upper, j, 0)
            if lower[j] == FREE:
                weight = weights.straight_classic(a - r, lower.count(FREE))
                yield (rest, put(lower, j, a)), total * weight
                continue
            ahead = [k % n for k in range(j + 1, j + n) if lower[k % n] == FREE]
            for skipped, k in enumerate(ahead):
                weight = weights.slanted_classic(a - r if k < j else 0, skipped)
                yield (rest, put(lower, k, a)), total * weight

    result = {}
    for balls in orbit(tuple(FREE if part >= r else 0 for part in lam)):
        states = {(upper, balls): total for upper, total in rows.items()}
        for a in lam:
            if a > r:
                states = _merge(pair(states, a))
        for (_, lower), total in states.items():
            result[tuple(r if a == FREE else a for a in lower)] = total
    return result


def _signed_layer(
    rows: dict[Index, Any], lam: Index, r: int, weights: Weights
) -> dict[Index, Any]:
    """From sums by the absolute values in row r' to sums by row r.

    A spot below that no earlier ball took holds a free ball or nothing, and eq:pair2
    counts both alike. Rules (b') and (c') fix the sign of a slanted ball: it is
    positive just when the label under it is greater.
    """
    n = len(lam)

    def pair(states: dict[State, Any], a: int) -> Iterator[tuple[State, Any]]:
        for (upper, lower), total in states.items():
            j = max(j for j in range(n) if upper[j] == a)
            rest = put(upper, j, 0)
            if not lower[j]:
                yield (rest, put(lower, j, a)), total * weights.straight_signed(r, j)
            for passed, k in enumerate(k for k in range(j + 1, n) if not lower[k]):
                weight = weights.slanted_signed(r, j, lower[j] > a, passed)
                yield (rest, put(lower, k, a)), total * weight

    states = {(upper, (0,) * n): total for upper, total in rows.items()}
    for a in lam:
        if a >= r:
            states = _merge(pair(states, a))
    return {lower: total for (_, lower), total in states.items()}


def _merge(terms: Iterable[tuple[State, Any]]) -> dict[State, Any]:
    totals: dict[State, Any] = {}
    for state, term in terms:
        totals[state] = totals[state] + term if state in totals else term
    return totals
