"""The two-line coefficients and extended polynomials of sec:tworow."""

from macstar import notation
from macstar.combinatorics.indices import Index
from macstar.engines import two_line
from macstar.errors import MacstarError
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap


def a_coefficient(nu: Parts, mu: Parts) -> Polynomial:
    """a^nu_mu, the weight of the two-line queues with top row nu and bottom row mu.

    >>> a_coefficient((2, 0), (0, 2))
    (1 - t)/(1 - q t)
    """
    top, bottom = _two_rows(notation.composition(nu), mu)
    return wrap(two_line.a_coefficient(top, bottom))


def G_coefficient(alpha: Parts, mu: Parts) -> Polynomial:
    """G^alpha_mu, the weight of the signed two-line queues with alpha above mu.

    >>> G_coefficient((-2, 0), (0, 2))
    -(1 - t)
    """
    top, bottom = _two_rows(notation.signed_composition(alpha), mu)
    return wrap(two_line.G_coefficient(top, bottom))


def f_extended(alpha: Parts) -> Polynomial:
    """f_alpha of def:extendedASEP, for a signed composition.

    >>> f_extended((-1, 1))
    -t^-1 x2
    """
    return wrap(two_line.extended_f(_signed(alpha)))


def h_extended(alpha: Parts) -> Polynomial:
    """h_alpha of eq:def_h, for a signed composition.

    >>> h_extended((2,))
    x1^2 - q x1
    """
    return wrap(two_line.extended_h(_signed(alpha)))


def _two_rows(top: Index, mu: Parts) -> tuple[Index, Index]:
    bottom = notation.composition(mu)
    if len(top) != len(bottom):
        raise MacstarError(f"the rows {top} and {bottom} must have the same length")
    return top, bottom


def _signed(alpha: Parts) -> Index:
    parts = notation.signed_composition(alpha)
    notation.composition(map(abs, parts))
    return parts
