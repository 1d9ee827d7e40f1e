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

# Neither SymPy nor Sage declares its types, so their rings and elements are `Any`.


class SymPy:
    """SymPy's polynomials in x_1, ..., x_n over the rational functions of q and t."""

    def __init__(self, n: int) -> None:
        from sympy import ZZ, field, ring

        K, self.q, self.t = field("q,t", ZZ)  # This is twice as fast as over QQ.
        self.ring, *self.x = ring([f"x{i}" for i in range(1, n + 1)], K)

    def terms(self, polynomial: Any) -> Any:
        """Return the pairs of exponents and coefficient."""
        return polynomial.items()

    def number(self, coefficient: Any, q: int, t: int) -> Fraction:
        """Return the value of a coefficient."""
        numerator = Fraction(str(coefficient.numer(q, t)))
        denominator = Fraction(str(coefficient.denom(q, t)))
        return numerator / denominator


class Sage:
    """Sage's polynomials in x_1, ..., x_n over the rational functions of q and t."""

    def __init__(self, n: int) -> None:
        from sage.all__sagemath_combinat import QQ, PolynomialRing

        K = PolynomialRing(QQ, "q,t").fraction_field()
        self.q, self.t = K.gens()
        self.ring = PolynomialRing(K, n, "x")
        self.x = self.ring.gens()

    def terms(self, polynomial: Any) -> Any:
        """Return the pairs of exponents and coefficient."""
        return polynomial.iterator_exp_coeff(False)

    def number(self, coefficient: Any, q: int, t: int) -> Fraction:
        """Return the value of a coefficient."""
        return Fraction(str(coefficient(q, t)))


System = SymPy | Sage
SYSTEMS: dict[str, type[System]] = {"sympy": SymPy, "sage": Sage}


def swap(mu: Index, i: int) -> Index:
    """Return mu with its parts i and i + 1 exchanged, counting from 0."""
    return (*mu[:i], mu[i + 1], mu[i], *mu[i + 2 :])


def all_f_star(system: System, n: int, size: int) -> dict[Index, Any]:
    """Return {mu: f*_mu} for every composition with n parts and this size."""
    R, x = system.ring, system.x
    q, t = system.q, system.t

    def T(i: int, f: Any) -> Any:
        """Apply the Hecke operator of x[i] and x[i + 1]."""
        swapped = R({swap(e, i): c for e, c in system.terms(f)})
        return f * t - (x[i] * t - x[i + 1]) * ((f - swapped) // (x[i] - x[i + 1]))

    @cache
    def E(mu: Index) -> Any:
        """Return E*_mu. Its first nonzero part moves to the front, and is lowered."""
        if not any(mu):
            return R(1)
        if mu[0] > 0:
            nu = (*mu[1:], mu[0] - 1)
            shifted = {
                (e[-1], *e[:-1]): c * q ** (nu[-1] - e[-1])
                for e, c in system.terms(E(nu))
            }
            return (x[0] - t ** (1 - n)) * R(shifted)
        i = next(i for i in range(n - 1) if mu[i + 1] > 0)
        nu = swap(mu, i)
        before = sum(0 < part <= nu[i] for part in nu[:i])
        after = sum(part < nu[i] for part in nu[i + 1 :])
        return T(i, E(nu)) + E(nu) * (
            (1 - t) / (1 - q ** nu[i] * t ** (before + after))
        )

    @cache
    def f(mu: Index) -> Any:
        """Return f*_mu, which is E*_mu if mu is a partition."""
        ascents = [i for i in range(n - 1) if mu[i] < mu[i + 1]]
        if not ascents:
            return E(mu)
        return T(ascents[0], f(swap(mu, ascents[0])))

    return {mu: f(mu) for mu in product(range(size + 1), repeat=n) if sum(mu) == size}


def value(system: System, polynomial: Any) -> Fraction:
    """Return the value at q = 2, t = 3 and x = (5, 6, 7, ...)."""
    total = Fraction(0)
    for exponents, coefficient in system.terms(polynomial):
        monomial = prod(x ** int(k) for x, k in enumerate(exponents, start=5))
        total += system.number(coefficient, q=2, t=3) * monomial
    return total


def main() -> None:
    """Time the work that the command line names, and print the result as JSON."""
    n = int(sys.argv[2])
    size = int(sys.argv[3])
    system = SYSTEMS[sys.argv[1]](n)

    started = time.perf_counter()
    found = all_f_star(system, n, size)
    seconds = time.perf_counter() - started

    mu = (0,) * (n - 1) + (size,)
    print(json.dumps({"seconds": seconds, "value": str(value(system, found[mu]))}))


if __name__ == "__main__":
    main()
