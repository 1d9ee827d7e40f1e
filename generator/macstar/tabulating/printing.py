"""A computed table as text, as LaTeX or as JSON."""

from textwrap import fill
from typing import NamedTuple

from macstar.emit import json, text
from macstar.emit.latex.plain import document, lists, matrices, tables, widths
from macstar.tabulating.matrices import MatrixTable
from macstar.tabulating.ranges import by_size
from macstar.tabulating.table import Entries, Table, Words, bracketed

_JACK_LIMIT = Words(
    "All is in the Jack limit, whose parameter is alpha.",
    r"Everything is in the Jack limit, whose parameter is~$\alpha$.",
)


class Page(NamedTuple):
    """How a table is set in LaTeX. The width is in points."""

    width: float
    caption: str | None
    label: str | None
    standalone: bool

    @staticmethod
    def checked(
        width: str | None, caption: str | None, label: str | None, standalone: bool
    ) -> "Page":
        """Return the page, or raise MacstarError if the printer would refuse it."""
        tables.titled("", caption, label)  # Only to check the caption and the label.
        points = widths.DEFAULT_WIDTH if width is None else widths.points(width)
        return Page(points, caption, label, standalone)


def as_json(table: Table, entries: Entries) -> str:
    return json.table(table.json_entries(entries))


def as_text(table: Table, entries: Entries) -> str:
    """Return an equation for each entry, and then the definitions.

    Each left side names the parameters as `macstar show` does, so that it can be quoted
    alone.
    """
    given = ", ".join(f"{k} = {value}" for k, value in table.parameters.given().items())
    before = "Jack " if table.parameters.jack else ""
    after = f" [{given}]" if given else ""
    lines = [
        text.formula(value, before + table.name(indices).text + after)
        for indices, value in entries.items()
    ]
    sentences = [sentence.text for sentence in table.definitions(entries)]
    if isinstance(table, MatrixTable):
        sentences.append("Entries that are 0 for all parameters are left out.")
    if sentences:
        lines += ["", fill(" ".join(sentences), text.WIDTH)]
    return "\n".join(lines)


def as_latex(table: Table, entries: Entries, page: Page, command: str) -> str:
    """Return the table in plain LaTeX, under a comment with the one-line `command`."""
    sentences = [sentence.tex for sentence in table.definitions(entries)]
    if table.parameters.jack:
        sentences.insert(0, _JACK_LIMIT.tex)
    sentences += _about_values(table, page.width)
    if isinstance(table, MatrixTable):
        matrix = _matrix(table, entries, sentences)
        body = matrices.matrix(matrix, page.width, page.caption, page.label)
    else:
        equations = [(table.name(key).tex, value) for key, value in entries.items()]
        body = lists.aligned_list(equations, page.width)
        body = tables.titled(body, page.caption, page.label, "\n".join(sentences))
    if page.standalone:
        body = document.standalone(body, page.width)
    return f"% {command}\n{body.rstrip()}"


def _about_values(table: Table, width: float) -> list[str]:
    """Return the sentence of LaTeX that tells the parameters' values, if any have one.

    It does not write q = 1/q, which would read as an equation.
    """
    places = []
    for letter, value in table.parameters.replacements().items():
        name = r"\alpha" if letter == "alpha" else letter
        # Each row is mathematics of its own, so TeX may break at the space between two.
        # After {}, a leading sign is spaced as one between terms.
        pieces = "$ ${}".join(lists.rows_of(value, width / 2))
        places.append(f"${pieces}$ in place of~${name}$")
    return [f"In this table we put {' and '.join(places)}."] if places else []


def _matrix(
    table: MatrixTable, entries: Entries, sentences: list[str]
) -> matrices.Matrix:
    """Return the entries in their rows and columns, with the sentences as a note."""
    places = {indices: table.row_and_column(indices) for indices in entries}
    rows = dict.fromkeys(lam for lam, _ in places.values())
    columns = by_size(mu for _, mu in places.values())
    row_number = {lam: i for i, lam in enumerate(rows)}
    column_number = {mu: j for j, mu in enumerate(columns)}
    cells = {
        (row_number[lam], column_number[mu]): (
            table.name(indices).tex,
            entries[indices],
        )
        for indices, (lam, mu) in places.items()
    }
    in_matrix = [*sentences, rf"Row $\lambda$ and column $\mu$ hold ${table.symbol}$."]
    reminder = f"Entries are ${table.symbol}$"
    in_list = list(sentences)
    if len(cells) < len(rows) * len(columns):
        in_matrix.append("A blank is~$0$.")
        reminder += "; a blank is~$0$"
        in_list.append("Entries that are~$0$ for all parameters are left out.")
    return matrices.Matrix(
        row_head=r"\lambda",
        column_head=r"\mu",
        rows=list(map(bracketed, rows)),
        columns=list(map(bracketed, columns)),
        entries=cells,
        note="\n".join(in_matrix),
        list_note="\n".join(in_list),
        reminder=reminder + ".",
    )
