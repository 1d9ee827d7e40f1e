"""Multiline queues, one at a time: def:MLQ, def:ghostMLQ, def:wt0 and def:wt.

This is the literal definition, to be read beside the paper. Columns are counted
from 0. A row lists its labels, with 0 for an empty spot.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from macstar.combinatorics.backtracking import depth_first
from macstar.combinatorics.indices import Index, put
from macstar.combinatorics.weight import ONE_MINUS_T, Weight, ball_weight, product


class Layer(NamedTuple):
    """Two rows. A pairing (j, k) joins column j above to column k below."""

    lower: Index
    upper: Index
    pairings: tuple[tuple[int, int], ...]


class Queue(NamedTuple):
    """A queue of type mu, as its layers from the bottom up.

    The rows of a signed queue are 1, 1', 2, 2', ..., so its layers are signed and
    classic in turn. An unsigned queue has the rows 1, 2, ... and only classic layers.
    """

    mu: Index
    layers: tuple[Layer, ...]
    signed: bool

    @property
    def rows(self) -> tuple[Index, ...]:
        return (self.mu, *(layer.upper for layer in self.layers))

    def weight(self) -> Weight:
        """Return the product of the weights of its balls and of its pairings."""
        n = len(self.mu)
        if self.signed:
            weights = [ball_weight(self.rows[1::2], n)]
            for layer in self.layers[0::2]:
                weights += signed_weights(layer)
            classic = self.layers[1::2]
        else:
            weights = [ball_weight(self.rows, n)]
            classic = self.layers
        for r, layer in enumerate(classic, 2):
            weights += classic_weights(layer, r)
        return product(n, weights)


def row_name(height: int, signed: bool = True) -> str:
    """Return 1, 1', 2, 2', ... for the heights 0, 1, 2, 3, ... of a signed queue."""
    if not signed:
        return str(height + 1)
    r = height // 2 + 1
    return f"{r}'" if height % 2 else str(r)


def signed_queues(mu: Index) -> Iterator[Queue]:
    """Yield the queues of MLQ^±(mu)."""

    def next_layers(lower: Index, height: int) -> Iterator[Layer]:
        if height % 2 == 0:
            return signed_layers(lower)
        return classic_layers(lower, r=height // 2 + 2)

    for layers in _stacks(mu, max(2 * max(mu) - 1, 0), next_layers):
        yield Queue(mu, layers, signed=True)


def unsigned_queues(mu: Index) -> Iterator[Queue]:
    """Yield the queues of MLQ(mu)."""

    def next_layers(lower: Index, height: int) -> Iterator[Layer]:
        return classic_layers(lower, r=height + 2)

    for layers in _stacks(mu, max(max(mu) - 1, 0), next_layers):
        yield Queue(mu, layers, signed=False)


def classic_layers(lower: Index, r: int) -> Iterator[Layer]:
    """Yield every way to put row r on the given row. Signs below are ignored."""
    labels = [abs(ball) for ball in lower]

    def choices(k: int) -> Iterator[tuple[int, int]]:
        a = labels[k]
        for j, under in enumerate(labels):
            # Under a ball: nothing, a greater label, or its own partner.
            if under == 0 or under > a or j == k:
                yield j, a

    paired = [k for k, a in enumerate(labels) if a >= r]
    return _layers(lower, sorted(paired, key=lambda k: -labels[k]), choices)


def signed_layers(lower: Index) -> Iterator[Layer]:
    """Yield every way to put row r' on row r."""

    def choices(k: int) -> Iterator[tuple[int, int]]:
        a = lower[k]
        for j in range(k, -1, -1):  # (a') straight down or rightwards, no wrapping
            if lower[j] > a or j == k:  # (b')
                yield j, a
            if lower[j] <= a:  # (c')
                yield j, -a

    return _layers(lower, [k for k, a in enumerate(lower) if a], choices)


def classic_weights(layer: Layer, r: int) -> Iterator[Weight]:
    """Yield the weight eq:pair of each nontrivial pairing from row r."""
    n = len(layer.lower)
    free = {k for k, ball in enumerate(layer.lower) if ball}

    def order(pairing: tuple[int, int]) -> tuple[int, bool, int]:
        """Put greater labels first, then trivial pairings, then go right to left."""
        j, k = pairing
        return -layer.upper[j], j != k, -j

    for j, k in sorted(layer.pairings, key=order):
        if j != k:
            skipped = sum((j + step) % n in free for step in range(1, (k - j) % n))
            power = layer.upper[j] - r + 1
            wraps = power if k < j else 0
            below = ((power, len(free)),)
            yield Weight(1, x=(), q=wraps, t=skipped, above=(ONE_MINUS_T,), below=below)
        free.remove(k)


def signed_weights(layer: Layer) -> Iterator[Weight]:
    """Yield the weight eq:pair2 of each nontrivial pairing of a signed layer."""
    free = {k for k, ball in enumerate(layer.lower) if ball}

    def order(pairing: tuple[int, int]) -> tuple[int, int]:
        """Put greater absolute labels first, and then go right to left."""
        j, _ = pairing
        return -abs(layer.upper[j]), -j

    for j, k in sorted(layer.pairings, key=order):
        if j != k:
            skipped = sum(column in free for column in range(j + 1, k))
            empty = layer.lower[j + 1 : k].count(0)
            sign = 1 if layer.upper[j] > 0 else -1
            yield Weight(
                sign, x=(), q=0, t=skipped + empty, above=(ONE_MINUS_T,), below=()
            )
        free.remove(k)


def _layers(
    lower: Index, balls: list[int], choices: Callable[[int], Iterator[tuple[int, int]]]
) -> Iterator[Layer]:
    """Yield every way to give each listed ball a partner above.

    `choices(k)` lists the (column, label) that the partner of ball k can have.
    """

    def place(layer: Layer, i: int) -> Iterator[Layer]:
        k = balls[i]
        for j, label in choices(k):
            if not layer.upper[j]:
                pairings = tuple(sorted((*layer.pairings, (j, k))))
                yield Layer(lower, put(layer.upper, j, label), pairings)

    return depth_first(Layer(lower, (0,) * len(lower), ()), len(balls), place)


def _stacks(
    mu: Index, height: int, next_layers: Callable[[Index, int], Iterator[Layer]]
) -> Iterator[tuple[Layer, ...]]:
    """Yield every stack of `height` layers on the row mu."""

    def grow(stack: tuple[Layer, ...], i: int) -> Iterator[tuple[Layer, ...]]:
        top = stack[-1].upper if stack else mu
        return ((*stack, layer) for layer in next_layers(top, i))

    empty: tuple[Layer, ...] = ()
    return depth_first(empty, height, grow)
