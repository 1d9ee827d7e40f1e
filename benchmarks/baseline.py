"""What a competent user would write: the Knop-Sahi recursion in SymPy or in Sage.

`python baseline.py sympy 4 6` computes every f*_mu with n = 4 and size 6, unfactored.
It prints the seconds that took, and one value, by which the caller checks the work.
This file needs nothing but the system that it names.
"""

import json
import sys
import time
from fractions import Fraction
from functools import cache
from itertools import product
from math import prod
from typing import Any

Index = tuple[int, ...]


def sympy_ring(n: int) -> tuple[Any, Any, Any]:
    from sympy import ZZ, field, ring

    K, q, t = field("q,t", ZZ)  # twice as fast as over QQ
    return ring([f"x{i}" for i in range(1, n + 1)], K)[0], q, t


def sage_ring(n: int) -> tuple[Any, Any, Any]:
    from sage.all__sagemath_combinat import QQ, PolynomialRing

    K = PolynomialRing(QQ, "q,t").fraction_field()
    return PolynomialRing(K, n, "x"), *K.gens()


def all_f_star(system: str, n: int, size: int) -> tuple[float, dict[Index, Any]]:
    R, q, t = sympy_ring(n) if system == "sympy" else sage_ring(n)
    x = R.gens if system == "sympy" else R.gens()
    started = time.perf_counter()

    def terms(f: Any) -> Any:
        return f.items() if system == "sympy" else f.iterator_exp_coeff(False)

    def swap(mu: Index, i: int) -> Index:
        return (*mu[:i], mu[i + 1], mu[i], *mu[i + 2 :])

    def T(i: int, f: Any) -> Any:
        swapped = R({swap(e, i): c for e, c in terms(f)})
        return f * t - (x[i] * t - x[i + 1]) * ((f - swapped) // (x[i] - x[i + 1]))

    @cache
    def E(mu: Index) -> Any:
        if not any(mu):
            return R(1)
        i = next(i for i, part in enumerate(mu) if part) - 1
        if i < 0:
            nu = (*mu[1:], mu[0] - 1)
            shifted = {
                (e[-1], *e[:-1]): c * q ** (nu[-1] - e[-1]) for e, c in terms(E(nu))
            }
            return (x[0] - t ** (1 - n)) * R(shifted)
        nu = swap(mu, i)
        r = sum(0 < part <= nu[i] for part in nu[:i])
        r += sum(part < nu[i] for part in nu[i + 1 :])
        return T(i, E(nu)) + E(nu) * ((1 - t) / (1 - q ** nu[i] * t**r))

    @cache
    def f(mu: Index) -> Any:
        i = next((i for i in range(n - 1) if mu[i] < mu[i + 1]), None)
        return E(mu) if i is None else T(i, f(swap(mu, i)))

    found = {mu: f(mu) for mu in product(range(size + 1), repeat=n) if sum(mu) == size}
    return time.perf_counter() - started, {
        mu: dict(terms(g)) for mu, g in found.items()
    }


def value(system: str, coefficients: dict[Index, Any]) -> Fraction:
    """At q = 2, t = 3 and x = (5, 6, 7, ...)."""

    def number(c: Any) -> Fraction:
        if system == "sympy":
            return Fraction(str(c.numer(2, 3))) / Fraction(str(c.denom(2, 3)))
        return Fraction(str(c(2, 3)))

    return sum(
        (
            number(c) * prod(x ** int(k) for x, k in enumerate(e, 5))
            for e, c in coefficients.items()
        ),
        Fraction(0),
    )


if __name__ == "__main__":
    system, n, size = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    seconds, found = all_f_star(system, n, size)
    last = value(system, found[(0,) * (n - 1) + (size,)])
    print(json.dumps({"seconds": seconds, "value": str(last)}))
