"""The sum of thm:main, layer by layer, in Z[x, q, t] with no fraction and no gcd.

Every ball's weight is scaled by t^(n-1), and every classic pairing's by its
denominator 1 - q^(a-r+1) t^free. Both scalings are the same for all queues of an
orbit, so they are divided out once, at the end.
"""

from flint import fmpz_mpoly

from macstar.algebra.quotient import Quotient, binomials, monomial, ring
from macstar.combinatorics.indices import Index
from macstar.combinatorics.layers import classic_denominators, layer_sum


class _ScaledWeights:
    def __init__(self, n: int) -> None:
        *x, self.q, self.t = ring(n).gens()
        self.y = [self.t ** (n - 1) * x_j for x_j in x]

    def straight_classic(self, power: int, free: int) -> fmpz_mpoly:
        return 1 - self.q**power * self.t**free

    def slanted_classic(self, wraps: int, skipped: int) -> fmpz_mpoly:
        return (1 - self.t) * self.q**wraps * self.t**skipped

    def straight_signed(self, r: int, j: int) -> fmpz_mpoly:
        return self.y[j] - self.q ** (r - 1)

    def slanted_signed(self, r: int, j: int, positive: bool, passed: int) -> fmpz_mpoly:
        ball = self.y[j] if positive else self.q ** (r - 1)
        return (1 - self.t) * self.t**passed * ball


def engine(lam: Index) -> dict[Index, Quotient]:
    n = len(lam)
    scale = binomials(n, classic_denominators(lam)) * monomial(n, t=(n - 1) * sum(lam))
    sums = layer_sum(lam, ring(n).constant(1), _ScaledWeights(n))
    return {mu: Quotient(total, scale) for mu, total in sums.items()}
