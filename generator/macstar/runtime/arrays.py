"""Evaluating on NumPy's arrays, with or without masks."""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.kinds import _ARRAYS, _kind
from macstar.runtime.points import Results, Routes
from macstar.runtime.trust import _sound

Door = Callable[[Sequence[Any]], Results]
"""From x_1, ..., x_n, q and t of any kind to the results."""

_BLOCK = 4096  # entries at a time, so that temporaries stay in the processor's cache


def _on_arrays(again: Door, routes: Routes, values: Sequence[Any]) -> Results:
    """Each route takes the entries that it can. The rest go one by one."""
    np = __import__("numpy")  # The caller has loaded it, and no module depends on it.
    arrays = {i: np.asarray(v) for i, v in enumerate(values) if _kind(v) in _ARRAYS}
    shape = np.broadcast_shapes(*{v.shape for v in arrays.values()})
    masks = [v.mask for v in values if _kind(v) == "masked"]
    hidden = sum(masks, np.zeros(shape, bool))
    inexact = (arrays.get(i, v) for i, v in enumerate(values) if _kind(v) != "exact")
    codes = {np.asarray(v).dtype.char for v in inexact} - set("?bBhHiIlLqQ")
    doubles = bool(codes) and codes <= set("efdFD")
    dtype = object if not doubles else complex if codes & set("FD") else float
    columns = list(values)
    for i, v in arrays.items():
        v = v.astype(np.result_type(v, float), copy=False) if doubles else v
        columns[i] = np.broadcast_to(v, shape).ravel()
    waiting, results = ~hidden.ravel(), {}

    def picked(where: Any) -> list[Any]:
        return [v[where] if i in arrays else v for i, v in enumerate(columns)]

    def keep(where: Any, found: Results) -> None:
        for key, r in found.items():
            if key not in results:
                results[key] = np.zeros(hidden.size, dtype)
            results[key][where] = r

    for trusts, compute in routes if doubles else ():
        for start in range(0, hidden.size, _BLOCK):
            where = slice(start, start + _BLOCK)
            try:
                with np.errstate(all="ignore"):  # What overflows is found, and redone.
                    good = waiting[where] & trusts(*picked(where)[-2:])
                    where = where if good.all() else start + np.flatnonzero(good)
                    if good.any():
                        keep(where, found := compute(*(block := picked(where))))
                        waiting[where] ^= _sound(found, block[:-2])
            except (OverflowError, FloatingPointError):
                pass  # The route declines the whole block.
    for i in np.flatnonzero(waiting):
        keep(i, again(picked(i)))
    if not results:  # There is no entry, and any point will give the keys.
        keep(slice(0), dict.fromkeys(again(range(1009, 1009 + len(values))), 0))
    for key, r in results.items():
        if dtype is object and set(map(type, r)) <= {float, complex, np.longdouble}:
            r = np.array(r.tolist())
        r = r.reshape(shape)
        results[key] = np.ma.array(r, mask=hidden.copy())[()] if masks else r
    return results
