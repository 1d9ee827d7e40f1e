"""Every P*_lam of one size in Sage's power sums, by `sage_basis` or by Sage alone.

It runs in an interpreter that has Sage, as `in_sage.py ROUTE SIZE`. It prints the
seconds, and then a value by which the routes can be compared. The tests use
`by_sage_alone` as their independent route.
"""

import sys
import time
from collections.abc import Callable
from math import prod
from typing import Any

import macstar
from sage.all__sagemath_combinat import QQ, Partitions, SymmetricFunctions

K = QQ["q,t"].fraction_field()
Sym = SymmetricFunctions(K)
q, t = K.gens()
p = Sym.powersum()


def by_sage_alone(mu: Any) -> Any:
    """Return P*_mu in the power sums, from the modified Macdonald polynomials."""
    Ht = Sym.macdonald().Ht()
    shifted = _with_power_sums(p(Ht(mu)), lambda k: p[k] - (-1) ** k)
    divided = Ht.sum_of_terms(
        (nu, c / (q ** nu.conjugate().weighted_size() * t ** nu.weighted_size()))
        for nu, c in Ht(shifted)
    )
    inverted = p(divided).map_coefficients(lambda c: c(q, 1 / t))
    J_star = _with_power_sums(inverted, lambda k: (t**-k - 1) * p[k] - 1)
    J_star *= q ** mu.conjugate().weighted_size() * t ** mu.size()
    hook = prod(
        1 - q ** mu.arm_length(i, j) * t ** (mu.leg_length(i, j) + 1)
        for i, j in mu.cells()
    )
    return J_star / K(hook)


def by_macstar(mu: Any) -> Any:
    """Return P*_mu in the power sums, from `sage_basis`."""
    return p(macstar.sage_basis(Sym)(mu))


def _with_power_sums(f: Any, value: Callable[[int], Any]) -> Any:
    """Return f with `value(k)` put for each p_k."""
    return p.sum(c * p.prod(map(value, rho)) for rho, c in f)


if __name__ == "__main__":
    route = {"macstar": by_macstar, "sage": by_sage_alone}[sys.argv[1]]
    started = time.perf_counter()
    found = [route(mu) for mu in Partitions(int(sys.argv[2]))]
    seconds = time.perf_counter() - started
    print(seconds, sum(c(2, 3) * (1 + sum(rho[:1])) for f in found for rho, c in f))
