"""The sum over all signed queues, taken without listing them (lem:F_decomposition).

A weight is a product over pairings. So we go down from the top row, one ball at a
time, and add up all partial queues that have the same future: the same unpaired balls
above, and the same row below so far. That pair of rows is a state.

We first climb from the bottom rows that are wanted, undoing one pairing at a time, to
find the states that lead to them. The sum then comes down through those alone.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, Generic, Protocol

from macstar.combinatorics.indices import Index, orbit, partition_of, put
from macstar.runtime.elements import F, R, R_co

if TYPE_CHECKING:  # Counting queues needs no FLINT, which is slow to import.
    from macstar.rings.points import Point

FREE = -1
"""A ball in the lower row of a classic layer that has no label yet."""

State = tuple[Index, Index]
Sources = Callable[[Index, Index], Iterator[tuple[Any, list[State]]]]
"""The states one pairing before a given one, in groups that have the same weight."""
Step = list[list[tuple[Any, list[int]]]]
"""The same for every state after one ball, with the states by their numbers."""


class Weights(Protocol[R_co]):
    """What one pairing weighs, in any commutative ring."""

    def straight_classic(self, power: int, free: int) -> Any:
        """A trivial classic pairing, where power is a - r + 1 in eq:pair."""

    def slanted_classic(self, power: int, free: int, wraps: bool, skipped: int) -> Any:
        """A nontrivial one."""

    def straight_signed(self, r: int, j: int) -> Any:
        """A ball of either sign in row r', column j, paired straight down."""

    def slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> Any:
        """One paired rightwards, past so many free balls and empty spots.

        None leaves such queues out.
        """

    def begin(self, layer: str) -> None:
        """Hear which layer the coming arithmetic belongs to."""


class LayerWeights(Generic[F]):
    """eq:ball, eq:pair and eq:pair2, with the two signs of a straight ball added up.

    If `cleared`, each classic pairing is scaled by its denominator, which is the same
    in all queues of an orbit. Then nothing is divided.
    """

    def __init__(
        self, point: Point[F], cleared: bool = False, q_is_one: bool = False
    ) -> None:
        self._point, self._cleared, self._n = point, cleared, len(point.x)
        self._q_is_one = q_is_one
        self.begin = point.begin
        self.slanted_classic = cache(self._slanted_classic)
        self.slanted_signed = cache(self._slanted_signed)

    def straight_classic(self, power: int, free: int) -> Any:
        return self._point.binomial(power, free) if self._cleared else 1

    def _slanted_classic(self, power: int, free: int, wraps: bool, skipped: int) -> Any:
        point, power = self._point, 0 if self._q_is_one else power
        ratio = point.ratio([(0, 1)], [] if self._cleared else [(power, free)])
        return ratio * point.monomial(power * wraps, skipped)

    def straight_signed(self, r: int, j: int) -> Any:
        return self._point.linear(j, r - 1, 1 - self._n)

    def _slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> Any:
        return self._point.slanted(j if positive else None, r - 1, 1 - self._n, passed)


def layer_sum(types: Iterable[Index], one: R, weights: Weights[R]) -> dict[Index, R]:
    """The total weight of the signed queues of each type. The types share an orbit."""
    types = list(types)
    steps, tops = _climb(types, weights)
    totals = [one] * tops
    while steps:
        layer, step = steps.pop()
        weights.begin(layer)
        totals = [_total(terms, totals) for terms in step]
    return dict(zip(types, totals, strict=True))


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
    return layer_sum(orbit(lam), 1, _Counting())


def count_signed_queues(mu: Index) -> int:
    return int(layer_sum([mu], 1, _Counting())[mu])


class _Counting:
    def straight_classic(self, power: int, free: int) -> int:
        return 1

    def slanted_classic(self, power: int, free: int, wraps: bool, skipped: int) -> int:
        return 1

    def straight_signed(self, r: int, j: int) -> int:
        return 2

    def slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> int:
        return 1

    def begin(self, layer: str) -> None:
        pass


def _total(terms: list[tuple[Any, list[int]]], before: list[Any]) -> Any:
    """A state's sum. It is None if no queue passes through the state."""
    total = None
    for weight, sources in terms:
        part = None
        for i in sources:
            if before[i] is not None:
                part = before[i] if part is None else part + before[i]
        if part is not None:
            total = part * weight if total is None else total + part * weight
    return total


