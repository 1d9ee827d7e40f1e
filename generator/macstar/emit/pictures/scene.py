"""The geometry of a picture. One unit is one column, and y points up."""

from typing import Literal, NamedTuple

from macstar.combinatorics.queues import Layer, Queue, row_name
from macstar.combinatorics.tableaux import Tableau
from macstar.combinatorics.weight import Weight

RADIUS = 0.3
LANE = 0.16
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
    return _queue(item) if isinstance(item, Queue) else _tableau(item)


def _queue(queue: Queue) -> Scene:
    n = len(queue.mu)
    levels = [0.0]
    strokes = []
    for layer in queue.layers:
        lanes = sum(j != k for j, k in layer.pairings)
        levels.append(levels[-1] + 1 + LANE * max(lanes - 1, 0))
        strokes += _strands(layer, levels[-2], levels[-1])
    for x in (0.4, n + 0.6):  # The two edges are glued into a cylinder.
        strokes.append(Stroke("edge", ((x, -0.4), (x, levels[-1] + 0.4))))

    marks = []
    for h, (row, y) in enumerate(zip(queue.rows, levels, strict=True)):
        marks.append(Mark("name", (-0.05, y), row_name(h, queue.signed)))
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
    """A slanted strand has a lane of its own, and meets its balls off centre."""
    n, lane = len(layer.lower), bottom + 0.5
    strokes = []
    for j, k in layer.pairings:
        if j == k:
            strokes.append(Stroke("strand", ((j + 1, top), (k + 1, bottom))))
            continue
        start = ((j + 1.1, top), (j + 1.1, lane))
        end = ((k + 0.9, lane), (k + 0.9, bottom))
        if k > j:
            strokes.append(Stroke("strand", start + end))
        else:
            strokes.append(Stroke("wrapping", (*start, (n + 0.6, lane))))
            strokes.append(Stroke("strand", ((0.4, lane), *end)))
        lane += LANE
    return strokes


def _tableau(tableau: Tableau) -> Scene:
    height = max(map(len, tableau.columns), default=1)
    marks = [Mark("name", (-0.05, h), row_name(h)) for h in range(height)]
    marks += [
        Mark("cell", (i + 1, h), str(tableau.columns[i][h])) for i, h in tableau.cells()
    ]
    return Scene(len(tableau.columns), height - 1, [], marks, tableau.weight())
