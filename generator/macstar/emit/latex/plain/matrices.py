"""A matrix in plain LaTeX: whole, in panels, or as a list."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from macstar.emit.latex.plain import lists
from macstar.emit.latex.plain.grids import COLUMN_GAP, Grid, environments, stacked
from macstar.emit.latex.plain.lists import Value
from macstar.emit.latex.plain.tables import titled
from macstar.emit.latex.plain.widths import width_of
from macstar.emit.syntax import fill


class Matrix(NamedTuple):
    """Values by row and column. The heads, rows and columns are TeX mathematics."""

    row_head: str
    column_head: str
    rows: Sequence[str]
    columns: Sequence[str]
    entries: Mapping[tuple[int, int], tuple[str, Value]]
    """By (row, column), the entry's left side in a list, and its value."""
    note: str = ""
    """A sentence that tells what an entry is, and what a blank means."""
    list_note: str = ""
    """What is said in its place if the entries are set as a list."""
    reminder: str = ""
    """The gist of the note, which is repeated above each later part of the matrix."""


def matrix(
    m: Matrix, width: float, caption: str | None = None, label: str | None = None
) -> str:
    """Return the matrix whole if it fits, or else in panels, or else as a list.

    A panel has some of the columns, and those rows that have an entry in them.
    """
    cells = {place: lists.one_line(value) for place, (_, value) in m.entries.items()}
    panels = _panels(m, cells, width)
    if panels is None:
        equations = [m.entries[place] for place in sorted(m.entries)]
        body = lists.aligned_list(equations, width)
        return titled(body, caption, label, m.list_note)
    is_numbered = caption is not None or label is not None
    continued = r"\tablename~\thetable, continued." if is_numbered else "Continued."
    continuation = f"{continued} {m.reminder}".rstrip()
    parts = []
    for i, columns in enumerate(panels):
        grid = _panel(m, cells, columns, is_whole=len(panels) == 1)
        grid = grid._replace(continuation=continuation, is_first=i == 0)
        text_above = (caption or "") + m.note if grid.is_first else ""
        parts.append(environments(grid, width, text_above))
    return titled(stacked(parts), caption, label, m.note)


def _panels(
    m: Matrix, cells: Mapping[tuple[int, int], str], width: float
) -> list[list[int]] | None:
    """Return the columns of each panel, or None if a list would serve better.

    That is so if a column does not fit, or if most panels would have only one.
    """
    needed = [width_of(column) + COLUMN_GAP for column in m.columns]
    for (_, column), tex in cells.items():
        needed[column] = max(needed[column], width_of(tex) + COLUMN_GAP)
    room = width - max(map(width_of, [_corner(m), *m.rows]))
    if cells and max(needed) > room:
        return None
    panels = fill(list(range(len(needed))), room, needed.__getitem__) or [[]]
    last_is_alone = len(panels) > 1 and len(panels[-1]) == 1
    if last_is_alone and len(panels[-2]) > 2 and sum(needed[-2:]) <= room:
        panels[-1].insert(0, panels[-2].pop())  # Its neighbour joins it.
    lone = sum(len(columns) == 1 for columns in panels)
    if cells and len(panels) > 1 and 2 * lone > len(panels):
        return None
    return panels


def _panel(
    m: Matrix, cells: Mapping[tuple[int, int], str], columns: list[int], is_whole: bool
) -> Grid:
    """Return the grid of some columns. Only a whole matrix keeps its empty rows."""
    rows = []
    for row, name in enumerate(m.rows):
        entries = [cells.get((row, column), "") for column in columns]
        if is_whole or any(entries):
            rows.append([[name, *entries]])
    heads = [_corner(m), *(m.columns[column] for column in columns)]
    return Grid("l" + "c" * len(columns), heads, rows)


def _corner(m: Matrix) -> str:
    if m.column_head:
        return rf"{m.row_head}\;\backslash\;{m.column_head}"
    return m.row_head
