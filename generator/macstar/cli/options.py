"""Options and arguments that several commands share."""

import os
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import takewhile
from pathlib import Path
from typing import Any, Literal

import click

from macstar import notation
from macstar.combinatorics.indices import EveryN, Index
from macstar.errors import MacstarError
from macstar.families import FAMILIES, Family, family_named

TAKES_AN_INDEX = {"ignore_unknown_options": True}
"""Lets -1,2 reach the index parser, which knows what is wrong with it."""

LIST_OF_FAMILIES = f"FAMILY is one of {', '.join(FAMILIES)}."


class Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Parse the arguments, but refuse a long option written with one dash.

        Click would read -orbit as -o rbit.
        """
        known = _option_names(self)
        for word in takewhile(lambda word: word != "--", args):
            name = word.partition("=")[0]
            if len(name) > len("-o") and f"-{name}" in known:
                raise click.NoSuchOption(name, possibilities=[f"-{name}"])
        return super().parse_args(ctx, args)


def _option_names(command: click.Command) -> list[str]:
    return [option for parameter in command.params for option in parameter.opts]


class Destination(click.Path):
    """A folder to write, or a `file`. For a file, - is None: the standard output."""

    def __init__(self, file: bool = False) -> None:
        super().__init__()
        self._file = file

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> Any:
        if value == "-" and self._file:
            return None
        if value.startswith("-"):
            self.fail(f"{value} looks like an option. If it is a name, write ./{value}")
        if self._file and os.path.basename(value) in ("", os.curdir, os.pardir):
            self.fail(f"{value!r} names a folder, not an ordinary file")
        return Path(value)


class AtLeast(click.types.IntParamType):
    """A whole number with a lower bound.

    Click's IntRange would write x>=1 in the help, as if that were about our x.
    """

    def __init__(self, least: int) -> None:
        self._least = least

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> Any:
        number = super().convert(value, param, ctx)
        if number < self._least:
            self.fail(f"it must be {self._least} or more, not {number}", param, ctx)
        return number


class Count(AtLeast):
    """A number of variables, or the word any."""

    name = "integer, nor the word any"  # Click says "is not a valid {name}".

    def __init__(self) -> None:
        super().__init__(1)

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> Any:
        return value if value == "any" else super().convert(value, param, ctx)


jobs = click.option(
    "--jobs",
    "-j",
    type=AtLeast(1),
    metavar="N",
    help="Use this many processes. [default: one for each core]",
)
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
)
no_limit = click.option(
    "--no-limit",
    is_flag=True,
    help="Go ahead with work that would be refused as too large, such as that "
    "estimated at over an hour or 8 GB.",
)
pad = click.option(
    "-n",
    "n",
    type=AtLeast(1),
    metavar="N",
    help="Pad the index with zeros to N parts.",
)
pad_or_any = click.option(
    "-n",
    "n",
    type=Count(),
    metavar="N",
    help="Pad the index with zeros to N parts. Give the word any to get the formula "
    "that holds for every n.",
)


def family_and_words(word: str) -> tuple[Family, list[str]]:
    """Return the family that a word names, and the words of any index in it.

    The word has an index if it is a label such as f*_(0,2).
    """
    name, bracket, rest = word.partition("_(")
    return family_named(name), [f"({rest}"] if bracket else []


def index(
    words: Sequence[str],
    n: int | Literal["any"] | None,
    *,
    symmetric: bool,
    no_limit: bool,
    orbit: bool = False,
) -> Index:
    """Return the index that the words spell, padded with zeros to n parts.

    There may be several words, because a shell splits 0, 2 and {0,2} into two.
    """
    if not words:
        raise click.UsageError("Missing argument 'INDEX'.")
    for word in words:
        if word.startswith("-") and word.lstrip("-")[:1].isalpha():
            known = _option_names(click.get_current_context().command)
            raise click.NoSuchOption(
                word, possibilities=get_close_matches(word, known, 1)
            )
    parts = notation.parse_index(" ".join(words), limited=not no_limit)
    if n == "any":
        if not symmetric:
            raise MacstarError("only P_star, J_star and P have a formula for every n")
        return EveryN.of(notation.partition(parts))
    notation.check_length(n or 0, limited=not no_limit)
    if orbit:
        parts = notation.without_spare_zeros(parts, n)
    if symmetric:
        return notation.partition(parts, n)
    return notation.composition(parts, n)


def counted(number: int, noun: str) -> str:
    """Return the number with its noun, as in "1 partition" or "2 partitions"."""
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
