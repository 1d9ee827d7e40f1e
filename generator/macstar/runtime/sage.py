"""Fractions for users of Sage, to whose rationals Python's own are never equal."""

from typing import Any

_OPERATORS = "eq lt le gt ge neg abs add radd sub rsub mul rmul truediv rtruediv pow"
_MADE: list[Any] = []


def _for_sage(v: Any, rational: Any) -> Any:
    """A Fraction that is Sage's `rational` beside Sage's objects, like its sums."""
    from fractions import Fraction

    def method(name: str) -> Any:
        def call(u: Any, *w: Any) -> Any:
            if w and type(w[0]).__module__.startswith("sage."):
                return getattr(u._sage_(), name)(*w)
            return _for_sage(getattr(Fraction, name)(u, *w), rational)

        return call

    if not _MADE:
        body = {f"__{name}__": method(f"__{name}__") for name in _OPERATORS.split()}
        body.update(_sage_=lambda u: rational(Fraction(u)), __hash__=Fraction.__hash__)
        body.update(__reduce__=lambda u: (Fraction, u.as_integer_ratio()))
        _MADE.append(type("Fraction", (Fraction,), body))
    return _MADE[0](v) if type(v) is Fraction else v
