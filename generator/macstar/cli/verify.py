"""macstar verify"""

import random
from collections import Counter
from pathlib import Path

import click

from macstar.checking import verify as checking
from macstar.checking.report import CHECKS, Failure
from macstar.cli import caveats, options
from macstar.cli.options import counted
from macstar.cli.screen import by_partition, cut
from macstar.pipeline import config
from macstar.store.folder import Folder
from macstar.workers.pool import Workers
from macstar.workers.progress import Bar

_MOST_IN_FULL = 60
"""Up to this many failures are all printed. Of more, a summary is."""
_FAILURES_IN_A_SUMMARY = 20
_PARTITIONS_IN_A_SUMMARY = 30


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
@click.option(
    "--all", "everything", is_flag=True, help="Print every failure, however many."
)
@options.jobs
@options.scheduler
def verify(
    directory: Path | None,
    quick: bool,
    seed: int | None,
    everything: bool,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Check a build against the definitions.

    For example: macstar verify generated --quick

    DIR is the build's folder. By default it is the one into which macstar build writes.
    The command runs its Python modules. It exits with 0 if every check holds, with 1 if
    one fails, and with 2 if it could not check. Failures come smallest first, and a
    long list of them is summed up.
    """
    folder = Folder(directory or config.load().out)
    if quick and seed is None:
        seed = random.randrange(10**9)
    with Bar("Verifying") as bar:
        report = checking.verify(folder, seed, Workers(jobs, scheduler), bar)
    if folder.manifest().recipe is not None:  # Or else the checks have spoken of it.
        caveats.say(
            [caveats.unfinished(folder) or caveats.of_another_generator(folder)]
        )

    if everything or len(report.failures) <= _MOST_IN_FULL:
        lines = _in_full(report.failures)
    else:
        lines = _summary(report.failures)
    for line in lines:
        click.echo(line)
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


def _in_full(failures: list[Failure]) -> list[str]:
    return [
        f"FAILED {failure.check}: {failure.subject}: {failure.cause}"
        for failure in failures
    ]


def _summary(failures: list[Failure]) -> list[str]:
    """Return the first failures, and then how many others each partition has."""
    first = failures[:_FAILURES_IN_A_SUMMARY]
    rest = failures[_FAILURES_IN_A_SUMMARY:]
    tally = Counter(failure.partition for failure in rest if failure.partition)
    table = by_partition(
        {lam: counted(number, "failure") for lam, number in tally.items()}
    )
    return [
        *_in_full(first),
        "",
        f"There are {len(rest)} more failures, which --all prints:",
        *cut(table, _PARTITIONS_IN_A_SUMMARY, "partition"),
        "",
    ]
