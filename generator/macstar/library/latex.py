"""`macstar.latex`, which chooses the plain printer's layout for what a user has."""

from collections.abc import Iterable, Mapping
from math import inf
from typing import Any

from macstar.algebra.sympy_conversion import is_sympy
from macstar.emit.latex.plain import given_text, lists, matrices, tables, widths
from macstar.emit.syntax import digits
from macstar.errors import MacstarError
from macstar.library.arguments import flag
from macstar.library.latex_values import has_axes, is_instance, printable
from macstar.library.mappings import (
    ByLabels,
    Coefficients,
    Densities,
    PartitionCoefficients,
    Probabilities,
)

_INDEX_AND_VALUE = (r"\text{Index}", r"\text{Value}")
_HEADS_BY_TYPE: dict[type, tuple[str, str]] = {
    Coefficients: (r"\text{Index}", r"\text{Coefficient}"),
    Probabilities: (r"\text{State}", r"\text{Probability}"),
    ByLabels: (r"\text{Labels}", r"\text{Probability}"),
}
_ENTRIES_AS_A_LIST = "$M_{r,c}$ is the entry in row $r$ and column $c$."
_ENTRIES_UNDER_HEADS = "$M_{{r,c}}$ is the entry for ${}$~$r$ and ${}$~$c$."
_DENSITIES_AS_A_LIST = "$M_{r,c}$ belongs to the label $r$ and the site $c$."

_INDEX_CLASSES = (
    "builtins.tuple",
    "sage.combinat.combinat.CombinatorialObject",  # Partitions and compositions
    "sage.structure.list_clone.ClonableArray",
    "sage.structure.list_clone.ClonableIntArray",
    "sage.modules.free_module_element.FreeModuleElement",
    "sage.rings.polynomial.polydict.ETuple",
)

_INDENT = widths.width_of(r"\quad{}+")
_SHARE_OF_A_VALUE = 0.5
"""The share of the line that a value is sure to have, beside its index or its name."""


def latex(
    result: Any,
    width: str | None = None,
    bare: bool = False,
    heads: tuple[str, str] | None = None,
) -> str:
    r"""Return a result as plain LaTeX, which needs amsmath, booktabs and longtable.

    Args:
        result: What to set. Its form decides the layout.

            - A Polynomial or a number gives a formula, with no dollars around it.
            - A dict whose keys are text gives an aligned list of equations. Each key is
              a left side, in TeX's mathematics. With `heads` it gives a table.
            - Any other dict, such as a law or an expansion, gives a table of indices
              and values, in the dict's order.
            - A dict of dicts gives a matrix, with a row for each outer key and a column
              for each inner key. So does a dict of lists, such as the densities, whose
              columns count from 0. It is cut into panels if it is too wide, and it
              becomes a list if its entries are.

            A number may be exact, a float or complex, or an expression of SymPy's or
            Sage's. A float keeps the digits that it prints with, and a masked entry
            reads "masked".
        width: The width of the text, as a TeX length such as "229pt" or "12cm". The
            default is 345pt. For two columns give that of a column, and for slides
            "307pt", since a long table is cut into short ones there.
        bare: Whether to give only the tabulars or the list, for a `table` of your own.
        heads: Two pieces of LaTeX text, such as ("State", r"$\pi(\mu)$"). They stand
            over a table's indices and values, or name a matrix's rows and columns.

    Returns:
        The LaTeX. A formula belongs in mathematics, and all else in the running text.

    Raises:
        MacstarError: The width is no length, a value is of another type, a dict mixes
            values with dicts or lists, a key or a head leaves a brace open, or there
            are heads for a single formula.

    >>> import macstar
    >>> print(latex(macstar.f_star((0, 1))))
    x_2-1
    >>> print(latex(macstar.values("f_star", (1,), (5, 7), 2, 3)))
    \par\addvspace{\medskipamount}{\centering\setlength{\tabcolsep}{6pt}
    \begin{tabular}[b]{@{}ll@{}}
    \toprule
    $\text{Index}$ & $\text{Value}$ \\
    \midrule
    $(1,0)$ & $\displaystyle \frac{14}{3}$ \\ \addlinespace[5pt]
    $(0,1)$ & $6$ \\
    \bottomrule
    \end{tabular}
    \par}\addvspace{\bigskipamount}
    """
    bare = flag(bare, "bare")
    points = widths.DEFAULT_WIDTH if width is None else widths.points(str(width))
    own_heads = None if heads is None else given_text.heads(heads)
    if not _is_dict(result):
        if own_heads:
            raise MacstarError("a single formula has no heads: they go with a dict")
        return lists.formula(printable(result, points - _INDENT), points)
    room = _SHARE_OF_A_VALUE * points
    if any(map(_is_row, result.values())):
        return matrices.matrix(_matrix(result, room, own_heads), points, bare=bare)
    named = [(_name(key), printable(value, room)) for key, value in result.items()]
    if own_heads is None and result and all(isinstance(key, str) for key in result):
        return lists.aligned_list(named, points)
    return tables.pairs(own_heads or _heads_of(result), named, points, bare)


