"""Formulas broken into lines, and lists of them with their equals signs in a column."""

from collections.abc import Sequence
from itertools import groupby
from math import inf
from typing import NamedTuple

from macstar.emit.latex.plain import pieces
from macstar.emit.latex.plain.pieces import INDENT, Piece
from macstar.emit.latex.plain.widths import DEFAULT_WIDTH, width_of
from macstar.formula import Expansion, Product

Value = Expansion | Product | str
"""A str is finished TeX, which is broken only between its outermost terms."""

_MOST_ROWS_KEPT_TOGETHER = 5
_MOST_ROWS_IN_MEMORY = 300
"""How many rows of the default width go in one environment, which TeX holds whole."""
_LEFT_SHARE = 0.36
"""The share of the line that left sides may take from formulas that need the room."""
_EQUALS = width_of("{}={}")


class _Row(NamedTuple):
    """What stands before the alignment mark, and what stands after it."""

    left: str
    right: str
    stays: bool = False
    """Whether it must stay on the page of the row above."""


def one_line(value: Value) -> str:
    """Return the value unbroken, without dollars."""
    return pieces.joined(_pieces(value, inf))


def rows_of(value: Value, room: float) -> list[str]:
    """Return the value in lines no wider than `room`, without alignment marks.

    Each line after the first opens with +, - or a times sign, which is indented if it
    continues a term or a bracket.
    """
    if _fits_one_line(value, room):
        return [one_line(value)]
    rows: list[list[Piece]] = []
    used = 0.0
    for piece in _pieces(value, room):
        if rows and not piece.opens_line:
            used += _width_after_operand(pieces.following(rows[-1][-1], piece))
            if used <= room:
                rows[-1].append(piece)
                continue
        opening = _opening(piece) if rows else piece
        rows.append([opening])
        used = _width_after_operand(opening.tex)
    return [pieces.joined(row) for row in rows]


def formula(value: Value, width: float) -> str:
    """Return the value without dollars, as an `aligned` if it needs several lines."""
    if _fits_one_line(value, width):
        return one_line(value)
    rows = rows_of(value, width - INDENT)
    if len(rows) == 1:
        return rows[0]
    body = " \\\\\n&\\quad ".join(rows)
    return rf"\begin{{aligned}}&{body}\end{{aligned}}"


def aligned_list(equations: Sequence[tuple[str, Value]], width: float) -> str:
    """Return equations, each a left side and a value, as one list that pages may break.

    A left side that would take too much of the line stands above its equals sign.
    """
    if not equations:
        return ""
    equations = [(_shortened(left, width), value) for left, value in equations]
    column = _left_column(equations, width)
    rows = [
        row
        for left, value in equations
        for row in _equation(left, value, column, width - column)
    ]
    most = int(_MOST_ROWS_IN_MEMORY * DEFAULT_WIDTH / max(width, DEFAULT_WIDTH))
    if len(rows) > most:
        return _in_blocks(rows, most, column)
    text = _environment("align*", rows)
    if len(rows) <= _MOST_ROWS_KEPT_TOGETHER:
        return text
    return f"\\begingroup\\allowdisplaybreaks\n{text}\n\\endgroup"


def _pieces(value: Value, room: float) -> list[Piece]:
    if isinstance(value, str):
        return pieces.of_tex(value)
    if isinstance(value, Product):
        return pieces.of_product(value, room)
    return pieces.of_expansion(value, room)


def _opening(piece: Piece) -> Piece:
    """Return the piece as it is written at the start of a continued line."""
    times = r"\times " if piece.multiplies else ""
    return Piece(r"\quad " * piece.depth + times + piece.tex)


def _width_after_operand(tex: str) -> float:
    """Return the width of the TeX where a leading + or - has space on both sides."""
    return width_of("{}" + tex)


def _fits_one_line(value: Value, room: float) -> bool:
    used = 0.0
    for piece in _pieces(value, inf):
        used += _width_after_operand(piece.tex) if used else width_of(piece.tex)
        if used > room:
            return False
    return True


def _shortened(left: str, width: float) -> str:
    """Return the left side, with exponents in its indices if it overflows the line."""
    return left if width_of(left) <= width else pieces.with_short_indices(left)


def _left_column(equations: Sequence[tuple[str, Value]], width: float) -> float:
    """Return the width of the widest left side that stands beside its equals sign."""
    lefts = sorted({width_of(left) for left, _ in equations})
    widest = lefts[-1]
    if widest <= _LEFT_SHARE * width:
        return widest
    room = width - widest - _EQUALS
    if all(_fits_one_line(value, room) for _, value in equations):
        return widest
    return max((left for left in lefts if left <= _LEFT_SHARE * width), default=0.0)


def _equation(left: str, value: Value, column: float, room: float) -> list[_Row]:
    """Return one equation's rows. `column` and `room` are the widths of its sides."""
    first, *rest = rows_of(value, room - _EQUALS)
    continued = [
        _Row("", rf"\quad {row}", stays)
        for row, stays in zip(rest, _staying(rest), strict=True)
    ]
    if width_of(left) <= column:
        return [_Row(left, f"= {first}"), *continued]
    # A left side that is wider than the room starts at the margin instead.
    outdent = rf"\hspace{{-{column:.2f}pt}}" if column and width_of(left) > room else ""
    above = [_Row("", outdent + row) for row in rows_of(left, column + room)]
    return [*above, _Row("", f"= {first}", stays=True), *continued]


def _staying(continued: Sequence[str]) -> list[bool]:
    """Return whether each row of a formula, after the first, stays with the one above.

    A short formula is kept whole, and in a long one so is each short term or bracket.
    """
    if len(continued) < _MOST_ROWS_KEPT_TOGETHER:
        return [True] * len(continued)
    staying = []
    for is_inside, run in groupby(continued, lambda row: row.startswith(r"\quad")):
        length = len(list(run))
        staying += [is_inside and length < _MOST_ROWS_KEPT_TOGETHER] * length
    return staying


def _environment(name: str, rows: Sequence[_Row], ending: str = "") -> str:
    """Return the rows in an environment of amsmath. `ending` closes each of them."""
    lines = [rf"\begin{{{name}}}"]
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        line = f"{row.left} &{row.right}{ending}".lstrip()
        if following:
            line += r" \\*" if following.stays else r" \\"
        lines.append(line)
    return "\n".join([*lines, rf"\end{{{name}}}"])


def _in_blocks(rows: Sequence[_Row], most: int, column: float) -> str:
    """Return the rows in environments of about `most` rows, which look like one.

    Each is flush left, and its first row gives the left column the same width. An
    empty second column keeps it there, and must take no room.
    """
    blocks: list[list[_Row]] = []
    for row in rows:
        if blocks and (len(blocks[-1]) < most or row.stays):
            blocks[-1].append(row)
        else:
            inside = rf"$\displaystyle {row.left}$" if row.left else ""
            left = rf"\makebox[{column:.2f}pt][r]{{{inside}}}"
            blocks.append([row._replace(left=left)])
    return "\n".join(
        [
            r"\begingroup\allowdisplaybreaks",
            r"\renewcommand{\minalignsep}{0pt}",
            r"\setlength{\abovedisplayskip}{\jot}\setlength{\belowdisplayskip}{0pt}",
            *(_environment("flalign*", block, " &") for block in blocks),
            r"\endgroup",
        ]
    )
