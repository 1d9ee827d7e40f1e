"""Evaluating on the labelled arrays of xarray and pandas, which align them."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.arrays import Door
from macstar.runtime.kinds import _kind
from macstar.runtime.points import Results


def _on_labels(again: Door, values: Sequence[Any]) -> Results:
    """They are joined as in their own arithmetic, and results take the joint labels."""
    labelled = {i: v for i, v in enumerate(values) if _kind(v) == "labelled"}
    found: Results = {}

    def entries(*arrays: Any) -> Any:
        aligned = dict(zip(labelled, arrays, strict=True))
        found.update(again([aligned.get(i, v) for i, v in enumerate(values)]))
        return next(iter(found.values()))

    of_xarray = {hasattr(type(v), "dims") for v in labelled.values()}
    if len(of_xarray) > 1:
        raise TypeError("pandas and xarray do not align together: use to_xarray()")
    if of_xarray == {True}:
        xr = __import__("xarray")
        how = {"join": xr.get_options()["arithmetic_join"], "dask": "allowed"}
        frame = xr.apply_ufunc(entries, *labelled.values(), keep_attrs=False, **how)
        return {key: frame.copy(data=r) for key, r in found.items()}

    def align(v: Any, join: str) -> Any:
        """Beside a DataFrame, the labels of a Series are those of the columns."""
        return frame.align(v, join=join, axis=1 if v.ndim < frame.ndim else None)

    frame, *others = sorted(labelled.values(), key=lambda v: -v.ndim)
    for v in others:
        frame = align(v, "outer")[0]
    same = [align(v, "left")[1] for v in labelled.values()]
    if any(not v.axes[-1].equals(frame.axes[-1]) for v in same):
        raise ValueError("repeated labels cannot be paired: make them unique")
    entries(*(__import__("numpy").ma.array(v.to_numpy(), mask=v.isna()) for v in same))
    return {key: type(frame)(r, *frame.axes) for key, r in found.items()}
