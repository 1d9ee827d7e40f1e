"""The paper's variables, points and elementary polynomials."""

from math import prod

from macstar import notation
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import hook_binomials, orbit, spectral_exponents
from macstar.engines import members
from macstar.errors import MacstarError
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap


def variables(n: int) -> tuple[tuple[Polynomial, ...], Polynomial, Polynomial]:
    """Return ((x1, ..., xn), q, t) as Polynomials, from which to build others.

    MacstarError is raised unless n is a whole number >= 0.

    >>> x, q, t = variables(2)
    >>> (x[0] - q) / t
    t^-1 x1 - q t^-1
    """
    n = notation.whole(n, "n")
    if n < 0:
        raise MacstarError(f"the number of variables must be 0 or more, not {n}")
    x = tuple(map(wrap, Quotient.generators(n)[:n]))
    q, t = map(wrap, Quotient.generators(0))
    return x, q, t


def tilde(mu: Parts, n: int | None = None) -> tuple[Polynomial, ...]:
    """Return the point mu~ of eq:k2, as one Polynomial in q and t for each part of mu.

    Its i-th coordinate is q^mu_i t^-k_i, where k_i counts the parts before mu_i that
    are larger, and those after it that are at least as large.

    mu is padded with zeros to n parts, and may be empty. MacstarError is raised if it
    is no composition, or has more than n parts.

    >>> tilde((4, 2, 0, 1, 4))
    (q^4 t^-1, q^2 t^-2, t^-4, q t^-3, q^4)
    >>> tilde((2,), n=3)
    (q^2, t^-2, t^-1)
    """
    parts = notation.signed_composition(mu)
    if notation.is_empty(parts, n):
        return ()
    exponents = spectral_exponents(notation.composition(parts, n))
    return tuple(wrap(Quotient.monomial(0, q=a, t=-k)) for a, k in exponents)


def hook(lam: Parts, jack: bool = False) -> Polynomial:
    """Return hook_lam, the product of 1 - q^arm t^(leg + 1) over the cells of lam.

    The result is a Polynomial in q and t alone. If `jack` is set, it is the product of
    alpha arm + leg + 1. lam may be empty, and MacstarError is raised if it is no
    partition.

    >>> hook((2, 1))
    (1 - t)^2 (1 - q t^2)
    >>> hook((3,), jack=True)
    (1 + alpha) (1 + 2 alpha)
    """
    shape = notation.partition(notation.parts_of_partition(lam) or (0,))
    if not jack:
        return wrap(members.hook(shape).in_ring(0))
    alpha, _ = Quotient.generators(0)
    factors = (alpha * a + b for a, b in hook_binomials(shape))
    return wrap(prod(factors, start=Quotient.constant(0, 1)), jack=True)


def e_star(k: int, n: int) -> Polynomial:
    """Return the Polynomial e*_k in n variables, as sec:factorization defines it.

    Its part of top degree is the elementary symmetric polynomial e_k, and it is 0 if k
    > n. MacstarError is raised unless k >= 0 and n >= 1 are whole numbers.

    >>> e_star(1, 2)
    x1 + x2 - (1 + t)/t
    """
    k = notation.whole(k, "k")
    n = notation.whole(n, "n")
    if k < 0 or n < 1:
        raise MacstarError(f"e*_k needs k >= 0 and n >= 1, not k = {k} and n = {n}")
    if k > n:
        return wrap(Quotient.constant(n, 0))
    x = Quotient.generators(n)
    terms = []
    for subset in orbit((1,) * k + (0,) * (n - k)):
        term = Quotient.constant(n, 1)
        for i in range(n):
            if subset[i]:
                left_out_before = subset[:i].count(0)
                term *= x[i] - Quotient.monomial(n, t=left_out_before - n + 1)
        terms.append(term)
    return wrap(Quotient.sum(n, terms))
