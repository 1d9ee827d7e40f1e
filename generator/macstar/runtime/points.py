"""Evaluating at one point: the rule for each kind that is no NumPy array."""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.fields import _exactly, _finite, _lifted, _part, _unit
from macstar.runtime.kinds import _kind
from macstar.runtime.sage import _for_sage
from macstar.runtime.trust import _always, _sound

Results = dict[Any, Any]
Compute = Callable[..., Results]
"""From x_1, ..., x_n, q and t to some named values."""
Routes = Sequence[tuple[Callable[[Any, Any], Any], Compute]]
"""Ways to compute in floating point, best first. Each has a test of q and t."""

_NEARLY_ONE = 1 - 1e-9  # It stands for a traced q or t: most cancelling is near 1.
_TOO_LARGE = "the value is too large for floating point: use Fractions or mpmath"


def _at_rationals(exact: Compute, values: Sequence[Any]) -> Results:
    """Another library's rationals go in as Fractions, and come out as they were."""
    from sys import modules

    found, sage = exact(*map(_exactly, values)), modules.get("sage.rings.rational")
    for v in (v for v in values if type(v).__name__ != "Fraction"):
        return {k: _lifted(r, 1 - v * 0) for k, r in found.items()}
    return {k: _for_sage(r, sage.Rational) if sage else r for k, r in found.items()}


def _at_floats(exact: Compute, routes: Routes, values: Sequence[Any]) -> Results:
    """By the first route that is sound here. If none is, exactly and then rounded."""
    if not all(map(_finite, values)):  # Arithmetic with inf gives the limit, or nan.
        found = exact(*values)
        if all(v == v for v in values) and any(r != r for r in found.values()):
            name = "x" if _finite(values[-2]) else "q or alpha"
            name = name if _finite(values[-1]) else "t"
            raise ValueError(f"{name} is infinite: use a symbol, and take the limit")
        return found
    widened = ("float",) if "digits" in map(_kind, values) else ()
    *x, q, t = (_exactly(v, widened) for v in values)
    for trusts, compute in routes:
        try:
            if trusts(q, t) and _sound(found := compute(*x, q, t), x):
                break
        except (OverflowError, FloatingPointError):
            pass
    else:
        found = exact(*map(_exactly, values))
    return {k: _rounded(r, values) for k, r in found.items()}


def _rounded(r: Any, values: Sequence[Any]) -> Any:
    """An exact result, in the kind of floating point that the arguments have."""
    if _kind(r) != "exact":
        return r
    r, floats = _exactly(r), [v for v in values if _kind(v) != "exact"]
    one, zero = _unit(floats), sum(v * 0 for v in floats if type(v) is not float)
    try:
        if type(one) is float:
            return zero + (complex(r.real, r.imag) if r.imag else float(r.real))
        z = next((z for z in floats if _part(z, "imag")), 1j)
        i = (z - _part(z, "real")) / _part(z, "imag")
        return zero + _lifted(r if r.imag else r.real, one, i)
    except OverflowError:
        raise OverflowError(_TOO_LARGE) from None


def _at_symbols(exact: Compute, values: Sequence[Any]) -> Results:
    """What is rounded is a coefficient or a factor, so that it cannot cancel later."""
    floats = [v for v in values if _kind(v) in ("float", "digits")]
    values = list(map(_exactly, values))
    for i, v in enumerate(values):  # SymPy's Floats may be inside an expression.
        if hasattr(v, "xreplace"):
            floats += (inner := [a for a in v.atoms() if _kind(a) == "digits"])
            values[i] = v.xreplace({a: _exactly(a) + 0 * a for a in inner})
    found = exact(*values)
    if not floats or "ball" in map(_kind, values):
        return found
    free = sum(_kind(v) != "exact" and not _part(v, "is_number") for v in values[-2:])
    form, one = ("expand", "together", "")[free], _unit(floats)
    return {k: _part(r, form, r) * one for k, r in found.items()}


def _on_operators(exact: Compute, routes: Routes, values: Sequence[Any]) -> Results:
    """One route takes all entries. Integers would wrap, so they become floats."""
    zeros = [v * 0 for v in values if _kind(v) == "tensor"]
    values = [v * 1.0 if _kind(v) in ("tensor", "array") else v for v in values]
    for trusts, compute in routes:
        try:
            trusted = _always(trusts(*values[-2:]))
        except Exception:  # Each library has its own error for a traced value.
            trusted = trusts(_NEARLY_ONE, _NEARLY_ONE)
        try:
            if trusted:
                return {k: sum(zeros, r) for k, r in compute(*values).items()}
        except ArithmeticError:
            pass
    found = {k: sum(zeros, r) for k, r in exact(*values).items()}
    if zeros:
        from warnings import warn

        warn("this q and t may lose digits: check with floats", RuntimeWarning, 2)
    return found
