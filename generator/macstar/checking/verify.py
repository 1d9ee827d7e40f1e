"""Verifying a folder as it is on disk."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from contextlib import closing

from macstar.checking.origins import Origin, is_of_earlier_release, origins
from macstar.checking.report import CHECKS, Failure, Report, Task
from macstar.checking.trials import trial_of
from macstar.combinatorics.indices import EveryN, Index, variable_count
from macstar.errors import MacstarError
from macstar.pipeline.recipe import require_same_code, running_code
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import Entry, Manifest, checksum
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

SECONDS_PER_BYTE = 3e-6
"""About how long verifying takes, by the size of the files."""


def verify(
    folder: Folder, seed: int | None, workers: Workers, progress: Progress
) -> Report:
    """Check all the finished files of a build, and return the report.

    With a seed, q and t are random integers. With None, the checks are identities in q
    and t. It raises MacstarError if the folder holds nothing to check.
    """
    manifest = folder.manifest()
    if not manifest.finished():
        raise MacstarError(
            f"{folder} holds no finished partition: run macstar build again"
        )
    if manifest.recipe is None:
        progress.note(f"the build in {folder} did not finish; checking what it holds")

    total, sizes = _check_checksums(manifest, folder)
    entries = [
        entry
        for entry in manifest.finished()
        if all(path in sizes for path in entry.files)
    ]
    origin_of = origins(manifest)
    spared = sum(origin_of[entry.partition].may_be_earlier for entry in entries)
    if spared and not is_of_earlier_release(manifest):
        progress.note(
            f"an earlier release may have written {spared} of the partitions in "
            f"{folder}, so they are spared the calls that it would fail"
        )
    in_full = _tried_in_full(entries, folder, origin_of)
    entries.sort(
        key=lambda entry: sum(sizes[path] for path in entry.files), reverse=True
    )

    progress.start(len(entries))
    # Until a build ends, its package need not know of the partitions that it holds.
    package = None if manifest.recipe is None else folder.read(layout.PACKAGE)
    tasks = (
        task._replace(
            origin=origin_of[task.entry.partition],
            in_full=task.entry in in_full,
        )
        for task in _tasks(entries, folder, seed, package)
    )
    seconds = SECONDS_PER_BYTE * sum(sizes.values())
    with closing(workers.map(_check_unit, tasks, seconds, progress.note)) as reports:
        for code, report in reports:
            require_same_code(code, "checked a partition")
            total.counts.update(report.counts)
            total.failures.extend(report.failures)
            progress.advance()
    total.failures.sort(key=_smallest_first)
    return total


def _smallest_first(failure: Failure) -> tuple[object, ...]:
    """Return a key that sorts failures by n, then by size, then by check.

    Files of the whole build come first. A formula for every n counts as one in as many
    variables as its size, where it is checked, and follows those for that fixed n.
    """
    lam = failure.partition or ()
    place = variable_count(lam), isinstance(lam, EveryN), sum(lam), tuple(lam)
    return *place, CHECKS.index(failure.check), failure.subject, failure.cause


def _check_checksums(
    manifest: Manifest, folder: Folder
) -> tuple[Report, dict[str, int]]:
    """Return a report on the checksums, and the size of each listed file there is."""
    report = Report(Counter(), [])
    sizes = {}
    partition_of = {
        path: entry.partition for entry in manifest.finished() for path in entry.files
    }
    for path, known in manifest.files().items():
        content = folder.read(path)
        if content is not None:
            sizes[path] = len(content)
        if known is None:
            continue
        report.counts["checksums"] += 1
        if content is None:
            cause = "the file is missing"
        elif checksum(content) != known:
            cause = "the file has changed since the build"
        else:
            continue
        failure = Failure("checksums", path, cause, partition_of.get(path))
        report.failures.append(failure)
    return report, sizes


def _tried_in_full(
    entries: list[Entry], folder: Folder, origin_of: Mapping[Index, Origin]
) -> list[Entry]:
    """Return the first entry of each trial, which in a listing is the smallest."""
    first: dict[Hashable, Entry] = {}
    for entry in entries:
        module = folder.read(layout.python_path(entry.partition)) or b""
        first.setdefault(trial_of(entry, module, origin_of[entry.partition]), entry)
    return list(first.values())


def _tasks(
    entries: list[Entry], folder: Folder, seed: int | None, package: bytes | None
) -> Iterator[Task]:
    """Yield a task for each entry, reading its files only when it is needed."""
    entry_of = {entry.partition: entry for entry in entries}
    for entry in entries:
        python, latex = map(folder.read, layout.unit_paths(entry.partition))
        task = Task(entry, python or b"", latex or b"", seed, package=package)
        every_n = entry_of.get(EveryN.of(entry.partition))
        if every_n is not None:
            module = folder.read(layout.python_path(every_n.partition)) or b""
            task = task._replace(every_n=module, every_n_families=every_n.families)
        yield task


def _check_unit(task: Task) -> tuple[str, Report]:
    """Run a task on a worker. Return a hash of the worker's code, and the report."""
    from macstar.checking.checks import check_unit  # only workers need the algebra

    report = check_unit(task)
    return running_code(), report
