"""Vectors of floats that are not negative, and can neither overflow nor underflow."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from flint import arb

LOWEST = -(2**29)
"""The exponent of 0. Two of them can be added in 32 bits."""
WIDEST = 2**28
"""No product may have a larger exponent than this, of either sign."""


class Wide:
    """Each entry is a mantissa times 2 to an exponent of its own."""

    __slots__ = ("mantissas", "exponents")

    def __init__(self, mantissas: Any, exponents: Any) -> None:
        self.mantissas, self.exponents = mantissas, exponents

    @staticmethod
    def of(balls: Iterable[arb]) -> Wide:
        mantissas, exponents = [], []
        for ball in balls:
            whole, exponent = map(int, ball.mid().man_exp())
            mantissas.append(whole / (1 << whole.bit_length()))
            exponents.append(exponent + whole.bit_length() if whole else LOWEST)
        return Wide(np.array(mantissas), np.array(exponents, np.int32))

    @staticmethod
    def zeros(size: int) -> Wide:
        return Wide(np.zeros(size), np.full(size, LOWEST, np.int32))

    def __len__(self) -> int:
        return len(self.mantissas)

    def __getitem__(self, where: slice) -> Wide:
        return Wide(self.mantissas[where], self.exponents[where])

    def __setitem__(self, where: slice, other: Wide) -> None:
        self.mantissas[where], self.exponents[where] = other.mantissas, other.exponents

    def __mul__(self, other: Wide) -> Wide:
        """Mantissas shrink a little, until a sum scales them back."""
        mantissas = self.mantissas * other.mantissas
        return Wide(mantissas, np.maximum(self.exponents + other.exponents, LOWEST))

    def __add__(self, other: Wide) -> Wide:
        top = np.maximum(self.exponents, other.exponents)
        return _scaled(self._over(top) + other._over(top), top)

    def sum(self) -> Wide:
        top = self.exponents.max(keepdims=True)
        return _scaled(self._over(top).sum(keepdims=True), top)

    def share_of(self, whole: Wide) -> Any:
        """self / whole as plain floats, with 0 for 0 / 0."""
        return self._over(whole.exponents) / np.maximum(whole.mantissas, 0.5)

    def _over(self, exponents: Any) -> Any:
        with np.errstate(under="ignore"):
            return np.ldexp(self.mantissas, self.exponents - exponents)


def _scaled(mantissas: Any, exponents: Any) -> Wide:
    mantissas, shifts = np.frexp(mantissas)
    return Wide(mantissas, np.where(mantissas, exponents + shifts, LOWEST))
