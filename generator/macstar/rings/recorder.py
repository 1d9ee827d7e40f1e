"""Running a recursion on symbols that write down what is done to them."""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import Any

from macstar.formula import Factor
from macstar.kernel import OPERATIONS, Kernel, Operand, Step
from macstar.rings.points import Point


class Recorder(Point["Symbol"]):
    """It writes each operation once, and leaves out those that do nothing."""

    def __init__(self, n: int, top: bool = False) -> None:
        self._steps: list[Step] = []
        self._known: dict[tuple[str, Operand, Operand], Symbol] = {}
        self._divisors: dict[Operand, Factor] = {}
        self._layer = ""
        x = [Symbol(self, f"x{i}") for i in range(1, n + 1)]
        super().__init__(x, Symbol(self, "q"), Symbol(self, "t"), top)

    def kernel(self, outputs: Iterable[Any]) -> Kernel:
        """It ends the recording."""
        operands = tuple(map(_operand, outputs))
        kernel = Kernel(tuple(self._steps), operands, tuple(self._divisors.items()))
        del self._steps, self._known
        return kernel

    def begin(self, layer: str) -> None:
        self._layer = layer

    def divisor(self, factor: Factor) -> Any:
        value = self.factor(factor)
        self._divisors[value.operand] = factor
        return value

    def record(self, sign: str, left: Any, right: Any) -> Any:
        a, b = _operand(left), _operand(right)
        neutral = "0" if sign in "+-" else "1"
        if b == neutral:
            return left
        if sign in "+*" and a == neutral:
            return right
        if sign == "*" and "0" in (a, b):
            return 0
        if sign == "+" and isinstance(b, int) and self._steps[b][:3:2] == ("*", "-1"):
            sign, b = "-", self._steps[b].left
        key = sign, a, b
        if key not in self._known:
            self._known[key] = Symbol(self, len(self._steps))
            if sign in "+*":
                self._known[sign, b, a] = self._known[key]
            self._steps.append(Step(*key, self._layer))
        return self._known[key]


class Shifted(Recorder):
    """The roots for x_k are those for x_1, times u = t^(1-k)."""

    def root(self, a: int, b: int) -> Any:
        return self.monomial(a, b) * Symbol(self, "u")


def _operand(value: Any) -> Operand:
    if type(value) is int:
        return str(value)
    if not isinstance(value, Symbol):
        raise TypeError(f"a kernel has whole numbers for constants, not {value!r}")
    return value.operand


def _operator(sign: str, reflected: bool = False) -> Any:
    def method(self: Symbol, other: Any) -> Any:
        pair = (other, self) if reflected else (self, other)
        return self.recorder.record(sign, *pair)

    return method


class Symbol:
    __slots__ = ("recorder", "operand")

    def __init__(self, recorder: Recorder, operand: Operand) -> None:
        self.recorder, self.operand = recorder, operand

    def __eq__(self, other: object) -> bool:
        raise TypeError("a kernel does not branch")

    def __bool__(self) -> bool:
        raise TypeError("a kernel does not branch")

    def __pow__(self, exponent: int) -> Any:
        return prod([self] * exponent) if exponent >= 0 else 1 / self**-exponent

    def __neg__(self) -> Any:
        return self * -1

    __add__, __sub__, __mul__, __truediv__ = map(_operator, OPERATIONS)
    __rsub__, __rtruediv__ = _operator("-", True), _operator("/", True)
    __radd__, __rmul__ = _operator("+", True), _operator("*")
