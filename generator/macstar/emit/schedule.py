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
    operations: int


class _Expression(NamedTuple):
    text: str
    """With {} for each of the named steps that it reads."""
    reads: tuple[int, ...] = ()
    strength: int = _ATOM
    layer: str = ""


def schedule(kernel: Kernel, room: int, letter: str = "v") -> Schedule:
    """No line has more than `room` characters on the two sides of its = sign."""
    uses = kernel.uses()
    extra = len(str(len(uses))) - 1  # how much longer than {} a name can be
    room -= extra + 2
    pending: dict[Operand, _Expression] = {}
    named: list[tuple[int, _Expression]] = []

    def read(i: Operand, layer: str | None) -> _Expression:
        """The operand, written out if it is read once and may join that layer."""
        if isinstance(i, str):
            return _Expression(i, (), _PRODUCT if i[0] == "-" else _ATOM)
        if i in pending:
            if layer is not None and pending[i].layer in ("", layer):
                return pending[i]
            named.append((i, pending.pop(i)))
        return _Expression("{}", (i,))

    for i, count in uses.items():
        sign, left, right, layer = kernel.steps[i]
        for into_left, into_right in ((layer, layer), (None, layer), (None, None)):
            a, b = read(left, into_left), read(right, into_right)
            whole = _combined(sign, a, b, layer)
            if len(whole.text) + extra * len(whole.reads) <= room:
                break
        for operand in (left, right):
            pending.pop(operand, None)
        if count == 1:
            pending[i] = whole
        else:
            named.append((i, whole))
    for output in kernel.outputs:
        read(output, None)
    return _with_names(sorted(named), kernel.outputs, len(uses), letter)


def _combined(sign: str, a: _Expression, b: _Expression, layer: str) -> _Expression:
    """Brackets keep the order of operations, on which the rounding depends."""
    strength = _SUM if sign in "+-" else _PRODUCT
    if sign in "+*" and b.strength == strength < a.strength:
        a, b = b, a
    left = a.text if a.strength >= strength else f"({a.text})"
    right = b.text if b.strength > strength else f"({b.text})"
    return _Expression(f"{left} {sign} {right}", a.reads + b.reads, strength, layer)


def _with_names(
    named: list[tuple[int, _Expression]],
    outputs: tuple[Operand, ...],
    operations: int,
    letter: str,
) -> Schedule:
    last_reader = {j: i for i, expression in named for j in expression.reads}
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
    return Schedule(lines, results, operations)
