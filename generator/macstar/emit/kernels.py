"""What `macstar kernel` prints: a header, and one function in Python or in C."""

from collections.abc import Sequence
from itertools import groupby
from textwrap import wrap

from macstar.combinatorics.indices import Index, commas
from macstar.emit.python import kernels as python
from macstar.emit.schedule import schedule
from macstar.emit.templates import render
from macstar.emit.text import TEXT
from macstar.kernel import Kernel


def source(
    kernel: Kernel, language: str, name: str, label: str, n: int, orbit: Sequence[Index]
) -> str:
    """`orbit` lists the outputs, and is empty for a kernel of one member."""
    factors = ", ".join(TEXT.polynomial(f.terms) for f in kernel.denominators())
    denominators = f"Denominators that must not vanish: {factors or 'none'}."
    about = {
        "name": name,
        "label": label,
        "n": n,
        "operations": len(kernel.uses()),
        "denominators": wrap(denominators, 85, break_on_hyphens=False),
        "orbit": list(map(commas, orbit)),
    }
    if language == "python":
        function = python.function(name, kernel, n, orbit)
        return render("python/kernel.py.j2", function=function, **about)
    program = schedule(kernel, room=80)
    names = sorted({line.name for line in program.lines}, key=lambda v: int(v[1:]))
    read = {o for i in kernel.uses() for o in kernel.steps[i][1:3]} | {*kernel.outputs}
    return render(
        "c/kernel.c.j2",
        inputs=[i for i in range(1, n + 1) if f"x{i}" in read],
        declarations=wrap(", ".join(names), 75),
        layers=[
            (k, list(g)) for k, g in groupby(program.lines, lambda line: line.layer)
        ],
        outputs=program.outputs,
        **about,
    )
