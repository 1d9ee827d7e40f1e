"""Finding the factors of a denominator that vanish."""

from typing import Any

from macstar.runtime.kinds import _kind
from macstar.runtime.trust import _always


def _nonzero(value: Any, name: str) -> None:
    if _vanishes(value):
        raise ZeroDivisionError(f"pole: the factor {name} vanishes at these arguments")


def _vanishes(value: Any) -> bool:
    """Whether the value is 0, or is an array with a 0, or is a ball that holds 0."""
    if hasattr(value, "as_numer_denom"):
        return _sympy_vanishes(value)
    try:
        return not _always(abs(value) > 0 if _kind(value) == "ball" else value != 0)
    except (TypeError, RuntimeError):  # A traced value cannot tell.
        return False


def _sympy_vanishes(value: Any) -> bool:
    """SymPy's == misses hidden zeros. Its proofs are slow, so try a number first."""
    symbols = enumerate(sorted(value.free_symbols, key=str))
    trial = {s: (0 * s + 1009 + 7 * i * i) / 1013 for i, s in symbols}
    try:
        if value.xreplace(trial).evalf(15, strict=True).is_zero is False:
            return False
    except (ArithmeticError, TypeError, ValueError):
        return value.equals(0) is not False  # No digit of it could be found.
    return bool(value.as_numer_denom()[0].expand().is_zero or value.equals(0))
