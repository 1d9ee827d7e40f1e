"""The one door through which arguments come in."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.arrays import _on_arrays
from macstar.runtime.fields import _kind, _plain
from macstar.runtime.points import Compute, Results, Routes, _at_point


def _evaluate(
    exact: Compute, routes: Routes, x: Sequence[Any], q: Any, t: Any
) -> Results:
    """`exact` works in any field. `routes` are ways to compute in floating point."""
    if isinstance(x, (dict, set, frozenset)) or hasattr(x, "columns"):
        raise TypeError(f"x is a sequence of its n entries, not a {type(x).__name__}")
    values = [_plain(v) for v in (*x, q, t)]
    arrays = "array" in map(_kind, values)
    return (_on_arrays if arrays else _at_point)(exact, routes, values)
