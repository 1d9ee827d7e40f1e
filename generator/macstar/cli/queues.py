"""macstar queues"""

from collections.abc import Iterable
from typing import assert_never, get_args

import click

from macstar.budget import Budget
from macstar.cli import options
from macstar.combinatorics.indices import commas
from macstar.combinatorics.queues import Queue, signed_queues
from macstar.combinatorics.tableaux import Tableau, to_tableau
from macstar.emit.languages import PictureFormat
from macstar.errors import MacstarError
from macstar.pipeline import cost
from macstar.sums.layers import count_signed_queues
from macstar.workers import progress

LONGEST_COUNT = 5
"""Seconds that a short listing may spend on counting what it leaves out."""


@click.command(cls=options.Command, context_settings=options.TAKES_AN_INDEX)
@click.argument("words", metavar="INDEX", nargs=-1, required=True)
@click.option("--count", is_flag=True, help="Print only how many there are.")
@click.option(
    "--format",
    "language",
    type=click.Choice(get_args(PictureFormat)),
    default="text",
    help="List them as text, or draw them. [default: text]",
)
@click.option("--standalone", is_flag=True, help="Make the TikZ a whole document.")
@click.option(
    "--tableaux", is_flag=True, help="Show the tableau of each queue instead."
)
@click.option(
    "--limit",
    type=options.AtLeast(0),
    metavar="K",
    help="Show only the first K queues.",
)
@options.pad
@options.no_limit
def queues(
    words: tuple[str, ...],
    count: bool,
    language: PictureFormat,
    standalone: bool,
    tableaux: bool,
    limit: int | None,
    n: int | None,
    no_limit: bool,
) -> None:
    """List or draw signed multiline queues, with their weights.

    For example: macstar queues 0,2

    INDEX is their bottom row. Their weights add up to f* of that index.
    """
    if standalone and language != "tikz":
        raise MacstarError("--standalone goes with --format tikz")
    mu = options.index(words, n, symmetric=False, no_limit=no_limit)
    budget = Budget(not no_limit)
    counting = cost.of_counting(mu)
    noun = "signed queue tableaux" if tableaux else "signed queues"
    what = f"{noun} of type ({commas(mu)})"
    if limit is not None and not count and counting.seconds > LONGEST_COUNT:
        shown = limit
        summary = ""
        note = f"Showing the first {limit} {what}; the rest, not counted, are left out."
    else:
        budget.spend(mu, counting)
        total = count_signed_queues(mu)
        if count:
            click.echo(total)
            return
        shown = total if limit is None else min(limit, total)
        summary = f"{total} {what}"
        left_out = total - shown
        note = f"Showing {shown} of {summary}; {left_out} left out." if left_out else ""

    listing = cost.of_listing(mu, shown, drawn=language != "text")
    budget.spend(mu, listing, "use --count or --limit, or pass --no-limit")
    items = (
        to_tableau(queue) if tableaux else queue
        for _, queue in zip(range(shown), signed_queues(mu), strict=False)
    )
    _draw(items, language, note, summary, standalone)


def _draw(
    items: Iterable[Queue | Tableau],
    language: PictureFormat,
    note: str,
    summary: str,
    standalone: bool,
) -> None:
    """Print the items, and the note on any that are left out.

    Text with no such note ends in the summary.
    """
    from macstar.emit.pictures import scene, svg, text, tikz

    match language:
        case "text":
            for number, item in enumerate(items, 1):
                click.echo(f"#{number}  {text.picture(item)}\n")
            click.echo(note or f"{summary}.")
        case "tikz":
            scenes = [scene.scene(item) for item in items]
            remark = tikz.trouble_with_size(scenes)
            if remark:
                progress.note(remark)
            click.echo(tikz.document(scenes, note, standalone), nl=False)
        case "svg":
            drawing = svg.document(map(scene.scene, items), note)
            click.echo(drawing.encode("ascii", "xmlcharrefreplace").decode(), nl=False)
        case _:
            assert_never(language)
