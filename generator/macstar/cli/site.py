"""macstar site"""

from pathlib import Path

import click

from macstar.cli import options
from macstar.store.folder import Folder
from macstar.store.shipped import shipped
from macstar.store.site import Site
from macstar.workers.pool import Workers
from macstar.workers.progress import Bar


@click.command(cls=options.Command)
@click.argument("build", metavar="[BUILD]", type=Path, required=False)
@click.option(
    "--out",
    "-o",
    type=options.Destination(),
    metavar="DIR",
    required=True,
    help="Write the pages into this folder.",
)
@options.jobs
def site(build: Path | None, out: Path, jobs: int | None) -> None:
    """Write a build as web pages.

    For example: macstar site --out site

    BUILD is a folder that macstar build wrote. Without it, you get the tables that come
    with macstar. The command runs the build's Python modules.
    """
    from macstar.publishing.site import publish

    folder = shipped() if build is None else Folder(build)
    with Bar("Writing pages") as bar:
        count = publish(folder, Site(out), Workers(jobs), bar)
    click.echo(
        f"Wrote {options.counted(count, 'polynomial')}: open {out / 'index.html'}"
    )
