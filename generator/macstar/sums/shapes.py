"""E*_mu from E*_lam = f*_lam, by prop:shape, in any module of the Hecke operators."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from macstar.combinatorics.indices import Index, swap
from macstar.rings.points import Point
from macstar.runtime.elements import F

Member = TypeVar("Member")


def shape_exponents(i: int, nu: Index) -> tuple[int, int]:
    """(nu_i - nu_(i+1), r_i(nu)), for nu_i > nu_(i+1).

    A step is E*_(s_i nu) = (T_i + (1 - t) / (1 - q^a t^b)) E*_nu, with these a and b.
    The paper prints the opposite sign of a.
    """
    high, low = nu[i - 1], nu[i]
    r = sum(low < part <= high for part in nu[: i - 1])
    return high - low, r + sum(low <= part < high for part in nu[i:])


def descend(
    mu: Index, found: dict[Index, Member], step: Callable[[int, Index, Member], Member]
) -> Member:
    """Extend what is found, which holds the partition, as far as mu.

    `step(i, nu, g_nu)` gives g_(s_i nu).
    """
    path, nu = [], mu
    while nu not in found:
        i = next(i for i in range(1, len(nu)) if nu[i - 1] < nu[i])
        nu = swap(nu, i)
        path.append((i, nu))
    for i, nu in reversed(path):
        found[swap(nu, i)] = step(i, nu, found[nu])
    return found[mu]


def E_in_terms_of_f(
    lam: Index, indices: Iterable[Index], point: Point[F]
) -> dict[Index, dict[Index, Any]]:
    """{mu: {nu: the coefficient of f*_nu in E*_mu}}, by prop:T_i-f_star."""
    t, gap = point.monomial(0, 1), point.binomial(0, 1)

    def step(i: int, nu: Index, E: dict[Index, Any]) -> dict[Index, Any]:
        shift = point.ratio([(0, 1)], [shape_exponents(i, nu)])
        level, rising = shift + t, shift - gap
        result: dict[Index, Any] = {}
        for kappa, c in E.items():
            other = swap(kappa, i)
            if kappa == other:
                terms = {kappa: c * level}
            elif kappa > other:
                terms = {kappa: c * shift, other: c}
            else:
                terms = {kappa: c * rising, other: c * t}
            for key, term in terms.items():
                result[key] = result[key] + term if key in result else term
        return {key: point.tidied(c) for key, c in result.items()}

    found = {lam: {lam: point.one}}
    return {mu: descend(mu, found, step) for mu in indices}