def _climb(
    rows: list[Index], weights: Weights[R]
) -> tuple[list[tuple[str, Step]], int]:
    """The steps from the bottom up, and how many top rows they reach."""
    lam = partition_of(rows[0])
    blank, steps = (0,) * len(lam), []

    def undo(layer: str, rows: list[Index], balls: list[Sources]) -> list[Index]:
        states = dict.fromkeys(((blank, row) for row in rows), 0)
        for sources in balls:
            earlier: dict[State, int] = {}
            number = earlier.setdefault
            step = [
                [
                    (weight, [number(source, len(earlier)) for source in group])
                    for weight, group in sources(*state)
                ]
                for state in states
            ]
            steps.append((layer, step))
            states = earlier
        return [upper for upper, _ in states]

    for r in range(1, lam[0] + 1):
        balls = [_signed(a, r, weights) for a in reversed(lam) if a >= r]
        rows = undo(f"The signed layer from row {r}' to row {r}.", rows, balls)
        if r < lam[0]:
            rows = [tuple(FREE if a == r else a for a in row) for row in rows]
            balls = [_classic(a, r, weights) for a in reversed(lam) if a > r]
            rows = undo(f"The classic layer from row {r + 1} to row {r}'.", rows, balls)
    return steps, len(rows)


def _classic(a: int, r: int, weights: Weights[R]) -> Sources:
    """Undo the pairing of a ball a, from row r + 1 to the absolute values in row r'.

    A ball over a free ball must take it. Within a label those pairings come first, and
    otherwise the order is from right to left.
    """

    @cache
    def spots(rest: Index) -> dict[int, Index]:
        return {j: put(rest, j, a) for j, ball in enumerate(rest) if not ball}

    @cache
    def pairings(lower: Index) -> list[tuple[Index, Index, Any]]:
        found = []
        for k in (k for k, ball in enumerate(lower) if ball == a):
            before, n = put(lower, k, FREE), len(lower)
            columns: dict[tuple[bool, int], list[int]] = {}
            skipped = 0
            for j in ((k - step) % n for step in range(1, n)):
                if before[j] == FREE:
                    skipped += 1
                elif before[j] != a:
                    columns.setdefault((j > k, skipped), []).append(j)
            groups = [(weights.straight_classic(a - r, skipped + 1), [k])]
            for path, js in columns.items():
                groups.append((weights.slanted_classic(a - r, skipped + 1, *path), js))
            # Before the first pairing of the layer, only the upper row matters.
            found.append((before, before if max(before) > 0 else (0,) * n, groups))
        return found

    def sources(rest: Index, lower: Index) -> Iterator[tuple[Any, list[State]]]:
        for before, key, groups in pairings(lower):
            upper = spots(rest)
            if a in rest:
                after = max(
                    (before[i] == FREE, i) for i, b in enumerate(rest) if b == a
                )
                upper = {j: upper[j] for j in upper if (before[j] == FREE, j) > after}
            for weight, js in groups:
                if group := [(upper[j], key) for j in js if j in upper]:
                    yield weight, group

    return sources


def _signed(a: int, r: int, weights: Weights[R]) -> Sources:
    """Undo the pairing of a ball a, from row r' to row r. The order is right to left.

    A spot below that no earlier ball took holds a free ball or nothing, and eq:pair2
    counts both alike. Rules (b') and (c') fix the sign of a slanted ball: it is
    positive just when the label under it is greater.
    """

    def sources(rest: Index, lower: Index) -> Iterator[tuple[Any, list[State]]]:
        first = len(rest) - rest[::-1].index(a) if a in rest else 0
        load = 0
        for k, ball in enumerate(lower):
            if ball == a:
                before, passed = put(lower, k, 0), 0
                stop = before.index(a) if a in before else k + 1
                for j in range(k, first - 1, -1):
                    if j < stop and not rest[j]:
                        weight = (
                            weights.straight_signed(r, j)
                            if j == k
                            else weights.slanted_signed(r, j, lower[j] > a, passed)
                        )
                        if weight is not None:
                            yield weight, [(put(rest, j, a), before)]
                    passed += j < k and not lower[j]
            # No ball pairs leftwards, so the balls thus far may need all these spots.
            load += bool(ball) + bool(rest[k])
            if load > k:
                first = max(first, k + 1)

    return sources
