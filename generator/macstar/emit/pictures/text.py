"""Queues and tableaux as text."""

from macstar.combinatorics.queues import Queue, row_name
from macstar.combinatorics.tableaux import Tableau
from macstar.emit.text import weight


def picture(item: Queue | Tableau) -> str:
    """Return the weight, and then the rows from the top.

    In a queue, j->k pairs column j to column k of the row below.
    """
    rows = _queue(item) if isinstance(item, Queue) else _tableau(item)
    return "\n".join([f"weight {weight(item.weight())}", *reversed(rows)])


def _queue(queue: Queue) -> list[str]:
    rows = []
    for h, row in enumerate(queue.rows):
        sign = "+" if queue.signed and h % 2 else ""
        cells = [f"{label:{sign}}" if label else "." for label in row]
        pairings = queue.layers[h - 1].pairings if h else ()
        slanted = [f"{j + 1}->{k + 1}" for j, k in pairings if j != k]
        rows.append(f"{_row(row_name(h, queue.signed), cells)}   {' '.join(slanted)}")
    return [row.rstrip() for row in rows]


def _tableau(tableau: Tableau) -> list[str]:
    height = max(map(len, tableau.columns), default=0)
    return [_row(row_name(h), list(map(str, tableau.row(h)))) for h in range(height)]


def _row(name: str, cells: list[str]) -> str:
    return f"  {name:<3}|" + "".join(f"{cell:>4}" for cell in cells)
