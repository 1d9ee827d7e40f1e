"""Signed queue tableaux and their statistics, from the paper's sec:tableau.

A cell is (column, height), both from 0. Heights 0, 1, 2, 3, ... are the rows
1, 1', 2, 2', ..., so that the primed rows have odd heights.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from macstar.combinatorics.indices import Index
from macstar.combinatorics.queues import Layer, Queue
from macstar.combinatorics.weight import (
    ONE_MINUS_T,
    Binomials,
    Weight,
    ball_weight,
    product,
)

Cell = tuple[int, int]


def _is_primed(height: int) -> bool:
    return height % 2 == 1


class Tableau(NamedTuple):
    """A filling of the doubled diagram, column by column from the bottom up."""

    n: int
    columns: tuple[Index, ...]

    def cells(self, primed: bool | None = None) -> Iterator[Cell]:
        """Yield all cells, or only those of the primed or of the classic rows."""
        for i, column in enumerate(self.columns):
            for h in range(len(column)):
                if primed is None or primed == _is_primed(h):
                    yield i, h

    def row(self, h: int) -> list[int]:
        """Return the entries at height h, from the left."""
        return [column[h] for column in self.columns if h < len(column)]

    def _row_below(self, h: int) -> list[int]:
        return self.row(h - 1) if h else []

    def broken_rule(self) -> str | None:
        """Return the rule of def:filling or def:QT that the filling breaks, if any."""
        if any(not column or len(column) % 2 for column in self.columns):
            return "each column needs an even, positive number of cells"
        tops = [(len(column), abs(column[-1])) for column in self.columns]
        if any(left <= right for left, right in pairwise(tops)):
            return (
                "columns must decrease in height, then in the size of their top entry"
            )
        for i, h in self.cells():
            entry = self.columns[i][h]
            primed = _is_primed(h)
            if not 1 <= (abs(entry) if primed else entry) <= self.n:
                return f"entries run from 1 to {self.n}, with signs in primed rows only"
            if primed and entry > 0 and entry not in self.row(h - 1):
                return "a positive entry of row r' must occur in row r"
            if primed and abs(entry) > self.columns[i][h - 1]:
                return "an entry of row r' must not exceed the one below it"
            if abs(entry) in self._attacked(i, h):
                return "attacking cells must differ in absolute value"
        return None

    def _attacked(self, i: int, h: int) -> list[int]:
        """Return |phi| of each cell that this one attacks, from def:attacking."""
        height = len(self.columns[i])
        positive = self.columns[i][h] > 0
        entries = [entry for k, entry in enumerate(self.row(h)) if k != i]
        for k, entry in enumerate(self._row_below(h)):
            if k != i and positive == (len(self.columns[k]) <= height):
                entries.append(entry)
        return [abs(entry) for entry in entries]

    def unrestricted(self, i: int, h: int) -> bool:
        """Return whether the cell differs in absolute value from one below it."""
        column = self.columns[i]
        return 0 < h < len(column) and abs(column[h]) != abs(column[h - 1])

    def leg(self, i: int, h: int) -> int:
        """Return the number of classic cells above the cell."""
        return (len(self.columns[i]) - h - 1) // 2

    def arm(self, i: int, h: int) -> int:
        """Return eq:arm for a classic cell, or its extension to the primed cells."""
        if not _is_primed(h):
            return len(self._triples(i, h))
        if self.unrestricted(i, h + 1):
            return self.arm(i, h + 1)
        same = [k for k in range(i) if len(self.columns[k]) == len(self.columns[i])]
        to_the_right = len(self.row(h)[i + 1 :])
        to_the_left = sum(self.unrestricted(k, h + 1) for k in same)
        return to_the_right + to_the_left

    def _triples(self, i: int, h: int) -> list[int]:
        """Return |phi(y)| for each triple {x, d(x), y} of def:triple at x = (i, h)."""
        return [
            abs(y)
            for k, y in enumerate(self._row_below(h))
            if k > i
            and (len(self.columns[k]) < len(self.columns[i]) or self.unrestricted(k, h))
        ]

    def coinversions(self) -> Iterator[Cell]:
        """Yield the cell x of each coinversion.

        Unlike in def:triple, its entry may be negative.
        """
        for i, h in self.cells():
            for y in self._triples(i, h):
                x = abs(self.columns[i][h])
                d = abs(self.columns[i][h - 1])
                if x < y < d or d < x < y or y < d < x:
                    yield i, h

    def coinv(self) -> int:
        """Return the number of coinversions."""
        return sum(1 for _ in self.coinversions())

    def maj(self) -> int:
        """Return the sum of leg + 1 over classic cells that exceed the one below."""
        return sum(
            self.leg(i, h) + 1
            for i, h in self.cells(primed=False)
            if h and abs(self.columns[i][h - 1]) < self.columns[i][h]
        )

    def neg(self) -> int:
        """Return the number of unrestricted cells with a negative entry."""
        return sum(
            self.columns[i][h] < 0 and self.unrestricted(i, h) for i, h in self.cells()
        )

    def empty(self) -> int:
        """Return the number of empty spots that the signed pairings pass."""
        return sum(
            b not in self.row(h - 1)
            for i, h in self.cells(primed=True)
            for b in range(abs(self.columns[i][h]) + 1, self.columns[i][h - 1])
        )

    def weight(self) -> Weight:
        """Return wt(phi) x^phi, from def:weight."""
        below = tuple(
            (self.leg(*x) + 1, self.arm(*x) + 1)
            for x in self.cells(primed=False)
            if self.unrestricted(*x)
        )
        return self._weight((), below)

    def integral_weight(self) -> Weight:
        """Return wt^J(phi) x^phi, from ssec:integral_form."""
        above = tuple(
            (self.leg(i, h), self.arm(i, h) + 1)
            for i, h in self.cells(primed=True)
            if not self.unrestricted(i, h + 1)
        )
        return self._weight(above, ())

    def _weight(self, above: Binomials, below: Binomials) -> Weight:
        above += (ONE_MINUS_T,) * sum(self.unrestricted(*x) for x in self.cells())
        t = self.coinv() + self.empty()
        statistics = Weight((-1) ** self.neg(), (), self.maj(), t, above, below)
        balls = ball_weight(to_queue(self).rows[1::2], self.n)
        return product(self.n, [statistics, balls])


def to_tableau(queue: Queue) -> Tableau:
    """Return Tab of the queue, from def:Tab: each strand becomes a column."""
    upward = [{k: j for j, k in layer.pairings} for layer in queue.layers]
    columns = []
    for k, label in enumerate(queue.mu):
        if not label:
            continue
        column = [k + 1]
        for h in range(2 * label - 1):
            j = upward[h][abs(column[-1]) - 1]
            positive = queue.layers[h].upper[j] > 0
            column.append(j + 1 if positive else -(j + 1))
        columns.append(tuple(column))
    columns.sort(key=lambda column: (len(column), abs(column[-1])), reverse=True)
    return Tableau(len(queue.mu), tuple(columns))


def to_queue(tableau: Tableau) -> Queue:
    """Return the queue of which this is the tableau. It is the inverse of Tab."""
    height = max(map(len, tableau.columns), default=1)
    rows = [[0] * tableau.n for _ in range(height)]
    for column in tableau.columns:
        label = len(column) // 2
        for row, entry in zip(rows, column, strict=False):
            row[abs(entry) - 1] = label if entry > 0 else -label
    layers = []
    for h in range(1, height):
        pairs = zip(tableau.row(h), tableau.row(h - 1), strict=False)
        pairings = sorted((abs(j) - 1, abs(k) - 1) for j, k in pairs)
        layers.append(Layer(tuple(rows[h - 1]), tuple(rows[h]), tuple(pairings)))
    return Queue(tuple(rows[0]), tuple(layers), signed=True)
