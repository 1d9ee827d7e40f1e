"""The sum over all signed queues, taken without listing them (lem:F_decomposition).

A signed queue has the rows 1, 1', 2, 2', ... from the bottom up, and row 1 is its type.
A row is a tuple with a label in each column that holds a ball, and 0 elsewhere. A layer
is two neighbouring rows, in which each ball of the upper row is paired with one below:

    a signed layer    pairs row r' with row r, and no ball moves leftwards
    a classic layer   pairs row r + 1 with row r', and a ball may wrap round

A pairing is straight if it stays in its column, and otherwise slanted. The balls of a
layer are paired in a fixed order, with the greatest labels first.

A queue's weight is a product over its pairings. So we go down from the top row, one
ball at a time, and add up all partial queues that have the same future. They are those
with the same state, which is a pair of rows:

    rest    the balls of the upper row that are still to be paired
    lower   the row below, as far as it has been labelled

The work has two passes. `_climb` starts from the types that are wanted, and undoes one
pairing at a time, to find the states that lead to them. The states from which one
pairing leads to a given state are its sources. `layer_sum` then comes down through
those states alone, and gives each the total of its sources times their weights.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Generic, Protocol, cast

from macstar.combinatorics.indices import Index, orbit, partition_of, put
from macstar.runtime.elements import F, R, R_co
from macstar.sums.tracking import Advance, Track, untracked

if TYPE_CHECKING:  # Counting queues needs no FLINT, which is slow to import.
    from macstar.rings.points import Point

FREE = -1
"""A ball in the lower row of a classic layer that has no label yet."""

State = tuple[Index, Index]
"""The rows (rest, lower)."""
Sources = Callable[[Index, Index], Iterator[tuple[R | int, list[State]]]]
"""A function from a state to its sources, in groups that have the same weight."""
Terms = list[tuple[R | int, list[int]]]
"""Those groups for one state, with each source given by its number."""
Step = list[Terms[R]]
"""The pairing of one ball: the terms of each state that it leads to, in order."""


class Weights(Protocol[R_co]):
    """What one pairing weighs, in any commutative ring. Columns count from 0."""

    def straight_classic(self, power: int, free: int) -> R_co | int:
        """Return the weight of a trivial classic pairing.

        For a ball a that comes down to row r', `power` is a - r, the exponent of q in
        eq:pair. `free` counts the free balls below, with the one that is taken.
        """

    def slanted_classic(
        self, power: int, free: int, wraps: bool, skipped: int
    ) -> R_co | int:
        """Return the weight of a classic pairing that skips so many free balls."""

    def straight_signed(self, r: int, j: int) -> R_co | int:
        """Return the weight of a straight ball in row r', column j, of either sign."""

    def slanted_signed(
        self, r: int, j: int, positive: bool, passed: int
    ) -> R_co | int | None:
        """Return the weight of a ball in row r', column j, that pairs rightwards.

        It passes so many free balls and empty spots. None leaves such queues out.
        """

    def begin(self, layer: str) -> None:
        """Hear which layer the coming arithmetic belongs to."""


class LayerWeights(Generic[F]):
    """The `Weights` of eq:ball, eq:pair and eq:pair2 at a point.

    The two signs of a straight ball are added up, which makes a linear factor.

    If `cleared`, each classic pairing is scaled by its denominator, which is the same
    in all queues of an orbit. Then nothing is divided. If `q_is_one`, the classic
    weights are written without q, so that 1 - t cancels in them.
    """

    def __init__(
        self, point: Point[F], cleared: bool = False, q_is_one: bool = False
    ) -> None:
        self._point = point
        self._cleared = cleared
        self._q_is_one = q_is_one
        self._n = len(point.x)
        self.begin = point.begin
        self.slanted_classic = cache(self._slanted_classic)
        self.slanted_signed = cache(self._slanted_signed)

    def straight_classic(self, power: int, free: int) -> F | int:
        return self._point.binomial(power, free) if self._cleared else 1

    def _slanted_classic(self, power: int, free: int, wraps: bool, skipped: int) -> F:
        """Return (1 - t) t^skipped / (1 - q^power t^free), times q^power on a wrap."""
        if self._q_is_one:
            power = 0
        denominators = [] if self._cleared else [(power, free)]
        ratio = self._point.ratio([(0, 1)], denominators)
        return ratio * self._point.monomial(power if wraps else 0, skipped)

    def straight_signed(self, r: int, j: int) -> F:
        """Return x_j - q^(r-1) t^(1-n)."""
        return self._point.linear(j, r - 1, 1 - self._n)

    def _slanted_signed(
        self, r: int, j: int, positive: bool, passed: int
    ) -> F | int | None:
        """Return (1 - t) t^passed, times x_j or, if negative, times q^(r-1) t^(1-n)."""
        return self._point.slanted(j if positive else None, r - 1, 1 - self._n, passed)


