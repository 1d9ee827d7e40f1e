"""Kernels as Python functions."""

from collections.abc import Sequence
from itertools import groupby

from macstar.combinatorics.indices import Index
from macstar.emit.python.style import INDENT, WIDTH, definition, statement
from macstar.emit.schedule import Schedule, schedule
from macstar.kernel import Kernel, Operand, Step


def function(
    name: str,
    kernel: Kernel,
    n: int,
    orbit: Sequence[Index] = (),
    comments: bool = True,
    first: Sequence[str] = (),
) -> str:
    """It returns the one output or, given their indices, a dict of them all."""
    program = schedule(kernel, WIDTH - len(f"{INDENT} = "))
    x = ", ".join(f"x{i}" for i in range(1, n + 1))
    body = [f"{x} = x" if n > 1 else f"({x},) = x", *first]
    body += _statements(program, comments)
    if orbit:
        pairs = zip(orbit, program.outputs, strict=True)
        entries = [f"{INDENT * 2}{mu}: {output}," for mu, output in pairs]
        entries = [statement(e, "if _:\n    _ = {\n", "\n    }") for e in entries]
        head = definition(f"{name}(x, q, t)", "", [*body, "return {"])
        return "\n".join([head, *entries, f"{INDENT}}}"])
    return definition(f"{name}(x, q, t)", "", [*body, f"return {program.outputs[0]}"])


def loop(name: str, kernel: Kernel) -> str:
    """From the step that takes in one variable y, with u = t^(1-k) if that is x_k.

    Its outputs are the new s1, s2, ..., and the last is the value. What depends on q
    and t alone comes before the loop.
    """
    if not kernel.outputs:
        return definition(f"{name}(x, q, t)", "", ["return 1"])
    steps, varying = kernel.steps, set[Operand]()
    for i in kernel.uses():
        if any(o in varying or str(o)[0] in "suy" for o in steps[i][1:3]):
            varying.add(i)
    read = (o for i in kernel.uses() if i in varying for o in steps[i][1:3])
    fixed = sorted({o for o in read if isinstance(o, int) and o not in varying})
    setup = schedule(Kernel(steps, tuple(fixed)), WIDTH - len(f"{INDENT} = "), "w")
    names: dict[Operand, Operand] = dict(zip(fixed, setup.outputs, strict=True))
    renamed = tuple(
        Step(sign, names.get(left, left), names.get(right, right), "")
        for sign, left, right, _ in steps
    )
    step = schedule(Kernel(renamed, kernel.outputs), WIDTH - len(f"{INDENT * 2} = "))
    states = [f"s{i}" for i in range(1, len(step.outputs) + 1)]
    inside = ["y = x[k - 1]"]
    if any("u" in line.expression for line in step.lines):
        inside.append("u = t ** (1 - k)")
    inside += [f"{line.name} = {line.expression}" for line in step.lines]
    inside += [f"{s} = {new}" for s, new in zip(states, step.outputs, strict=True)]
    body = [
        *(f"{line.name} = {line.expression}" for line in setup.lines),
        "# A sum for each shape inside lambda, and a strip for each variable.",
        *(" = ".join([*states[i : i + 10], "0"]) for i in range(0, len(states), 10)),
        "for k in range(len(x), 0, -1):",
        *(INDENT + line for line in inside),
        f"return {states[-1]}",
    ]
    return definition(f"{name}(x, q, t)", "", body)


def _statements(program: Schedule, comments: bool) -> list[str]:
    lines = []
    for layer, group in groupby(program.lines, lambda line: line.layer):
        lines += [f"# {layer}"] if layer and comments else []
        lines += [f"{line.name} = {line.expression}" for line in group]
    return lines
