"""Symmetric polynomials in products of the e*_k, whose coefficients are free of n.

Such a form is stored as a Quotient in which x_k stands for e*_k. At a point that keeps
only the top degree, the e*_k are the ordinary e_k.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from functools import lru_cache

from flint import fmpz_mpoly

from macstar.algebra.quotient import Quotient, add_all, join, ring
from macstar.combinatorics.indices import (
    Index,
    conjugate,
    elementary_order,
    partition_from,
    powers_of,
)
from macstar.combinatorics.strips import without_zeros
from macstar.rings.polynomials import GenericPoint
from macstar.runtime.elementary import in_ordinary, monomial_coefficients, times_e


def in_elementary(dominant: Quotient, point: GenericPoint) -> Quotient:
    """Return the form in the e*_k of a symmetric polynomial, from its dominant part.

    The polynomial has as many variables as the point.
    """
    n = dominant.n
    degree = max(map(sum, dominant.parts), default=0)
    # The point's x are ours times a power of t, so each degree has its own scale.
    scaled = {
        without_zeros(nu): c * point.scale(degree - sum(nu))
        for nu, c in dominant.parts.items()
    }
    # At first x_k stands for the ordinary e_k.
    total = join(n, {powers_of(rho, n): c for rho, c in _in_e(scaled, n).items()})

    # Then e_k = e*_k - (a sum of lower e_j) is put in, from the highest k down.
    e = [point.one, *ring(n).gens()]
    rows = in_ordinary(n, min(n, degree), _root(point), point.one)
    for k in reversed(range(1, len(rows))):
        lower = add_all(n, (rows[k][j] * e[j] for j in range(k)))
        total = _substituted(total, e[k], e[k] - lower)

    unscaled = {
        powers: c * point.scale(sum(partition_from(powers)))
        for powers, c in Quotient(total).parts.items()
    }
    return Quotient.from_parts(unscaled, dominant.den * point.scale(degree))


def in_monomials(form: Quotient, n: int, point: GenericPoint) -> dict[Index, Quotient]:
    """Return {nu, with no zeros: the coefficient of m_nu} of a form, for n variables.

    The point is that of n variables, in a ring of none.
    """
    coefficients = {}
    for powers, c in form.parts.items():
        rho = partition_from(powers)
        if max(rho, default=0) <= n:  # e*_k is 0 in fewer than k variables.
            coefficients[rho] = c.project_to_context(ring(0))
    den = form.den.project_to_context(ring(0))
    degree = max(map(sum, coefficients))
    scaled = {
        rho: c * point.scale(degree - sum(rho)) for rho, c in coefficients.items()
    }
    return {
        nu: Quotient(c, den * point.scale(degree - sum(nu)))
        for nu, c in monomial_coefficients(scaled, n, _root(point), point.one).items()
        if not c.is_zero()
    }


def by_partition(form: Quotient) -> dict[Index, Quotient]:
    """Return {rho: its coefficient in lowest terms} for a form, in the printers' order.

    The k-th variable stands for e*_k, so its exponent counts the parts k of rho.
    """
    terms = {
        partition_from(powers): c.in_ring(0).reduced()
        for powers, c in form.coefficients().items()
    }
    order = sorted(terms, key=elementary_order, reverse=True)
    return {rho: terms[rho] for rho in order}


def _root(point: GenericPoint) -> Callable[[int], fmpz_mpoly] | None:
    """Return the function from b to the root t^b, or None if there are no roots."""
    if point.top:
        return None
    return lambda b: point.root(0, b)


def _in_e(m: dict[Index, fmpz_mpoly], n: int) -> dict[Index, fmpz_mpoly]:
    """Return the coefficients of the e_rho from those of the m_nu, which are used up.

    e_rho is m of the conjugate of rho, plus lower terms, so the greatest goes first.
    """
    e = {}
    while m:
        nu = max(m, key=lambda nu: (sum(nu), nu))
        rho = conjugate(nu)
        e[rho] = m[nu]
        for lower, count in _e_in_m(rho, n).items():
            m[lower] = m.get(lower, 0) - e[rho] * count
            if m[lower].is_zero():
                del m[lower]
    return e


@lru_cache(maxsize=2048)
def _e_in_m(rho: Index, n: int) -> Mapping[Index, int]:
    """Return the coefficient of each m_nu in e_rho, for n variables."""
    if not rho:
        return {(): 1}
    result: Counter[Index] = Counter()
    for nu, c in _e_in_m(rho[:-1], n).items():
        for larger, count in times_e(nu, rho[-1], n):
            result[larger] += c * count
    return result


def _substituted(p: fmpz_mpoly, variable: fmpz_mpoly, value: fmpz_mpoly) -> fmpz_mpoly:
    """Return p with the value put for the variable, by Horner's rule."""
    parts = []
    while not p.is_zero():
        p, part = divmod(p, variable)
        parts.append(part)
    for part in reversed(parts):
        p = p * value + part
    return p
