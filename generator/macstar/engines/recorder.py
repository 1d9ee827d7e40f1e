"""Running a recursion on symbols that write down what is done to them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from macstar.combinatorics.indices import Index
from macstar.engines.points import Point
from macstar.engines.values import values_at
from macstar.families import Family
from macstar.formula import Factor
from macstar.kernel import OPERATIONS, Kernel, Operand, Step


def kernel_of(family: Family, indices: Sequence[Index]) -> Kernel:
    """One output for each of the indices, which share an orbit."""
    recorder = Recorder(len(indices[0]), family.homogeneous)
    return recorder.kernel(values_at(family, indices, recorder).values())


class Recorder(Point):
    """It writes each operation once, and leaves out those that do nothing."""

    def __init__(self, n: int, top: bool = False) -> None:
        self._steps: list[Step] = []
        self._known: dict[tuple[str, Operand, Operand], Symbol] = {}
        self._divisors: dict[Operand, Factor] = {}
        self._layer = ""
        x = [Symbol(self, f"x{i}") for i in range(1, n + 1)]
        super().__init__(x, Symbol(self, "q"), Symbol(self, "t"), top)

    def kernel(self, outputs: Iterable[Any]) -> Kernel:
        operands = tuple(map(_operand, outputs))
        return Kernel(tuple(self._steps), operands, tuple(self._divisors.items()))

    def begin(self, layer: str) -> None:
        self._layer = layer

    def divisor(self, factor: Factor) -> Any:
        value = self._factor(factor)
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

    def __neg__(self) -> Any:
        return self * -1

    __add__, __sub__, __mul__, __truediv__ = map(_operator, OPERATIONS)
    __rsub__, __rtruediv__ = _operator("-", True), _operator("/", True)
    __radd__, __rmul__ = _operator("+", True), _operator("*")
