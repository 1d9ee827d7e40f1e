"""macstar diff"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from macstar.cli import caveats, diff_report, options
from macstar.cli.options import counted
from macstar.combinatorics.indices import EveryN
from macstar.emit import text
from macstar.errors import MacstarError
from macstar.pipeline import config
from macstar.store.folder import Folder
from macstar.store.revision import NoSuchRevision, Revision, ends_of_range

if TYPE_CHECKING:
    from macstar.checking.diff import Build, Change, Difference, Member

JSON_FORMAT = 1


@click.command(cls=options.Command)
@click.argument("old")
@click.argument("new", required=False)
@click.option(
    "--all", "everything", is_flag=True, help="Print every change, however many."
)
@click.option("--stat", is_flag=True, help="Print only the counts for each partition.")
@click.option(
    "--common", is_flag=True, help="Compare only the polynomials that both builds hold."
)
@click.option("--json", "as_json", is_flag=True, help="Print everything as JSON.")
def diff(
    old: str, new: str | None, everything: bool, stat: bool, common: bool, as_json: bool
) -> None:
    """Compare the mathematics in two builds.

    For example: macstar diff HEAD

    OLD and NEW are each a folder, a git revision, or REVISION:PATH. By default NEW is
    the folder into which macstar build writes. A..B stands for two revisions, and A^!
    for a commit and its parent, as in git. A long report is summed up by its smallest
    change and a count for each partition.

    The command runs the Python modules of both builds and, given two revisions, their
    generators. It exits with 0 if the builds agree, with 1 if they differ, and with 2
    if it could not compare them.
    """
    from macstar.checking import diff as checking
    from macstar.workers.cores import collect_seldom

    if stat and (everything or as_json):
        raise click.UsageError("--stat goes with neither --all nor --json")
    before, after = _builds(old, new)
    collect_seldom()
    found = checking.diff(before, after, common)
    if common and not (found.changed or found.unchanged or found.unreadable):
        raise MacstarError(f"{before} and {after} have no polynomial in common")

    if as_json:
        lines = [json.dumps(_document(found), indent=1)]
    elif stat:
        lines = diff_report.counts(found)
    elif everything:
        lines = diff_report.whole(found)
    else:
        lines = diff_report.one_screen(found)
    click.echo("\n".join(lines))

    if as_json:  # The document has no place for these.
        for remark in diff_report.remarks(found):
            click.echo(remark, err=True)
    caveats.say(_caveats(before, after))
    if found.added or found.removed or found.changed:
        raise click.exceptions.Exit(1)
    if found.unreadable:
        raise MacstarError(
            "the comparison is incomplete, with "
            f"{counted(len(found.unreadable), 'TeX file')} unread: "
            f"{found.unreadable[0]}"
        )


def _builds(old: str, new: str | None) -> tuple["Build", "Build"]:
    """Return the old and the new build that the one or two arguments name."""
    if new is not None:
        for name in (old, new):
            if not Path(name).exists() and ends_of_range(name):
                raise MacstarError(f"{name} names two builds, so give it alone")
        return _build(old), _build(new)
    out = config.load().out
    if not Path(old).is_dir():
        ends = ends_of_range(old)
        if ends is not None:
            return Revision(ends[0], out), Revision(ends[1], out)
    elif _same_folder(Path(old), out):
        raise MacstarError(
            f"{old} would be compared with itself: name another build, as in "
            "macstar diff HEAD"
        )
    return _build(old), Folder(out)


def _build(name: str) -> "Build":
    """Return the folder of that name or, if there is none, the git revision."""
    path = Path(name)
    if path.is_dir():
        return Folder(path)
    try:
        return Revision(name, config.load().out)
    except NoSuchRevision:
        if path.exists():
            raise MacstarError(
                f"{name} is a file, and a build is a folder or a git revision"
            ) from None
        raise


def _same_folder(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def _caveats(before: "Build", after: "Build") -> Iterator[str | None]:
    """Yield, for each build, why its files may not be what the user takes them for."""
    # An old side is meant to be old, unless it is held against a revision.
    newest = before if isinstance(after, Revision) else after
    for build in (before, after):
        if unfinished := caveats.unfinished(build):
            yield unfinished
        elif isinstance(build, Revision):
            # This takes a process, so the quick check of an edit goes without it.
            if isinstance(newest, Revision):
                yield caveats.stale_for_its_source(build)
        elif build is newest and _is_build_folder(build):
            yield caveats.stale(build)
        else:
            yield caveats.of_another_generator(build)


def _is_build_folder(folder: Folder) -> bool:
    """Return whether macstar build writes into this folder by default."""
    try:
        return _same_folder(folder.root, config.load().out)
    except MacstarError:  # Two named folders can be compared without the settings.
        return False


def _document(found: "Difference") -> dict[str, object]:
    def member(named: "Member") -> dict[str, object]:
        family, mu = named
        fields: dict[str, object] = {"family": family.name, "index": mu}
        if isinstance(mu, EveryN):
            fields["n"] = "any"
        return fields

    def changed(change: "Change") -> dict[str, object]:
        return member((change.family, change.mu)) | {
            "where": change.where,
            "remark": change.remark or None,
            "common_factor": change.factor and text.coefficient(change.factor),
            "basis": change.basis,
            "terms": [
                {
                    "exponents": nu,
                    "old": text.coefficient(old),
                    "new": text.coefficient(new),
                }
                for nu, old, new in change.terms
            ],
        }

    return {
        "format": "macstar-diff",
        "version": JSON_FORMAT,
        "added": list(map(member, found.added)),
        "removed": list(map(member, found.removed)),
        "changed": list(map(changed, found.changed)),
        "unchanged": found.unchanged,
        "runtime_only": found.runtime_only,
        "unreadable": found.unreadable,
    }
