"""A computed table as text, as LaTeX or as JSON."""

from textwrap import fill
from typing import NamedTuple

from macstar.emit import json, text
from macstar.emit.latex.plain import document, lists, matrices, tables, widths
from macstar.tabulating import arranging, notes
from macstar.tabulating.matrices import MatrixTable
from macstar.tabulating.table import Entries, Table


class Page(NamedTuple):
    """How a table is set in LaTeX. The width is in points."""

    width: float
    caption: str | None
    label: str | None
    standalone: bool
    bare: bool = False

    @staticmethod
    def checked(
        width: str | None,
        caption: str | None,
        label: str | None,
        standalone: bool,
        bare: bool = False,
    ) -> "Page":
        """Return the page, or raise MacstarError if the printer would refuse it."""
        tables.titled("", caption, label)  # Only to check the caption and the label.
        points = widths.DEFAULT_WIDTH if width is None else widths.points(width)
        return Page(points, caption, label, standalone, bare)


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
    sentences = _note(table, entries, page.width)
    if isinstance(table, MatrixTable):
        matrix = arranging.matrix(table, entries, sentences)
        body = matrices.matrix(matrix, page.width, page.caption, page.label, page.bare)
    else:
        equations = [(table.name(key).tex, value) for key, value in entries.items()]
        body = lists.aligned_list(equations, page.width)
        note = "\n".join(sentences)
        body = tables.titled(body, page.caption, page.label, note, page.bare)
    if page.standalone:
        body = document.standalone(body, page.width)
    return f"% {command}\n{body.rstrip()}"


def _note(table: Table, entries: Entries, width: float) -> list[str]:
    """Return the sentences of LaTeX that define the symbols and give the values."""
    sentences = [notes.JACK_LIMIT] if table.parameters.jack else []
    sentences += table.conventions()
    sentences += [sentence.tex for sentence in table.definitions(entries)]
    if table.parameters.given():
        sentences.append(notes.about_values(table.parameters, width))
        if isinstance(table, MatrixTable):  # Its definition may be 0/0 at the values.
            sentences.append(
                "We reduce each entry to lowest terms before substituting."
            )
    return sentences
