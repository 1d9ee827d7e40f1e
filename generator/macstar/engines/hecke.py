"""The Knop-Sahi recursion, which knows nothing of queues.

It reaches E*_lam = f*_lam from E*_0 = 1 by raising steps and prop:shape. Then
prop:T_i-f_star gives the rest of the orbit.
"""

from macstar.algebra.hecke import hecke
from macstar.algebra.quotient import Quotient, join, monomial
from macstar.combinatorics.indices import Index, orbit, swap
from macstar.rings.polynomials import GenericPoint
from macstar.sums.shapes import descend, shape_exponents


def engine(lam: Index) -> dict[Index, Quotient]:
    """Return f*_mu for every mu in the orbit of lam."""
    found = {lam: knop_sahi(lam)}
    return {mu: descend(mu, found, lambda i, _, f: hecke(i, f)) for mu in orbit(lam)}


def knop_sahi(mu: Index) -> Quotient:
    """Return E*_mu."""
    n = len(mu)
    # Walk down to 0. A step is (i, where it arrives), and i = 0 undoes a raising step.
    path = []
    while any(mu):
        i = next(i for i, part in enumerate(mu) if part)
        mu = swap(mu, i) if i else (*mu[1:], mu[0] - 1)
        path.append((i, mu))

    point = GenericPoint(n)
    E = Quotient.constant(n, 1)
    for i, nu in reversed(path):
        E = shape_step(point, i, nu, E) if i else _raised(nu, E)
    return E


def shape_step(point: GenericPoint, i: int, nu: Index, E: Quotient) -> Quotient:
    """Return E* of s_i nu from E = E*_nu, by prop:shape."""
    shift = Quotient(point.binomial(0, 1), point.binomial(*shape_exponents(i, nu)))
    return (point.hecke(i, E) + shift * E).reduced()


def _raised(nu: Index, E: Quotient) -> Quotient:
    """Return E* of (nu_n + 1, nu_1, ..., nu_(n-1)) from E = E*_nu.

    It is q^nu_n (x_1 - t^(1-n)) E*_nu(x_2, ..., x_n, x_1 / q).
    """
    n = len(nu)
    degree = sum(nu)
    # The factor q^degree keeps the powers of q from being negative. `scale` undoes it.
    rotated = {
        (e[-1], *e[:-1]): c * monomial(n, q=degree - e[-1]) for e, c in E.parts.items()
    }
    linear = Quotient.generators(n)[0] - Quotient.monomial(n, t=1 - n)
    scale = Quotient.monomial(n, q=nu[-1] - degree)
    return (Quotient(join(n, rotated), E.den) * linear * scale).reduced()
