"""From a build to its site. Nothing is written until all the build is checked."""

from collections.abc import Callable, Iterator
from contextlib import closing
from typing import TypeVar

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
"""The time that a partition takes, for each byte of its module."""

Result = TypeVar("Result")


def publish(build: Folder, site: Site, workers: Workers, progress: Progress) -> int:
    """Write the site of a build, and return the number of its polynomials."""
    manifest = _intact(build)
    entries = {entry.partition: entry for entry in manifest.finished()}
    families = {lam: entry.families for lam, entry in entries.items()}
    contents = Contents(families, manifest.version)
    addresses = dict.fromkeys(contents.addresses())
    site.require_free(addresses)
    sizes = {lam: build.path(layout.python_path(lam)).stat().st_size for lam in entries}

    def each(
        function: Callable[[Task], Result], module: Callable[[Index], bytes]
    ) -> Iterator[Result]:
        """Yield the result for each partition, whose code `module` gives."""
        largest_first = sorted(sizes, key=lambda lam: -sizes[lam])
        tasks = (Task(contents, entries[lam], module(lam)) for lam in largest_first)
        seconds = SECONDS_PER_BYTE * sum(sizes.values())
        with closing(workers.map(function, tasks, seconds, progress.note)) as results:
            for result in results:
                yield result
                progress.advance()

    def source_of(lam: Index) -> bytes:
        return build.read(layout.python_path(lam)) or b""

    progress.start(2 * len(entries))  # Each is checked, and then written.
    code = dict(each(Task.checked, source_of))
    digests = {
        member: entry.digests[member.family.name][commas(member.mu)]
        for lam, entry in entries.items()
        for member in contents.members(lam)
    }
    shown = contents.sample()
    (sample,) = Task(contents, entries[shown.lam], code[shown.lam]).formulas([shown])
    with site.locked(lambda: progress.note(f"waiting for another run in {site}")):
        for files in each(Task.pages, code.pop):
            for address, text in files:
                site.publish(address, text)
        for address, text in pages.shared(contents, digests, sample):
            site.publish(address, text)
        site.prune([ORBITS, *FAMILIES], addresses)
    return len(digests)


def _intact(build: Folder) -> Manifest:
    """Return the build's manifest, or raise MacstarError if the build is not whole."""
    manifest = build.manifest()
    all_finished = len(manifest.finished()) == len(manifest.units)
    if manifest.recipe is None or not manifest.units or not all_finished:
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
