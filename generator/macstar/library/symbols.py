"""The paper's variables, points and elementary polynomials."""

from macstar import notation
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import orbit, spectral_exponents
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


def tilde(mu: Parts) -> tuple[Polynomial, ...]:
    """Return the point mu~ of eq:k2, as one Polynomial in q and t for each part of mu.

    Its i-th coordinate is q^mu_i t^-k_i, where k_i counts the parts before mu_i that
    are larger, and those after it that are at least as large. MacstarError is raised if
    mu is no composition.

    >>> tilde((4, 2, 0, 1, 4))
    (q^4 t^-1, q^2 t^-2, t^-4, q t^-3, q^4)
    """
    exponents = spectral_exponents(notation.composition(mu))
    return tuple(wrap(Quotient.monomial(0, q=a, t=-k)) for a, k in exponents)


def hook(lam: Parts) -> Polynomial:
    """Return hook_lam, the product of 1 - q^arm t^(leg + 1) over the cells of lam.

    The result is a Polynomial in q and t alone. MacstarError is raised if lam is no
    partition. The empty partition is written (0,).

    >>> hook((2, 1))
    (1 - t)^2 (1 - q t^2)
    """
    return wrap(members.hook(notation.partition(lam)).in_ring(0))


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
