"""The compiler proper. It is pure: a unit goes in, and the bytes of its files come out.

1. An engine turns the partition into exact polynomials.
2. `Members` derives each family from them.
3. `Canonicalizer` factors each member into a `Formula`.
4. The printers turn the formulas into a Python module and a LaTeX file.
"""

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import NamedTuple

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.combinatorics.indices import Index, commas
from macstar.emit.latex import files as latex_files
from macstar.emit.python import files as python_files
from macstar.engines.members import Engine, Members
from macstar.families import FAMILIES
from macstar.formula import Formula
from macstar.pipeline.recipe import ENGINES, Unit
from macstar.store import layout
from macstar.store.manifest import Entry, checksum


class Compiled(NamedTuple):
    entry: Entry
    files: dict[str, bytes]


def compile_unit(unit: Unit) -> Compiled:
    lam = unit.lam
    made = formulas(unit)
    files = {
        layout.python_path(lam): python_files.module(lam, made).encode(),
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


def formulas(unit: Unit) -> list[Formula]:
    members, canonicalizer = Members(unit.lam, _engine(unit)), Canonicalizer()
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
    for n in sorted({len(lam) for lam in contents}):
        texts[layout.subpackage_path(n)] = python_files.subpackage(n)
    return {path: text.encode() for path, text in texts.items()}


def _engine(unit: Unit) -> Engine | None:
    name = unit.engine.name
    if name == "branching":
        return None
    if name in ENGINES:
        engine: Engine = import_module(f"macstar.engines.{name}").engine
        return engine
    from macstar.pipeline.plugin import user_engine

    return user_engine(name, unit.engine.source)
