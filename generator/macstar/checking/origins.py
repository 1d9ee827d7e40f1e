"""What the manifest says of where a module comes from, and so of what it must do.

Checks are chosen by this, and among earlier releases by whether a module states its
FORMAT. They are never chosen by the private names that a module happens to have.
"""

from collections.abc import Mapping
from typing import NamedTuple

from macstar.combinatorics.indices import Index
from macstar.pipeline.recipe import ENGINES, Engine, Unit
from macstar.store.manifest import Manifest

_EARLIER_VERSIONS = ("1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0")
"""These do not promise all that is checked. Any other version is held to all of it."""

Listing = list[tuple[Index, tuple[str, ...]]]
"""Each partition of a build, with the names of its families."""


class Origin(NamedTuple):
    """Where a module comes from. If nothing is known, it must pass every check."""

    may_be_earlier: bool = False
    """Whether an earlier release may have written it."""
    has_builtin_engine: bool = False
    """Whether it is known to come from one of macstar's engines, and not a user's."""
    listing: Listing | None = None
    """What the package beside it must list, or None if that is not known."""

    @property
    def has_all_kernels(self) -> bool:
        """Whether no kernel may be missing."""
        return self.has_builtin_engine and not self.may_be_earlier


def origins(manifest: Manifest) -> Mapping[Index, Origin]:
    """Return the origin of each finished unit.

    A build keeps the units that it was not asked for, so the manifest's version speaks
    for all of them only if the build finished and they have one recipe. Otherwise a
    unit is known to be recent only by having the recipe of the running generator.
    """
    entries = manifest.finished()
    is_finished = manifest.recipe is not None
    listing = [(entry.partition, entry.families) for entry in entries]
    all_are_recent = (
        is_finished
        and not is_of_earlier_release(manifest)
        and len({entry.recipe for entry in entries}) == 1
    )
    found = {}
    for entry in entries:
        ours = Unit(entry.partition, entry.families, Engine(entry.engine)).recipe()
        is_recent = all_are_recent or entry.recipe == ours
        found[entry.partition] = Origin(
            may_be_earlier=not is_recent,
            has_builtin_engine=entry.engine in ENGINES,
            listing=listing if is_finished else None,
        )
    return found


def is_of_earlier_release(manifest: Manifest) -> bool:
    """Return whether an earlier release was the last to write the folder."""
    return manifest.version in _EARLIER_VERSIONS
