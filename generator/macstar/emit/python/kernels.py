"""Kernels as Python functions."""

from collections.abc import Sequence
from itertools import groupby

from macstar.combinatorics.indices import Index
from macstar.emit.python.style import INDENT, WIDTH, definition, statement
from macstar.emit.schedule import Schedule, schedule
from macstar.kernel import Kernel


def function(name: str, kernel: Kernel, n: int, orbit: Sequence[Index] = ()) -> str:
    """It returns the one output or, given their indices, a dict of them all."""
    program = schedule(kernel, WIDTH - len(f"{INDENT} = "))
    x = ", ".join(f"x{i}" for i in range(1, n + 1))
    body = [f"{x} = x" if n > 1 else f"({x},) = x", *_statements(program)]
    if orbit:
        pairs = zip(orbit, program.outputs, strict=True)
        entries = [f"{INDENT * 2}{mu}: {output}," for mu, output in pairs]
        entries = [statement(e, "if _:\n    _ = {\n", "\n    }") for e in entries]
        head = definition(f"{name}(x, q, t)", "", [*body, "return {"])
        return "\n".join([head, *entries, f"{INDENT}}}"])
    return definition(f"{name}(x, q, t)", "", [*body, f"return {program.outputs[0]}"])


def _statements(program: Schedule) -> list[str]:
    lines = []
    for layer, group in groupby(program.lines, lambda line: line.layer):
        lines += [f"# {layer}"] if layer else []
        lines += [f"{line.name} = {line.expression}" for line in group]
    return lines
