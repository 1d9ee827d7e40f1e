"""The sum over all signed queues, a column at a time, at a cost linear in n.

`combinatorics/columns.py` has the states, and the moves that fill one cell. Here a
state is packed into one int, with a field for each of its parts. A step reads a few
fields and adds to them, so its moves are listed once, for all states that agree there.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from math import prod
from random import Random
from typing import Any

from macstar.combinatorics.columns import Cell, Column, Pairing
from macstar.combinatorics.indices import Index, partition_of
from macstar.rings.points import Point
from macstar.runtime.elements import F
from macstar.workers.progress import Bar

WIDTH = 30
"""Bits in a field. No memory holds 2^30 states."""
FIELD = (1 << WIDTH) - 1


def type_sum(mu: Index, point: Point[F]) -> Any:
    """The total weight of the signed queues of type mu."""
    return column_sum(partition_of(mu), [(a,) for a in mu], (), point)[()]


def column_sum(
    lam: Index,
    choices: Sequence[Index],
    watched: Sequence[int],
    point: Point[F],
    q_is_one: bool = False,
) -> dict[Index, Any]:
    """{the labels at the watched sites: the weight of all types that have them}.

    The types are the arrangements of lam that have one of its `choices` at each site.
    """
    column, weights = Column(lam, point.top), _Weights(point, q_is_one)
    packing = _Packing(column.start)
    lowest = cache(lambda *options: _Step(column.lowest(*options), packing))
    upper = [_Step(cell, packing) for cell in column.upper()]
    sums = {0: point.one}
    with Bar("Summing columns", patient=True) as bar:
        bar.start(len(choices))
        for i, labels in enumerate(choices):
            point.begin(f"Column {i + 1}.")
            weigh = cache(partial(weights.in_column, i))
            for step in (lowest(labels, i in watched), *upper):
                sums = step.applied(sums, weigh)
            bar.advance()
    totals: dict[Index, Any] = {}
    places = [sorted(watched).index(i) for i in watched]
    for state, total in sums.items():
        if (seen := column.finished(packing.parts(state))) is not None:
            key = tuple(seen[place] for place in places)
            totals[key] = totals[key] + total if key in totals else total
    return totals


class _Packing:
    """Each value of each part gets a number when it is first met. The start is 0.

    Above the fields stands a sum of random tags, without which hashes would collide.
    """

    def __init__(self, start: Sequence[Any]) -> None:
        self._values = [[part] for part in start]
        self._codes = [{part: 0} for part in start]
        self._random = Random(0)

    def parts(self, state: int) -> list[Any]:
        return [v[state >> WIDTH * k & FIELD] for k, v in enumerate(self._values)]

    def code(self, k: int, part: Any) -> int:
        """What the k-th part adds to a state."""
        if part not in self._codes[k]:
            tag = self._random.getrandbits(WIDTH) << WIDTH * len(self._values)
            self._codes[k][part] = tag + (len(self._values[k]) << WIDTH * k)
            self._values[k].append(part)
        return self._codes[k][part]


class _Step:
    def __init__(self, cell: Cell, packing: _Packing) -> None:
        self._cell, self._packing = cell, packing
        self._mask = sum(FIELD << WIDTH * k for k in cell.reads)
        self._moves = cache(self._new_moves)

    def _new_moves(self, read: int) -> list[tuple[int, Pairing]]:
        old, code = self._packing.parts(read), self._packing.code
        return [
            (sum(code(k, new[k]) - code(k, old[k]) for k in new), pairing)
            for new, pairing in self._cell.moves(old)
        ]

    def applied(
        self, sums: dict[int, Any], weigh: Callable[[Pairing], Any]
    ) -> dict[int, Any]:
        after: dict[int, Any] = {}
        weighed: dict[int, list[tuple[int, Any]]] = {}
        for state, total in sums.items():
            if (moves := weighed.get(read := state & self._mask)) is None:
                moves = weighed[read] = [(d, weigh(p)) for d, p in self._moves(read)]
            for change, weight in moves:
                term = total if weight is None else total * weight
                other = after.get(new := state + change)
                after[new] = term if other is None else other + term
        return after


class _Weights:
    """The value of a `Pairing` at any point. None stands for 1."""

    def __init__(self, point: Point[F], q_is_one: bool) -> None:
        self._point, self._q_is_one = point, q_is_one
        self._free_of_x = cache(self._new_free_of_x)

    def in_column(self, i: int, p: Pairing) -> Any:
        point, rest = self._point, self._free_of_x(p)
        if p.ball == "positive":
            ball = point.x[i]
        elif p.ball == "either":
            ball = point.linear(i, p.r - 1, 1 - point.n + p.behind)
        else:
            return rest
        return ball if rest is None else ball * rest

    def _new_free_of_x(self, p: Pairing) -> Any:
        point, power = self._point, 0 if self._q_is_one else p.power
        factors = [point.monomial(power, p.passed)] if power or p.passed else []
        if p.free:
            factors.append(point.ratio([(0, p.among)], [(power, p.free)]))
        elif p.among:
            factors.append(point.binomial(0, p.among))
        if p.ball == "negative":
            factors.append(point.root(p.r - 1, 1 - point.n))
        return prod(factors[1:], start=factors[0]) if factors else None
