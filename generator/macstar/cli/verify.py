"""macstar verify"""

import random
from collections import Counter
from pathlib import Path

import click

from macstar.checking import verify as checking
from macstar.checking.report import CHECKS
from macstar.cli import options
from macstar.cli.options import counted
from macstar.pipeline import config
from macstar.store.folder import Folder
from macstar.workers.pool import Workers
from macstar.workers.progress import Bar


@click.command(cls=options.Command)
@click.argument("directory", metavar="[DIR]", type=Path, required=False)
@click.option(
    "--quick",
    is_flag=True,
    help="Check at random integers q and t, and not as identities.",
)
@click.option(
    "--seed",
    type=int,
    metavar="N",
    help="Repeat the --quick run that printed this seed.",
)
@options.jobs
@options.scheduler
def verify(
    directory: Path | None,
    quick: bool,
    seed: int | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Check a build against the definitions.

    DIR is the build's folder. By default it is the one into which macstar build writes.
    The command runs its Python modules. It exits with 0 if every check holds, with 1 if
    one fails, and with 2 if it could not check.
    """
    folder = Folder(directory or config.load().out)
    if quick and seed is None:
        seed = random.randrange(10**9)
    with Bar("Verifying") as bar:
        report = checking.verify(folder, seed, Workers(jobs, scheduler), bar)

    for failure in report.failures:
        click.echo(f"FAILED {failure.check}: {failure.subject}: {failure.cause}")
    failed = Counter(failure.check for failure in report.failures)
    for check in CHECKS:
        if report.counts[check]:
            verdict = f"FAILED for {failed[check]}" if failed[check] else "ok"
            click.echo(f"{check:<14}{report.counts[check]:>8}  {verdict}")
    mode = "exactly in q and t" if seed is None else f"at random points, seed {seed}"
    if report.failures:
        click.echo(f"{folder}: {counted(len(report.failures), 'failure')}, {mode}.")
        raise click.exceptions.Exit(1)
    click.echo(f"{folder}: all {report.counts.total()} checks hold, {mode}.")
