"""The parts of generated Python, told apart by their text.

A module holds its formulas, then its public functions and the machinery, and last its
own data. The middle part is called its runtime here. The markers below are lines that
templates/python writes. Where one is missing, more text is compared and more is
checked, never less.
"""

import re
from collections.abc import Iterator

_END_OF_FORMULAS = b"\n# The functions to call"
_START_OF_DATA = b"\n_BINOMIALS = ["
_LIST_OF_PARTITIONS = re.compile(rb'= \{(\s*\([\d,\s]*\):[\w\s"()]*,)*\s*\}')

_END_OF_BLOCK = re.compile(rb"\n\n\n(?=\S)")


def blocks(source: bytes) -> Iterator[bytes]:
    """Yield the pieces of a file, each a function, a class or a run of statements.

    A block ends with two empty lines. Joined together, the blocks are the whole file.
    """
    start = 0
    for gap in _END_OF_BLOCK.finditer(source):
        yield source[start : gap.end()]
        start = gap.end()
    yield source[start:]


def same_formulas(old: bytes, new: bytes) -> bool:
    """Return whether two modules have the same text for all formulas and kernels."""
    if _END_OF_FORMULAS not in old or _END_OF_FORMULAS not in new:
        return False
    return _formulas(old) == _formulas(new)


def _formulas(module: bytes) -> list[bytes]:
    opening, _, _ = module.partition(_END_OF_FORMULAS)
    return [block.rstrip() for block in blocks(opening) if block.startswith(b"def ")]


def runtime_of_module(module: bytes) -> bytes:
    """Return the code between a module's formulas and its own data."""
    after_formulas = module.split(_END_OF_FORMULAS, 1)[-1]
    return after_formulas.rsplit(_START_OF_DATA, 1)[0]


def runtime_of_package(package: bytes) -> bytes:
    """Return the package's __init__.py, without its lists of the built partitions."""
    return _LIST_OF_PARTITIONS.sub(b"", package)