def layer_sum(
    types: Iterable[Index], one: R, weights: Weights[R], track: Track = untracked
) -> dict[Index, R]:
    """Return the total weight of the signed queues of each type.

    The types are distinct arrangements of one partition, and `one` is the ring's 1.
    """
    types = list(types)
    # A ball with the label a is paired in 2a - 1 layers. Both passes meet each pairing.
    pairings = sum(2 * a - 1 for a in types[0] if a)
    with track("Layers", 2 * pairings) as advance:
        steps, top_rows = _climb(types, weights, advance)
        totals: list[R | None] = [one] * top_rows
        while steps:  # Each step is dropped once it is taken, to save memory.
            layer, step = steps.pop()
            weights.begin(layer)
            totals = [_total(terms, totals) for terms in step]
            advance()
    # Every type has a queue, so none of the last totals is None.
    return dict(zip(types, cast("list[R]", totals), strict=True))


def classic_denominators(lam: Index) -> list[tuple[int, int]]:
    """Return (power, free) for each classic pairing. They are the same in every queue.

    The pairing's denominator is 1 - q^power t^free.
    """
    pairs = []
    for r in range(1, lam[0]):
        balls_below = sum(part >= r for part in lam)
        for already_paired, a in enumerate(lam):
            if a > r:
                pairs.append((a - r, balls_below - already_paired))
    return pairs


def queue_counts(lam: Index) -> dict[Index, int]:
    """Return the number of signed queues of each type in the orbit of lam."""
    return _counts(orbit(lam))


def count_signed_queues(mu: Index) -> int:
    """Return the number of signed queues of type mu."""
    return _counts([mu])[mu]


def _counts(types: Iterable[Index]) -> dict[Index, int]:
    return layer_sum(types, 1, _Counting())


class _Counting:
    """The `Weights` that count queues. A straight signed ball can have either sign."""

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


def _total(terms: Terms[R], before: list[R | None]) -> R | None:
    """Return a state's total, from those of the states before the step.

    It is None if no queue passes through the state. Starting from None, and not from 0,
    also saves an addition in each sum.
    """
    total: R | None = None
    for weight, sources in terms:
        part: R | None = None
        for i in sources:
            value = before[i]
            if value is not None:
                part = value if part is None else part + value
        if part is not None:
            total = part * weight if total is None else total + part * weight
    return total


def _climb(
    rows: list[Index], weights: Weights[R], advance: Advance
) -> tuple[list[tuple[str, Step[R]]], int]:
    """Return the steps from those bottom rows up, and how many top rows they reach.

    Each step comes with the name of its layer.
    """
    lam = partition_of(rows[0])
    blank = (0,) * len(lam)
    steps: list[tuple[str, Step[R]]] = []

    def undo(layer: str, rows: list[Index], balls: list[Sources[R]]) -> list[Index]:
        """Add the steps of one layer, and return the rows that can stand above."""
        states = [(blank, row) for row in rows]
        for sources in balls:
            step, states = _undo_ball(states, sources)
            steps.append((layer, step))
            advance()
        return [upper for upper, _ in states]

    labels = lam[::-1]  # The least label is paired last, so it is undone first.
    for r in range(1, lam[0] + 1):
        balls = [_signed(a, r, weights) for a in labels if a >= r]
        rows = undo(f"The signed layer from row {r}' to row {r}.", rows, balls)
        if r < lam[0]:
            # The balls r of row r' are those that no ball from above has taken.
            rows = [tuple(FREE if a == r else a for a in row) for row in rows]
            balls = [_classic(a, r, weights) for a in labels if a > r]
            rows = undo(f"The classic layer from row {r + 1} to row {r}'.", rows, balls)
    return steps, len(rows)


