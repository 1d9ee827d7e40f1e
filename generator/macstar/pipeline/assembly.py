"""From printed parts to the bytes of files. This needs no algebra."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from macstar.combinatorics.indices import Index, commas
from macstar.emit.latex import files as latex_files
from macstar.emit.python import files as python_files
from macstar.families import FAMILIES
from macstar.kernel import SumRegion
from macstar.pipeline.recipe import Unit
from macstar.store import layout
from macstar.store.manifest import Checksums, Entry, checksum


class Part(NamedTuple):
    """What the compiler makes of one piece."""

    python: python_files.Printed
    latex: latex_files.Printed
    digests: dict[tuple[str, Index], str]
    region: SumRegion


def assembled(unit: Unit, parts: Sequence[Part]) -> tuple[Entry, dict[str, bytes]]:
    """The order of the parts makes no difference."""
    lam, python, latex = unit.lam, [p.python for p in parts], [p.latex for p in parts]
    files = {
        layout.python_path(lam): python_files.module(
            lam, python, parts[0].region
        ).encode(),
        layout.latex_path(lam): latex_files.data_file(lam, latex).encode(),
    }
    found = {key: digest for part in parts for key, digest in part.digests.items()}
    digests = {
        name: {commas(mu): found[name, mu] for mu in FAMILIES[name].indices(lam)}
        for name in unit.families
    }
    checksums: Checksums = {path: checksum(content) for path, content in files.items()}
    entry = Entry(
        lam, unit.families, unit.engine.name, unit.recipe(), checksums, digests
    )
    return entry, files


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
