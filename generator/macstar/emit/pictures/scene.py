"""The geometry of a picture. One unit is one column, and y points up."""

from typing import Literal, NamedTuple

from macstar.combinatorics.queues import Layer, Queue, row_name
from macstar.combinatorics.tableaux import Tableau
from macstar.combinatorics.weight import Weight

RADIUS = 0.3
LANE = 0.16
"""The distance between the level parts of two strands."""
_FIRST_LANE = 0.5  # above the lower row
_OFF_CENTRE = 0.1  # where a slanted strand meets a ball
_LEFT_EDGE = 0.4
_RIGHT_MARGIN = 0.6  # from the last column to the right edge
_OVERHANG = 0.4  # of an edge, beyond the top and bottom rows
_NAMES_AT = -0.05  # the x of the rows' names

Point = tuple[float, float]
Kind = Literal["regular", "positive", "negative", "empty", "cell", "name"]


class Mark(NamedTuple):
    kind: Kind
    at: Point
    label: str = ""


class Stroke(NamedTuple):
    kind: Literal["strand", "wrapping", "edge"]
    points: tuple[Point, ...]


class Scene(NamedTuple):
    """Columns stand at x = 1, ..., width and rows at y = 0, ..., height."""

    width: int
    height: float
    strokes: list[Stroke]
    marks: list[Mark]
    weight: Weight


def scene(item: Queue | Tableau) -> Scene:
    """Return the layout of a queue or a tableau."""
    return _queue(item) if isinstance(item, Queue) else _tableau(item)


def _queue(queue: Queue) -> Scene:
    n = len(queue.mu)
    levels = [0.0]
    strokes = []
    for layer in queue.layers:
        lanes = sum(j != k for j, k in layer.pairings)
        levels.append(levels[-1] + 1 + LANE * max(lanes - 1, 0))
        strokes += _strands(layer, levels[-2], levels[-1])
    for x in (_LEFT_EDGE, n + _RIGHT_MARGIN):  # They are glued into a cylinder.
        strokes.append(Stroke("edge", ((x, -_OVERHANG), (x, levels[-1] + _OVERHANG))))

    marks = []
    for h, (row, y) in enumerate(zip(queue.rows, levels, strict=True)):
        marks.append(Mark("name", (_NAMES_AT, y), row_name(h, queue.signed)))
        for x, label in enumerate(row, 1):
            if not label:
                marks.append(Mark("empty", (x, y)))
            elif queue.signed and h % 2:
                kind: Kind = "positive" if label > 0 else "negative"
                marks.append(Mark(kind, (x, y), f"{label:+}"))
            else:
                marks.append(Mark("regular", (x, y), str(label)))
    return Scene(n, levels[-1], strokes, marks, queue.weight())


def _strands(layer: Layer, bottom: float, top: float) -> list[Stroke]:
    """Return the strands of a layer between rows at these heights.

    A slanted strand has a lane of its own, and meets its balls off centre.
    """
    n = len(layer.lower)
    lane = bottom + _FIRST_LANE
    strokes = []
    for j, k in layer.pairings:
        if j == k:
            strokes.append(Stroke("strand", ((j + 1, top), (k + 1, bottom))))
            continue
        leaves = j + (1 + _OFF_CENTRE)
        arrives = k + (1 - _OFF_CENTRE)
        start = ((leaves, top), (leaves, lane))
        end = ((arrives, lane), (arrives, bottom))
        if k > j:
            strokes.append(Stroke("strand", start + end))
        else:
            strokes.append(Stroke("wrapping", (*start, (n + _RIGHT_MARGIN, lane))))
            strokes.append(Stroke("strand", ((_LEFT_EDGE, lane), *end)))
        lane += LANE
    return strokes


def _tableau(tableau: Tableau) -> Scene:
    height = max(map(len, tableau.columns), default=1)
    marks = [Mark("name", (_NAMES_AT, h), row_name(h)) for h in range(height)]
    marks += [
        Mark("cell", (i + 1, h), str(tableau.columns[i][h])) for i, h in tableau.cells()
    ]
    return Scene(len(tableau.columns), height - 1, [], marks, tableau.weight())
