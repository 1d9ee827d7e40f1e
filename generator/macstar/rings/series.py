"""Laurent series in one variable over any field, for taking limits."""

from __future__ import annotations

from collections.abc import Callable
from operator import add, sub
from typing import Any

from macstar.formula import Factor
from macstar.rings.points import Point
from macstar.runtime.poles import vanishes


class TooShort(Exception):
    """Too few terms are known."""


class Infinite(Exception):
    """There is no limit."""


class Series:
    """e^order (terms[0] + terms[1] e + ...), known as far as the terms go."""

    def __init__(self, terms: list[Any], order: int = 0) -> None:
        if not terms:
            raise TooShort
        self.terms, self.order = terms, order

    def limit(self) -> Any:
        """The value at e = 0. A pole raises Infinite."""
        if not all(map(vanishes, self.terms[: max(-self.order, 0)])):
            raise Infinite
        if self.order + len(self.terms) <= 0:
            raise TooShort
        return self.terms[-self.order] if self.order <= 0 else 0 * self.terms[0]

    def stripped(self) -> Series:
        """The same series, with a first term that is not 0."""
        terms = enumerate(self.terms)
        start = next((i for i, c in terms if not vanishes(c)), len(self.terms))
        return Series(self.terms[start:], self.order + start)

    def _constant(self, value: Any) -> Series:
        zeros = max(self.order + len(self.terms), 1) - 1
        return Series([value] + [0] * zeros)

    def __add__(self, other: Any, op: Any = add) -> Series:
        other = other if isinstance(other, Series) else self._constant(other)
        a, b, lead = self.terms, other.terms, self.order - other.order
        if lead:
            a, b = [0] * lead + a, [0] * -lead + b
        return Series(list(map(op, a, b)), min(self.order, other.order))

    def __mul__(self, other: Any) -> Series:
        if not isinstance(other, Series):
            return Series([c * other for c in self.terms], self.order)
        a, b = self.terms, other.terms
        terms = [c * b[0] for c in a[: len(b)]]
        for i in range(1, len(terms)):
            if b[i] == 0:  # Weights are sparse.
                continue
            for k in range(i, len(terms)):
                terms[k] = terms[k] + a[k - i] * b[i]
        return Series(terms, self.order + other.order)

    def __truediv__(self, other: Series) -> Series:
        other = other.stripped()
        b, terms = other.terms, list[Any]()
        for k, c in enumerate(self.terms[: len(b)]):
            terms.append((c - sum(terms[i] * b[k - i] for i in range(k))) / b[0])
        return Series(terms, self.order - other.order)

    def __neg__(self) -> Series:
        return self * -1

    def __sub__(self, other: Any) -> Any:
        return self.__add__(other, sub)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


class Line(Point):
    """Series along a line through a point. No factor vanishes all along it."""

    def __init__(
        self, at: Point, length: int, vanishing: Callable[[Factor], None]
    ) -> None:
        def series(value: Any, slope: Any = 0) -> Series:
            return Series([value, slope, *[0 * at.one] * (length - 2)])

        q, t = series(at.q, at.q), series(at.t, at.one if at.t == 0 else at.t)
        super().__init__(list(map(series, at.x)), q, t, at.top)
        self._vanishing = vanishing

    def divisor(self, factor: Factor) -> Any:
        value = self.factor(factor).stripped()
        if value.order:
            self._vanishing(factor)
        return value
