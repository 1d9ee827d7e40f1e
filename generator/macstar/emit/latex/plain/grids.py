"""Cells between three rules, in whichever environment lets the page break as needed.

A grid is a `tabular`, unless it is too tall for its place. Then it is a `longtable`,
which repeats its heads. But longtable refuses to run in two columns, and repeats no
heads on slides. There a tall grid is cut into several `tabular`s, each with the heads.
"""

from collections.abc import Container, Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from macstar.emit.latex.plain.places import place_of
from macstar.emit.latex.plain.widths import width_of
from macstar.emit.syntax import fill

COLUMN_GAP = 12.0
_SET_COLUMN_GAP = rf"\setlength{{\tabcolsep}}{{{COLUMN_GAP / 2:g}pt}}"
"""Some classes have a gap so small that neighbouring entries read as one product."""

_MOST_LINES_KEPT_TOGETHER = 4
_MAY_END_SHORT = r"\vfil\penalty9999\vfilneg{}"
"""It lets a column end short after a piece, rather than be stretched."""

_BEFORE_A_LONGTABLE = (
    "% This table is for one column. For two, or a slide, give their width.",
    r"\addtocounter{table}{-1}% A longtable takes a number, even with no caption.",
    r"{\def\theHtable{long.\arabic{LT@tables}}% It must not take that table's links.",
)
_AFTER_A_LONGTABLE = (
    "% A longtable forgets the room that floats take on its page.",
    r"}\global\csname @colroom\endcsname\vsize{}",
)
"""Without it, the next float would let the text run past the foot of the page."""

_POINTS_PER_EM = 10.95  # `width_of` measures the font of 11pt.
_LETTER_WIDTH = 4.5
_LINE_HEIGHT = 12.0
_FRACTION_HEIGHT = 26.0
_ROW_GAP = 5.0
_TALL_COMMANDS = (r"\frac", r"\bigg", r"\binom", r"\sum", r"\prod", r"\begin")

Line = Sequence[str]
"""One cell for each column, as mathematics. An empty one stays blank."""
Row = Sequence[Line]
"""The lines of one index. There are several if its value is broken."""


class Grid(NamedTuple):
    """A table's cells. `alignment` has one of the letters l and c for each column."""

    alignment: str
    heads: Line
    rows: Sequence[Row]
    continuation: str = "Continued."
    """The text above each part of the table but the first, which may open a page."""
    is_first: bool = True
    """Whether the grid opens its table, as a later panel does not."""


def environments(
    grid: Grid, width: float, text_above: str = "", bare: bool = False
) -> str:
    """Return the grid as one environment, or as several below each other.

    `text_above` is the caption and the note, which share a page with the first rows.
    A bare grid is one tabular, however tall, which its author will place.
    """
    if bare:
        tabular = _tabular(grid._replace(is_first=True), _cells(grid.heads), grid.rows)
        return f"{{{_SET_COLUMN_GAP}%\n{tabular}}}"
    place = place_of(width)
    lines_above = ceil(len(text_above) * _LETTER_WIDTH / width)
    first_room = place.tallest - _LINE_HEIGHT * lines_above
    too_short_to_cut = sum(map(len, grid.rows)) <= 2
    if too_short_to_cut or sum(map(_height, grid.rows)) <= first_room:
        return _centred(_tabular(grid, _cells(grid.heads), grid.rows))
    heads = _heads_as_wide_as_columns(grid)
    if place.allows_longtable:
        return _longtable(grid, heads)
    first, *rest = _pieces(grid.rows, first_room, place.tallest)
    later = grid._replace(is_first=False)
    tabulars = [
        _tabular(grid, heads, first),
        *(_tabular(later, heads, rows) for rows in rest),
    ]
    return stacked([_centred(tabular) for tabular in tabulars])


def stacked(parts: Sequence[str], bare: bool = False) -> str:
    """Return parts of one table below each other. A page may end short after each.

    That holds for the last too. Or else TeX, if what follows does not fit, would rather
    end the page before the last part.
    """
    if bare:
        return "\n\\par\\bigskip\n".join(parts)
    end = f"\n{_MAY_END_SHORT}"
    return "\n".join(part.removesuffix(end) + end for part in parts)


def continuation(width: float, is_numbered: bool, reminder: str = "") -> str:
    """Return the text above a table's later parts. A slide's caption has no number."""
    shows_number = is_numbered and not place_of(width).is_slide
    opening = r"\tablename~\thetable, continued." if shows_number else "Continued."
    return f"{opening} {reminder}".rstrip()


def _pieces(rows: Sequence[Row], first_room: float, tallest: float) -> list[list[Row]]:
    """Cut the rows into pieces of the height `tallest`, or `first_room` for the first.

    A row is cut only if it is too tall itself.
    """
    parts: list[Row] = []
    for row in rows:
        parts += [[line] for line in row] if _height(row) > tallest else [row]
    pieces = _even_pieces(parts, tallest)
    if sum(map(_height, pieces[0])) > first_room:
        first = fill(parts, first_room, _height)[0]
        pieces = [first, *_even_pieces(parts[len(first) :], tallest)]
    # A row that would stand alone under a repeated head takes the one before it along.
    for piece, before in pairwise(reversed(pieces)):
        is_stranded = len(piece) == 1 and len(before) > 1
        if is_stranded and _height(before[-1]) + _height(piece[0]) <= tallest:
            piece.insert(0, before.pop())
    return pieces


