"""Options and arguments that several commands share."""

from collections.abc import Sequence
from difflib import get_close_matches

import click

from macstar import notation
from macstar.combinatorics.indices import Index

TAKES_AN_INDEX = {"ignore_unknown_options": True}
"""Lets -1,2 reach the index parser, which knows what is wrong with it."""

jobs = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=1),
    metavar="N",
    help="Processes to use. [default: all cores]",
)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers."
)
no_limit = click.option(
    "--no-limit", is_flag=True, help="Go ahead whatever the estimated cost."
)
pad = click.option(
    "-n",
    "n",
    type=click.IntRange(min=1),
    metavar="N",
    help="Pad the index with zeros to N parts.",
)


def index(
    words: Sequence[str], n: int | None, *, symmetric: bool, no_limit: bool
) -> Index:
    """The index in the words. A shell splits 0, 2 and {0,2} into two."""
    for word in words:
        if word.startswith("-") and word.lstrip("-")[:1].isalpha():
            known = [
                o for p in click.get_current_context().command.params for o in p.opts
            ]
            raise click.NoSuchOption(
                word, possibilities=get_close_matches(word, known, 1)
            )
    notation.check_length(n or 0, limited=not no_limit)
    parts = notation.parse_index(" ".join(words), limited=not no_limit)
    return (notation.partition if symmetric else notation.composition)(parts, n)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + "s" * (number != 1)
