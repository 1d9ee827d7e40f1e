"""Carrying out a plan, so that stopping at any moment loses nothing.

Files are replaced whole. Before they change, the manifest claims them with no checksum;
after, it vouches for them. So it never vouches for what is not there, and the next
build knows which files are its own.
"""

from collections.abc import Callable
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
from macstar.store.manifest import Checksums, Entry, Manifest, checksum
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress


def build(
    request: Request, folder: Folder, workers: Workers, progress: Progress
) -> Plan:
    """Bring the folder up to date, and return the plan that did it."""
    plan = make_plan(request, folder)
    if plan.idle:
        return plan
    with folder.locked(lambda: progress.note(f"waiting for another build in {folder}")):
        plan = make_plan(request, folder)  # Another build may have run meanwhile.
        writer = _Writer(folder, plan.manifest, progress.note)
        try:
            with closing(compiled(plan.stale, workers, progress)) as results:
                for entry, files in results:
                    writer.write_unit(entry, files)
                    path = layout.latex_path(entry.partition)
                    if memory.needs_lualatex(files[path]):
                        progress.note(memory.advice(path))
        except (MacstarError, KeyboardInterrupt):
            # Leave what is done ready to use.
            if plan.manifest.recipe is None and plan.manifest.finished():
                with suppress(MacstarError):
                    writer.write_shared(complete=False)
            raise
        for lam in plan.unwanted:
            writer.remove(lam)
        writer.write_shared(complete=True)
    return plan


class _Writer:
    def __init__(
        self, folder: Folder, manifest: Manifest, note: Callable[[str], None]
    ) -> None:
        self._folder, self._manifest, self._note = folder, manifest, note

    def write_unit(self, entry: Entry, files: dict[str, bytes]) -> None:
        units, lam = self._manifest.units, entry.partition
        self._manifest.recipe = None
        if self._changes(files, units[lam].files if lam in units else {}):
            units[lam] = replace(entry, files=dict.fromkeys(files), digests={})
            self._save()
            for path, content in files.items():
                self._folder.write(path, content)
        units[lam] = entry
        self._save()

    def write_shared(self, complete: bool) -> None:
        from macstar.pipeline.assembly import shared_files

        manifest = self._manifest
        files = shared_files(contents(manifest))
        leftovers = self._unedited(
            {p: c for p, c in manifest.shared.items() if p not in files}
        )
        if self._changes(files, manifest.shared) or leftovers:
            manifest.shared, manifest.recipe = dict.fromkeys([*files, *leftovers]), None
            self._save()
            for path, content in files.items():
                self._folder.write(path, content)
            for path in leftovers:
                self._folder.remove(path)
        manifest.shared = {path: checksum(content) for path, content in files.items()}
        manifest.recipe = shared_recipe(manifest) if complete else None
        self._save()

    def remove(self, lam: Index) -> None:
        units = self._manifest.units
        ours = self._unedited(units[lam].files)
        units[lam] = replace(units[lam], files=dict.fromkeys(ours), digests={})
        self._manifest.recipe = None
        self._save()
        for path in ours:
            self._folder.remove(path)
        del units[lam]
        self._save()

    def _changes(self, files: dict[str, bytes], listed: Checksums) -> bool:
        """Whether any file must be written. One that is not listed must be absent."""
        changes = False
        for path, content in files.items():
            old = self._folder.read(path)
            if old not in (None, content):
                if path not in listed:
                    raise not_ours(self._folder, path)
                if listed[path] not in (None, checksum(old or b"")):
                    self._note(f"{path} was edited, and is generated again")
            changes |= old != content
        return changes

    def _unedited(self, listed: Checksums) -> list[str]:
        paths = []
        for path, known in listed.items():
            content = self._folder.read(path)
            if content is None or known in (None, checksum(content)):
                paths.append(path)
            else:
                self._note(f"{path} was edited, so it is left where it is")
        return paths

    def _save(self) -> None:
        self._folder.write(layout.MANIFEST, self._manifest.to_bytes())
