"""Verifying a folder as it is on disk."""

from collections import Counter
from collections.abc import Iterator
from contextlib import closing

from macstar.checking.report import CHECKS, Failure, Report, Task
from macstar.combinatorics.indices import EveryN
from macstar.errors import MacstarError
from macstar.pipeline.recipe import require_same_code, running_code
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import checksum
from macstar.workers.pool import Workers
from macstar.workers.progress import Progress

SECONDS_PER_BYTE = 3e-6


def verify(
    folder: Folder, seed: int | None, workers: Workers, progress: Progress
) -> Report:
    manifest = folder.manifest()
    if not manifest.finished():
        raise MacstarError(
            f"{folder} holds no finished partition: run macstar build again"
        )
    if manifest.recipe is None:
        progress.note(f"the build in {folder} did not finish; checking what it holds")

    total = Report(Counter(), [])
    sizes = {}
    for path, known in manifest.files().items():
        content = folder.read(path)
        if content is not None:
            sizes[path] = len(content)
        if known is not None:
            total.counts["checksums"] += 1
            if content is None or checksum(content) != known:
                cause = (
                    "is missing" if content is None else "has changed since the build"
                )
                total.failures.append(Failure("checksums", path, f"the file {cause}"))

    entries = [
        entry for entry in manifest.finished() if sizes.keys() >= entry.files.keys()
    ]
    entries.sort(key=lambda entry: -sum(sizes[path] for path in entry.files))

    every_n = {entry.partition: entry for entry in entries}

    def tasks() -> Iterator[Task]:
        for entry in entries:
            python, latex = map(folder.read, layout.unit_paths(entry.partition))
            task = Task(entry, python or b"", latex or b"", seed)
            if other := every_n.get(EveryN.of(entry.partition)):
                module = folder.read(layout.python_path(other.partition)) or b""
                task = task._replace(every_n=module, every_n_families=other.families)
            yield task

    progress.start(len(entries))
    seconds = SECONDS_PER_BYTE * sum(sizes.values())
    with closing(workers.map(_check_unit, tasks(), seconds, progress.note)) as reports:
        for code, report in reports:
            require_same_code(code, "checked a partition")
            total.counts.update(report.counts)
            total.failures.extend(report.failures)
            progress.advance()
    total.failures.sort(key=lambda failure: (CHECKS.index(failure.check), failure))
    return total


def _check_unit(task: Task) -> tuple[str, Report]:
    from macstar.checking.checks import check_unit  # only workers need the algebra

    report = check_unit(task)
    return running_code(), report
