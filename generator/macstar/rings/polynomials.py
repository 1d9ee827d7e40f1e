"""The point at which the sums give polynomials, with no fraction and no gcd."""

from typing import Any

from macstar.algebra.hecke import hecke
from macstar.algebra.quotient import Quotient, ring
from macstar.rings.points import Point


class GenericPoint(Point):
    """Z[x, q, t], with its roots cleared."""

    def __init__(self, n: int, top: bool = False, with_x: bool = True) -> None:
        *x, q, t = ring(n if with_x else 0).gens()
        super().__init__(x, q, t, top)
        self.n = n
        self.clear_roots()

    def times_binomial(self, p: Any, a: int, b: int) -> Any:
        """FLINT is three times as quick with a monomial and a difference."""
        return p - p * self.monomial(a, b)

    def hecke(self, i: int, f: Quotient) -> Quotient:
        return hecke(i, f)

    def quotient(self, total: Any, denominator: Any, degree: int) -> Quotient:
        """A sum of that degree in x, with its scalings divided out."""
        return Quotient(total, denominator * self.scale(degree))
