"""The second intermediate form: a sum written down as a straight-line program."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from macstar.formula import Factor

Operand = int | str
"""The number of an earlier step, or else an input such as "x1" or a whole number."""

OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


class Step(NamedTuple):
    sign: str
    left: Operand
    right: Operand
    layer: str
    """What the step belongs to. It is empty for the weights."""


class Kernel(NamedTuple):
    """Kernels of one orbit can share their steps. Each uses those that it needs."""

    steps: tuple[Step, ...]
    outputs: tuple[Operand, ...]
    divisors: tuple[tuple[Operand, Factor], ...] = ()
    """The irreducible factors by which some step divides, and where each is made."""

    def uses(self) -> dict[int, int]:
        """For each step that is needed, in order, how often its result is read."""
        uses: dict[Any, int] = {}
        waiting = list(self.outputs)
        while waiting:
            i = waiting.pop()
            if i in uses:
                uses[i] += 1
            elif isinstance(i, int):
                uses[i] = 1
                waiting += self.steps[i][1:3]
        return {i: uses[i] for i in sorted(uses)}

    def denominators(self) -> list[Factor]:
        """The irreducible factors of all that it divides by."""
        waiting = [
            self.steps[i].right for i in self.uses() if self.steps[i].sign == "/"
        ]
        names, found = dict(self.divisors), set()
        while waiting:
            i = waiting.pop()
            if i in names:
                found.add(names[i])
            elif isinstance(i, int):
                waiting += self.steps[i][1:3]  # a product of such factors
        return sorted(found)

    def each(self) -> list["Kernel"]:
        return [self._replace(outputs=(output,)) for output in self.outputs]

    def run(self, inputs: Mapping[str, Any]) -> list[Any]:
        """The outputs, in any field. A result is dropped after its last use."""
        uses, results = self.uses(), dict[int, Any]()

        def take(operands: Iterable[Operand]) -> Iterator[Any]:
            for i in operands:
                if isinstance(i, str):
                    yield inputs[i] if i in inputs else int(i)
                else:
                    uses[i] -= 1
                    yield results[i] if uses[i] else results.pop(i)

        for i in uses:
            results[i] = OPERATIONS[self.steps[i].sign](*take(self.steps[i][1:3]))
        return list(take(self.outputs))


class SumRegion(NamedTuple):
    """The arguments of the runtime's `Region`, for a kernel."""

    degree: int
    binomials: list[tuple[int, int]]
    q_loss: int
    t_loss: int
