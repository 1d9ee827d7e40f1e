"""From a build to its site. Nothing is written until all the build is checked."""

from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any

from macstar.combinatorics.indices import Index, commas
from macstar.emit.site import pages
from macstar.emit.site.contents import ORBITS, Contents
from macstar.errors import MacstarError
from macstar.families import FAMILIES
from macstar.publishing.task import Task
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import Manifest
from macstar.store.site import Site
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

SECONDS_PER_BYTE = 2e-6


def publish(build: Folder, site: Site, workers: Workers, progress: Progress) -> int:
    """It gives the number of polynomials."""
    manifest = _intact(build)
    entries = {entry.partition: entry for entry in manifest.finished()}
    contents = Contents({k: e.families for k, e in entries.items()}, manifest.version)
    addresses = dict.fromkeys(contents.addresses())
    site.require_free(addresses)
    sizes = {lam: build.path(layout.python_path(lam)).stat().st_size for lam in entries}

    def each(
        function: Callable[[Task], Any], module: Callable[[Index], bytes]
    ) -> Iterator[Any]:
        largest_first = sorted(sizes, key=lambda lam: -sizes[lam])
        tasks = (Task(contents, entries[lam], module(lam)) for lam in largest_first)
        seconds = SECONDS_PER_BYTE * sum(sizes.values())
        with closing(workers.map(function, tasks, seconds, progress.note)) as results:
            for result in results:
                yield result
                progress.advance()

    progress.start(2 * len(entries))
    code = dict(
        each(Task.checked, lambda lam: build.read(layout.python_path(lam)) or b"")
    )
    digests = {
        member: entry.digests[member.family.name][commas(member.mu)]
        for lam, entry in entries.items()
        for member in contents.members(lam)
    }
    with site.locked(lambda: progress.note(f"waiting for another run in {site}")):
        for files in each(Task.pages, code.pop):
            for address, text in files:
                site.publish(address, text)
        for address, text in pages.shared(contents, digests):
            site.publish(address, text)
        site.prune([ORBITS, *FAMILIES], addresses)
    return len(digests)


def _intact(build: Folder) -> Manifest:
    manifest = build.manifest()
    unfinished = manifest.recipe is None or len(manifest.finished()) < len(
        manifest.units
    )
    if unfinished or not manifest.units:
        raise MacstarError(
            f"the build in {build} did not finish: run macstar build again"
        )
    for path, checksum in manifest.files().items():
        if not build.holds(path, checksum):
            raise MacstarError(
                f"{build.path(path)} is missing, or does not match the manifest: "
                "restore it, or build again"
            )
    return manifest
