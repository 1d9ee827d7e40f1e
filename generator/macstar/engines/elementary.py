"""Symmetric polynomials in products of the e*_k, whose coefficients are free of n.

Such a form is stored as a Quotient in which x_k stands for e*_k. At a point that keeps
only the top degree, the e*_k are the ordinary e_k.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from macstar.algebra.quotient import Quotient, add_all, join, ring
from macstar.combinatorics.indices import Index, conjugate, partition_from, powers_of
from macstar.combinatorics.strips import without_zeros
from macstar.rings.polynomials import GenericPoint
from macstar.runtime.elementary import in_ordinary, monomial_coefficients, times_e


def in_elementary(dominant: Quotient, point: GenericPoint) -> Quotient:
    """From the dominant part of a symmetric polynomial in the point's variables."""
    n, degree = dominant.n, max(map(sum, dominant.parts), default=0)
    # The point's x are ours times a power of t, so each degree has its own scale.
    scaled = {
        without_zeros(nu): c * point.scale(degree - sum(nu))
        for nu, c in dominant.parts.items()
    }
    total = join(n, {powers_of(rho, n): c for rho, c in _in_e(scaled, n).items()})
    e = [point.one, *ring(n).gens()]
    rows = in_ordinary(n, min(n, degree), _root(point), point.one)
    for k, row in reversed(list(enumerate(rows))[1:]):
        lower = add_all(n, (c * e[j] for j, c in enumerate(row[:k])))
        total = _substituted(total, e[k], e[k] - lower)
    parts = Quotient(total).parts.items()
    unscaled = {p: c * point.scale(sum(partition_from(p))) for p, c in parts}
    return Quotient.from_parts(unscaled, dominant.den * point.scale(degree))


def in_monomials(form: Quotient, n: int, point: GenericPoint) -> dict[Index, Quotient]:
    """{nu, with no zeros: the coefficient of m_nu} for n variables.

    The point is that of n variables, in a ring of none.
    """
    c = {
        partition_from(p): v.project_to_context(ring(0)) for p, v in form.parts.items()
    }
    c = {rho: v for rho, v in c.items() if max(rho, default=0) <= n}
    degree, den = max(map(sum, c)), form.den.project_to_context(ring(0))
    scaled = {rho: v * point.scale(degree - sum(rho)) for rho, v in c.items()}
    return {
        nu: Quotient(v, den * point.scale(degree - sum(nu)))
        for nu, v in monomial_coefficients(scaled, n, _root(point), point.one).items()
        if not v.is_zero()
    }


def _root(point: GenericPoint) -> Callable[[int], Any] | None:
    return None if point.top else lambda b: point.root(0, b)


def _in_e(m: dict[Index, Any], n: int) -> dict[Index, Any]:
    """e_rho is m of the conjugate, plus lower terms, so the greatest goes first."""
    e = {}
    while m:
        nu = max(m, key=lambda nu: (sum(nu), nu))
        c = e[conjugate(nu)] = m[nu]
        for lower, count in _e_in_m(conjugate(nu), n).items():
            m[lower] = m.get(lower, 0) - c * count
            if m[lower].is_zero():
                del m[lower]
    return e


@lru_cache(maxsize=2048)
def _e_in_m(rho: Index, n: int) -> Mapping[Index, int]:
    if not rho:
        return {(): 1}
    result: Counter[Index] = Counter()
    for nu, c in _e_in_m(rho[:-1], n).items():
        for larger, count in times_e(nu, rho[-1], n):
            result[larger] += c * count
    return result


def _substituted(p: Any, variable: Any, value: Any) -> Any:
    """By Horner's rule."""
    parts = []
    while not p.is_zero():
        p, part = divmod(p, variable)
        parts.append(part)
    for part in reversed(parts):
        p = p * value + part
    return p
