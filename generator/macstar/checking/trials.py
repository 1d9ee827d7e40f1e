"""Choosing the modules on which a runtime is tried in full.

Most modules of a build carry the same runtime, byte for byte. Which of its routes a
call takes depends on the kind of partition, so it is tried on one module of each kind.
"""

from collections.abc import Hashable
from typing import NamedTuple

from macstar.checking.origins import Origin
from macstar.checking.sources import runtime_of_module
from macstar.combinatorics.indices import EveryN, Index
from macstar.store.manifest import Entry, checksum


class Kind(NamedTuple):
    """What decides the routes that calls about a partition take."""

    n: int | None
    """None stands for every n."""
    largest_part: int
    """Any part above 2 counts as 2, since that is where q enters the formulas."""
    different_parts: int
    """Up to 3. With two their order matters, and with three a sum has its own poles."""


def kind_of(index: Index) -> Kind:
    """Return the kind of a partition, or of any rearrangement of it."""
    n = None if isinstance(index, EveryN) else len(index)
    return Kind(n, min(max(index), 2), min(len(set(index)), 3))


def trial_of(entry: Entry, module: bytes, origin: Origin) -> Hashable:
    """Return a key that is equal for modules of which one may stand for the others."""
    runtime = checksum(runtime_of_module(module))
    return runtime, origin.may_be_earlier, entry.families, kind_of(entry.partition)
