"""Macdonald characters and Jack characters. They do not depend on n."""

from macstar import notation
from macstar.engines import characters
from macstar.library.arguments import flag
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap


def character(mu: Parts, lam: Parts, jack: bool = False) -> Polynomial:
    """Return the character theta_mu(lam~).

    theta_mu is the one symmetric function whose top degree is the power sum p_mu, and
    which vanishes at the point of every partition with fewer cells than mu. If p_mu is
    the sum of a_nu P_nu, then theta_mu is the sum of a_nu P*_nu.

    mu and lam are partitions, which may be empty or end in zeros. MacstarError is
    raised if either is no partition. The result is a Polynomial in q and t alone, or
    its Jack limit in alpha if `jack` is set. That limit is Lassalle's Jack character,
    times one factor alpha for each part of mu. At alpha = 1 it is a normalised
    character of the symmetric group, where mu is the cycle type and lam the shape.

    >>> character((2,), (3, 1), jack=True)
    -2 alpha (1 - 3 alpha)
    """
    jack = flag(jack, "jack")
    found = characters.character(notation.shape(mu), notation.shape(lam), jack)
    return wrap(found, jack=jack)
