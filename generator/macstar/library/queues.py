"""Queues and tableaux as objects that display themselves."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from macstar import notation
from macstar.algebra.weights import total_weight
from macstar.combinatorics import queues, tableaux
from macstar.combinatorics.indices import Index
from macstar.combinatorics.weight import Weight
from macstar.emit.pictures import svg, text, tikz
from macstar.emit.pictures.scene import Scene, scene
from macstar.errors import MacstarError
from macstar.library.arguments import Count
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap
from macstar.sums import layers


@dataclass(frozen=True, repr=False)
class Queue:
    """A multiline queue, from `signed_queues`, `unsigned_queues` or `Tab_inverse`.

    It never changes, and compares by value. It prints as a picture, which is SVG in
    Jupyter and TikZ under Sage's `latex`.

    >>> queue = list(signed_queues((0, 1)))[-1]
    >>> queue
    weight (1 - t)/t
      1' |  -1   .   1->2
      1  |   .   1
    >>> queue.rows, queue.pairings
    (((0, 1), (-1, 0)), (((1, 2),),))
    """

    _queue: queues.Queue

    @property
    def mu(self) -> Index:
        """The type of the queue, which is its bottom row.

        >>> next(signed_queues((0, 2))).mu
        (0, 2)
        """
        return self._queue.mu

    @property
    def rows(self) -> tuple[Index, ...]:
        """The labels of each row, from the bottom up, with 0 for an empty spot.

        A signed queue has the rows 1, 1', 2, 2', ..., and a negative ball has a
        negative label.

        >>> list(signed_queues((0, 1)))[-1].rows
        ((0, 1), (-1, 0))
        """
        return self._queue.rows

    @property
    def pairings(self) -> tuple[tuple[tuple[int, int], ...], ...]:
        """The pairings between each row and the next, from the bottom up.

        A pairing is (column above, column below), and columns count from 1.

        >>> list(signed_queues((0, 1)))[-1].pairings
        (((1, 2),),)
        """
        return tuple(
            tuple((j + 1, k + 1) for j, k in layer.pairings)
            for layer in self._queue.layers
        )

    def weight(self) -> Polynomial:
        """Return the weight of def:wt, or that of def:wt0 for an unsigned queue.

        It is a Polynomial with one term.

        >>> next(unsigned_queues((0, 2))).weight()
        (1 - t)/(1 - q t) * x1 x2
        """
        return _polynomial(self._queue.weight())

    def __repr__(self) -> str:
        return text.picture(self._queue)

    def _repr_svg_(self) -> str:
        return svg.document([scene(self._queue)])

    def _latex_(self) -> str:
        return _for_sage(scene(self._queue))


class Tableau:
    """A signed queue tableau, given by its columns.

    Each column lists its entries from the bottom up, in the rows 1, 1', 2, 2', and so
    on. The entries run from 1 to n, and those in primed rows may be negative. If the
    filling breaks a rule of def:filling or def:QT, MacstarError names the rule.

    A tableau never changes, and compares by value. It prints as a picture, which is SVG
    in Jupyter and TikZ under Sage's `latex`.

    >>> phi = Tableau([(2, -1, 2, 2)], n=2)
    >>> phi.maj(), phi.coinv(), phi.empty(), phi.neg()
    (1, 0, 0, 1)
    >>> phi.arm(1, 2), phi.leg(1, "1'")
    (0, 1)
    >>> phi.weight()
    q (1 - t)^2/(t (1 - q t)) * x2
    >>> phi.integral_weight()
    q (1 - t)^3/t * x2
    """

    def __init__(self, columns: Iterable[Iterable[int]], n: Count) -> None:
        n = notation.whole(n, "n")
        notation.check_order(columns, "columns are a sequence, such as [(2, -1)]")
        filling = tableaux.Tableau(n, tuple(map(notation.signed_composition, columns)))
        rule = filling.broken_rule()
        if rule:
            raise MacstarError(f"not a signed queue tableau: {rule}")
        self._filling = filling

    @property
    def columns(self) -> tuple[Index, ...]:
        """The entries of each column, from the bottom up.

        >>> Tableau([(2, -1, 2, 2)], n=2).columns
        ((2, -1, 2, 2),)
        """
        return self._filling.columns

    @property
    def mu(self) -> Index:
        """The type of the tableau, which is the bottom row of its queue.

        >>> Tableau([(2, -1, 2, 2)], n=2).mu
        (0, 2)
        """
        return tableaux.to_queue(self._filling).mu

    def maj(self) -> int:
        """Return the major index, which is the power of q in the weight.

        It is the sum of leg + 1 over the cells of unprimed rows whose entry exceeds the
        absolute value of the one below.

        >>> Tableau([(2, -1, 2, 2)], n=2).maj()
        1
        """
        return self._filling.maj()

    def coinv(self) -> int:
        """Return the number of coinversions.

        Negative cells count too, which corrects def:triple.

        >>> Tableau([(2, -1, 2, 2)], n=2).coinv()
        0
        """
        return self._filling.coinv()

    def empty(self) -> int:
        """Return the number of empty spots that the signed pairings pass over.

        For each cell of a row r', it counts the numbers that are absent from row r, and
        lie strictly between the cell's absolute value and the entry below.

        >>> Tableau([(3, -1)], n=3).empty()
        1
        """
        return self._filling.empty()

    def neg(self) -> int:
        """Return the number of negative cells that are unrestricted.

        Such a cell differs in absolute value from the one below it.

        >>> Tableau([(2, -1, 2, 2)], n=2).neg()
        1
        """
        return self._filling.neg()

    def arm(self, column: int, row: int | str) -> int:
        """Return the arm of a cell, from eq:arm and its extension to primed rows.

        The cell is named by its column, from 1, and its row, such as 2 or "2'".
        MacstarError is raised if the tableau has no such cell.

        >>> Tableau([(2, -1, 2, 2)], n=2).arm(1, 2)
        0
        """
        return self._filling.arm(*self._cell(column, row))

    def leg(self, column: int, row: int | str) -> int:
        """Return the leg of a cell: the number of cells above it in unprimed rows.

        The cell is named by its column, from 1, and its row, such as 2 or "2'".
        MacstarError is raised if the tableau has no such cell.

        >>> Tableau([(2, -1, 2, 2)], n=2).leg(1, "1'")
        1
        """
        return self._filling.leg(*self._cell(column, row))

    def weight(self) -> Polynomial:
        """Return the Polynomial wt(phi) x^phi. Those of type mu sum to f*_mu.

        >>> Tableau([(2, -1, 2, 2)], n=2).weight()
        q (1 - t)^2/(t (1 - q t)) * x2
        """
        return _polynomial(self._filling.weight())

    def integral_weight(self) -> Polynomial:
        """Return the Polynomial wt^J(phi) x^phi, the weight in the integral form.

        Those of type mu sum to hook_lam f*_mu.

        >>> Tableau([(2, -1, 2, 2)], n=2).integral_weight()
        q (1 - t)^3/t * x2
        """
        return _polynomial(self._filling.integral_weight())

    def _cell(self, column: int, row: int | str) -> tuple[int, int]:
        """Return the column and height, both from 0, of the cell that a user names."""
        for i, h in self._filling.cells():
            if (i + 1, queues.row_name(h)) == (column, str(row)):
                return i, h
        raise MacstarError(f"the tableau has no cell in column {column} and row {row}")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tableau) and self._filling == other._filling

    def __hash__(self) -> int:
        return hash(self._filling)

    def __repr__(self) -> str:
        return text.picture(self._filling)

    def _repr_svg_(self) -> str:
        return svg.document([scene(self._filling)])

    def _latex_(self) -> str:
        return _for_sage(scene(self._filling))


def signed_queues(mu: Parts) -> Iterator[Queue]:
    """Return an iterator over the signed multiline queues of type mu.

    Each Queue is made when it is asked for, and their weights sum to f*_mu. mu is a
    composition, with one part for each column. MacstarError is raised at once if it is
    not.

    >>> [queue.weight() for queue in signed_queues((1, 0))]
    [x1, -t^-1]
    """
    return map(Queue, queues.signed_queues(notation.composition(mu)))


def unsigned_queues(mu: Parts) -> Iterator[Queue]:
    """Return an iterator over the multiline queues of type mu, which have no signs.

    Each Queue is made when it is asked for, and their weights sum to f_mu. mu is a
    composition, with one part for each column. MacstarError is raised at once if it is
    not.

    >>> [queue.weight() for queue in unsigned_queues((0, 2))]
    [(1 - t)/(1 - q t) * x1 x2, x2^2]
    """
    return map(Queue, queues.unsigned_queues(notation.composition(mu)))


def count_signed_queues(mu: Parts) -> int:
    """Return the number of signed queues of type mu, found without listing them.

    mu is a composition, with one part for each column. MacstarError is raised if it is
    not.

    >>> count_signed_queues((0, 0, 0, 6))
    2689120
    """
    return layers.count_signed_queues(notation.composition(mu))


def signed_tableaux(mu: Parts) -> Iterator[Tableau]:
    """Return an iterator over the signed queue tableaux of type mu.

    Each Tableau is made when it is asked for, in the order of `signed_queues`. mu is a
    composition, and MacstarError is raised at once if it is not.

    >>> [phi.columns for phi in signed_tableaux((0, 1))]
    [((2, 2),), ((2, -2),), ((2, -1),)]
    """
    return map(Tab, signed_queues(mu))


def Tab(queue: Queue) -> Tableau:
    """Return the Tableau of a signed Queue, by the bijection of def:Tab.

    Each strand of the queue becomes a column. The bijection need not keep each weight,
    only their sum. MacstarError is raised for an unsigned queue.

    >>> Tab(next(signed_queues((1, 2)))).columns
    ((2, 2, 2, 2), (1, 1))
    """
    if not queue._queue.signed:
        raise MacstarError("Tab takes a signed queue, and this one is unsigned")
    filling = tableaux.to_tableau(queue._queue)
    return Tableau(filling.columns, filling.n)


def Tab_inverse(tableau: Tableau) -> Queue:
    """Return the signed Queue that `Tab` sends to a Tableau.

    Every Tableau has one, since its rules were checked when it was made.

    >>> Tab_inverse(Tableau([(2, -1)], n=2)).rows
    ((0, 1), (-1, 0))
    """
    return Queue(tableaux.to_queue(tableau._filling))


def _polynomial(weight: Weight) -> Polynomial:
    n = len(weight.x)
    return wrap(total_weight(n, [weight]))


def _for_sage(drawn: Scene) -> str:
    """Return TikZ, and tell Sage's `view` to load that package."""
    sage = sys.modules.get("sage.misc.latex")
    if sage:
        sage.latex.add_package_to_preamble_if_available("tikz")
    return tikz.picture(drawn)
