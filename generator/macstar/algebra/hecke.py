"""Hecke operators, and the steps that they take inside an orbit."""

from collections.abc import Callable

from macstar.algebra.quotient import Quotient, binomials, ring
from macstar.combinatorics.indices import Index, orbit, swap


def transposed(i: int, f: Quotient) -> Quotient:
    """s_i f."""
    variables = list(ring(f.n).gens())
    variables[i - 1], variables[i] = variables[i], variables[i - 1]
    return Quotient(f.num.compose(*variables), f.den)


def hecke(i: int, f: Quotient) -> Quotient:
    """T_i f = t f - (t x_i - x_(i+1)) (f - s_i f) / (x_i - x_(i+1)), from eq:Hecke."""
    variables = ring(f.n).gens()
    left, right, t = variables[i - 1], variables[i], variables[-1]
    difference = (f.num - transposed(i, f).num) / (left - right)
    return Quotient(t * f.num - (t * left - right) * difference, f.den)


def shape_exponents(i: int, nu: Index) -> tuple[int, int]:
    """(nu_i - nu_(i+1), r_i(nu)), for nu_i > nu_(i+1)."""
    high, low = nu[i - 1], nu[i]
    r = sum(low < part <= high for part in nu[: i - 1])
    return high - low, r + sum(low <= part < high for part in nu[i:])


def shape_step(i: int, nu: Index, E: Quotient) -> Quotient:
    """E*_(s_i nu) from E*_nu, for nu_i > nu_(i+1).

    This is prop:shape with q^(nu_i - nu_(i+1)): the paper prints the opposite sign.
    """
    n = len(nu)
    shift = Quotient(binomials(n, [(0, 1)]), binomials(n, [shape_exponents(i, nu)]))
    return (hecke(i, E) + shift * E).reduced()


def spread(
    lam: Index, first: Quotient, step: Callable[[int, Index, Quotient], Quotient]
) -> dict[Index, Quotient]:
    """Fill an orbit from its partition; `step(i, nu, g_nu)` gives g_(s_i nu)."""
    found = {lam: first}
    for mu in orbit(lam):
        if mu != lam:
            i = next(i for i in range(1, len(mu)) if mu[i - 1] < mu[i])
            nu = swap(mu, i)
            found[mu] = step(i, nu, found[nu])
    return found
