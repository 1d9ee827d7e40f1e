"""Choosing the modules on which a runtime is tried in full.

Most modules of a build carry the same runtime, byte for byte. Which of its routes a
call takes depends on the kind of partition, so it is tried on one module of each kind.
"""

from collections.abc import Hashable

from macstar.checking.origins import Origin
from macstar.checking.sources import runtime_of_module
from macstar.combinatorics.indices import EveryN
from macstar.store.manifest import Entry, checksum


def trial_of(entry: Entry, module: bytes, origin: Origin) -> Hashable:
    """Return a key that is equal for modules of which one may stand for the others."""
    lam = entry.partition
    return (
        checksum(runtime_of_module(module)),
        origin.may_be_earlier,
        entry.families,
        None if isinstance(lam, EveryN) else len(lam),
        min(max(lam), 2),  # With a part of 2, q enters the formulas, and so do poles.
        len(set(lam)) > 1,  # Only then does the order of the parts matter.
    )
