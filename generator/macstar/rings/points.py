"""Where a recursion runs: x, q and t in some ring, and the few things made of them."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from math import prod
from typing import Any

from macstar.algebra.factoring.cyclotomic import cyclotomic_factors
from macstar.formula import Factor
from macstar.runtime.poles import vanishes

Pairs = Iterable[tuple[int, int]]

T = Factor.of(((1, 0, 1),))


class Point:
    """It remembers what it computes, so each weight is made once.

    If `top`, the recursions keep only the top degree in x.
    """

    binomial_sign = -1
    """What takes `binomial(a, b)` to `root(a, b) - root(0, 0)`."""

    def __init__(self, x: Sequence[Any], q: Any, t: Any, top: bool = False) -> None:
        self.x, self.q, self.t, self.top, self.n = x, q, t, top, len(x)
        self.one, self.shift = 1 - 0 * t, 0
        self.monomial: Callable[[int, int], Any] = cache(self._monomial)
        self.binomial: Callable[[int, int], Any] = cache(self._binomial)
        self.linear: Callable[[int, int, int], Any] = cache(self._linear)
        self.factor = cache(self._irreducible)

    def _monomial(self, a: int, b: int) -> Any:
        """q^a t^b, for any whole a and b."""
        if a and b:
            return self.monomial(a, 0) * self.monomial(0, b)
        if a < 0:
            return self.one / self.monomial(-a, 0)
        if b < 0:
            return self.one / (self.divisor(T) * self.monomial(0, -b - 1))
        if a + b < 2:
            return self.q if a else self.t if b else self.one
        return self.monomial(a // 2, b // 2) * self.monomial(a - a // 2, b - b // 2)

    def _binomial(self, a: int, b: int) -> Any:
        """1 - q^a t^b, from 1 - q and 1 - t, so that nothing cancels near q = t = 1."""
        if a + b == 1:
            return 1 - self.monomial(a, b)
        c, d = (a, 0) if a and b else (a // 2, b // 2)
        return self.binomial(c, d) + self.monomial(c, d) * self.binomial(a - c, b - d)

    def root(self, a: int, b: int) -> Any:
        """q^a t^b, as a value of x."""
        return self.monomial(a, b + self.shift)

    def clear_roots(self) -> None:
        """Before any sum, scale each x and root by t^(n-1), so no power is negative."""
        if not self.top:
            self.shift = self.n - 1
            self.x = [self.scale(1) * x_j for x_j in self.x]

    def scale(self, degree: int) -> Any:
        """What a polynomial of that degree in x is scaled by."""
        return self.monomial(0, self.shift * degree)

    def _linear(self, j: int, a: int, b: int) -> Any:
        """x_j - q^a t^b, with j from 0."""
        return self.x[j] if self.top else self.x[j] - self.root(a, b)

    def slanted(self, j: int | None, a: int, b: int, passed: int) -> Any:
        """(1 - t) t^passed times x_j or, if j is None, times q^a t^b."""
        if j is None and self.top:
            return None
        ball = self.root(a, b) if j is None else self.x[j]
        return self.binomial(0, 1) * self.monomial(0, passed) * ball

    def product(self, pairs: Pairs) -> Any:
        return prod((self.binomial(a, b) for a, b in pairs), start=self.one)

    def ratio(self, above: Pairs, below: Pairs) -> Any:
        """A quotient of products of binomials. Common factors go before any is 0."""
        powers = Counter(f for a, b in above for f in cyclotomic_factors(a, b))
        powers.subtract(f for a, b in below for f in cyclotomic_factors(a, b))
        top = prod(map(self.factor, sorted(powers.elements())), start=self.one)
        bottom = list(map(self.divisor, sorted((-powers).elements())))
        return top / prod(bottom, start=self.one) if bottom else top

    def divisor(self, factor: Factor) -> Any:
        """The value of a factor by which we are about to divide."""
        value = self.factor(factor)
        if vanishes(value):
            raise ZeroDivisionError("a denominator of the sum vanishes")
        return value

    def _irreducible(self, factor: Factor) -> Any:
        if factor.cyclotomic and factor.cyclotomic[2] == 1:
            return self.binomial(*factor.cyclotomic[:2])
        return factor.value(self.monomial)

    def tidied(self, value: Any) -> Any:
        """The same value, for a ring whose fractions must be told to cancel."""
        return value

    def begin(self, layer: str) -> None:
        """Hear which layer the coming arithmetic belongs to."""
