"""Carrying out a plan, so that stopping at any moment loses nothing.

Files are replaced whole. Before they change, the manifest claims them with no checksum;
after, it vouches for them. So it never vouches for what is not there, and the next
build knows which files are its own.
"""

from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from dataclasses import replace

from macstar.combinatorics.indices import Index
from macstar.emit.latex import memory
from macstar.errors import MacstarError
from macstar.pipeline.plan import (
    Plan,
    Request,
    contents,
    make_plan,
    not_ours,
    shared_recipe,
)
from macstar.pipeline.schedule import compiled
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import Checksums, Entry, Manifest, checksum, checksums_of
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress


def build(
    request: Request, folder: Folder, workers: Workers, progress: Progress
) -> Plan:
    """Bring the folder up to date, and return the plan that did it.

    A folder that is up to date already is neither locked nor written to. If the build
    fails or is interrupted, the folder keeps the units that were finished, and is
    marked as unfinished until a later build runs to its end.
    """
    plan = make_plan(request, folder)
    if plan.idle and not folder.is_marked_unfinished():
        return plan
    with folder.locked(lambda: progress.note(f"waiting for another build in {folder}")):
        plan = make_plan(request, folder)  # Another build may have run meanwhile.
        with folder.being_built():
            _carry_out(plan, folder, workers, progress)
    return plan


def _carry_out(
    plan: Plan, folder: Folder, workers: Workers, progress: Progress
) -> None:
    """Write the stale units, remove the unwanted ones, and write the shared files."""
    writer = _Writer(folder, plan.manifest, progress.note)
    try:
        with closing(compiled(plan.stale, workers, progress)) as results:
            for entry, files in results:
                writer.write_unit(entry, files)
                path = layout.latex_path(entry.partition)
                if memory.needs_lualatex(files[path]):
                    progress.note(memory.advice(path))
    except (MacstarError, KeyboardInterrupt):
        # Finished units can be used only once the shared files list them.
        shared_outdated = plan.manifest.recipe is None
        if shared_outdated and plan.manifest.finished():
            with suppress(MacstarError):
                writer.write_shared(complete=False)
        raise
    for lam in plan.unwanted:
        writer.remove(lam)
    writer.write_shared(complete=True)


class _Writer:
    """Changes the files of a folder, and keeps its manifest in step with them.

    It updates the given manifest in place. `note` tells the user of edited files.
    """

    def __init__(
        self, folder: Folder, manifest: Manifest, note: Callable[[str], None]
    ) -> None:
        self._folder = folder
        self._manifest = manifest
        self._note = note

    def write_unit(self, entry: Entry, files: dict[str, bytes]) -> None:
        """Write the two files of a partition, and put its entry in the manifest."""
        units = self._manifest.units
        lam = entry.partition
        listed = units[lam].files if lam in units else {}
        self._manifest.recipe = None  # The shared files may no longer fit the units.
        if self._must_write(files, listed):
            units[lam] = replace(entry, files=_claimed(files), digests={})
            self._save_manifest()
            for path, content in files.items():
                self._folder.write(path, content)
        units[lam] = entry
        self._save_manifest()

    def write_shared(self, complete: bool) -> None:
        """Write the shared files for the finished units, and remove obsolete ones.

        If `complete`, the manifest also records that the build ran to its end.
        """
        from macstar.pipeline.assembly import shared_files  # An idle build needs none.

        manifest = self._manifest
        files = shared_files(contents(manifest))
        obsolete = {
            path: known for path, known in manifest.shared.items() if path not in files
        }
        to_remove = self._unedited(obsolete)
        if self._must_write(files, manifest.shared) or to_remove:
            manifest.shared = _claimed([*files, *to_remove])
            manifest.recipe = None
            self._save_manifest()
            for path, content in files.items():
                self._folder.write(path, content)
            for path in to_remove:
                self._folder.remove(path)
        manifest.shared = checksums_of(files)
        manifest.recipe = shared_recipe(manifest) if complete else None
        self._save_manifest()

    def remove(self, lam: Index) -> None:
        """Remove a partition's entry, and those of its files that nobody edited."""
        units = self._manifest.units
        to_remove = self._unedited(units[lam].files)
        units[lam] = replace(units[lam], files=_claimed(to_remove), digests={})
        self._manifest.recipe = None
        self._save_manifest()
        for path in to_remove:
            self._folder.remove(path)
        del units[lam]
        self._save_manifest()

    def _must_write(self, files: dict[str, bytes], listed: Checksums) -> bool:
        """Return whether any of the files is missing from the folder or differs there.

        One that differs must be `listed`, or else it is the user's and this raises.
        """
        must_write = False
        for path, content in files.items():
            old = self._folder.read(path)
            if old == content:
                continue
            must_write = True
            if old is None:
                continue
            if path not in listed:
                raise not_ours(self._folder, path)
            if _was_edited(old, listed[path]):
                self._note(f"{path} was edited, and is generated again")
        return must_write

    def _unedited(self, listed: Checksums) -> list[str]:
        """Return the paths that are safe to remove, and tell the user of the rest."""
        paths = []
        for path, known in listed.items():
            content = self._folder.read(path)
            if content is not None and _was_edited(content, known):
                self._note(f"{path} was edited, so it is left where it is")
            else:
                paths.append(path)
        return paths

    def _save_manifest(self) -> None:
        self._folder.write(layout.MANIFEST, self._manifest.to_bytes())


def _claimed(paths: Iterable[str]) -> Checksums:
    """Return a listing that claims the files as ours, and vouches for none of them."""
    return dict.fromkeys(paths, None)


def _was_edited(content: bytes, known: str | None) -> bool:
    """Return whether the manifest vouches for other content than this."""
    return known is not None and checksum(content) != known
