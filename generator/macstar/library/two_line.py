"""The two-line coefficients and extended polynomials of sec:tworow."""

from macstar import notation
from macstar.combinatorics.indices import Index
from macstar.engines import two_line
from macstar.errors import MacstarError
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap


def a_coefficient(nu: Parts, mu: Parts) -> Polynomial:
    """Return a^nu_mu, the total weight of the two-line queues with nu above mu.

    The rows nu and mu are compositions of one length, and MacstarError is raised
    otherwise. The result is a Polynomial in q and t alone, which is 0 if there is no
    such queue.

    >>> a_coefficient((2, 0), (0, 2))
    (1 - t)/(1 - q t)
    """
    top = notation.composition(nu)
    bottom = _bottom_row(mu, top)
    return wrap(two_line.a_coefficient(top, bottom))


def G_coefficient(alpha: Parts, mu: Parts) -> Polynomial:
    """Return G^alpha_mu, the weight of the signed two-line queues with alpha above mu.

    The top row alpha has whole numbers of either sign, and the bottom row mu is a
    composition of the same length. MacstarError is raised otherwise. The result is a
    Polynomial that is free of x, and is 0 if there is no such queue.

    >>> G_coefficient((-2, 0), (0, 2))
    -(1 - t)
    """
    top = notation.signed_composition(alpha)
    bottom = _bottom_row(mu, top)
    return wrap(two_line.G_coefficient(top, bottom))


def f_extended(alpha: Parts) -> Polynomial:
    """Return the extended ASEP polynomial f_alpha of def:extendedASEP.

    alpha is a sequence of whole numbers of either sign, and the result is a Polynomial
    with one variable for each. MacstarError is raised if alpha is empty, or has a part
    that is not whole.

    >>> f_extended((-1, 1))
    -t^-1 x2
    """
    return wrap(two_line.extended_f(_signed(alpha)))


def h_extended(alpha: Parts) -> Polynomial:
    """Return the polynomial h_alpha of eq:def_h.

    alpha is a sequence of whole numbers of either sign, and the result is a Polynomial
    with one variable for each. MacstarError is raised if alpha is empty, or has a part
    that is not whole.

    >>> h_extended((2,))
    x1^2 - q x1
    """
    return wrap(two_line.extended_h(_signed(alpha)))


def _bottom_row(mu: Parts, top: Index) -> Index:
    """Return mu as a checked composition that is as long as the top row."""
    bottom = notation.composition(mu)
    if len(top) != len(bottom):
        raise MacstarError(f"the rows {top} and {bottom} must have the same length")
    return bottom


def _signed(alpha: Parts) -> Index:
    """Return a checked signed composition."""
    parts = notation.signed_composition(alpha)
    notation.composition(map(abs, parts))  # It refuses an index with no parts.
    return parts