def _undo_ball(states: list[State], sources: Sources[R]) -> tuple[Step[R], list[State]]:
    """Return the step that leads to the states, and the states that it starts from.

    Those are numbered in the order in which they are first met.
    """
    numbers: dict[State, int] = {}
    number = numbers.setdefault
    step = [
        [
            (weight, [number(source, len(numbers)) for source in group])
            for weight, group in sources(rest, lower)
        ]
        for rest, lower in states
    ]
    return step, list(numbers)


def _classic(a: int, r: int, weights: Weights[R]) -> Sources[R]:
    """Return what undoes the pairing of a ball a, from row r + 1 to row r'.

    Only the absolute values in row r' matter. A ball over a free ball must take it.
    Within a label those pairings come first, and otherwise the order is from right to
    left. So the balls a are paired in falling order of (over a free ball, column).
    """
    power = a - r

    @cache
    def put_back(rest: Index) -> dict[int, Index]:
        """Return {an empty column of the upper row: that row with the ball there}."""
        return {j: put(rest, j, a) for j, ball in enumerate(rest) if not ball}

    def origins(before: Index, k: int) -> Terms[R]:
        """Return the columns from which the ball can reach column k, by weight."""
        n = len(before)
        by_path: dict[tuple[bool, int], list[int]] = {}
        skipped = 0
        for distance in range(1, n):
            j = (k - distance) % n
            if before[j] == FREE:
                skipped += 1
            elif before[j] != a:  # A ball over an a would have taken that one.
                wraps = j > k
                by_path.setdefault((wraps, skipped), []).append(j)
        free = skipped + 1
        groups: Terms[R] = [(weights.straight_classic(power, free), [k])]
        for path, columns in by_path.items():
            groups.append((weights.slanted_classic(power, free, *path), columns))
        return groups

    @cache
    def pairings(lower: Index) -> list[tuple[Index, Index, Terms[R]]]:
        """Return a triple for each ball a below that may have been taken last.

        It holds the row before that, the same as a state has it, and the origins.
        """
        found = []
        for k, ball in enumerate(lower):
            if ball == a:
                before = put(lower, k, FREE)
                # Before the first pairing of the layer, only the upper row matters.
                in_state = before if max(before) > 0 else (0,) * len(lower)
                found.append((before, in_state, origins(before, k)))
        return found

    def sources(rest: Index, lower: Index) -> Iterator[tuple[R | int, list[State]]]:
        for before, in_state, groups in pairings(lower):
            upper = put_back(rest)
            if a in rest:  # The ball must come before each a that is still unpaired.
                following = max(
                    (before[i] == FREE, i) for i, ball in enumerate(rest) if ball == a
                )
                upper = {
                    j: upper[j] for j in upper if (before[j] == FREE, j) > following
                }
            for weight, columns in groups:
                group = [(upper[j], in_state) for j in columns if j in upper]
                if group:
                    yield weight, group

    return sources


def _signed(a: int, r: int, weights: Weights[R]) -> Sources[R]:
    """Return what undoes the pairing of a ball a, from row r' to row r.

    The ball went from column j above to column k below, where j <= k. Within a label,
    the order is from right to left.

    A spot below that no earlier ball took holds a free ball or nothing, and eq:pair2
    counts both alike. So both are 0 in a state. Rules (b') and (c') fix the sign of a
    slanted ball: it is positive just when the label under it is greater.
    """

    def sources(rest: Index, lower: Index) -> Iterator[tuple[R | int, list[State]]]:
        # The least j. The ball stood to the right of each a that is still unpaired.
        first = len(rest) - rest[::-1].index(a) if a in rest else 0
        # The spots above that are needed by the balls of both rows up to column k.
        needed = 0
        weight: R | int | None
        for k, ball in enumerate(lower):
            if ball == a:
                before = put(lower, k, 0)
                # It stood to the left of each a that was paired earlier.
                stop = before.index(a) if a in before else k + 1
                passed = 0
                for j in range(k, first - 1, -1):
                    if j < stop and not rest[j]:
                        if j == k:
                            weight = weights.straight_signed(r, j)
                        else:
                            weight = weights.slanted_signed(r, j, lower[j] > a, passed)
                        if weight is not None:
                            yield weight, [(put(rest, j, a), before)]
                    if not lower[j]:
                        passed += 1
            if ball:
                needed += 1
            if rest[k]:
                needed += 1
            # No ball pairs leftwards. If all k + 1 spots so far are needed, then a ball
            # that lands further right cannot have come from one of them.
            if needed > k:
                first = max(first, k + 1)

    return sources
