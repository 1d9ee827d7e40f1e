"""What `macstar kernel` prints: a header, and one function in Python or in C."""

import re
from collections.abc import Sequence
from itertools import groupby
from keyword import iskeyword
from textwrap import wrap
from typing import Any
from unicodedata import normalize

from macstar.combinatorics.indices import Index, commas
from macstar.emit.python import kernels as python
from macstar.emit.schedule import schedule
from macstar.emit.templates import render
from macstar.emit.text import TEXT
from macstar.errors import MacstarError
from macstar.kernel import Kernel

_C_KEYWORDS = """
    alignas alignof asm auto bool break case char const constexpr continue default do
    double else enum extern false float for goto if inline int long main nullptr
    register restrict return short signed sizeof static static_assert struct switch
    thread_local true typedef typeof typeof_unqual union unsigned void volatile while
"""


def check_name(name: str, language: str) -> None:
    if language == "python":
        spelled = name.isidentifier() and normalize("NFKC", name) == name
        kept = iskeyword(name) or name == "__debug__"
    else:
        spelled = name.isidentifier() and name.isascii()
        kept = name in _C_KEYWORDS.split() or bool(re.match("_[A-Z_]", name))
    if kept or not spelled:
        cause = "keeps it for itself" if spelled else "needs letters, digits and _"
        raise MacstarError(
            f"{name!r} is no identifier for a function: {language.title()} {cause}"
            + ", with no digit first" * (not spelled)
        )


def source(
    kernel: Kernel, language: str, name: str, label: str, n: int, orbit: Sequence[Index]
) -> str:
    """`orbit` lists the outputs, and is empty for a kernel of one member."""
    factors = ", ".join(TEXT.polynomial(f.terms) for f in kernel.denominators())
    denominators = f"Denominators that must not vanish: {factors or 'none'}."
    about: dict[str, Any] = {
        "name": name,
        "label": label,
        "n": n,
        "operations": len(kernel.uses()),
        "denominators": wrap(denominators, 85, break_on_hyphens=False),
        "orbit": list(map(commas, orbit)),
    }
    read = {o for i in kernel.uses() for o in kernel.steps[i][1:3]} | {*kernel.outputs}
    inputs = [i for i in range(1, n + 1) if f"x{i}" in read]
    if language == "python":
        lifts = _lifts(
            kernel, [f"x{i}" for i in inputs], [v for v in "qt" if v in read]
        )
        about["operations"] += sum(map("".join(lifts).count, "+*/"))
        function = python.function(name, kernel, n, orbit, first=lifts)
        return render("python/kernel.py.j2", function=function, **about)
    program = schedule(kernel, room=80)
    names = sorted({line.name for line in program.lines}, key=lambda v: int(v[1:]))
    return render(
        "c/kernel.c.j2",
        inputs=inputs,
        declarations=wrap(", ".join(names), 75),
        layers=[
            (k, list(g)) for k, g in groupby(program.lines, lambda line: line.layer)
        ],
        outputs=program.outputs,
        **about,
    )


def _lifts(kernel: Kernel, x: list[str], parameters: list[str]) -> list[str]:
    """Statements that bring the inputs into one field, where no integer can wrap.

    It is that of q and t. If nothing is divided, Fractions in x make it exact too.
    """
    divides = any(kernel.steps[i].sign == "/" for i in kernel.uses())
    zeros = "".join(f" + 0 * {v}" for v in ["q", "t", *x[: not divides]])
    lifts = [f"{v} = {v} * one" for v in (*x, *parameters)]
    return [f"one = (1{zeros}) / 1", *lifts] if lifts else []
