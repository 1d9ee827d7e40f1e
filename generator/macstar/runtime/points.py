"""Evaluating at one point, whatever kind its coordinates are."""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.fields import _kind, _lifted
from macstar.runtime.rounding import _exactly, _finite, _rounded
from macstar.runtime.trust import _sound

Results = dict[Any, Any]
Compute = Callable[[Sequence[Any], Any, Any], Results]
"""From x, q and t to some named values."""
Routes = Sequence[tuple[Callable[[Any, Any], Any], Compute]]
"""Ways to compute in floating point, best first. Each has a test of q and t."""


def _at_point(exact: Compute, routes: Routes, values: Sequence[Any]) -> Results:
    """The results at `values`, which are the plain x_1, ..., x_n, q and t."""
    kinds = set(map(_kind, values))
    if kinds == {"exact"}:
        return _at_rationals(exact, values)
    if "symbolic" in kinds:
        return exact(values[:-2], values[-2], values[-1])
    return _at_floats(exact, routes, values)


def _at_rationals(exact: Compute, values: Sequence[Any]) -> Results:
    """Another library's rationals go in as Fractions, and come out as they were."""
    from fractions import Fraction

    *x, q, t = map(_exactly, values)
    results = exact(x, q, t)
    for v in values:
        if type(v) is not Fraction:
            return {key: _lifted(r, 1 - v * 0) for key, r in results.items()}
    return results


def _at_floats(exact: Compute, routes: Routes, values: Sequence[Any]) -> Results:
    """By the first route that is sound here. If none is, exactly and then rounded."""
    *x, q, t = (_exactly(v) if _kind(v) == "exact" else v for v in values)
    if not all(map(_finite, values)):
        return exact(x, q, t)
    for trusts, compute in routes:
        try:
            if trusts(q, t):
                results = compute(x, q, t)
                if _sound(results.values(), x):
                    break
        except (OverflowError, FloatingPointError):
            continue
    else:
        results = exact([_exactly(v) for v in x], _exactly(q), _exactly(t))
    return {
        key: r if _kind(r) == "floating" else _rounded(r, values)
        for key, r in results.items()
    }
