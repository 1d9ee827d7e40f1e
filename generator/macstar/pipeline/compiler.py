"""The compiler proper. It is pure: a unit goes in, and the bytes of its files come out.

1. An engine turns the partition into exact polynomials.
2. `Members` derives each family from them.
3. `Canonicalizer` factors each member into a `Formula`.
4. The recorder runs the same sum on symbols, and writes it down as a `Kernel`.
5. The printers turn these into a Python module and a LaTeX file.
"""

from collections.abc import Mapping, Sequence
from importlib import import_module
from random import Random
from typing import NamedTuple

from flint import fmpq, fmpz

from macstar.algebra.evaluation import value_of_quotient
from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.algebra.quotient import ring
from macstar.combinatorics.indices import EveryN, Index, commas
from macstar.emit.latex import files as latex_files
from macstar.emit.python import files as python_files
from macstar.engines.members import Derived, Members
from macstar.engines.recorder import kernel_of, step_of
from macstar.engines.values import limits_of_sums
from macstar.families import FAMILIES, Family
from macstar.formula import Formula
from macstar.kernel import Kernel
from macstar.pipeline.recipe import ENGINES, Unit
from macstar.store import layout
from macstar.store.manifest import Entry, checksum


class Compiled(NamedTuple):
    entry: Entry
    files: dict[str, bytes]


def compile_unit(unit: Unit) -> Compiled:
    lam, members = unit.lam, _members(unit)
    families = [FAMILIES[name] for name in unit.families]
    made = formulas(unit, members)
    kernels = {
        (family.name, mu): kernel
        for family in families
        for mu, kernel in _kernels(family, members).items()
    }
    module = python_files.module(lam, made, kernels, limits_of_sums(families, lam))
    files = {
        layout.python_path(lam): module.encode(),
        layout.latex_path(lam): latex_files.data_file(lam, made).encode(),
    }
    digests = {
        name: {commas(f.mu): f.digest for f in made if f.family == name}
        for name in unit.families
    }
    entry = Entry(
        lam,
        unit.families,
        unit.engine.name,
        unit.recipe(),
        {path: checksum(content) for path, content in files.items()},
        digests,
    )
    return Compiled(entry, files)


def formulas(unit: Unit, members: Members | None = None) -> list[Formula]:
    members, canonicalizer = members or _members(unit), Canonicalizer()
    return [
        canonicalizer.formula(family, index, members.get(family, index))
        for family in map(FAMILIES.__getitem__, unit.families)
        for index in family.indices(unit.lam)
    ]


def shared_files(contents: Mapping[Index, Sequence[str]]) -> dict[str, bytes]:
    """The files that belong to no one partition, given each partition's families."""
    texts = {
        layout.PACKAGE: python_files.package(contents),
        layout.STYLE: latex_files.package(),
        layout.CATALOGUE: latex_files.catalogue(contents),
    }
    for path, lam in {layout.subpackage_path(lam): lam for lam in contents}.items():
        texts[path] = python_files.subpackage(lam)
    return {path: text.encode() for path, text in texts.items()}


def _kernels(family: Family, members: Members) -> dict[Index, Kernel]:
    """Those that agree with the engine at one point: it may be a user's own."""
    if isinstance(members.lam, EveryN):
        return {members.lam: step_of(family, members.lam)}
    indices, n = family.indices(members.lam), len(members.lam)
    kernel = kernel_of(family, indices)
    point = [fmpz(v) for v in Random(n).sample(range(2**20, 2**30), n + 2)]
    values = kernel.run(dict(zip(ring(n).names(), map(fmpq, point), strict=True)))
    return {
        mu: alone
        for mu, alone, value in zip(indices, kernel.each(), values, strict=True)
        if value == value_of_quotient(members.get(family, mu), point, family.symmetric)
    }


def _members(unit: Unit) -> Members:
    name = unit.engine.name
    if name == "branching":
        return Members(unit.lam)
    if name in ENGINES:
        return Derived(unit.lam, import_module(f"macstar.engines.{name}").engine)
    from macstar.pipeline.plugin import user_engine

    return Derived(unit.lam, user_engine(name, unit.engine.source))