def _heads_of(result: Mapping[Any, Any]) -> tuple[str, str]:
    for cls, heads in _HEADS_BY_TYPE.items():
        if isinstance(result, cls):
            return heads
    return _INDEX_AND_VALUE


def _is_dict(value: Any) -> bool:
    """Return whether it is a mapping, but no element of a SymPy ring, which is one."""
    return isinstance(value, Mapping) and not is_sympy(value)


def _is_row(value: Any) -> bool:
    return _is_dict(value) or isinstance(value, list | tuple) or has_axes(value, 1)


def _matrix(
    result: Mapping[Any, Any], room: float, heads: tuple[str, str] | None
) -> matrices.Matrix:
    """Return the matrix of a dict of rows. Columns stand in the order of first use."""
    rows = [_name(key) for key in result]
    columns: dict[str, int] = {}
    spellings = _spellings(result)
    entries = {}
    for i, (key, row) in enumerate(result.items()):
        for inner_key, value in _items(key, row):
            if _is_dict(value):
                raise MacstarError(f"the row {key!r} holds a dict: nest only two deep")
            if isinstance(row, PartitionCoefficients) and _is_index(inner_key):
                name = spellings[_shape(inner_key)]
            else:
                name = _name(inner_key)
            j = columns.setdefault(name, len(columns))
            if (i, j) in entries:
                raise MacstarError(f"the row {key!r} has two keys that read {name}")
            entries[i, j] = (rf"M_{{{rows[i]},\,{name}}}", printable(value, room))
    if heads:
        list_note = _ENTRIES_UNDER_HEADS.format(*heads)
    elif isinstance(result, Densities):
        heads, list_note = (r"\text{Label}", r"\text{Site}"), _DENSITIES_AS_A_LIST
    else:
        heads, list_note = ("", ""), _ENTRIES_AS_A_LIST
    return matrices.Matrix(*heads, rows, list(columns), entries, list_note=list_note)


def _items(key: Any, row: Any) -> Iterable[tuple[Any, Any]]:
    """Return a row's values, each with its key or else with its position."""
    if not _is_row(row):
        raise MacstarError(
            f"for a matrix every value must be a dict or a list, but that of {key!r} "
            f"has the type {type(row).__name__}"
        )
    return row.items() if hasattr(row, "items") else enumerate(row)


def _spellings(result: Mapping[Any, Any]) -> dict[str, str]:
    """Return the column that a partition joins, by its name with no zeros at the end.

    A user's own dicts are asked first, since their keys must stay as they are written.
    Our other results are not asked, since their keys may be compositions.
    """
    rows = [row for row in result.values() if type(row) is dict]
    rows += [row for row in result.values() if isinstance(row, PartitionCoefficients)]
    spellings: dict[str, str] = {}
    for row in rows:
        for index in filter(_is_index, row):
            spellings.setdefault(_shape(index), _name(index))
    return spellings


def _shape(index: Iterable[Any]) -> str:
    """Return the name of an index without the zeros at its end."""
    parts = list(index)
    while parts and parts[-1] == 0:
        parts.pop()
    return _name(tuple(parts))


def _is_index(key: Any) -> bool:
    return is_instance(key, *_INDEX_CLASSES)


def _name(key: Any) -> str:
    """Return a key as mathematics. It is TeX, an index or a number."""
    if isinstance(key, str):
        return given_text.mathematics(key)
    if _is_index(key):
        parts = ",".join(map(_name, key))
        return f"({parts})" if parts else r"\emptyset"
    if type(key) is int:  # Most keys are, and they need no algebra.
        return digits(key)
    try:
        return lists.one_line(printable(key, inf))
    except MacstarError:
        raise MacstarError(
            f"a key is TeX, an index or a number, but one has the type "
            f"{type(key).__name__}"
        ) from None
