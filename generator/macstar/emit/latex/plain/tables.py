"""Tables in plain LaTeX: indices beside their values, and the caption of any table.

A table stands where it is put, as the macros' tables do. It is no float, since a float
cannot be longer than a page.
"""

import re
from collections.abc import Sequence

from macstar.emit.latex.plain import given_text, lists
from macstar.emit.latex.plain.grids import COLUMN_GAP, Grid, Row, environments
from macstar.emit.latex.plain.lists import Value
from macstar.emit.latex.plain.widths import width_of
from macstar.emit.syntax import fill

_INDENT = r"\quad "
_LEAST_SHARE_OF_VALUES = 0.65
"""Indices that leave their values less of the width stand on lines of their own."""

_ROOM_FOR_A_START = r"\par\vspace{16em}\penalty9999\vspace{-16em}"
"""It turns the page if a longtable would leave its caption behind at the foot."""


def pairs(
    heads: tuple[str, str],
    rows: Sequence[tuple[str, Value]],
    width: float,
    bare: bool = False,
) -> str:
    """Return a table of indices and values. The heads and indices are mathematics.

    `given_text.heads` makes such heads of an author's text.
    """
    indices = [heads[0], *(index for index, _ in rows)]
    room = width - max(map(width_of, indices)) - COLUMN_GAP
    has_room = room >= _LEAST_SHARE_OF_VALUES * width
    if has_room or all(width_of(lists.one_line(value)) <= room for _, value in rows):
        grid = Grid("ll", heads, [_beside(*row, room) for row in rows])
    else:
        head = r"\text{, then }".join(filter(None, heads))
        grid = Grid("l", [head], [_below(*row, width) for row in rows])
    return environments(grid, width, bare=bare)


def titled(
    body: str,
    caption: str | None,
    label: str | None,
    note: str = "",
    bare: bool = False,
) -> str:
    """Return the body under a table's number and caption, in the class's own style.

    A label alone gives a number with an empty caption. `given_text` says what a caption
    and a label may be, and raises MacstarError for anything else. The note stands under
    the caption, so that the reader meets it before the entries.

    A bare body has no caption or label. Its note follows as comments, each a whole
    line, so that they hide nothing that is put after them.
    """
    if bare:
        comments = "".join(f"% {line}\n" for line in note.splitlines())
        return f"{body}\n{comments}" if comments else body
    heading = []
    if caption is not None or label is not None:
        heading += [
            r"\csname @namedef\endcsname{@captype}{table}% It allows a caption here.",
            rf"\caption{{{given_text.caption(caption or '')}}}",
        ]
    if label is not None:
        heading.append(rf"\label{{{given_text.label(label)}}}")
    if note:
        heading.append(rf"\par\smallskip\small\noindent {note}")
    if not heading:
        return body
    # What follows the first \begin opens with that environment's name.
    first_environment = body.partition(r"\begin")[2]
    start = (
        _ROOM_FOR_A_START if first_environment.startswith("{longtable}") else r"\par"
    )
    # A display goes on in the heading's paragraph, or else TeX adds an empty line.
    end = "" if body.startswith(r"\begin") else r"\par\smallskip"
    lines = [
        start + r"\addvspace{\bigskipamount}",
        r"\noindent\begin{minipage}[b]{\linewidth}",
        *heading,
        r"\end{minipage}\nopagebreak" + end,
        body,
    ]
    return "\n".join(lines)


def _beside(index: str, value: Value, room: float) -> Row:
    first, *rest = _lines(value, room)
    return [[index, first], *(["", line] for line in rest)]


def _below(index: str, value: Value, width: float) -> Row:
    lines = _lines(value, width - width_of(_INDENT))
    indented = [_INDENT + line for line in lines]
    return [[line] for line in _index_lines(index, width) + indented]


def _index_lines(index: str, width: float) -> list[str]:
    """Return the index in lines that fit. A tuple of numbers breaks after a comma."""
    if not re.fullmatch(r"[\d(), -]+", index):
        return [index]
    parts = re.split(r"(?<=,)", index)
    return ["".join(line) for line in fill(parts, width, width_of)]


def _lines(value: Value, room: float) -> list[str]:
    """Return the value in lines that fit, of which all but the first are indented."""
    whole = lists.one_line(value)
    if width_of(whole) <= room:
        return [whole]
    # After {}, TeX spaces a sign that opens a line as it does one between terms.
    first, *rest = lists.rows_of(value, room - width_of(_INDENT))
    return [first, *(_INDENT + "{}" + line for line in rest)]
