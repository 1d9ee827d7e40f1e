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


class Failure(NamedTuple):
    check: str
    subject: str
    cause: str


class Report(NamedTuple):
    counts: Counter[str]
    failures: list[Failure]
