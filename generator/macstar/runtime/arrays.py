"""Evaluating on NumPy's arrays, and on containers of them such as pandas' Series."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.fields import _kind, _plain
from macstar.runtime.points import Compute, Results, Routes, _at_point
from macstar.runtime.rounding import _exactly
from macstar.runtime.trust import _sound

_BLOCK = 16384  # entries at a time, so that temporaries stay in the processor's cache


def _on_arrays(exact: Compute, routes: Routes, values: Sequence[Any]) -> Results:
    """Arrays broadcast and align by their own rules, and results share their form."""
    from sys import modules

    np = modules["numpy"]
    arrays = [v for v in values if _kind(v) == "array"]
    if any(type(v) is not np.ndarray for v in arrays):
        return _on_containers(np, exact, routes, values)
    shape = np.broadcast_shapes(*{v.shape for v in arrays})
    columns = [
        np.broadcast_to(v, shape).ravel() if _kind(v) == "array" else v for v in values
    ]
    results = _on_columns(np, exact, routes, columns)
    return {key: column.reshape(shape) for key, column in results.items()}


def _on_containers(np: Any, exact: Compute, routes: Routes, values: Any) -> Results:
    """Adding an array of False aligns an argument, and gives a result its form."""
    frame: Any = False
    for v in values:
        if _kind(v) == "array":
            frame = frame | ((v != v) & False)
    masked = hasattr(frame, "recordmask")
    shown = ~np.ma.getmaskarray(frame).ravel() if masked else slice(None)
    columns = [
        np.asarray(v + frame).ravel()[shown] if _kind(v) == "array" else v
        for v in values
    ]
    results = {}
    for key, column in _on_columns(np, exact, routes, columns).items():
        flat = np.zeros(frame.size, column.dtype)
        flat[shown] = column
        results[key] = frame + flat.reshape(frame.shape)
    return results


def _on_columns(np: Any, exact: Compute, routes: Routes, columns: list[Any]) -> Results:
    """Each column is a flat array or a single value."""
    columns = [_exactly(c) if _kind(c) == "exact" else c for c in columns]
    kinds = {np.asarray(c).dtype.kind for c in columns if _kind(c) != "exact"}
    size = _length(columns)
    if not size:
        keys = exact([1009] * (len(columns) - 2), _plain(1013), _plain(1019))
        return {key: np.zeros(0) for key in keys}
    if not kinds & {"f", "c"} or not kinds <= set("biufc"):
        return _by_points(np, exact, routes, columns)
    columns = [
        c.astype(np.result_type(c, float), copy=False) if _kind(c) == "array" else c
        for c in columns
    ]
    with np.errstate(all="ignore"):  # What overflows is found, and done again.
        blocks = [
            _by_routes(np, exact, routes, _selected(columns, slice(i, i + _BLOCK)), 0)
            for i in range(0, size, _BLOCK)
        ]
    return {key: np.concatenate([b[key] for b in blocks]) for key in blocks[0]}


def _by_routes(
    np: Any, exact: Compute, routes: Routes, columns: list[Any], i: int
) -> Results:
    """The i-th route takes the entries that it can, and leaves the next the rest."""
    if i == len(routes):
        return _by_points(np, exact, routes, columns)
    trusts, compute = routes[i]
    done = np.zeros(_length(columns), bool)
    results = {}
    try:
        good = done | trusts(*columns[-2:])
        if good.any():
            *x, q, t = columns if good.all() else _selected(columns, good)
            found = compute(x, q, t)
            results = {key: _scattered(np, r, good) for key, r in found.items()}
            done[good] = _sound(found.values(), x)
    except (OverflowError, FloatingPointError):
        pass  # The route declines all the entries.
    if done.all():
        return results
    rest = _by_routes(np, exact, routes, _selected(columns, ~done), i + 1)
    return {
        key: np.where(done, results.get(key, 0), _scattered(np, r, ~done))
        for key, r in rest.items()
    }


def _by_points(np: Any, exact: Compute, routes: Routes, columns: list[Any]) -> Results:
    points = (_selected(columns, i) for i in range(_length(columns)))
    found = [_at_point(exact, routes, [*map(_plain, point)]) for point in points]
    results = {}
    for key in found[0]:
        column = np.fromiter((result[key] for result in found), object)
        floats = set(map(type, column)) <= {float, complex}
        results[key] = np.array(column.tolist()) if floats else column
    return results


def _length(columns: list[Any]) -> int:
    return next(len(c) for c in columns if _kind(c) == "array")


def _selected(columns: list[Any], which: Any) -> list[Any]:
    return [c[which] if _kind(c) == "array" else c for c in columns]


def _scattered(np: Any, values: Any, places: Any) -> Any:
    """An array with the values at those places, and zeros between."""
    if getattr(values, "shape", ()) == places.shape:
        return values
    whole = np.zeros(len(places), np.result_type(values, float))
    whole[places] = values
    return whole
