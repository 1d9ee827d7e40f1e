"""A matrix in plain LaTeX: whole, in panels, or as a list."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from macstar.emit.latex.plain import lists
from macstar.emit.latex.plain.grids import (
    COLUMN_GAP,
    Grid,
    continuation,
    environments,
    stacked,
)
from macstar.emit.latex.plain.lists import Value
from macstar.emit.latex.plain.tables import titled
from macstar.emit.latex.plain.widths import width_of

BLANK_ROWS = ("Each panel omits its blank rows.", "Blank rows are omitted.")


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
    groups: Sequence[int] = ()
    """A number for each column, or none. A panel best ends where the number changes."""
    known: Collection[tuple[int, int]] = ()
    """Entries that the notes tell. A list leaves them out, and no panel keeps a row for
    their sake alone."""
    about_rows: tuple[str, str] = BLANK_ROWS
    """What the note and the reminder add, if a panel leaves out some rows."""


class _Cuts(NamedTuple):
    """A way to cut the last columns into panels.

    Ways are compared field by field, in this order, and the lesser is the better.
    """

    panels: int
    inside_groups: int
    """How many of the cuts part two columns of one group."""
    lone_columns: int
    left_over: int
    """How many columns come after the first of these panels. It tells its end."""


def matrix(
    m: Matrix,
    width: float,
    caption: str | None = None,
    label: str | None = None,
    bare: bool = False,
) -> str:
    """Return the matrix whole if it fits, or else in panels, or else as a list.

    A panel has some of the columns, and those rows that have an entry in them.
    `bare` is for an author's own float, as in `tables.titled`.
    """
    cells = {place: lists.one_line(value) for place, (_, value) in m.entries.items()}
    panels = _panels(m, cells, width)
    if panels is None:
        listed = sorted(place for place in m.entries if place not in m.known)
        equations = [m.entries[place] for place in listed]
        body = lists.aligned_list(equations, width)
        return titled(body, caption, label, m.list_note, bare)
    is_numbered = caption is not None or label is not None
    grids = [_panel(m, cells, columns, is_whole=len(panels) == 1) for columns in panels]
    omits_rows = any(len(grid.rows) < len(m.rows) for grid in grids)
    in_note, in_reminder = m.about_rows if omits_rows else ("", "")
    note = f"{m.note}\n{in_note}".strip()
    continued = continuation(width, is_numbered, f"{m.reminder} {in_reminder}".strip())
    parts = []
    for i, panel in enumerate(grids):
        grid = panel._replace(continuation=continued, is_first=i == 0)
        text_above = (caption or "") + note if grid.is_first else ""
        parts.append(environments(grid, width, text_above, bare))
    return titled(stacked(parts, bare), caption, label, note, bare)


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
    panels = _cut(needed, room, m.groups) or [[]]
    lone = sum(len(columns) == 1 for columns in panels)
    if cells and len(panels) > 1 and 2 * lone > len(panels):
        return None
    return panels


def _cut(needed: list[float], room: float, groups: Sequence[int]) -> list[list[int]]:
    """Return the columns, whose widths are `needed`, in the fewest panels.

    Of the ways to do so we take one that cuts the fewest groups, then one with the
    fewest panels of one column, and then the one whose early panels are fullest.
    """
    count = len(needed)
    best = {count: _Cuts(0, 0, 0, 0)}  # By the column at which the panels start.
    for start in reversed(range(count)):
        cuts_group = bool(groups and start) and groups[start - 1] == groups[start]
        ways = []
        for end in range(start + 1, count + 1):
            is_lone = end == start + 1
            if not is_lone and sum(needed[start:end]) > room:
                break
            rest = best[end]
            ways.append(
                _Cuts(
                    panels=rest.panels + 1,
                    inside_groups=rest.inside_groups + cuts_group,
                    lone_columns=rest.lone_columns + is_lone,
                    left_over=count - end,
                )
            )
        best[start] = min(ways)
    ends = [0]
    while ends[-1] < count:
        ends.append(count - best[ends[-1]].left_over)
    return [list(range(start, end)) for start, end in pairwise(ends)]


def _panel(
    m: Matrix, cells: Mapping[tuple[int, int], str], columns: list[int], is_whole: bool
) -> Grid:
    """Return the grid of some columns. Only a whole matrix keeps its empty rows."""
    rows = []
    for row, name in enumerate(m.rows):
        entries = [cells.get((row, column), "") for column in columns]
        places = [(row, column) for column in columns]
        if is_whole or any(p in cells and p not in m.known for p in places):
            rows.append([[name, *entries]])
    heads = [_corner(m), *(m.columns[column] for column in columns)]
    return Grid("l" + "c" * len(columns), heads, rows)


def _corner(m: Matrix) -> str:
    if m.column_head:
        return rf"{m.row_head}\,\big\backslash\,{m.column_head}"
    return m.row_head
