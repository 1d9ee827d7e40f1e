"""Exact fields."""

from typing import Any

from macstar.algebra.quotient import Quotient
from macstar.rings.points import Point


class Exact(Point):
    """Numbers, or quotients of polynomials, which cancel only when they are told to."""

    def tidied(self, value: Any) -> Any:
        return value.reduced() if isinstance(value, Quotient) else value
