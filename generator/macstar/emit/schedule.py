"""A kernel as assignments, in the notation that Python and C share.

A result that is read once is written where it is read. The others take a name, and a
name is used again once its value is dead: with arrays, that is what frees memory.
"""

from heapq import heappop, heappush
from typing import NamedTuple

from macstar.kernel import Kernel, Operand

_ATOM, _PRODUCT, _SUM = 2, 1, 0


class Line(NamedTuple):
    layer: str
    name: str
    expression: str


class Schedule(NamedTuple):
    lines: list[Line]
    outputs: list[str]


_Expression = tuple[str, tuple[int, ...], int, str]
"""Text with {} for each named step that it reads, those steps, strength and layer.

It is a bare tuple because a build makes millions.
"""


def schedule(kernel: Kernel, room: int, letter: str = "v") -> Schedule:
    """No line has more than `room` characters on the two sides of its = sign."""
    uses, steps = kernel.uses(), kernel.steps
    extra = len(str(len(uses))) - 1  # how much longer than {} a name can be
    room -= extra + 2
    pending: dict[Operand, _Expression] = {}
    named: list[tuple[int, _Expression]] = []

    def read(i: Operand, layer: str | None) -> _Expression:
        """The operand, written out if it is read once and may join that layer."""
        if isinstance(i, str):
            return i, (), _PRODUCT if i[0] == "-" else _ATOM, ""
        if expression := pending.get(i):
            if layer is not None and expression[3] in ("", layer):
                return expression
            named.append((i, pending.pop(i)))
        return "{}", (i,), _ATOM, ""

    for i, count in uses.items():
        sign, left, right, layer = steps[i]
        for into_left, into_right in ((layer, layer), (None, layer), (None, None)):
            whole = _combined(
                sign, read(left, into_left), read(right, into_right), layer
            )
            if len(whole[0]) + extra * len(whole[1]) <= room:
                break
        pending.pop(left, None)
        pending.pop(right, None)
        if count == 1:
            pending[i] = whole
        else:
            named.append((i, whole))
    for output in kernel.outputs:
        read(output, None)
    return _with_names(sorted(named), kernel.outputs, letter)


def _combined(sign: str, a: _Expression, b: _Expression, layer: str) -> _Expression:
    """Brackets keep the order of operations, on which the rounding depends."""
    strength = _SUM if sign in "+-" else _PRODUCT
    if sign in "+*" and b[2] == strength < a[2]:
        a, b = b, a
    left = a[0] if a[2] >= strength else f"({a[0]})"
    right = b[0] if b[2] > strength else f"({b[0]})"
    return f"{left} {sign} {right}", a[1] + b[1], strength, layer


def _with_names(
    named: list[tuple[int, _Expression]],
    outputs: tuple[Operand, ...],
    letter: str,
) -> Schedule:
    last_reader = {j: i for i, expression in named for j in expression[1]}
    kept = set(outputs)
    numbers: dict[int, int] = {}
    spare: list[int] = []
    lines, fresh = [], 0
    for i, (text, reads, _, layer) in named:
        text = text.format(*[f"{letter}{numbers[j]}" for j in reads])
        for j in reads:
            if last_reader[j] == i and j in numbers and j not in kept:
                heappush(spare, numbers.pop(j))
        if not spare:
            spare.append(fresh := fresh + 1)
        numbers[i] = heappop(spare)
        lines.append(Line(layer, f"{letter}{numbers[i]}", text))
    results = [i if isinstance(i, str) else f"{letter}{numbers[i]}" for i in outputs]
    return Schedule(lines, results)
