"""The point at which the sums give polynomials, with no fraction and no gcd.

Its x, q and t are the indeterminates of Z[x, q, t]. That ring has no inverses, so the
caller scales each weight by its denominator, and `quotient` divides once at the end.
"""

from flint import fmpz_mpoly

from macstar.algebra.hecke import hecke
from macstar.algebra.quotient import Quotient, ring
from macstar.rings.points import Point


class GenericPoint(Point[fmpz_mpoly]):
    """The indeterminates of Z[x_1, ..., x_n, q, t], with the roots cleared.

    Unless `with_x`, the ring is Z[q, t], and n only decides how the roots are scaled.
    """

    def __init__(self, n: int, top: bool = False, with_x: bool = True) -> None:
        *x, q, t = ring(n if with_x else 0).gens()
        super().__init__(x, q, t, top)
        self.n = n
        self.clear_roots()

    def times_binomial(self, p: fmpz_mpoly, a: int, b: int) -> fmpz_mpoly:
        """Return p (1 - q^a t^b)."""
        # FLINT is three times as quick with a monomial and a difference.
        return p - p * self.monomial(a, b)

    def hecke(self, i: int, f: Quotient) -> Quotient:
        """Return T_i f, for the Hecke operator that belongs to this point."""
        return hecke(i, f)

    def quotient(
        self, total: fmpz_mpoly, denominator: fmpz_mpoly, degree: int
    ) -> Quotient:
        """Return total / denominator, with the scaling of the roots undone.

        The total is a sum that was taken at this point, and has that degree in x.
        """
        return Quotient(total, denominator * self.scale(degree))
