"""The compiler proper. It is pure: a piece of a unit goes in, and its text comes out.

1. `Members` runs an engine, and derives each family's polynomials.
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
from macstar.engines.kernels import kernel_of, step_of
from macstar.engines.members import Derived, Members
from macstar.families import FAMILIES, Family
from macstar.formula import Formula
from macstar.kernel import Kernel
from macstar.pipeline.assembly import Part
from macstar.pipeline.pieces import Piece, Task
from macstar.pipeline.recipe import ENGINES, Unit
from macstar.sums.values import region_of_sums


def compile_task(task: Task) -> list[Part]:
    members = _members(task)
    return [_part(task.unit, piece, members) for piece in task.pieces]


def _part(unit: Unit, piece: Piece, members: Members) -> Part:
    canonicalizer = Canonicalizer()
    formulas: list[Formula] = []
    kernels: dict[tuple[str, Index], Kernel] = {}
    for family, indices in piece.members(unit):
        made = [
            canonicalizer.formula(family, mu, members.split(family, mu))
            for mu in indices
        ]
        formulas += made
        kernels |= _kernels(family, made, canonicalizer.digester)
    return Part(
        python_files.printed(formulas, kernels),
        latex_files.printed(formulas),
        {(f.family, f.mu): f.digest for f in formulas},
        region_of_sums(map(FAMILIES.__getitem__, unit.families), unit.lam),
    )


def _kernels(
    family: Family, formulas: Sequence[Formula], digester: Digester
) -> dict[tuple[str, Index], Kernel]:
    """Those that agree with the engine at one point: it may be a user's own."""
    indices = [formula.mu for formula in formulas]
    if isinstance(indices[0], EveryN):
        return {(family.name, indices[0]): step_of(family, indices[0])}
    n, kernel = len(indices[0]), kernel_of(family, indices)
    x = tuple(Random(n).sample(range(2**30), n))
    point = map(fmpz_mod_ctx(PRIME), (*x, Q, T))
    values = kernel.run(dict(zip(ring(n).names(), point, strict=True)))
    return {
        (family.name, formula.mu): alone
        for formula, alone, value in zip(formulas, kernel.each(), values, strict=True)
        if value == digester.value(formula.expanded, x)
    }


def _members(task: Task) -> Members:
    unit, name = task.unit, task.unit.engine.name
    if unit.is_direct:
        return Members(unit.lam, [mu for piece in task.pieces for mu in piece.types])
    if name in ENGINES:
        return Derived(unit.lam, import_module(f"macstar.engines.{name}").engine)
    from macstar.pipeline.plugin import user_engine

    return Derived(unit.lam, user_engine(name, unit.engine.source))
