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
from collections.abc import Mapping
from functools import cache
from math import factorial, prod

from macstar.algebra.quotient import Quotient, lcm
from macstar.combinatorics.indices import Index, conjugate, hook_binomials
from macstar.combinatorics.young import upwards
from macstar.engines.characters import character
from macstar.engines.memory import Memory
from macstar.rings.jack import GenericJackPoint
from macstar.rings.polynomials import GenericPoint
from macstar.workers.progress import patient_bar, without_bars

Terms = dict[Index, Quotient]
Values = Mapping[Index, Quotient]
"""The values of some characters at one point."""


def terms_up_to(size: int, mu: Index, nu: Index, jack: bool) -> Terms:
    """Return the terms of theta_mu theta_nu in the theta_rho with |rho| <= size.

    The coefficients are in lowest terms, and none of them is 0. Products come here only
    with q and t. The Jack limit is here to check lax_operator.py.
    """
    point = (GenericJackPoint if jack else GenericPoint)(1, with_x=False)
    levels = list(upwards((), size))[max(sum(mu), sum(nu)) :]
    found: Terms = {}
    steps = 2 * sum(map(len, levels))
    with patient_bar("Product of characters", steps) as advance, without_bars():
        for shapes in levels:
            values = {}
            weighted = {}
            for lam in shapes:
                values[lam] = _values([mu, nu, *found, *shapes], lam, jack)
                rest = _rest(mu, nu, found, values[lam])
                weighted[lam] = (rest * _weight(lam, point)).reduced()
                advance()
            # With their long denominator set aside, the sums need no long gcd.
            scale, weighted = _without_denominator(weighted)
            for rho in shapes:
                terms = (weighted[lam] * values[lam][rho] for lam in shapes)
                if pairing := Quotient.sum(0, terms):
                    found[rho] = (pairing * scale / _norm(rho, point)).reduced()
                advance()
    return found


def _without_denominator(terms: Terms) -> tuple[Quotient, Terms]:
    """Return a common factor, and the polynomials that it leaves of the terms."""
    den = lcm(0, (c.den for c in terms.values()))
    left = {lam: Quotient(c.num * (den / c.den)) for lam, c in terms.items()}
    return 1 / Quotient(den), left


def _rest(mu: Index, nu: Index, known: Terms, theta: Values) -> Quotient:
    """Return the value of theta_mu theta_nu less the known terms."""
    terms = (g * theta[rho] for rho, g in known.items())
    return theta[mu] * theta[nu] - Quotient.sum(0, terms)


def _values(indices: list[Index], lam: Index, jack: bool) -> Values:
    """Return {rho: theta_rho(lam~)} in lowest terms, for those rho and maybe others."""
    known = _memory(jack).recall(lam)
    missing = set(indices) - known.keys()
    new = {rho: character(rho, lam, jack).reduced() for rho in missing}
    _memory(jack).keep(lam, new)
    return {**known, **new}


@cache
def _memory(jack: bool) -> Memory[Quotient]:
    """Return the store of values that all products share."""
    return Memory[Quotient](lambda value: len(value.num))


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
