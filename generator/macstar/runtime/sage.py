"""Fractions for users of Sage, to whose rationals Python's own are never equal."""

from collections.abc import Callable
from typing import Any

COMPARISONS = "eq lt le gt ge"
ARITHMETIC = "neg abs add radd sub rsub mul rmul truediv rtruediv pow"
SAGE_FRACTION: list[type] = []
"""It holds the one class that `sage_fraction_class` makes, once that is needed."""


def for_sage(v: Any) -> Any:
    """Return a Fraction as one that acts as Sage's rational beside Sage's objects."""
    from fractions import Fraction

    if type(v) is not Fraction:
        return v
    if not SAGE_FRACTION:
        SAGE_FRACTION.append(sage_fraction_class())
    return SAGE_FRACTION[0](v)


def sage_fraction_class() -> type:
    """Make the subclass of Fraction. It prints, hashes and pickles as a plain one."""
    from fractions import Fraction
    from sys import modules

    rational = modules["sage.rings.rational"].Rational
    methods: dict[str, Callable[..., Any]] = {
        "_sage_": lambda self: rational(Fraction(self)),
        "__hash__": Fraction.__hash__,
        "__reduce__": lambda self: (Fraction, self.as_integer_ratio()),
    }
    for name in COMPARISONS.split() + ARITHMETIC.split():
        methods[f"__{name}__"] = sage_operator(f"__{name}__")
    return type("Fraction", (Fraction,), methods)


def sage_operator(name: str) -> Callable[..., Any]:
    """Make a method that is Sage's if the other operand is, and else Fraction's."""
    from fractions import Fraction

    def method(self: Any, *operands: Any) -> Any:
        if operands and type(operands[0]).__module__.startswith("sage."):
            return getattr(self._sage_(), name)(*operands)
        return for_sage(getattr(Fraction, name)(self, *operands))

    return method
