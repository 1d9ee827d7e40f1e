"""The families, computed on demand."""

from collections.abc import Iterable

from macstar import notation
from macstar.algebra.quotient import Quotient
from macstar.engines import members
from macstar.families import family_named
from macstar.library.arguments import Count, optional_count
from macstar.library.polynomial import Polynomial, wrap

Parts = Iterable[int] | str
"""An index as a user gives it: whole numbers in order, or text such as "2,1,0".

A partition may also be a mapping {part: multiplicity}. The member of an empty index is
1, in no variables unless n is given.
"""


def f_star(mu: Parts, n: Count | None = None) -> Polynomial:
    """Return the interpolation ASEP polynomial f*_mu, in which x^mu has coefficient 1.

    mu is a composition: a sequence of whole numbers >= 0, or text such as "0,2". It is
    padded with zeros to n parts, and the result is a Polynomial in that many variables.
    By default, n is the length of mu. MacstarError is raised if mu is no composition,
    or has more than n parts.

    >>> f_star((0, 1))
    x2 - 1
    """
    return member("f_star", mu, n)


def P_star(lam: Parts, n: Count | None = None) -> Polynomial:
    """Return the interpolation Macdonald polynomial P*_lam.

    It is the sum of the f*_mu over the arrangements mu of lam.

    lam is a partition: a sequence of whole numbers >= 0 that never increase, text such
    as "2,1", or a mapping {part: multiplicity}. Zeros are added or dropped to make n
    parts, and the result is a Polynomial in that many variables. By default, n is the
    number of parts given. MacstarError is raised if lam is no partition, or has more
    than n parts that are not 0.

    >>> P_star((1,), n=2)
    m_(1) - (1 + t)/t
    """
    return member("P_star", lam, n)


def E_star(mu: Parts, n: Count | None = None) -> Polynomial:
    """Return the nonsymmetric interpolation Macdonald polynomial E*_mu, monic in x^mu.

    mu is a composition: a sequence of whole numbers >= 0, or text such as "0,2". It is
    padded with zeros to n parts, and the result is a Polynomial in that many variables.
    By default, n is the length of mu. MacstarError is raised if mu is no composition,
    or has more than n parts.

    >>> E_star((0, 2))((5, 7), 2, 3)
    Fraction(4594, 99)
    """
    return member("E_star", mu, n)


def J_star(lam: Parts, n: Count | None = None) -> Polynomial:
    """Return the integral form J*_lam = hook_lam P*_lam.

    lam is a partition: a sequence of whole numbers >= 0 that never increase, text such
    as "2,1", or a mapping {part: multiplicity}. Zeros are added or dropped to make n
    parts, and the result is a Polynomial in that many variables. By default, n is the
    number of parts given. MacstarError is raised if lam is no partition, or has more
    than n parts that are not 0.

    >>> J_star((1,))
    (1 - t) m_(1) - (1 - t)
    """
    return member("J_star", lam, n)


def f_star_integral(mu: Parts, n: Count | None = None) -> Polynomial:
    """Return the integral form hook_lam f*_mu, where lam is mu sorted downwards.

    mu is a composition: a sequence of whole numbers >= 0, or text such as "0,2". It is
    padded with zeros to n parts, and the result is a Polynomial in that many variables.
    By default, n is the length of mu. MacstarError is raised if mu is no composition,
    or has more than n parts.

    >>> f_star_integral((0, 1))
    (1 - t) x2 - (1 - t)
    """
    return member("f_star_integral", mu, n)


def f(mu: Parts, n: Count | None = None) -> Polynomial:
    """Return the ASEP polynomial f_mu, which is the part of top degree in f*_mu.

    mu is a composition: a sequence of whole numbers >= 0, or text such as "0,2". It is
    padded with zeros to n parts, and the result is a Polynomial in that many variables.
    By default, n is the length of mu. MacstarError is raised if mu is no composition,
    or has more than n parts.

    >>> f((0, 2))
    x2^2 + (1 - t)/(1 - q t) * x1 x2
    """
    return member("f", mu, n)


def P(lam: Parts, n: Count | None = None) -> Polynomial:
    """Return the Macdonald polynomial P_lam, the part of top degree in P*_lam.

    It is normalised as Sage's `macdonald().P()` is.

    lam is a partition: a sequence of whole numbers >= 0 that never increase, text such
    as "2,1", or a mapping {part: multiplicity}. Zeros are added or dropped to make n
    parts, and the result is a Polynomial in that many variables. By default, n is the
    number of parts given. MacstarError is raised if lam is no partition, or has more
    than n parts that are not 0.

    >>> P((2, 0))
    m_(2) + (1 + q) (1 - t)/(1 - q t) * m_(1,1)
    """
    return member("P", lam, n)


def E(mu: Parts, n: Count | None = None) -> Polynomial:
    """Return the nonsymmetric Macdonald polynomial E_mu, the top degree of E*_mu.

    It is Sage's `ns_macdonald.E`.

    mu is a composition: a sequence of whole numbers >= 0, or text such as "0,2". It is
    padded with zeros to n parts, and the result is a Polynomial in that many variables.
    By default, n is the length of mu. MacstarError is raised if mu is no composition,
    or has more than n parts.

    >>> E((0, 1))
    (1 - t)/(1 - q t) * x1 + x2
    """
    return member("E", mu, n)


def jack(family: str, index: Parts, n: Count | None = None) -> Polynomial:
    """Return the Jack limit of a member of any family: a Polynomial in x and alpha.

    Put q = t^alpha and 1 + (t - 1) x_i for x_i, divide by (t - 1)^degree, and let t go
    to 1. The hook product becomes that of alpha arm + leg + 1.

    `family` is the name of one of this library's families, such as "f_star" or "P".
    `index` and n are as for the function of that name. MacstarError is raised for an
    unknown family, and for an index that the family does not take.

    >>> jack("P", (2, 0))
    m_(2) + 2/(1 + alpha) * m_(1,1)
    >>> jack("f_star", (0, 1, 2))((5, 7, 11), 2)
    Fraction(4023, 4)
    """
    return member(family, index, n, jack=True)


def member(name: str, parts: Parts, n: Count | None, jack: bool = False) -> Polynomial:
    """Check the index, and compute the member of the family with this name."""
    family = family_named(name)
    n = optional_count(n)
    if family.symmetric:
        parts = notation.parts_of_partition(parts, n)
    else:
        parts = notation.signed_composition(parts)
    if notation.is_empty(parts, n):
        return wrap(Quotient.constant(0, 1), jack=jack)
    if family.symmetric:
        index = notation.partition(parts, n)
    else:
        index = notation.composition(parts, n)
    return wrap(members.member(family, index, jack), family.symmetric, index, jack)
