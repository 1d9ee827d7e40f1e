"""The Jack limit: q = t^alpha and x = 1 + (t - 1) z, as t goes to 1.

No limit is taken. The recursions run with the leading term of each weight.
"""

from typing import Any

from macstar.algebra.hecke import degenerate_hecke, transposed
from macstar.algebra.quotient import Quotient
from macstar.rings.numbers import Exact
from macstar.rings.points import Pairs
from macstar.rings.polynomials import GenericPoint


class Jack(Exact):
    """Its first parameter is alpha, and it has no use for a second."""

    binomial_sign = 1

    @property
    def alpha(self) -> Any:
        return self.q

    def _monomial(self, a: int, b: int) -> Any:
        return self.one

    def _binomial(self, a: int, b: int) -> Any:
        return self.alpha * a + b

    def root(self, a: int, b: int) -> Any:
        return self.alpha * a + b

    def slanted(self, j: int | None, a: int, b: int, passed: int) -> Any:
        return None if self.top else -1

    def ratio(self, above: Pairs, below: Pairs) -> Any:
        return self.product(above) / self.product(below)


class GenericJackPoint(Jack, GenericPoint):
    """Z[z, alpha]."""

    def times_binomial(self, p: Any, a: int, b: int) -> Any:
        return p * self.binomial(a, b)

    def hecke(self, i: int, f: Quotient) -> Quotient:
        """Its divided difference lowers the degree, so the top degree lacks it."""
        return (transposed if self.top else degenerate_hecke)(i, f)


def generic(n: int, top: bool = False, jack: bool = False) -> GenericPoint:
    return (GenericJackPoint if jack else GenericPoint)(n, top)
