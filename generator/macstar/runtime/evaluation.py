"""The one door through which arguments come in. `kinds.py` lists the rules."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.arrays import _on_arrays
from macstar.runtime.fields import _exactly
from macstar.runtime.kinds import _ARRAYS, _kind
from macstar.runtime.labels import _on_labels
from macstar.runtime.points import (
    Compute,
    Results,
    Routes,
    _at_floats,
    _at_rationals,
    _at_symbols,
    _on_operators,
)


def _evaluate(
    exact: Compute, routes: Routes, x: Any, q: Any, t: Any, floats: Any = None
) -> Results:
    """`exact` works in any field. `routes` are ways to compute in floating point.

    `floats` takes the place of `_at_floats`: the library passes its balls.
    """

    def again(values: Sequence[Any]) -> Results:
        return _evaluate(exact, routes, values[:-2], values[-2], values[-1], floats)

    values = _arguments(x, q, t)
    kinds = set(map(_kind, values))
    if kinds == {"exact"}:
        return _at_rationals(exact, values)
    values = [_exactly(v, ("exact",)) for v in values] if "exact" in kinds else values
    if "labelled" in kinds:
        return _on_labels(again, values)
    if "tensor" in kinds and "masked" not in kinds:
        return _on_operators(exact, routes, values)
    if kinds & {"array", "masked"}:
        return _on_arrays(again, routes, values)
    if kinds & {"symbol", "ball"}:
        return _at_symbols(exact, values)
    if "other" in kinds:
        return _on_operators(exact, routes, values)
    return (floats or _at_floats)(exact, routes, values)


def _arguments(x: Any, q: Any, t: Any) -> list[Any]:
    if isinstance(x, (dict, set, frozenset)) or hasattr(x, "columns"):
        raise TypeError(f"x is a sequence of its n entries, not a {type(x).__name__}")
    return [v if type(v) is float else _plain(v) for v in (*x, q, t)]


def _plain(v: Any) -> Any:
    """A whole number as a Fraction, and NumPy's floats as Python's."""
    from numbers import Integral

    kind = _kind(v)
    if kind == "refused":
        raise TypeError(f"x_i, q and t are numbers, arrays or symbols, not {v!r}")
    if kind in _ARRAYS and v.shape == () and not (kind == "masked" and v.mask):
        return _plain(v.item())
    if kind == "float":
        return v.item() if hasattr(v, "item") else v
    own = isinstance(v, Integral) or type(v).__name__ in ("Fraction", "fmpz", "bool")
    return _exactly(v) if own else v
