"""The rows, the columns and the note of a matrix of binomials or characters."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from macstar.combinatorics.indices import Index
from macstar.emit.latex.plain.matrices import Matrix
from macstar.tabulating.matrices import MatrixTable
from macstar.tabulating.ranges import by_size
from macstar.tabulating.table import Entries, bracketed

_Place = tuple[Index, Index]
"""The lam of a row and the mu of a column."""

_LARGEST_DIGIT = 9


def matrix(table: MatrixTable, entries: Entries, sentences: list[str]) -> Matrix:
    """Return the entries in their rows and columns. The sentences open the note."""
    found = {
        table.row_and_column(indices): (table.name(indices).tex, value)
        for indices, value in entries.items()
    }
    ones = _known_ones(table, list(found))
    heights = Counter(mu for _, mu in found)
    omitted = {mu for _, mu in ones if heights[mu] == 1}
    rows = list(dict.fromkeys(lam for lam, _ in found))
    columns = by_size(heights.keys() - omitted)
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
    if len(places) < len(rows) * len(columns):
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
    if len(found) < len(rows) * len(heights):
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
        unlisted={places[place] for place in ones if place in places},
    )


def _known_ones(table: MatrixTable, places: list[_Place]) -> list[_Place]:
    """Return the places that are 1 by definition, unless the table has no others."""
    diagonal = [(lam, mu) for lam, mu in places if lam == mu]
    return diagonal if table.has_unit_diagonal and diagonal != places else []


def _have_single_digits(partitions: Iterable[Index]) -> bool:
    return all(part <= _LARGEST_DIGIT for lam in partitions for part in lam)


def _compact(lam: Index) -> str:
    """Return a partition as Macdonald's tables write it: 21^{2} for (2,1,1)."""
    runs = [(part, len(list(run))) for part, run in groupby(lam)]
    return "".join(
        f"{part}^{{{count}}}" if count > 1 else str(part) for part, count in runs
    )
