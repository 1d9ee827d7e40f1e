"""Evaluating on the labelled arrays of xarray and pandas, which align them."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.kinds import kind_of
from macstar.runtime.routes import Evaluate, Results


def on_labels(again: Evaluate, values: Sequence[Any]) -> Results:
    """Join the labels as their own arithmetic does, and put them on the results."""
    places = [i for i, v in enumerate(values) if kind_of(v) == "labelled"]
    labelled = [values[i] for i in places]

    def compute(arrays: Sequence[Any]) -> Results:
        """Compute with aligned arrays in the places of the labelled arguments."""
        aligned = dict(zip(places, arrays, strict=True))
        return again([aligned.get(i, v) for i, v in enumerate(values)])

    are_xarrays = [hasattr(type(v), "dims") for v in labelled]
    if all(are_xarrays):
        return on_xarray(compute, labelled)
    if not any(are_xarrays):
        return on_pandas(compute, labelled)
    raise TypeError("pandas and xarray do not align together: use to_xarray()")


def on_xarray(compute: Evaluate, labelled: Sequence[Any]) -> Results:
    """Let `apply_ufunc` align the arguments, and label all results as it labels one."""
    from sys import modules

    xarray = modules["xarray"]
    found: Results = {}

    def first_result(*arrays: Any) -> Any:
        found.update(compute(arrays))
        return next(iter(found.values()))

    join = xarray.get_options()["arithmetic_join"]
    options = {"join": join, "keep_attrs": False, "dask": "allowed"}
    model = xarray.apply_ufunc(first_result, *labelled, **options)
    return {key: model.copy(data=r) for key, r in found.items()}


def on_pandas(compute: Evaluate, labelled: Sequence[Any]) -> Results:
    """Align the arguments with the union of their labels, and mask missing entries."""
    from sys import modules

    model, *others = sorted(labelled, key=lambda v: -v.ndim)
    for other in others:
        model, _ = aligned_pair(model, other, "outer")
    arrays = []
    for argument in labelled:
        _, v = aligned_pair(model, argument, "left")
        if not v.axes[-1].equals(model.axes[-1]):
            raise ValueError("repeated labels cannot be paired: make them unique")
        arrays.append(modules["numpy"].ma.array(v.to_numpy(), mask=v.isna()))
    return {key: type(model)(r, *model.axes) for key, r in compute(arrays).items()}


def aligned_pair(model: Any, other: Any, join: str) -> Any:
    """Align two of pandas' objects. A Series meets the columns of a DataFrame."""
    axis = 1 if other.ndim < model.ndim else None
    return model.align(other, join=join, axis=axis)
