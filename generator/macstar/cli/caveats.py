"""What `verify` and `diff` say of a build whose files may be older than they seem."""

from collections.abc import Iterable

import click

from macstar.cli.options import counted
from macstar.pipeline.staleness import built_by_other_code
from macstar.store.folder import Folder
from macstar.store.manifest import Manifest
from macstar.store.revision import Revision


def say(caveats: Iterable[str | None]) -> None:
    """Print the caveats, if there are any, in one line on standard error."""
    distinct = dict.fromkeys(caveat for caveat in caveats if caveat)
    if distinct:
        click.echo(f"macstar: {'; '.join(distinct)}", err=True)


def unfinished(build: Folder | Revision) -> str | None:
    """Return a caveat if the last build did not run to its end."""
    marked = isinstance(build, Folder) and build.is_marked_unfinished()
    if marked or build.manifest().recipe is None:
        return f"the last build in {build} did not finish, so its files may be old"
    return None


def of_another_generator(folder: Folder) -> str | None:
    """Return a caveat if other code wrote the folder, which may be just as intended."""
    manifest = folder.manifest()
    count = len(built_by_other_code(manifest))
    if not count:
        return None
    if count == len(manifest.finished()):
        return f"another generator wrote {folder}"
    return f"another generator wrote {_share(count, manifest)} in {folder}"


def stale(folder: Folder) -> str | None:
    """Return a caveat if other code wrote a folder that is meant to be up to date."""
    manifest = folder.manifest()
    count = len(built_by_other_code(manifest))
    if not count:
        return None
    return (
        f"{folder} is stale: the generator has changed since it built "
        f"{_share(count, manifest)} there. Run macstar build"
    )


def stale_for_its_source(revision: Revision) -> str | None:
    """Return a caveat if a revision's tables were not built by its own generator."""
    from macstar.pipeline.own_source import stale_count  # Few commands need it.

    count = stale_count(revision)
    if not count:
        return None
    return (
        f"{revision} is stale for its own source: another generator wrote "
        f"{_share(count, revision.manifest())} there"
    )


def _share(count: int, manifest: Manifest) -> str:
    """Return words such as "3 of the 17 partitions"."""
    return f"{count} of the {counted(len(manifest.finished()), 'partition')}"
