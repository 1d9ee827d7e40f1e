"""macstar export"""

from pathlib import Path
from typing import Literal

import click

from macstar.budget import Budget
from macstar.cli import options
from macstar.cli.output import Output
from macstar.combinatorics.indices import Index, partition_of
from macstar.emit.latex import memory
from macstar.errors import MacstarError
from macstar.families import Family
from macstar.pipeline import cost
from macstar.store import layout
from macstar.workers.progress import note

_MARK = layout.MARK + b" from latex/export"
_MARK_WITHIN_BYTES = 80
"""An export says what it is this near its start. No other file is overwritten."""


@click.command(
    cls=options.Command,
    context_settings=options.TAKES_AN_INDEX,
    epilog=options.LIST_OF_FAMILIES,
)
@click.argument(
    "words", metavar="FAMILY INDEX [FAMILY INDEX]...", nargs=-1, required=True
)
@click.option(
    "--out",
    "-o",
    type=options.Destination(file=True),
    metavar="FILE",
    help="Write to this file. By default, the text is printed.",
)
@click.option(
    "--orbit",
    is_flag=True,
    help="Include every rearrangement of each index, as \\MacstarTable needs.",
)
@options.pad_or_any
@options.no_limit
def export(
    words: tuple[str, ...],
    out: Path | None,
    orbit: bool,
    n: int | Literal["any"] | None,
    no_limit: bool,
) -> None:
    """Write chosen formulas and their macros into one .tex file.

    For example: macstar export f_star 0,2 P_star 2,1,0 -o formulas.tex

    The option -n applies to every index. So -n any needs every family to be symmetric.
    """
    budget = Budget(not no_limit)
    chosen: dict[tuple[Family, Index], None] = {}
    for family, index_words in _pairs(words):
        mu = options.index(
            index_words, n, symmetric=family.symmetric, no_limit=no_limit, orbit=orbit
        )
        budget.spend(mu, cost.of_formulas(family, mu, whole_orbit=orbit))
        whole = orbit and not family.symmetric
        indices = family.indices(partition_of(mu)) if whole else [mu]
        for index in indices:
            chosen[family, index] = None
    output = Output(out) if out else None
    replaced = output.replaced() if output else None
    if replaced is not None and _MARK not in replaced[:_MARK_WITHIN_BYTES]:
        raise MacstarError(f"{out} exists and is not an export: choose another --out")

    from macstar.algebra.factoring.canonical import Canonicalizer
    from macstar.emit.latex import files as latex_files
    from macstar.engines.members import alone, members_of

    canonicalizer = Canonicalizer()
    formulas = []
    for family, mu in chosen:
        whole = orbit and not family.symmetric
        members = members_of(partition_of(mu)) if whole else alone(family, mu)
        formulas.append(canonicalizer.formula(family, mu, members.split(family, mu)))
    document = latex_files.export(formulas)
    if memory.needs_lualatex(document.encode()):
        note(memory.advice("this export"))
    if output is None:
        click.echo(document, nl=False)
        return
    output.write(document)
    if not output.is_stream:
        click.echo(f"Wrote {options.counted(len(formulas), 'polynomial')} to {out}.")


def _pairs(words: tuple[str, ...]) -> list[tuple[Family, list[str]]]:
    """Return each family that the words name, with the words of its index."""
    pairs: list[tuple[Family, list[str]]] = []
    for word in words:
        if word[:1].isalpha():
            pairs.append(options.family_and_words(word))
        elif pairs:
            pairs[-1][1].append(word)
        else:
            raise MacstarError(
                f"name the family before each index, as in f_star {word}"
            )
    return pairs
