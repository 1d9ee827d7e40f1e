"""The one door through which arguments come in."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.arrays import _on_arrays
from macstar.runtime.fields import _in_one_field, _kind, _plain
from macstar.runtime.points import Compute, Results, Routes, _at_point
from macstar.runtime.trust import _Limits


def _evaluate(
    exact: Compute, routes: Routes, x: Sequence[Any], q: Any, t: Any
) -> Results:
    """`exact` works in any field. `routes` are ways to compute in floating point."""
    if isinstance(x, (dict, set, frozenset)) or hasattr(x, "columns"):
        raise TypeError(f"x is a sequence of its n entries, not a {type(x).__name__}")
    values = [_plain(v) for v in (*x, q, t)]
    arrays = "array" in map(_kind, values)
    return (_on_arrays if arrays else _at_point)(exact, routes, values)


def _coefficients(limits: _Limits, formula: Any, q: Any, t: Any) -> Results:
    """The dict that `formula(q, t)` gives, for any kind of q and t."""

    def listed(x: Sequence[Any], q: Any, t: Any) -> Results:
        return dict(formula(*_in_one_field((q, t))))

    return _evaluate(listed, [(limits.suit_coefficients, listed)], (), q, t)
