"""Filling the signed queues one column at a time, from the left.

A column is filled upwards, through rows 1, 1', 2, 2' and so on, and each cell takes 0
or a label that its row still lacks. A state only counts labels, so the number of states
does not depend on n. For each r it has four vectors, indexed by label:

    s   the balls so far in row r'
    m   those of them whose partner in row r is yet to come, so row r holds s - m
    e   the strands on their way from row r + 1 to row r'
    j   those that came round the cylinder

Its parts are the label in the latest cell, the labels at the watched sites so far, and
the pairs (s, m) and (e, j) of each r.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple

from macstar.combinatorics.indices import Index, put

LABEL, WATCHED = 0, 1


class Pairing(NamedTuple):
    """What the queues that agree on one move weigh there, added up.

    That is t^passed, times 1 - t^among, times q^power / (1 - q^power t^free), times a
    ball of row r'. With y = t^(n-1) x, that is y if it is positive, q^(r-1) if it is
    negative, and y - q^(r-1) t^behind if it is either. A 0 leaves its factor out.
    """

    passed: int = 0
    among: int = 0
    ball: Literal["positive", "negative", "either", ""] = ""
    r: int = 0
    behind: int = 0
    power: int = 0
    free: int = 0


Moves = Iterator[tuple[dict[int, Any], Pairing]]
"""For each way to fill a cell, the parts of the state that change, and the weight."""


class Cell(NamedTuple):
    reads: Index
    moves: Callable[[Sequence[Any]], Moves]


class Column:
    """If `top`, no ball is negative."""

    def __init__(self, lam: Index, top: bool) -> None:
        self._top, self._height = top, lam[0]
        self._whole = tuple(lam.count(a) if a else 0 for a in range(lam[0] + 1))
        none = (0,) * len(self._whole)
        self.start = [0, (), *[(none, none)] * (2 * max(lam[0], 1))]

    def lowest(self, labels: Index, watched: bool) -> Cell:
        """The cell of row 1, which takes one of the labels."""

        def moves(parts: Sequence[Any]) -> Moves:
            for a in self._lacking(1, parts):
                if a in labels:
                    yield (
                        {LABEL: a, WATCHED: parts[WATCHED] + (a,) * watched},
                        Pairing(),
                    )

        return Cell((LABEL, WATCHED, 2), moves)

    def upper(self) -> Iterator[Cell]:
        """The cells of rows 1', 2, 2', ... The parts of r are at 2 r and 2 r + 1."""
        for r in range(1, self._height + 1):
            yield Cell((LABEL, 2 * r), partial(self._signed, r))
            if r < self._height:
                reads = LABEL, 2 * r, 2 * r + 1, 2 * r + 2
                yield Cell(reads, partial(self._classic, r))

    def finished(self, parts: Sequence[Any]) -> Index | None:
        """The watched labels, if all rows are full."""
        full = all(self._lacking(r, parts) == [0] for r in range(1, self._height + 1))
        return parts[WATCHED] if full else None

    def _lacking(self, r: int, parts: Sequence[Any]) -> list[int]:
        """The labels that row r can take."""
        (s, m), whole = parts[2 * r], self._whole
        return [0, *(a for a in range(r, len(whole)) if s[a] - m[a] < whole[a])]

    def _signed(self, r: int, parts: Sequence[Any]) -> Moves:
        """From the label a in row r to b in row r'."""
        a, (s, m) = parts[LABEL], parts[2 * r]
        passed, whole = sum(m[a + 1 :]), self._whole
        for b in (0, *(b for b in range(r, len(whole)) if s[b] < whole[b])):
            if a == b:
                pairing = (
                    Pairing(passed, 0, "either", r, m[a]) if a else Pairing(passed)
                )
            elif self._top or (a and not m[a]):
                continue
            elif a < b:
                pairing = Pairing(passed, m[a], "negative", r)
            else:
                pairing = Pairing(passed, m[a], "positive" if b else "")
            counts = _moved(s, b), _moved(m, b, a)
            yield {LABEL: b if r < self._height else 0, 2 * r: counts}, pairing

    def _classic(self, r: int, parts: Sequence[Any]) -> Moves:
        """From the label a in row r' to b in row r + 1."""
        a, (s, _), (e, j) = parts[LABEL], parts[2 * r], parts[2 * r + 1]
        passed = sum(e[a + 1 :])

        def to(b: int, e: Index, j: Index) -> dict[int, Any]:
            return {LABEL: b, 2 * r + 1: self._forgetting(r, s, e, j)}

        for b in self._lacking(r + 1, parts):
            if not a:
                yield to(b, _moved(e, b), j), Pairing()
            elif a == b or (a, b) == (r, 0):
                yield to(b, e, j), Pairing(passed)
            elif a > b:
                if e[a]:
                    yield to(b, _moved(e, b, a), j), Pairing(passed, e[a])
                free = sum(self._whole[r:a]) + j[a] + 1
                around = passed + e[a] + sum(s[r:a])
                pairing = Pairing(around, j[a] + 1, power=a - r, free=free)
                yield to(b, _moved(e, b), _moved(j, a)), pairing

    def _forgetting(self, r: int, s: Index, e: Index, j: Index) -> tuple[Index, Index]:
        """Once row r' has all its balls a, their strands only count as passed by less.

        So those of a run of such labels are pooled, and dropped if no less is to come.
        """
        done = [a < r or s[a] == whole for a, whole in enumerate(self._whole)]
        pooled = list(e)
        for a in range(len(e) - 1, 0, -1):
            if done[a] and done[a - 1]:
                pooled[a - 1], pooled[a] = pooled[a - 1] + pooled[a], 0
        return (0, *pooled[1:]), tuple(
            k * (not d) for k, d in zip(j, done, strict=True)
        )


def _moved(counts: Index, joins: int, leaves: int = 0) -> Index:
    """The label 0 is not counted."""
    for a, change in ((joins, 1), (leaves, -1)):
        counts = put(counts, a, counts[a] + change) if a else counts
    return counts
