"""Running a recursion on symbols that write down what is done to them.

A `Recorder` is a point whose x, q and t are `Symbol`s. Arithmetic on symbols
computes nothing. It appends a step to the recorder's list, and returns a symbol that
stands for that step's result. At the end, the list is a straight-line program: a
`Kernel`. So the order of a recursion's operations decides the text of its kernel.

Constants stay Python's ints, which combine with symbols. The point's `one` is the int
1, and a product with 0 is the int 0, though both are annotated as symbols.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import cast

from macstar.formula import Factor
from macstar.kernel import Kernel, Operand, Step
from macstar.rings.points import Point


class Recorder(Point["Symbol"]):
    """The point of the symbols x1, ..., xn, q and t.

    It writes each operation once, and leaves out those that do nothing.
    """

    def __init__(self, n: int, top: bool = False) -> None:
        self._steps: list[Step] = []
        self._known: dict[tuple[str, Operand, Operand], Symbol] = {}
        self._divisors: dict[Operand, Factor] = {}
        self._layer = ""
        x = [Symbol(self, f"x{i}") for i in range(1, n + 1)]
        super().__init__(x, Symbol(self, "q"), Symbol(self, "t"), top)

    def kernel(self, outputs: Iterable[Symbol | int]) -> Kernel:
        """Return the kernel that has those outputs. That ends the recording."""
        operands = tuple(map(_operand, outputs))
        kernel = Kernel(tuple(self._steps), operands, tuple(self._divisors.items()))
        # The symbols and their recorder refer to each other, so free the bulk by hand.
        del self._steps, self._known
        return kernel

    def begin(self, layer: str) -> None:
        self._layer = layer

    def divisor(self, factor: Factor) -> Symbol:
        """Return the factor's symbol, and note that the kernel divides by it."""
        value = self.factor(factor)
        self._divisors[value.operand] = factor
        return value

    def record(self, sign: str, left: Symbol | int, right: Symbol | int) -> Symbol:
        """Return the result of `left sign right`, and write a step if it needs one."""
        a = _operand(left)
        b = _operand(right)
        commutes = sign in "+*"
        neutral = "0" if sign in "+-" else "1"
        if b == neutral:
            return cast(Symbol, left)
        if commutes and a == neutral:
            return cast(Symbol, right)
        if sign == "*" and "0" in (a, b):
            return cast(Symbol, 0)
        if sign == "+" and isinstance(b, int):
            step = self._steps[b]
            if step.sign == "*" and step.right == "-1":  # a + c * -1 is a - c.
                sign = "-"
                commutes = False
                b = step.left
        result = self._known.get((sign, a, b))
        if result is None:
            result = Symbol(self, len(self._steps))
            self._steps.append(Step(sign, a, b, self._layer))
            self._known[sign, a, b] = result
            if commutes:
                self._known[sign, b, a] = result
        return result


class Shifted(Recorder):
    """A recorder of one variable that stands for any x_k, in a loop over k.

    The roots for x_k are those for x_1, times the further input u = t^(1-k).
    """

    def root(self, a: int, b: int) -> Symbol:
        return self.monomial(a, b) * Symbol(self, "u")


def _operand(value: Symbol | int) -> Operand:
    """Return how a step refers to a symbol or a whole number."""
    if isinstance(value, Symbol):
        return value.operand
    if type(value) is int:
        return str(value)
    raise TypeError(f"a kernel has whole numbers for constants, not {value!r}")


class Symbol:
    """An input of a kernel, or the result of one of its steps.

    It has no value yet, so comparing it or asking for its truth raises TypeError.
    """

    __slots__ = ("recorder", "operand")

    def __init__(self, recorder: Recorder, operand: Operand) -> None:
        self.recorder = recorder
        self.operand = operand

    def __eq__(self, other: object) -> bool:
        raise TypeError("a kernel does not branch")

    def __bool__(self) -> bool:
        raise TypeError("a kernel does not branch")

    def __add__(self, other: Symbol | int) -> Symbol:
        return self.recorder.record("+", self, other)

    def __radd__(self, other: int) -> Symbol:
        return self.recorder.record("+", other, self)

    def __sub__(self, other: Symbol | int) -> Symbol:
        return self.recorder.record("-", self, other)

    def __rsub__(self, other: int) -> Symbol:
        return self.recorder.record("-", other, self)

    def __mul__(self, other: Symbol | int) -> Symbol:
        return self.recorder.record("*", self, other)

    def __rmul__(self, other: int) -> Symbol:
        # The constant goes on the right, which is where `record` looks for a -1.
        return self.recorder.record("*", self, other)

    def __truediv__(self, other: Symbol | int) -> Symbol:
        return self.recorder.record("/", self, other)

    def __rtruediv__(self, other: int) -> Symbol:
        return self.recorder.record("/", other, self)

    def __neg__(self) -> Symbol:
        return self * -1

    def __pow__(self, exponent: int) -> Symbol:
        if exponent < 0:
            return 1 / self**-exponent
        return cast(Symbol, prod([self] * exponent))
