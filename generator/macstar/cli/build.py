"""macstar build"""

import time
from pathlib import Path
from typing import Literal

import click

from macstar.cli import options
from macstar.cli.options import counted
from macstar.combinatorics.indices import in_words
from macstar.errors import MacstarError
from macstar.families import FAMILIES, family_named
from macstar.pipeline import config
from macstar.pipeline.build import build as run_build
from macstar.pipeline.plan import Request
from macstar.pipeline.recipe import Engine
from macstar.pipeline.staleness import Staleness, staleness
from macstar.store.folder import Folder
from macstar.workers.pool import Workers
from macstar.workers.progress import Bar

MOST_LISTED = 20


@click.command(cls=options.Command)
@click.option(
    "--max-n",
    type=options.Count(),
    metavar="N",
    help="Build for each number of variables from 1 to N. Give the word any to build "
    "the formulas that hold for every n, with --max-size or --partition.",
)
@click.option(
    "--max-size",
    type=options.AtLeast(0),
    metavar="D",
    help="Build every partition of size at most D. This goes with --max-n.",
)
@click.option(
    "--partition",
    "partitions",
    multiple=True,
    metavar="3,1,0",
    help="Build this partition. Write its zeros, since they set the number of "
    "variables. You can repeat this option.",
)
@click.option(
    "--family",
    "families",
    multiple=True,
    metavar="NAME",
    help=f"Build this family, which is one of {', '.join(FAMILIES)}. You can repeat "
    "this option. [default: f_star and P_star]",
)
@click.option(
    "--out",
    type=options.Destination(),
    metavar="DIR",
    help="Write into this folder. [default: generated]",
)
@click.option(
    "--engine",
    metavar="NAME",
    help="Compute by this algorithm: queues, hecke, enumerate, branching, or a .py "
    "file of your own. [default: queues, or branching if all families are symmetric]",
)
@click.option(
    "--check",
    is_flag=True,
    help="Write nothing, and exit with 1 if the folder is out of date.",
)
@click.option(
    "--prune",
    is_flag=True,
    help="Remove the formulas that this command does not ask for.",
)
@options.jobs
@options.scheduler
@options.no_limit
def build(
    max_n: int | Literal["any"] | None,
    max_size: int | None,
    partitions: tuple[str, ...],
    families: tuple[str, ...],
    out: Path | None,
    engine: str | None,
    check: bool,
    prune: bool,
    jobs: int | None,
    scheduler: str | None,
    no_limit: bool,
) -> None:
    """Write formulas into a folder, as Python and LaTeX.

    For example: macstar build --max-n 3 --max-size 4 --out tables

    If you give no bound and no partition, the command builds n <= 4 up to size 6, n = 5
    up to size 5, and the formulas for every n up to size 8. The section [tool.macstar]
    of pyproject.toml can change those bounds, and the defaults of --family and --out.
    """
    started = time.perf_counter()
    settings = config.load()
    bounds = _bounds(max_n, max_size, bool(partitions), settings.bounds)
    every_n: Literal["any"] | None = "any" if max_n == "any" else None
    indices = tuple(
        options.index([word], every_n, symmetric=True, no_limit=no_limit)
        for word in partitions
    )
    request = Request(
        bounds,
        indices,
        tuple(family_named(name).name for name in families) or settings.families,
        None if engine is None else Engine.named(engine),
        prune,
        limited=not no_limit,
    )
    folder = Folder(out or settings.out)
    if check:
        with Bar("Checking") as bar:
            found = staleness(request, folder, Workers(jobs, scheduler), bar)
        raise click.exceptions.Exit(_report(found, folder))

    with Bar("Building") as bar:
        plan = run_build(request, folder, Workers(jobs, scheduler), bar)
    held = sum(
        len(digests)
        for entry in plan.manifest.finished()
        for digests in entry.digests.values()
    )
    pruned = f", {len(plan.unwanted)} pruned" if prune else ""
    click.echo(
        f"Built {counted(len(plan.stale), 'partition')} in "
        f"{time.perf_counter() - started:.1f} s ({len(plan.current)} current{pruned}); "
        f"{folder} holds {counted(held, 'polynomial')}."
    )


def _bounds(
    max_n: int | Literal["any"] | None,
    max_size: int | None,
    has_partitions: bool,
    configured: tuple[config.Bound, ...],
) -> tuple[config.Bound, ...]:
    """Return the bounds to build: that of the options, or else those `configured`."""
    if max_n is not None and max_size is not None:
        return (config.Bound(None if max_n == "any" else max_n, max_size),)
    if max_n is None and max_size is None:
        return () if has_partitions else configured
    if max_n == "any" and has_partitions:
        return ()  # This is no bound. It asks for their formulas for every n.
    problem = "a bound needs both --max-n and --max-size"
    if has_partitions and max_size is None:
        problem += ". A partition's own zeros set its n, as in --partition 2,1,0"
    raise MacstarError(problem)


def _report(found: Staleness, folder: Folder) -> int:
    """Print what a build would update, and return the exit code of --check."""
    if not (found.to_build or found.to_prune or found.shared):
        click.echo(f"{folder} is current: {counted(found.current, 'partition')}.")
        return 0
    reasons = [f"to build: {in_words(lam)}" for lam in found.to_build]
    reasons += [f"to prune: {in_words(lam)}" for lam in found.to_prune]
    for reason in reasons[:MOST_LISTED]:
        click.echo(reason)
    what = counted(len(reasons), "partition") if reasons else "its shared files"
    click.echo(f"{folder} is stale: a build would update {what}.")
    return 1
