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
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap
from macstar.sums import layers


@dataclass(frozen=True, repr=False)
class Queue:
    """A multiline queue, from `signed_queues`, `unsigned_queues` or `Tab_inverse`.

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
        """The type: the bottom row."""
        return self._queue.mu

    @property
    def rows(self) -> tuple[Index, ...]:
        """The labels of each row, from the bottom up, with 0 for an empty spot."""
        return self._queue.rows

    @property
    def pairings(self) -> tuple[tuple[tuple[int, int], ...], ...]:
        """For each layer from the bottom up, (column above, column below), from 1."""
        return tuple(
            tuple((j + 1, k + 1) for j, k in layer.pairings)
            for layer in self._queue.layers
        )

    def weight(self) -> Polynomial:
        """The weight of def:wt, or of def:wt0 for an unsigned queue."""
        return _polynomial(self._queue.weight())

    def __repr__(self) -> str:
        return text.picture(self._queue)

    def _repr_svg_(self) -> str:
        return svg.document([scene(self._queue)])

    def _latex_(self) -> str:
        return _for_sage(scene(self._queue))


class Tableau:
    """A signed queue tableau, given by its columns from the bottom up.

    A cell is named by its column, from 1, and its row, such as 2 or "2'".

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

    def __init__(self, columns: Iterable[Iterable[int]], n: int) -> None:
        n = notation.whole(n, "n")
        filling = tableaux.Tableau(n, tuple(map(notation.signed_composition, columns)))
        if rule := filling.broken_rule():
            raise MacstarError(f"not a signed queue tableau: {rule}")
        self._filling = filling

    @property
    def columns(self) -> tuple[Index, ...]:
        return self._filling.columns

    @property
    def mu(self) -> Index:
        """The type."""
        return tableaux.to_queue(self._filling).mu

    def maj(self) -> int:
        return self._filling.maj()

    def coinv(self) -> int:
        """The coinversions. Negative cells count too, which corrects def:triple."""
        return self._filling.coinv()

    def empty(self) -> int:
        return self._filling.empty()

    def neg(self) -> int:
        return self._filling.neg()

    def arm(self, column: int, row: int | str) -> int:
        return self._filling.arm(*self._cell(column, row))

    def leg(self, column: int, row: int | str) -> int:
        return self._filling.leg(*self._cell(column, row))

    def weight(self) -> Polynomial:
        """wt(phi) x^phi. These sum to f*_mu."""
        return _polynomial(self._filling.weight())

    def integral_weight(self) -> Polynomial:
        """wt^J(phi) x^phi. These sum to hook_lam f*_mu."""
        return _polynomial(self._filling.integral_weight())

    def _cell(self, column: int, row: int | str) -> tuple[int, int]:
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
    """The signed multiline queues of type mu, lazily. Their weights sum to f*_mu.

    >>> [queue.weight() for queue in signed_queues((1, 0))]
    [x1, -t^-1]
    """
    return map(Queue, queues.signed_queues(notation.composition(mu)))


def unsigned_queues(mu: Parts) -> Iterator[Queue]:
    """The multiline queues of type mu, lazily. Their weights sum to f_mu.

    >>> [queue.weight() for queue in unsigned_queues((0, 2))]
    [(1 - t)/(1 - q t) * x1 x2, x2^2]
    """
    return map(Queue, queues.unsigned_queues(notation.composition(mu)))


def count_signed_queues(mu: Parts) -> int:
    """The number of signed queues of type mu, found without listing them.

    >>> count_signed_queues((0, 0, 0, 6))
    2689120
    """
    return layers.count_signed_queues(notation.composition(mu))


def signed_tableaux(mu: Parts) -> Iterator[Tableau]:
    """The signed queue tableaux of type mu, lazily.

    >>> [phi.columns for phi in signed_tableaux((0, 1))]
    [((2, 2),), ((2, -2),), ((2, -1),)]
    """
    return map(Tab, signed_queues(mu))


def Tab(queue: Queue) -> Tableau:
    """The bijection of def:Tab. It need not keep each weight, only their sum.

    >>> Tab(next(signed_queues((1, 2)))).columns
    ((2, 2, 2, 2), (1, 1))
    """
    if not queue._queue.signed:
        raise MacstarError("Tab takes a signed queue, and this one is unsigned")
    filling = tableaux.to_tableau(queue._queue)
    return Tableau(filling.columns, filling.n)


def Tab_inverse(tableau: Tableau) -> Queue:
    """The signed queue of a tableau.

    >>> Tab_inverse(Tableau([(2, -1)], n=2)).rows
    ((0, 1), (-1, 0))
    """
    return Queue(tableaux.to_queue(tableau._filling))


def _polynomial(weight: Weight) -> Polynomial:
    return wrap(total_weight(len(weight.x), [weight]))


def _for_sage(drawn: Scene) -> str:
    """TikZ, which Sage's `view` must be told to load."""
    if sage := sys.modules.get("sage.misc.latex"):
        sage.latex.add_package_to_preamble_if_available("tikz")
    return tikz.picture(drawn)
