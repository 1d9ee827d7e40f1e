"""Products of Jack characters, by the Lax operator of Nazarov and Sklyanin.

We store the sum of c_rho theta_rho as the polynomial with the terms c_rho p_rho, in
Z[alpha, p_1, p_2, ...]. Let M_k be the k-th moment of a diagram's transition measure,
scaled so that M_2 is theta_(1).

To multiply by M_k is to sum over the walks of k steps from height 0 to height 0 that
never go below 0. The steps act in the order in which they are taken:

    up by d              alpha d times the derivative by p_d, plus the identity if d = 1
    level, at height i   multiplies by (alpha - 1) i
    down by d            multiplies by p_d

We write one character as a polynomial in the M_k, and apply that to the other.
Below, M_rho is the product of the M_(k+1) over the parts k of rho.
"""

from collections import defaultdict
from math import prod

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from macstar.algebra.quotient import Quotient, ring
from macstar.combinatorics.indices import Index, partition_from
from macstar.workers.progress import patient_bar


def product(mu: Index, nu: Index) -> dict[Index, Quotient]:
    """Return {rho: the coefficient of theta_rho in theta_mu theta_nu}, if not 0."""
    smaller, larger = sorted((mu, nu), key=_order)
    in_moments = _in_moments(smaller)
    multiples = Multiples(larger, size=sum(mu) + sum(nu))
    total = multiples.zero
    with patient_bar("Multiplying by moments", len(in_moments)) as advance:
        for rho, c in in_moments.items():
            total += multiples.scalar(c) * multiples.by_moments(rho)
            advance()
    return {rho: Quotient(c) for rho, c in _coefficients(total).items()}


def _in_moments(mu: Index) -> dict[Index, fmpz_mpoly]:
    """Return {rho: the coefficient of M_rho in theta_mu}.

    M_rho is theta_rho plus terms that are earlier in `_order`, and no larger in size.
    So we take off the last terms that are left, until there are none.
    """
    multiples = Multiples((), size=sum(mu))
    rest = multiples.character(mu)
    found = {}
    with patient_bar("A character in moments", sum(mu) + len(mu)) as advance:
        for weight in range(sum(mu) + len(mu), 0, -1):
            for length in range(1, weight // 2 + 1):  # Each part weighs at least 2.
                for rho, c in _coefficients(rest).items():
                    if _order(rho) == (weight, -length):
                        found[rho] = c
                        rest -= multiples.scalar(c) * multiples.by_moments(rho)
            advance()
    return found


def _order(rho: Index) -> tuple[int, int]:
    """Order by the weight |rho| + len(rho). At equal weight, fewer parts come later."""
    return sum(rho) + len(rho), -len(rho)


def _coefficients(f: fmpz_mpoly) -> dict[Index, fmpz_mpoly]:
    """Return the coefficient of each theta_rho. As elsewhere, q stands for alpha."""
    by_powers: dict[Index, dict[Index, fmpz]] = defaultdict(dict)
    for exponents, c in f.terms():
        by_powers[exponents[1:]][exponents[0], 0] = c
    return {
        partition_from(tuple(map(int, powers))): ring(0).from_dict(terms)
        for powers, terms in by_powers.items()
    }


class Multiples:
    """The products M_rho theta_nu, for one nu and for |rho| + |nu| up to a size."""

    def __init__(self, nu: Index, size: int) -> None:
        names = ("alpha", *(f"p{d}" for d in range(1, size + 1)))
        self._ring = fmpz_mpoly_ctx.get(names, "lex")
        self._alpha, *p = self._ring.gens()
        self._p = dict(enumerate(p, start=1))
        self.zero = self._ring.constant(0)
        self._known: dict[Index, fmpz_mpoly] = {(): self.character(nu)}

    def character(self, rho: Index) -> fmpz_mpoly:
        """Return the monomial that stands for theta_rho."""
        return prod((self._p[k] for k in rho), start=self._ring.constant(1))

    def scalar(self, c: fmpz_mpoly) -> fmpz_mpoly:
        """Return a coefficient from `_coefficients` as an element of our ring."""
        return c.compose(self._alpha, self.zero)

    def by_moments(self, rho: Index) -> fmpz_mpoly:
        """Return M_rho theta_nu. The long walks come first, while the terms are few."""
        for i, k in enumerate(rho):
            if rho[: i + 1] not in self._known:
                self._known[rho[: i + 1]] = self._walk(self._known[rho[:i]], k + 1)
        return self._known[rho]

    def _walk(self, f: fmpz_mpoly, steps: int) -> fmpz_mpoly:
        """Return f times the moment M_steps."""
        at_height = {0: f}
        for _ in range(steps - 1):
            at_height = self._step(at_height)
        last_steps = (self._p[i] * g for i, g in at_height.items() if i > 0)
        return sum(last_steps, self.zero)

    def _step(self, at_height: dict[int, fmpz_mpoly]) -> dict[int, fmpz_mpoly]:
        """Return the sum of the walks that end at each height, one step later."""
        after: dict[int, fmpz_mpoly] = defaultdict(lambda: self.zero)
        for i, f in at_height.items():
            after[i + 1] += f
            for d, degree in enumerate(f.degrees()[1:], start=1):
                if degree > 0:
                    after[i + d] += f.derivative(d) * (d * self._alpha)
            after[i] += f * (i * (self._alpha - 1))
            for d in range(1, i + 1):
                after[i - d] += f * self._p[d]
        return {i: f for i, f in after.items() if not f.is_zero()}
