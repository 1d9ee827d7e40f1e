"""Random states of the stationary laws: each is the bottom row of a random queue.

For f this is Martin's algorithm for the ASEP (arXiv:1810.10650), at any x. For f* it
is checked against the law on small rings, and not proved.
"""

from bisect import bisect_left, insort
from collections.abc import Callable, Sequence
from typing import Any, Protocol

from macstar.combinatorics.indices import Index, conjugate


class Dice(Protocol):
    """All the chance that there is, and the numbers that it depends on."""

    signed: bool
    """Whether the law is that of f*."""
    inverses: list[Any]
    """1 / y_i for each site."""
    complements: list[Any]
    """1 - 1 / y_i."""
    gaps: list[Any]
    """1 - t^m for each m up to n."""

    def coin(self, chance: Any) -> bool: ...

    def geometric(self, m: int) -> int:
        """Some p with 0 <= p < m, with weight t^p."""

    def chances(self, k: int) -> Callable[[int, int], Any]:
        """For `lattice.py`'s set of k sites, with the ring read from the right.

        From i and j, to the chance that it takes site i if it has j of those after i.
        """


def samples(
    lam: Index, size: int, dice: Dice, advance: Callable[[], None]
) -> list[Index]:
    """All go down together, so that one table of chances is held at a time."""
    rows = [[0] * len(lam) for _ in range(size)]
    for r, k in reversed(list(enumerate(conjugate(lam), 1))):
        chance = dice.chances(k)
        for number, upper in enumerate(rows):
            rows[number] = next_row(upper, r, k, chance, dice)
            advance()
        del chance
    return list(map(tuple, rows))


def next_row(
    upper: Sequence[int], r: int, k: int, chance: Callable[[int, int], Any], dice: Dice
) -> list[int]:
    """Row r, which has k balls, from row r + 1."""
    sites: list[int] = []
    for i in reversed(range(len(upper))):
        if len(sites) < k and dice.coin(chance(i, len(sites))):
            sites.append(i)
    row = _classic(upper, sites[::-1], r, dice)
    if dice.signed:
        _signed(row, len(row) - k, dice)
    return row


def _classic(upper: Sequence[int], free: list[int], r: int, dice: Dice) -> list[int]:
    """Move the balls onto the free sites. Those that are left get the label r."""
    lower, balls = [0] * len(upper), dict[int, list[int]]()
    for i in reversed(range(len(upper))):
        if upper[i]:
            balls.setdefault(upper[i], []).append(i)
    for a in sorted(balls, reverse=True):
        slanted = []
        for i in balls[a]:
            place = bisect_left(free, i)
            if free[place : place + 1] == [i]:
                lower[free.pop(place)] = a
            else:
                slanted.append(i)
        for i in slanted:
            place = bisect_left(free, i) + dice.geometric(len(free))
            lower[free.pop(place % len(free))] = a
    for i in free:
        lower[i] = r
    return lower


def _signed(row: list[int], holes: int, dice: Dice) -> None:
    """A carrier starts with a 0 for each hole, and passes along the row.

    With its entries in falling order, it drops the p-th into a hole with weight t^p. At
    a ball b it swaps the p-th for b with weight (1 - t) t^p, times y if that one is the
    greater. Or it goes by, with weight t^g (y - 1), where g entries exceed b.
    """
    carrier, gaps = (
        [0] * holes,
        dice.gaps,
    )  # It holds negated labels, so that they rise.
    for i, b in enumerate(row):
        m = len(carrier)
        if not b:
            row[i] = -carrier.pop(dice.geometric(m))
        elif gaps[m]:
            g, u, v = bisect_left(carrier, -b), dice.inverses[i], dice.complements[i]
            if g and dice.coin(gaps[g] / (v + u * gaps[m])):
                p = dice.geometric(g)
            elif g < m and dice.coin(u * gaps[m - g] / (v + u * gaps[m - g])):
                p = g + dice.geometric(m - g)
            else:
                continue
            row[i] = -carrier.pop(p)
            insort(carrier, -b)
