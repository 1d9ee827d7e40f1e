"""What a build would change, found without writing anything."""

from typing import NamedTuple

from macstar.combinatorics.indices import Index
from macstar.pipeline.plan import Request, contents, is_intact, make_plan, shared_recipe
from macstar.pipeline.recipe import ENGINES, Engine, Unit
from macstar.pipeline.schedule import compiled
from macstar.store.folder import Folder
from macstar.store.manifest import Manifest, checksums_of
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress


class Staleness(NamedTuple):
    """How a folder differs from what a build would leave in it."""

    current: int
    """How many partitions would keep their bytes."""
    to_build: list[Index]
    to_prune: list[Index]
    shared: bool
    """Whether the shared files are out of date."""


def staleness(
    request: Request, folder: Folder, workers: Workers, progress: Progress
) -> Staleness:
    """Return what a build of the request would change in the folder.

    Other code may well have made the same bytes. So files that are stale only by their
    recipe are made again in memory, and compared.
    """
    plan = make_plan(request, folder)
    manifest = plan.manifest
    doubtful = {
        unit: seconds
        for unit, seconds in plan.stale.items()
        if unit.lam in manifest.units
        and is_intact(manifest.units[unit.lam], unit, folder)
    }
    same = set()
    for new, _ in compiled(doubtful, workers, progress):
        old = manifest.units[new.partition]
        if old.files == new.files and old.digests == new.digests:
            same.add(new.partition)
    to_build = [unit.lam for unit in plan.stale if unit.lam not in same]

    shared_stale = plan.shared_stale
    if shared_stale and manifest.recipe and not to_build:
        shared_stale = not _shared_files_match(manifest, folder)
    return Staleness(
        current=len(plan.current) + len(same),
        to_build=to_build,
        to_prune=plan.unwanted,
        shared=shared_stale,
    )


def built_by_other_code(manifest: Manifest) -> list[Index]:
    """Return the partitions that were built by another generator than this one.

    Unlike `staleness` it computes nothing, so their files may yet be the same. The
    manifest does not hold the file of a user's engine, so the partitions of such an
    engine are judged by the code that wrote the shared files.

    `own_source` calls this in other revisions, so keep its name and its argument.
    """
    shared_by_other_code = manifest.recipe not in (None, shared_recipe(manifest))
    partitions = []
    for entry in manifest.finished():
        if entry.engine in ENGINES:
            unit = Unit(entry.partition, entry.families, Engine(entry.engine))
            by_other_code = entry.recipe != unit.recipe()
        else:
            by_other_code = shared_by_other_code
        if by_other_code:
            partitions.append(entry.partition)
    return partitions


def _shared_files_match(manifest: Manifest, folder: Folder) -> bool:
    """Return whether folder and manifest have the shared files that this code makes."""
    from macstar.pipeline.assembly import shared_files  # It is slow to import.

    checksums = checksums_of(shared_files(contents(manifest)))
    intact = all(folder.holds(path, known) for path, known in checksums.items())
    return intact and checksums == manifest.shared
