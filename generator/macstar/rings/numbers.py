"""Points in exact fields."""

from typing import cast

from macstar.algebra.quotient import Quotient
from macstar.rings.points import Point
from macstar.runtime.elements import F


class Exact(Point[F]):
    """A point whose values are exact numbers, or quotients of polynomials."""

    def tidied(self, value: F) -> F:
        """Return the value in lowest terms. A `Quotient` does not cancel by itself."""
        if isinstance(value, Quotient):
            return cast(F, value.reduced())
        return value
