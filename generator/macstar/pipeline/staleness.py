"""What a build would change, found without writing anything."""

from typing import NamedTuple

from macstar.combinatorics.indices import Index
from macstar.pipeline.plan import Request, contents, is_intact, make_plan
from macstar.pipeline.schedule import compiled
from macstar.store.folder import Folder
from macstar.store.manifest import checksum
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress


class Staleness(NamedTuple):
    current: int
    to_build: list[Index]
    to_prune: list[Index]
    shared: bool


def staleness(
    request: Request, folder: Folder, workers: Workers, progress: Progress
) -> Staleness:
    """Where other code made a unit, compile it again and compare the bytes."""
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
        if (old.files, old.digests) == (new.files, new.digests):
            same.add(new.partition)
    to_build = [unit.lam for unit in plan.stale if unit.lam not in same]

    shared = plan.shared_stale
    if shared and manifest.recipe and not to_build:
        from macstar.pipeline.assembly import shared_files

        files = shared_files(contents(manifest))
        checksums = {path: checksum(content) for path, content in files.items()}
        intact = all(folder.holds(*item) for item in checksums.items())
        shared = not intact or checksums != manifest.shared
    return Staleness(len(plan.current) + len(same), to_build, plan.unwanted, shared)
