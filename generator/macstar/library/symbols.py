"""The paper's variables, points and elementary polynomials."""

from math import prod
from typing import Literal, overload

from macstar import notation
from macstar.algebra.quotient import Quotient, binomials
from macstar.combinatorics.indices import (
    composition_hook_binomials,
    hook_binomials,
    orbit,
    spectral_exponents,
)
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.arguments import Count, flag, jack_before_family, optional_count
from macstar.library.either_family import shape_or_advice
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, wrap

_WithQT = tuple[tuple[Polynomial, ...], Polynomial, Polynomial]
_WithAlpha = tuple[tuple[Polynomial, ...], Polynomial]


@overload
def variables(n: Count, jack: Literal[False] = False) -> _WithQT: ...
@overload
def variables(n: Count, jack: Literal[True]) -> _WithAlpha: ...
@overload
def variables(n: Count, jack: bool) -> _WithQT | _WithAlpha: ...


def variables(n: Count, jack: bool = False) -> _WithQT | _WithAlpha:
    """Return ((x1, ..., xn), q, t) as Polynomials, from which to build others.

    If `jack` is set, return ((x1, ..., xn), alpha), from which to build Jack
    polynomials. MacstarError is raised unless n is a whole number >= 0.

    >>> x, q, t = variables(2)
    >>> (x[0] - q) / t
    t^-1 x1 - q t^-1
    >>> x, alpha = variables(2, jack=True)
    >>> x[1] - alpha
    x2 - alpha
    """
    n = notation.whole(n, "n")
    jack = flag(jack, "jack")
    if n < 0:
        raise MacstarError(f"the number of variables must be 0 or more, not {n}")
    x = tuple(wrap(x_i, jack=jack) for x_i in Quotient.generators(n)[:n])
    if jack:
        alpha, _ = Quotient.generators(0)
        return x, wrap(alpha, jack=True)
    q, t = map(wrap, Quotient.generators(0))
    return x, q, t


def tilde(
    mu: Parts, n: Count | None = None, jack: bool = False
) -> tuple[Polynomial, ...]:
    """Return the point mu~ of eq:k2, as one Polynomial in q and t for each part of mu.

    Its i-th coordinate is q^mu_i t^-k_i, where k_i counts the parts before mu_i that
    are larger, and those after it that are at least as large. If `jack` is set, it is
    the Jack limit alpha mu_i - k_i.

    mu is padded with zeros to n parts, and may be empty. MacstarError is raised if it
    is no composition, or has more than n parts.

    >>> tilde((4, 2, 0, 1, 4))
    (q^4 t^-1, q^2 t^-2, t^-4, q t^-3, q^4)
    >>> tilde((2,), n=3)
    (q^2, t^-2, t^-1)
    >>> tilde((2,), n=3, jack=True)
    (2 alpha, -2, -1)
    """
    n = optional_count(n)
    jack = flag(jack, "jack")
    parts = notation.signed_composition(mu)
    if notation.is_empty(parts, n):
        return ()
    exponents = spectral_exponents(notation.composition(parts, n))
    return tuple(wrap(_coordinate(a, k, jack), jack=jack) for a, k in exponents)


def hook(
    lam: Parts, jack: bool = False, family: str = "P_star", upper: bool = False
) -> Polynomial:
    """Return hook_lam, the product of 1 - q^arm t^(leg + 1) over the cells of lam.

    If `upper` is set, return the upper hook, the product of 1 - q^(arm + 1) t^leg. If
    `jack` is set, each 1 - q^a t^b becomes alpha a + b. The result is free of x.

    With the family "E_star", lam is a composition, and its zeros count. The cell
    j = 1, ..., lam_i of row i has the arm lam_i - j. Its leg counts the k < i with
    j <= lam_k <= lam_i, and the k > i with j <= lam_k + 1 <= lam_i. The hook is then
    the product of 1 - q^(arm + 1) t^(leg + 1), which clears the denominators of E*_lam
    but for a monomial. The upper hook is again that of 1 - q^(arm + 1) t^leg.

    lam may be empty. MacstarError is raised unless the family is "P_star" and lam a
    partition, or the family is "E_star" and lam a composition.

    >>> hook((2, 1))
    (1 - t)^2 (1 - q t^2)
    >>> hook((2, 1), upper=True)
    (1 - q)^2 (1 - q^2 t)
    >>> hook((3,), jack=True)
    (1 + alpha) (1 + 2 alpha)
    >>> hook((0, 2, 1), family="E_star")
    (1 - q t)^2 (1 + q t) (1 - q t^2)
    """
    jack = jack_before_family(jack)
    upper = flag(upper, "upper")
    match family_named(family).name:
        case "P_star":
            shape = shape_or_advice(lam, "the hook of a composition") or (0,)
            pairs = hook_binomials(shape, upper)
        case "E_star":
            mu = notation.composition(notation.signed_composition(lam) or (0,))
            pairs = composition_hook_binomials(mu, upper)
        case other:
            raise MacstarError(f"hook takes the family P_star or E_star, not {other}")
    if not jack:
        return wrap(Quotient(binomials(0, pairs)))
    alpha, _ = Quotient.generators(0)
    factors = (alpha * a + b for a, b in pairs)
    return wrap(prod(factors, start=Quotient.constant(0, 1)), jack=True)


def e_star(k: Count, n: Count, jack: bool = False) -> Polynomial:
    """Return the Polynomial e*_k in n variables, as sec:factorization defines it.

    Its part of top degree is the elementary symmetric polynomial e_k, and it is 0 if k
    > n. If `jack` is set, it is the Jack limit, in which x_i + b stands for each factor
    x_i - t^-b. MacstarError is raised unless k >= 0 and n >= 1 are whole numbers.

    >>> e_star(1, 2)
    x1 + x2 - (1 + t)/t
    >>> e_star(1, 2, jack=True)
    x1 + x2 + 1
    """
    k = notation.whole(k, "k")
    n = notation.whole(n, "n")
    jack = flag(jack, "jack")
    if k < 0 or n < 1:
        raise MacstarError(f"e*_k needs k >= 0 and n >= 1, not k = {k} and n = {n}")
    if k > n:
        return wrap(Quotient.constant(n, 0), jack=jack)
    x = Quotient.generators(n)
    terms = []
    for subset in orbit((1,) * k + (0,) * (n - k)):
        term = Quotient.constant(n, 1)
        for i in range(n):
            if subset[i]:
                left_out_before = subset[:i].count(0)
                root = _coordinate(0, n - 1 - left_out_before, jack)
                term *= x[i] - root.in_ring(n)
        terms.append(term)
    return wrap(Quotient.sum(n, terms), jack=jack)


def _coordinate(a: int, k: int, jack: bool) -> Quotient:
    """Return q^a t^-k, or its Jack limit alpha a - k."""
    if jack:
        alpha, _ = Quotient.generators(0)
        return alpha * a - k
    return Quotient.monomial(0, q=a, t=-k)
