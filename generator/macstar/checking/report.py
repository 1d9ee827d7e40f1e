"""What goes to a worker that verifies a partition, and what comes back."""

from collections import Counter
from typing import NamedTuple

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
    "kernel",
    "kernel value",
    "values",
    "integrality",
    "LaTeX",
    "manifest",
)


class Task(NamedTuple):
    entry: Entry
    python: bytes
    latex: bytes
    seed: int | None
    """None asks for identities in q and t."""
    every_n: bytes = b""
    """The build's module for the same partition and every n, if it has one."""
    every_n_families: tuple[str, ...] = ()


class Failure(NamedTuple):
    check: str
    subject: str
    cause: str


class Report(NamedTuple):
    counts: Counter[str]
    failures: list[Failure]
