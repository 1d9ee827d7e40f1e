"""The compiler proper. It is pure: a piece of a unit goes in, and its text comes out.

1. `Members` computes each family's polynomials, or `Derived` gets them from an engine.
2. `Canonicalizer` factors each member into a `Formula`.
3. The recorder runs the same sum on symbols, and writes it down as a `Kernel`.
4. The printers turn these into Python and LaTeX, which `assembly` makes into files.
"""

from collections.abc import Sequence
from importlib import import_module
from random import Random

from flint import fmpz_mod_ctx

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.algebra.factoring.digest import PRIME, Digester, Q, T
from macstar.algebra.quotient import ring
from macstar.combinatorics.indices import EveryN, Index
from macstar.emit.latex import files as latex_files
from macstar.emit.python import files as python_files
from macstar.engines.kernels.recording import kernel_of, step_of
from macstar.engines.members import Derived, Members
from macstar.errors import MacstarError
from macstar.families import FAMILIES, Family
from macstar.formula import Formula
from macstar.kernel import Kernel
from macstar.pipeline.assembly import Part
from macstar.pipeline.pieces import Piece, Task
from macstar.pipeline.recipe import ENGINES, Engine, Unit
from macstar.sums.values import region_of_sums
from macstar.workers.progress import without_bars

_TRIAL_COORDINATES = range(2**30)
"""The x at which a kernel is compared with its formula are drawn from these."""


def compile_task(task: Task) -> list[Part]:
    """Return a printed part for each piece of the task."""
    with without_bars():  # A task is one step of the build's own bar.
        members = _members(task)
        return [_part(task.unit, piece, members) for piece in task.pieces]


def _part(unit: Unit, piece: Piece, members: Members) -> Part:
    """Factor the members of one piece, record their kernels, and print both."""
    canonicalizer = Canonicalizer()
    formulas: list[Formula] = []
    kernels: dict[tuple[str, Index], Kernel] = {}
    for family, indices in piece.members(unit):
        made = [
            canonicalizer.formula(family, mu, members.split(family, mu))
            for mu in indices
        ]
        formulas += made
        kernels |= _kernels(family, made, canonicalizer.digester, unit.engine)
    families = [FAMILIES[name] for name in unit.families]
    return Part(
        python=python_files.printed(formulas, kernels),
        latex=latex_files.printed(formulas),
        digests={(formula.family, formula.mu): formula.digest for formula in formulas},
        region=region_of_sums(families, unit.lam),
    )


def _kernels(
    family: Family, formulas: Sequence[Formula], digester: Digester, engine: Engine
) -> dict[tuple[str, Index], Kernel]:
    """Return the kernels of the formulas, by the family's name and the index.

    A kernel for one n is compared with its formula at one point, modulo a prime. It
    follows macstar's own sum, so it is left out if a user's engine gave another
    formula. With a built-in engine one of the two is wrong, and this raises.
    """
    indices = [formula.mu for formula in formulas]
    if isinstance(indices[0], EveryN):
        return {(family.name, indices[0]): step_of(family, indices[0])}
    n = len(indices[0])
    kernel = kernel_of(family, indices)
    x = tuple(Random(n).sample(_TRIAL_COORDINATES, n))
    field = fmpz_mod_ctx(PRIME)
    point = [field(coordinate) for coordinate in (*x, Q, T)]
    values = kernel.run(dict(zip(ring(n).names(), point, strict=True)))
    kernels = {}
    for formula, alone, value in zip(formulas, kernel.each(), values, strict=True):
        if value == digester.value(formula.expanded, x):
            kernels[family.name, formula.mu] = alone
        elif not engine.source:
            raise MacstarError(
                f"the kernel of {family.label(formula.mu)} disagrees with its formula "
                f"from the engine {engine.name}, so the code for one of them is wrong"
            )
    return kernels


def _members(task: Task) -> Members:
    """Return the source of the task's polynomials, as its engine computes them."""
    unit = task.unit
    name = unit.engine.name
    if unit.is_direct:
        return Members(unit.lam, [mu for piece in task.pieces for mu in piece.types])
    if name in ENGINES:
        return Derived(unit.lam, import_module(f"macstar.engines.{name}").engine)
    from macstar.pipeline.plugin import user_engine  # It loads the whole library.

    return Derived(unit.lam, user_engine(name, unit.engine.source))
