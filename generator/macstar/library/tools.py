"""The paper's operators, points and coefficients."""

from typing import Any

from macstar import notation
from macstar.algebra import bases, members, two_line
from macstar.algebra.hecke import hecke
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric
from macstar.combinatorics.indices import Index, orbit, spectral_exponents
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.families import Parts
from macstar.library.polynomial import Polynomial, exact, wrap


def variables(n: int) -> tuple[tuple[Polynomial, ...], Polynomial, Polynomial]:
    """((x1, ..., xn), q, t).

    >>> x, q, t = variables(2)
    >>> (x[0] - q) / t
    t^-1 x1 - q t^-1
    """
    if n < 0:
        raise MacstarError(f"the number of variables must be 0 or more, not {n}")
    q, t = map(wrap, Quotient.generators(0))
    return tuple(map(wrap, Quotient.generators(n)[:n])), q, t


def T(i: int, polynomial: Polynomial) -> Polynomial:
    """The Hecke operator T_i of eq:Hecke, for 1 <= i < n.

    >>> import macstar
    >>> T(1, macstar.f_star((2, 0))) == macstar.f_star((0, 2))
    True
    """
    f = exact(polynomial)
    if not 1 <= i < f.n:
        raise MacstarError(f"T_{i} needs 1 <= i < n, and this polynomial has n = {f.n}")
    return wrap(hecke(i, f))


def tilde(mu: Parts) -> tuple[Polynomial, ...]:
    """The point mu~ of eq:k2.

    >>> tilde((4, 2, 0, 1, 4))
    (q^4 t^-1, q^2 t^-2, t^-4, q t^-3, q^4)
    """
    exponents = spectral_exponents(notation.composition(mu))
    return tuple(wrap(Quotient.monomial(0, q=a, t=-k)) for a, k in exponents)


def hook(lam: Parts) -> Polynomial:
    """hook_lam, the product of 1 - q^arm t^(leg + 1) over the cells.

    >>> hook((2, 1))
    (1 - t)^2 (1 - q t^2)
    """
    return wrap(members.hook(notation.partition(lam)).in_ring(0))


def e_star(k: int, n: int) -> Polynomial:
    """e*_k in n variables, from its definition in sec:factorization.

    >>> e_star(1, 2)
    x1 + x2 - (1 + t)/t
    """
    if k < 0 or n < 1:
        raise MacstarError(f"e*_k needs k >= 0 and n >= 1, not k = {k} and n = {n}")
    x = Quotient.generators(n)
    terms = []
    for subset in orbit((1,) * k + (0,) * (n - k)) if k <= n else ():
        term = Quotient.constant(n, 1)
        for i in range(n):
            if subset[i]:
                term *= x[i] - Quotient.monomial(n, t=subset[:i].count(0) - n + 1)
        terms.append(term)
    return wrap(Quotient.sum(n, terms))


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


def expand(polynomial: Any, basis: str, n: int = 0) -> dict[Index, Polynomial]:
    """{index: coefficient} in the basis "f_star", "E_star", "P_star" or another family.

    A SymPy expression needs its number of variables n.

    >>> import macstar
    >>> expand(macstar.P_star((1,)) ** 2, "P_star")
    {(2,): 1, (1,): -(1 - q)}
    """
    family = family_named(basis)
    f = exact(polynomial, n)
    if f.n == 0:
        raise MacstarError("pass the number of variables, as in expand(p, basis, n=2)")
    if family.symmetric:
        if not is_symmetric(f):
            raise MacstarError(
                f"the polynomial is not symmetric, so {basis} cannot span it: "
                "use f_star or E_star"
            )
        f = dominant_part(f)
    return {mu: wrap(c.in_ring(0)) for mu, c in bases.expand(f, family).items()}


def _two_rows(top: Index, mu: Parts) -> tuple[Index, Index]:
    bottom = notation.composition(mu)
    if len(top) != len(bottom):
        raise MacstarError(f"the rows {top} and {bottom} must have the same length")
    return top, bottom


def _signed(alpha: Parts) -> Index:
    parts = notation.signed_composition(alpha)
    notation.composition(map(abs, parts))
    return parts