def _even_pieces(parts: list[Row], tallest: float) -> list[list[Row]]:
    """Return the fewest pieces, of about the same height."""
    pieces = fill(parts, tallest, _height)
    for limit in range(int(tallest), 0, -int(_LINE_HEIGHT)):
        lower = fill(parts, limit, _height)
        if len(lower) > len(pieces):
            break
        pieces = lower
    return pieces


def _height(row: Row) -> float:
    return sum(
        _FRACTION_HEIGHT + _ROW_GAP if any(map(_is_tall, line)) else _LINE_HEIGHT
        for line in row
    )


def _is_tall(tex: str) -> bool:
    return any(command in tex for command in _TALL_COMMANDS)


def _tabular(grid: Grid, heads: list[str], rows: Sequence[Row]) -> str:
    """Return a tabular. It stands on its foot, since beamer ignores a box's depth."""
    lines = [
        rf"\begin{{tabular}}[b]{{@{{}}{grid.alignment}@{{}}}}",
        *_head(grid, heads),
        *_body(rows),
        r"\bottomrule",
        r"\end{tabular}",
    ]
    return "\n".join(lines)


def _centred(tabular: str) -> str:
    lines = [
        r"\par\addvspace{\medskipamount}{\centering" + _SET_COLUMN_GAP,
        tabular,
        r"\par}\addvspace{\bigskipamount}",
    ]
    return "\n".join(lines)


def _longtable(grid: Grid, heads: list[str]) -> str:
    """Return a longtable. It has no foot, since that is an error on a slide."""
    lines = [
        *_BEFORE_A_LONGTABLE,
        _SET_COLUMN_GAP + "%",
        rf"\begin{{longtable}}{{@{{}}{grid.alignment}@{{}}}}",
        *_head(grid, heads),
        r"\endfirsthead",
        *_head(grid._replace(is_first=False), heads),
        r"\endhead",
        *_body(grid.rows, _lines_tied_to_the_next(grid.rows)),
        r"\bottomrule",
        r"\end{longtable}",
        *_AFTER_A_LONGTABLE,
    ]
    return "\n".join(lines)


def _lines_tied_to_the_next(rows: Sequence[Row]) -> set[int]:
    """Return the numbers of the lines after which no page may end.

    A short row stays whole, and neither the first nor the last stands alone.
    """
    tied: set[int] = set()
    count = 0
    for row in rows:
        if len(row) <= _MOST_LINES_KEPT_TOGETHER:
            tied.update(range(count, count + len(row) - 1))
        count += len(row)
    end_of_first_row = len(rows[0]) - 1
    before_last_row = count - len(rows[-1]) - 1
    first_line, last_line_but_one = 0, count - 2
    return tied | {first_line, end_of_first_row, before_last_row, last_line_but_one}


def _head(grid: Grid, heads: list[str]) -> list[str]:
    ruled = [r"\toprule", " & ".join(heads) + r" \\", r"\midrule"]
    return ruled if grid.is_first else [_continuation_row(grid), *ruled]


def _continuation_row(grid: Grid) -> str:
    """Return a row whose text may fill the line, and yet widens no column."""
    text = rf"\parbox[b]{{\linewidth}}{{\centering\footnotesize {grid.continuation}}}"
    columns = len(grid.alignment)
    return rf"\multicolumn{{{columns}}}{{@{{}}c@{{}}}}{{\makebox[0pt]{{{text}}}}} \\"


def _heads_as_wide_as_columns(grid: Grid) -> list[str]:
    """Return heads that fix the widths of the columns.

    So the pieces of a grid line up, and a longtable is right on TeX's first run.
    """
    lines = [grid.heads, *(line for row in grid.rows for line in row)]
    heads = []
    for column, side in enumerate(grid.alignment):
        ems = max(width_of(line[column]) for line in lines) / _POINTS_PER_EM
        heads.append(rf"\makebox[{ems:.2f}em][{side}]{{{_cell(grid.heads[column])}}}")
    return heads


def _body(rows: Sequence[Row], tied: Container[int] = ()) -> list[str]:
    """Return the rows' text, with space between lines if fractions would touch.

    No page may end after a line whose number is in `tied`.
    """
    lines = [line for row in rows for line in row]
    written = [" & ".join(_cells(line)) + r" \\" for line in lines]
    for i, (line, following) in enumerate(pairwise(lines)):
        if i in tied:
            written[i] += "*"
        if any(map(_is_tall, [*line, *following])):
            written[i] += rf" \addlinespace[{_ROW_GAP:g}pt]"
    return written


def _cells(line: Line) -> list[str]:
    return [_cell(tex) for tex in line]


def _cell(tex: str) -> str:
    if _is_tall(tex):
        return rf"$\displaystyle {tex}$"
    return f"${tex}$" if tex else ""
