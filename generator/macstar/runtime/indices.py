"""Checking the index that a caller gives, and finding its polynomial."""

from collections.abc import Mapping
from typing import Any, TypeVar

Index = tuple[int, ...]
Found = TypeVar("Found")
Table = Mapping[tuple[str, Index], Found]
"""The polynomials of one module, by the family's name and the index."""


def whole_parts(index: Any) -> Index:
    """Return the parts as ints. Raises ValueError unless all are whole and >= 0."""
    try:
        given = tuple(index)
        parts = tuple(int(part) for part in given)
        if parts == given and min(parts, default=0) >= 0:
            return parts
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"an index is a tuple of whole numbers >= 0, not {index!r}")


def checked_index(index: Any, n: Any, symmetric: bool) -> Index:
    """Return the index as a tuple of n ints, where n = None stands for its length.

    That of a `symmetric` family is a partition, and may omit its zeros.
    """
    parts = whole_parts(index)
    if n is None:
        n = len(parts)
    if not hasattr(n, "__index__") or n < 1:
        raise ValueError(f"the number of variables is a whole number >= 1, not {n!r}")
    if symmetric:
        if list(parts) != sorted(parts, reverse=True):
            raise ValueError(f"{parts} is not a partition: sort its parts downwards")
        if any(parts[n:]):
            raise ValueError(f"{parts} has more nonzero parts than n = {n}")
        return parts[:n] + (0,) * (int(n) - len(parts))
    if len(parts) != n:
        raise ValueError(f"{parts} has {len(parts)} parts, but x has {n} entries")
    return parts


def nonzero_parts(lam: Any, n: Any) -> Index:
    """Return a partition without its zeros. It must fit n variables, if n is given."""
    if n is None and hasattr(lam, "__len__"):
        n = len(lam) + 1  # Even the empty partition fits that many.
    return tuple(part for part in checked_index(lam, n, True) if part)


def sparse_index(n: int, nonzeros: Mapping[int, int]) -> Index:
    """Return an index with n parts, from {position: part} with positions from 1."""
    return tuple(nonzeros.get(position, 0) for position in range(1, n + 1))


def not_built(family: str, index: Index, place: str, bound: str = "") -> LookupError:
    """Return the error for a missing polynomial, with the command to build it."""
    lam = ",".join(str(part) for part in sorted(index, reverse=True)) or "0"
    option = "" if family in ("f_star", "P_star") else f" --family {family}"
    return LookupError(
        f"{family} of {index} is not in {place}. Run `macstar build {bound}"
        f"--partition {lam}{option} --out tables`, and put tables/python first on "
        "PYTHONPATH, or on sys.path before you import macstar_tables."
    )


def find_member(
    table: Table[Found],
    family: str,
    index: Any,
    n: Any,
    symmetric: bool,
) -> Found:
    """Return a polynomial from the table of a module for one n."""
    if type(index) is tuple and n == len(index):  # Most calls need no checking.
        try:
            return table[family, index]
        except (KeyError, TypeError):
            pass
    index = checked_index(index, n, symmetric)
    if (family, index) not in table:
        raise not_built(family, index, "this module")
    return table[family, index]


def find_for_every_n(table: Table[Found], family: str, lam: Any, n: Any) -> Found:
    """Return a polynomial from the table of a module for every n."""
    lam = nonzero_parts(lam, n)
    if (family, lam) not in table:
        raise not_built(family, lam, "this module", "--max-n any ")
    return table[family, lam]
