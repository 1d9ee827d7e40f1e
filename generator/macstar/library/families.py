"""The families, computed on demand. `n` pads the index with zeros."""

from collections.abc import Iterable

from macstar import notation
from macstar.engines import members
from macstar.families import family_named
from macstar.library.polynomial import Polynomial, wrap

Parts = Iterable[int] | str


def f_star(mu: Parts, n: int | None = None) -> Polynomial:
    """The interpolation ASEP polynomial f*_mu, in which x^mu has coefficient 1.

    >>> f_star((0, 1))
    x2 - 1
    """
    return member("f_star", mu, n)


def P_star(lam: Parts, n: int | None = None) -> Polynomial:
    """The interpolation Macdonald polynomial P*_lam, the sum of its orbit's f*_mu.

    >>> P_star((1,), n=2)
    m_(1) - (1 + t)/t
    """
    return member("P_star", lam, n)


def E_star(mu: Parts, n: int | None = None) -> Polynomial:
    """The nonsymmetric interpolation Macdonald polynomial E*_mu, monic in x^mu.

    >>> E_star((0, 2))((5, 7), 2, 3)
    Fraction(4594, 99)
    """
    return member("E_star", mu, n)


def J_star(lam: Parts, n: int | None = None) -> Polynomial:
    """The integral form J*_lam = hook_lam P*_lam.

    >>> J_star((1,))
    (1 - t) m_(1) - (1 - t)
    """
    return member("J_star", lam, n)


def f_star_integral(mu: Parts, n: int | None = None) -> Polynomial:
    """The integral form hook_lam f*_mu, where lam sorts mu.

    >>> f_star_integral((0, 1))
    (1 - t) x2 - (1 - t)
    """
    return member("f_star_integral", mu, n)


def f(mu: Parts, n: int | None = None) -> Polynomial:
    """The ASEP polynomial f_mu: the top degree of f*_mu.

    >>> f((0, 2))
    x2^2 + (1 - t)/(1 - q t) * x1 x2
    """
    return member("f", mu, n)


def P(lam: Parts, n: int | None = None) -> Polynomial:
    """Macdonald's P_lam: the top degree of P*_lam, and Sage's `macdonald().P()`.

    >>> P((2, 0))
    m_(2) + (1 + q) (1 - t)/(1 - q t) * m_(1,1)
    """
    return member("P", lam, n)


def E(mu: Parts, n: int | None = None) -> Polynomial:
    """The nonsymmetric E_mu: the top degree of E*_mu, and Sage's `ns_macdonald.E`.

    >>> E((0, 1))
    (1 - t)/(1 - q t) * x1 + x2
    """
    return member("E", mu, n)


def jack(family: str, index: Parts, n: int | None = None) -> Polynomial:
    """The Jack limit of a member of any family: a Polynomial in x and alpha.

    Put q = t^alpha and 1 + (t - 1) x_i for x_i, divide by (t - 1)^degree, and let t go
    to 1. The hook product becomes that of alpha arm + leg + 1.

    >>> jack("P", (2, 0))
    m_(2) + 2/(1 + alpha) * m_(1,1)
    >>> jack("f_star", (0, 1, 2))((5, 7, 11), 2)
    Fraction(4023, 4)
    """
    return member(family, index, n, jack=True)


def member(name: str, parts: Parts, n: int | None, jack: bool = False) -> Polynomial:
    family = family_named(name)
    index = (notation.partition if family.symmetric else notation.composition)(parts, n)
    return wrap(members.member(family, index, jack), family.symmetric, index, jack)
