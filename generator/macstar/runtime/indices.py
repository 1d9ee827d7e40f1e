"""Checking the index that a caller gives, and finding its polynomial."""

from collections.abc import Mapping
from typing import Any

Index = tuple[int, ...]


def _checked(index: Any, n: Any, symmetric: bool) -> Index:
    """The index as a tuple of n ints. A partition may omit its zeros."""
    try:
        given = tuple(index)
        parts = tuple(int(part) for part in given)
    except (TypeError, ValueError, OverflowError):
        given, parts = (), (-1,)
    if parts != given or min(parts, default=0) < 0:
        raise ValueError(f"an index is a tuple of whole numbers >= 0, not {index!r}")
    n = len(parts) if n is None else n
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


def _missing(family: str, index: Index, place: str, bound: str = "") -> LookupError:
    lam = ",".join(str(part) for part in sorted(index, reverse=True)) or "0"
    option = "" if family in ("f_star", "P_star") else f" --family {family}"
    return LookupError(
        f"{family} of {index} is not in {place}. Run `macstar build {bound}"
        f"--partition {lam}{option} --out tables`, and put tables/python first on "
        "PYTHONPATH, or on sys.path before you import macstar_tables."
    )


def _find(
    table: Mapping[Any, Any], family: str, index: Any, n: Any, symmetric: bool
) -> Any:
    """The member in one module's table."""
    if type(index) is tuple and n == len(index):
        try:
            return table[family, index]
        except (KeyError, TypeError):
            pass
    index = _checked(index, n, symmetric)
    if (family, index) not in table:
        raise _missing(family, index, "this module")
    return table[family, index]


def _parts(n: int, nonzero: Mapping[int, int]) -> Index:
    """An index with n parts, from {position: part} with positions from 1."""
    return tuple(nonzero.get(position, 0) for position in range(1, n + 1))


def _without_zeros(lam: Any, n: Any) -> Index:
    """A checked partition that n variables allow. With n = None, any partition."""
    if n is None and hasattr(lam, "__len__"):
        n = len(lam) + 1
    return tuple(part for part in _checked(lam, n, True) if part)
