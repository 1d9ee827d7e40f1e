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

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Literal, NamedTuple, cast

from macstar.combinatorics.indices import Index, put

Parts = Sequence[Hashable]
"""A state. The sum only stores its parts, and this module alone looks inside them."""

# The places of the parts in a state. Those of r = 1, 2, ... follow these two.
LABEL = 0
WATCHED = 1


def _signed_place(r: int) -> int:
    """Return the place of the pair (s, m) of r."""
    return 2 * r


def _classic_place(r: int) -> int:
    """Return the place of the pair (e, j) of r."""
    return 2 * r + 1


def _label(parts: Parts) -> int:
    return cast(int, parts[LABEL])


def _watched(parts: Parts) -> Index:
    return cast(Index, parts[WATCHED])


def _vectors(parts: Parts, place: int) -> tuple[Index, Index]:
    return cast("tuple[Index, Index]", parts[place])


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


Changes = dict[int, Hashable]
"""The parts of a state that a move changes, by their places."""
Moves = Iterator[tuple[Changes, Pairing]]
"""For each way to fill a cell, the changes to the state and the weight."""


class Cell(NamedTuple):
    """The ways to fill one cell. They depend only on the parts that it `reads`."""

    reads: Index
    moves: Callable[[Parts], Moves]


class Column:
    """The cells of one column of the queues of lam. If `top`, no ball is negative."""

    def __init__(self, lam: Index, top: bool) -> None:
        self._top = top
        self._height = lam[0]
        # How many balls of each label a full row has. The label 0 is not counted.
        self._whole = tuple(lam.count(a) if a else 0 for a in range(lam[0] + 1))
        none = (0,) * len(self._whole)
        pairs = [(none, none)] * (2 * max(self._height, 1))
        self.start: list[Hashable] = [0, (), *pairs]

    def lowest(self, labels: Index, watched: bool) -> Cell:
        """Return the cell of row 1, which takes one of the labels.

        If the site is `watched`, the state remembers which it took.
        """

        def moves(parts: Parts) -> Moves:
            before = _watched(parts)
            for a in self._lacking(1, parts):
                if a in labels:
                    after = (*before, a) if watched else before
                    yield {LABEL: a, WATCHED: after}, Pairing()

        return Cell((LABEL, WATCHED, _signed_place(1)), moves)

    def upper(self) -> Iterator[Cell]:
        """Yield the cells of rows 1', 2, 2', and so on."""
        for r in range(1, self._height + 1):
            yield Cell((LABEL, _signed_place(r)), partial(self._signed, r))
            if r < self._height:
                reads = LABEL, _signed_place(r), _classic_place(r), _signed_place(r + 1)
                yield Cell(reads, partial(self._classic, r))

    def finished(self, parts: Parts) -> Index | None:
        """Return the watched labels if all rows are full, and otherwise None."""
        full = all(self._lacking(r, parts) == [0] for r in range(1, self._height + 1))
        return _watched(parts) if full else None

    def _lacking(self, r: int, parts: Parts) -> list[int]:
        """Return the labels that row r can take."""
        s, m = _vectors(parts, _signed_place(r))
        whole = self._whole
        return [0, *(a for a in range(r, len(whole)) if s[a] - m[a] < whole[a])]

    def _signed(self, r: int, parts: Parts) -> Moves:
        """Yield the moves from the label a in row r to a label b in row r'."""
        a = _label(parts)
        place = _signed_place(r)
        s, m = _vectors(parts, place)
        passed = sum(m[a + 1 :])
        lacking = [b for b in range(r, len(self._whole)) if s[b] < self._whole[b]]
        for b in (0, *lacking):
            if a == b == 0:
                pairing = Pairing(passed)
            elif a == b:
                pairing = Pairing(passed, ball="either", r=r, behind=m[a])
            elif self._top:
                continue  # With no negative balls, row r' repeats row r.
            elif a and not m[a]:
                continue  # No ball in row r' is waiting for the partner a.
            elif a < b:
                pairing = Pairing(passed, among=m[a], ball="negative", r=r)
            else:
                pairing = Pairing(passed, among=m[a], ball="positive" if b else "")
            counts = _moved(s, joins=b), _moved(m, joins=b, leaves=a)
            # Nothing reads the top cell's label, and more states agree without it.
            label = b if r < self._height else 0
            yield {LABEL: label, place: counts}, pairing

    def _classic(self, r: int, parts: Parts) -> Moves:
        """Yield the moves from the label a in row r' to a label b in row r + 1."""
        a = _label(parts)
        place = _classic_place(r)
        s, _ = _vectors(parts, _signed_place(r))
        e, j = _vectors(parts, place)
        passed = sum(e[a + 1 :])

        def to(b: int, e: Index, j: Index) -> Changes:
            return {LABEL: b, place: self._forgetting(r, s, e, j)}

        for b in self._lacking(r + 1, parts):
            if not a:
                yield to(b, _moved(e, joins=b), j), Pairing()
            elif a == b or (a == r and b == 0):  # The strand goes straight up, or ends.
                yield to(b, e, j), Pairing(passed)
            elif a > b:
                if e[a]:  # The ball a takes a strand that is on its way.
                    changes = to(b, _moved(e, joins=b, leaves=a), j)
                    yield changes, Pairing(passed, among=e[a])
                # Or it takes one that comes round the cylinder.
                free = sum(self._whole[r:a]) + j[a] + 1
                around = passed + e[a] + sum(s[r:a])
                pairing = Pairing(around, among=j[a] + 1, power=a - r, free=free)
                yield to(b, _moved(e, joins=b), _moved(j, joins=a)), pairing

    def _forgetting(self, r: int, s: Index, e: Index, j: Index) -> tuple[Index, Index]:
        """Return e and j without what no later move reads, so that more states agree.

        Once row r' has all its balls a, their strands matter only in that smaller
        labels pass them. So the strands of a run of such labels are pooled, and they
        are dropped if no smaller label is to come.
        """
        done = [a < r or s[a] == whole for a, whole in enumerate(self._whole)]
        pooled = list(e)
        for a in range(len(e) - 1, 0, -1):
            if done[a] and done[a - 1]:
                pooled[a - 1] += pooled[a]
                pooled[a] = 0
        pooled[0] = 0
        wrapped = [0 if done[a] else count for a, count in enumerate(j)]
        return tuple(pooled), tuple(wrapped)


def _moved(counts: Index, joins: int, leaves: int = 0) -> Index:
    """Return the counts after one label joins and one leaves. 0 is not counted."""
    if joins:
        counts = put(counts, joins, counts[joins] + 1)
    if leaves:
        counts = put(counts, leaves, counts[leaves] - 1)
    return counts
