"""The rows, the columns and the note of a matrix of binomials or characters."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from macstar.combinatorics.indices import Index
from macstar.emit.latex.plain.matrices import BLANK_ROWS, Matrix
from macstar.tabulating.matrices import MatrixTable
from macstar.tabulating.ranges import by_size
from macstar.tabulating.table import Entries, bracketed

_Place = tuple[Index, Index]
"""The lam of a row and the mu of a column."""

_LARGEST_DIGIT = 9
_TRIVIAL_ROWS = (
    r"Each panel omits its trivial rows, which hold only zeros "
    r"and $\binom{\mu}{\mu}=1$.",
    "Trivial rows are omitted.",
)


def matrix(table: MatrixTable, entries: Entries, sentences: list[str]) -> Matrix:
    """Return the entries in their rows and columns. The sentences open the note."""
    found = {
        table.row_and_column(indices): (table.name(indices).tex, value)
        for indices, value in entries.items()
    }
    ones = _known_ones(table, list(found))
    entries_in_column = Counter(mu for _, mu in found)
    omitted = {mu for _, mu in ones if entries_in_column[mu] == 1}
    rows = list(dict.fromkeys(lam for lam, _ in found))
    columns = by_size(entries_in_column.keys() - omitted)
    row_number = {lam: i for i, lam in enumerate(rows)}
    column_number = {mu: j for j, mu in enumerate(columns)}
    places = {
        (lam, mu): (row_number[lam], column_number[mu])
        for lam, mu in found
        if mu not in omitted
    }
    is_compact = table.has_partitions and _have_single_digits([*rows, *columns])
    head = _compact if is_compact else bracketed

    entry = rf"Row $\lambda$ and column $\mu$ hold ${table.symbol}$"
    reminder = f"Entries are ${table.symbol}$"
    has_blanks = len(places) < len(rows) * len(columns)
    if has_blanks:
        entry += "; a blank is~$0$"
        reminder += "; a blank is~$0$"
    in_matrix = [*sentences, entry + "."]
    in_list = list(sentences)
    if is_compact and any(len(index) > 1 for index in [*rows, *columns]):
        in_matrix.append("We write $21^2$ for $(2,1,1)$.")
    if omitted:
        in_matrix.append(
            r"A column is omitted if its only nonzero entry is $\binom{\mu}{\mu}=1$."
        )
    if ones:
        in_list.append(r"We omit $\binom{\lambda}{\lambda}=1$.")
    has_zeros = len(found) < len(rows) * len(entries_in_column)
    if has_zeros:
        in_list.append("Entries that vanish for all parameters are omitted.")
    return Matrix(
        row_head=r"\lambda",
        column_head=r"\mu",
        rows=list(map(head, rows)),
        columns=list(map(head, columns)),
        entries={numbers: found[place] for place, numbers in places.items()},
        note="\n".join(in_matrix),
        list_note="\n".join(in_list),
        reminder=reminder + ".",
        groups=list(map(sum, columns)),
        known={places[place] for place in ones if place in places},
        about_rows=_TRIVIAL_ROWS if ones else BLANK_ROWS,
    )


def _known_ones(table: MatrixTable, places: list[_Place]) -> list[_Place]:
    """Return the places that are 1 by definition, unless the table has no others."""
    diagonal = [(lam, mu) for lam, mu in places if lam == mu]
    has_others = len(diagonal) < len(places)
    return diagonal if table.has_unit_diagonal and has_others else []


def _have_single_digits(partitions: Iterable[Index]) -> bool:
    return all(part <= _LARGEST_DIGIT for lam in partitions for part in lam)


def _compact(lam: Index) -> str:
    """Return a partition as Macdonald's tables write it: 21^{2} for (2,1,1)."""
    runs = [(part, len(list(run))) for part, run in groupby(lam)]
    return "".join(
        f"{part}^{{{count}}}" if count > 1 else str(part) for part, count in runs
    )
