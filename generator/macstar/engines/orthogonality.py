"""Products of characters, from their values at the points of partitions.

The characters of one size are orthogonal. With H and H' for the hook and the upper
hook, n(lam) for the sum of (i - 1) lam_i, and k running over the parts of rho,

    the sum of w_lam theta_rho(lam~) theta_sigma(lam~) over the lam of that size

is Z_rho if rho = sigma, and otherwise 0. Here

    w_lam = t^(4 n(lam)) / (q^(2 n(lam')) H_lam H'_lam),
    Z_rho = z_rho times the product of (1 - q^k) / (1 - t^k).

Larger characters vanish at those lam. So the terms of a product come size by size: take
off those that are known, and pair what is left with each theta_rho of the next size.
"""

from collections import Counter
from functools import lru_cache
from math import factorial, prod

from macstar.algebra.quotient import Quotient, lcm
from macstar.combinatorics.indices import Index, conjugate, hook_binomials
from macstar.combinatorics.young import upwards
from macstar.engines.characters import character
from macstar.rings.jack import GenericJackPoint
from macstar.rings.polynomials import GenericPoint
from macstar.workers.progress import patient_bar

Terms = dict[Index, Quotient]


def terms_up_to(size: int, mu: Index, nu: Index, jack: bool) -> Terms:
    """Return {rho: the coefficient of theta_rho in theta_mu theta_nu}, up to a size.

    The coefficients are in lowest terms, and none of them is 0.
    """
    point = (GenericJackPoint if jack else GenericPoint)(1, with_x=False)
    levels = list(upwards((), size))[max(sum(mu), sum(nu)) :]
    found: Terms = {}
    with patient_bar("Product of characters", 2 * sum(map(len, levels))) as advance:
        for shapes in levels:
            weighted = {}
            for lam in shapes:
                rest = _rest(mu, nu, found, lam, jack)
                weighted[lam] = (rest * _weight(lam, point)).reduced()
                advance()
            weighted = _over_one_denominator(weighted)
            for rho in shapes:
                terms = (c * _value(rho, lam, jack) for lam, c in weighted.items())
                if pairing := Quotient.sum(0, terms):
                    found[rho] = (pairing / _norm(rho, point)).reduced()
                advance()
    return found


def _rest(mu: Index, nu: Index, known: Terms, lam: Index, jack: bool) -> Quotient:
    """Return theta_mu theta_nu less the known terms, at the point of lam."""
    whole = _value(mu, lam, jack) * _value(nu, lam, jack)
    terms = (g * _value(rho, lam, jack) for rho, g in known.items())
    return whole - Quotient.sum(0, terms)


@lru_cache(maxsize=8192)
def _value(rho: Index, lam: Index, jack: bool) -> Quotient:
    return character(rho, lam, jack).reduced()


def _over_one_denominator(terms: Terms) -> Terms:
    den = lcm(0, (c.den for c in terms.values()))
    return {lam: Quotient(c.num * (den / c.den), den) for lam, c in terms.items()}


def _weight(lam: Index, point: GenericPoint) -> Quotient:
    """Return w_lam."""
    hooks = point.product(hook_binomials(lam) + hook_binomials(lam, upper=True))
    above = point.monomial(0, 4 * _n(lam))
    below = point.monomial(2 * _n(conjugate(lam)), 0)
    return Quotient(above, below * hooks)


def _norm(rho: Index, point: GenericPoint) -> Quotient:
    """Return Z_rho."""
    z = prod(rho) * prod(map(factorial, Counter(rho).values()))
    above = point.product((k, 0) for k in rho)
    below = point.product((0, k) for k in rho)
    return Quotient(z * above, below)


def _n(lam: Index) -> int:
    return sum(i * part for i, part in enumerate(lam))
