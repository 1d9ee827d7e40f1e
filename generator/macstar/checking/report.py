"""What goes to a worker that verifies a partition, and what comes back."""

from collections import Counter
from typing import NamedTuple

from macstar.checking.origins import Origin
from macstar.combinatorics.indices import Index
from macstar.store.manifest import Entry

CHECKS = (
    "checksums",
    "readable",
    "Hecke",
    "vanishing",
    "normalisation",
    "top degree",
    "symmetry",
    "orbit sum",
    "every n",
    "factored",
    "irreducible",
    "kernel",
    "kernel value",
    "values",
    "integrality",
    "LaTeX",
    "manifest",
    "stamps",
    "calls",
    "package",
)
"""The names of the checks, in the order in which a report lists them."""


class Task(NamedTuple):
    """One partition to verify: its entry in the manifest, and its two files."""

    entry: Entry
    python: bytes
    latex: bytes
    seed: int | None
    """None asks for identities in q and t."""
    every_n: bytes = b""
    """The build's module for the same partition and every n, if it has one."""
    every_n_families: tuple[str, ...] = ()
    package: bytes | None = None
    """The __init__.py of the tables, unless it is missing or may be out of date."""
    origin: Origin | None = None
    in_full: bool = True
    """Whether the runtime is tried in full on this module, or on another."""


class Failure(NamedTuple):
    """A check that a file or a formula did not pass, and why."""

    check: str
    subject: str
    cause: str
    partition: Index | None = None
    """The partition whose files failed, or None for a file of the whole build."""


class Report(NamedTuple):
    """How many findings each check made, and what failed, smallest first."""

    counts: Counter[str]
    failures: list[Failure]
