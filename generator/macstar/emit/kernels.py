"""What `macstar kernel` prints: a header, and one function in Python or in C."""

import re
from collections.abc import Sequence
from itertools import groupby
from keyword import iskeyword
from textwrap import wrap
from typing import assert_never
from unicodedata import normalize

from macstar.combinatorics.indices import Index, commas
from macstar.emit.languages import KernelLanguage
from macstar.emit.python import kernels as python
from macstar.emit.schedule import schedule
from macstar.emit.templates import render
from macstar.emit.text import TEXT
from macstar.errors import MacstarError
from macstar.kernel import Kernel, Operand

_C_KEYWORDS = """
    alignas alignof asm auto bool break case char const constexpr continue default do
    double else enum extern false float for goto if inline int long main nullptr
    register restrict return short signed sizeof static static_assert struct switch
    thread_local true typedef typeof typeof_unqual union unsigned void volatile while
"""

# How many characters fit on a line, beside what the templates put there.
_ROOM_IN_HEADER = 85
_ROOM_FOR_C_ASSIGNMENT = 80
_ROOM_FOR_C_DECLARATION = 75


def check_name(name: str, language: KernelLanguage) -> None:
    """Raise MacstarError unless a function in the language can have this name."""
    match language:
        case "python":
            well_formed = name.isidentifier() and normalize("NFKC", name) == name
            reserved = iskeyword(name) or name == "__debug__"
        case "c":
            well_formed = name.isidentifier() and name.isascii()
            reserved = name in _C_KEYWORDS.split() or bool(re.match("_[A-Z_]", name))
        case _:
            assert_never(language)
    refusal = f"{name!r} is no identifier for a function: {language.title()}"
    if not well_formed:
        raise MacstarError(
            f"{refusal} needs letters, digits and _, with no digit first"
        )
    if reserved:
        raise MacstarError(f"{refusal} keeps it for itself")


def source(
    kernel: Kernel,
    language: KernelLanguage,
    name: str,
    label: str,
    n: int,
    orbit: Sequence[Index],
) -> str:
    """Return a source file with the kernel as the function `name` of n variables.

    `label` names the member in the header. `orbit` lists the index of each output, and
    is empty for a kernel of one member.
    """
    match language:
        case "python":
            return _python_source(kernel, name, label, n, orbit)
        case "c":
            return _c_source(kernel, name, label, n, orbit)
        case _:
            assert_never(language)


def _python_source(
    kernel: Kernel, name: str, label: str, n: int, orbit: Sequence[Index]
) -> str:
    lifts = _lifts(kernel, n)
    operations_in_lifts = sum(line.count(sign) for line in lifts for sign in "+*/")
    return render(
        "python/kernel.py.j2",
        function=python.function(name, kernel, n, orbit, first=lifts),
        operations=len(kernel.uses()) + operations_in_lifts,
        **_header(kernel, name, label, n, orbit),
    )


def _c_source(
    kernel: Kernel, name: str, label: str, n: int, orbit: Sequence[Index]
) -> str:
    program = schedule(kernel, room=_ROOM_FOR_C_ASSIGNMENT)
    assigned = {line.name for line in program.lines}
    variables = sorted(assigned, key=lambda variable: int(variable.removeprefix("v")))
    by_layer = groupby(program.lines, lambda line: line.layer)
    read = _operands(kernel)
    return render(
        "c/kernel.c.j2",
        inputs=[i for i in range(1, n + 1) if f"x{i}" in read],
        declarations=wrap(", ".join(variables), _ROOM_FOR_C_DECLARATION),
        layers=[(layer, list(lines)) for layer, lines in by_layer],
        outputs=program.outputs,
        operations=len(kernel.uses()),
        **_header(kernel, name, label, n, orbit),
    )


def _header(
    kernel: Kernel, name: str, label: str, n: int, orbit: Sequence[Index]
) -> dict[str, object]:
    """Return what the template of every language says about a kernel."""
    factors = ", ".join(TEXT.polynomial(f.terms) for f in kernel.denominators())
    denominators = f"Denominators that must not vanish: {factors or 'none'}."
    return {
        "name": name,
        "label": label,
        "n": n,
        "denominators": wrap(denominators, _ROOM_IN_HEADER, break_on_hyphens=False),
        "orbit": [commas(mu) for mu in orbit],
    }


def _operands(kernel: Kernel) -> set[Operand]:
    """Return everything that the kernel reads or returns."""
    operands = set(kernel.outputs)
    for i in kernel.uses():
        step = kernel.steps[i]
        operands.update((step.left, step.right))
    return operands


def _lifts(kernel: Kernel, n: int) -> list[str]:
    """Return statements that bring the inputs into one field, so no integer can wrap.

    The field is that of q and t. If nothing is divided, Fractions in x make it exact
    too.
    """
    read = _operands(kernel)
    x = [f"x{i}" for i in range(1, n + 1) if f"x{i}" in read]
    parameters = [letter for letter in ("q", "t") if letter in read]
    if not x and not parameters:
        return []
    divides = any(kernel.steps[i].sign == "/" for i in kernel.uses())
    deciding = ["q", "t"] if divides else ["q", "t", *x[:1]]
    zeros = "".join(f" + 0 * {name}" for name in deciding)
    lifts = [f"{name} = {name} * one" for name in x + parameters]
    return [f"one = (1{zeros}) / 1", *lifts]
