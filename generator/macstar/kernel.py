"""The second intermediate form: a sum written down as a straight-line program."""

import operator
from collections.abc import Mapping
from typing import Literal, NamedTuple, Protocol, cast

from macstar.formula import Factor
from macstar.runtime.elements import F

Operand = int | str
"""The number of an earlier step, or else an input such as "x1" or a whole number."""


class _Operation(Protocol):
    def __call__(self, left: F, right: F, /) -> F: ...


OPERATIONS: dict[str, _Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


class Step(NamedTuple):
    """One operation, `left sign right`, whose sign is a key of `OPERATIONS`."""

    sign: str
    left: Operand
    right: Operand
    layer: str
    """What the step belongs to. It is empty for the weights."""


class Kernel(NamedTuple):
    """A list of steps, and the operands that are its results.

    Kernels of one orbit can share their steps. Each uses those that it needs.
    """

    steps: tuple[Step, ...]
    outputs: tuple[Operand, ...]
    divisors: tuple[tuple[Operand, Factor], ...] = ()
    """The irreducible factors by which some step divides, and where each is made."""

    def uses(self) -> dict[int, int]:
        """Return how often the result of each needed step is read, in their order."""
        uses: dict[int, int] = {}
        waiting = list(self.outputs)
        while waiting:
            operand = waiting.pop()
            if isinstance(operand, str):
                continue
            if operand in uses:
                uses[operand] += 1
            else:
                uses[operand] = 1
                step = self.steps[operand]
                waiting += step.left, step.right
        return {i: uses[i] for i in sorted(uses)}

    def denominators(self) -> list[Factor]:
        """Return the irreducible factors of all that it divides by."""
        needed = (self.steps[i] for i in self.uses())
        waiting = [step.right for step in needed if step.sign == "/"]
        factors = dict(self.divisors)
        found = set()
        while waiting:
            operand = waiting.pop()
            if operand in factors:
                found.add(factors[operand])
            elif isinstance(operand, int):  # It is a product of such factors.
                step = self.steps[operand]
                waiting += step.left, step.right
        return sorted(found)

    def each(self) -> list["Kernel"]:
        """Return a kernel for each output. They share the steps."""
        return [self._replace(outputs=(output,)) for output in self.outputs]

    def run(self, inputs: Mapping[str, F]) -> list[F]:
        """Return the outputs, in the field of the inputs. A constant stays an int.

        A step's result is dropped after its last use.
        """
        uses_left = self.uses()
        results: dict[int, F] = {}

        def take(operand: Operand) -> F:
            if isinstance(operand, int):
                uses_left[operand] -= 1
                return results[operand] if uses_left[operand] else results.pop(operand)
            if operand in inputs:
                return inputs[operand]
            return cast(F, int(operand))  # An int combines with any field's elements.

        for i in uses_left:
            step = self.steps[i]
            results[i] = OPERATIONS[step.sign](take(step.left), take(step.right))
        return [take(output) for output in self.outputs]


class SumRegion(NamedTuple):
    """The arguments of the runtime's `Region`, for a kernel."""

    degree: int
    binomials: list[tuple[int, int]]
    q_loss: int
    t_loss: int


class Trial(NamedTuple):
    """A point at which a kernel is measured. `x` names a rule for the coordinates."""

    x: str
    q: float
    t: float


Outcome = int | Literal["overflow", "underflow", "zero", "unknown"]
"""How many digits of a kernel's value were right in doubles, or why there is no count.

It is "zero" if the true value is 0, and "unknown" if that value was out of reach.
"""

Accuracy = Mapping[Trial, Outcome]
"""The outcome of a kernel's worst output at each trial."""
