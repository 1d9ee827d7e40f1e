"""Finding the factors of a denominator that vanish."""

from typing import Any


def _nonzero(value: Any, name: str) -> None:
    if _vanishes(value):
        raise ZeroDivisionError(f"pole: the factor {name} vanishes at these arguments")


def _vanishes(value: Any) -> bool:
    """Whether the value is 0 or, in an array, any entry is."""
    if hasattr(value, "as_numer_denom"):
        return _sympy_vanishes(value)
    zero = value == 0
    return bool(zero.any() if hasattr(zero, "any") else zero)


def _sympy_vanishes(value: Any) -> bool:
    """SymPy's == misses hidden zeros. Its proofs are slow, so try a number first."""
    one = value * 0 + 1
    symbols = sorted(value.free_symbols, key=str)
    trial = {s: one * (1009 + 7 * i * i) / 1013 for i, s in enumerate(symbols)}
    try:
        number = value.xreplace(trial).evalf(15, strict=True)
        if number.is_number and number.is_zero is False:
            return False
    except (ArithmeticError, TypeError, ValueError):
        return value.equals(0) is not False  # No digit of it could be found.
    return bool(value.as_numer_denom()[0].expand().is_zero or value.equals(0))
