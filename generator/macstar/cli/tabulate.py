"""macstar tabulate"""

import shlex
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, assert_never, get_args

import click

from macstar import notation
from macstar.cli import options, slips
from macstar.cli.output import Output
from macstar.combinatorics.indices import Index, commas, partition_of
from macstar.combinatorics.strips import without_zeros
from macstar.errors import MacstarError
from macstar.families import FAMILIES, Family, family_named
from macstar.workers.progress import note

if TYPE_CHECKING:
    from macstar.tabulating.parameters import Parameters
    from macstar.tabulating.table import Table

TableFormat = Literal["text", "latex", "json"]
Count = int | Literal["any"] | None

_QUANTITIES = ("binomial", "character", "product")
_FORMAT_OF_SUFFIX = {".tex": "latex", ".json": "json"}
_COMMAND = "macstar tabulate"
_NOT_IN_THE_COMMENT = ("out", "jobs")
"""These options leave the table as it is, so its first line does not repeat them."""


def _one_line(context: click.Context, option: click.Parameter, text: Any) -> str | None:
    """Return the text with single spaces, so that it fits the first line's comment."""
    if text is None:
        return None
    line = " ".join(text.split())
    if not line.isprintable():
        raise click.BadParameter("it has a character that cannot be printed")
    return line


@click.command(
    cls=options.Command,
    context_settings={"allow_extra_args": True},  # They get a message of our own.
    epilog=f"WHAT is binomial, character, product, or a family: {', '.join(FAMILIES)}.",
)
@click.argument("what")
@click.option(
    "--max-size",
    type=options.AtLeast(1),
    metavar="N",
    help="Take every partition with 1 to N cells.",
)
@click.option(
    "--partition",
    "partitions",
    multiple=True,
    metavar="2,1,0",
    help="Take this partition, or for compositions its orbit. It may be repeated.",
)
@click.option(
    "-n",
    "n",
    type=options.Count(),
    metavar="N",
    help="Use N variables. Give the word any for results that hold for every n.",
)
@click.option(
    "--family",
    metavar="NAME",
    help="With binomial, use P_star or E_star. With product, use P_star or character. "
    "[default: P_star]",
)
@click.option(
    "--jack", is_flag=True, help="Take the Jack limit, whose parameter is alpha."
)
@click.option(
    "--q",
    metavar="VALUE",
    callback=_one_line,
    help="Put in an exact value for q, such as 1/2 or t.",
)
@click.option(
    "--t", metavar="VALUE", callback=_one_line, help="Put in an exact value for t."
)
@click.option(
    "--alpha",
    metavar="VALUE",
    callback=_one_line,
    help="With --jack, put in an exact value for alpha.",
)
@click.option(
    "--factored", is_flag=True, help="Split formulas into irreducible factors in x."
)
@click.option(
    "--format",
    "language",
    type=click.Choice(get_args(TableFormat)),
    default="text",
    help="Print it in this format. [default: text]",
)
@click.option(
    "--width",
    metavar="LENGTH",
    callback=_one_line,
    help="Fit the LaTeX to lines of this width, such as 229pt or 8cm. [default: 345pt]",
)
@click.option("--standalone", is_flag=True, help="Make a whole LaTeX document.")
@click.option(
    "--bare",
    is_flag=True,
    help="Print only the tabulars or the list, for a table environment of your own.",
)
@click.option(
    "--caption",
    metavar="LATEX",
    callback=_one_line,
    help="Give the table a number and this caption.",
)
@click.option(
    "--label", metavar="KEY", callback=_one_line, help="Give the table this \\label."
)
@click.option(
    "--out",
    "-o",
    type=options.Destination(file=True),
    metavar="FILE",
    help="Write to this file. By default, the table is printed.",
)
@options.jobs
@options.no_limit
def tabulate(
    what: str,
    max_size: int | None,
    partitions: tuple[str, ...],
    n: Count,
    family: str | None,
    jack: bool,
    q: str | None,
    t: str | None,
    alpha: str | None,
    factored: bool,
    language: TableFormat,
    width: str | None,
    standalone: bool,
    bare: bool,
    caption: str | None,
    label: str | None,
    out: Path | None,
    jobs: int | None,
    no_limit: bool,
) -> None:
    """Print a range of results, such as a table for a paper.

    For example: macstar tabulate P_star --max-size 4 -n any --format latex
    """
    stray = click.get_current_context().args
    if stray:
        raise MacstarError(
            f"{stray[0]!r} belongs to no option: an index is given as --partition 2,1"
        )
    of_characters = what == "product" and family == "character"
    of_family = _family(what, None if of_characters else family)
    if (max_size is None) == (not partitions):
        raise MacstarError("give the range either by --max-size or by --partition")
    if alpha is not None and not jack:
        raise MacstarError("--alpha goes with --jack")
    of_latex = {
        "--width": width,
        "--standalone": standalone or None,
        "--bare": bare or None,
        "--caption": caption,
        "--label": label,
    }
    for option, value in of_latex.items():
        if value is not None and language != "latex":
            raise MacstarError(f"{option} goes with --format latex")
    for option in ("--caption", "--label", "--standalone"):
        if bare and of_latex[option] is not None:
            raise MacstarError(
                f"--bare is for a table environment of your own, and takes no {option}"
            )
    output = _output(out) if out else None

    from macstar.emit.latex.plain import given_text
    from macstar.tabulating import computing, printing
    from macstar.tabulating.parameters import Parameters
    from macstar.tabulating.products import CharacterProductTable

    parameters = Parameters.checked(jack, q, t, alpha)
    if standalone and caption:
        caption = given_text.standalone_caption(caption)
    page = printing.Page.checked(width, caption, label, standalone, bare)

    def table_of(chosen: tuple[str, ...]) -> "Table":
        table = _table(
            what, of_family, max_size, chosen, n, parameters, factored, no_limit
        )
        if of_characters:  # It has the range of the products of P*.
            return CharacterProductTable(table.range, parameters, limited=table.limited)
        return table

    table = table_of(partitions)
    if not no_limit:
        for text in filter(slips.may_lack_commas, partitions):
            slips.refuse_if_slow(text, computing.estimate(table_of((text,))))
    entries = computing.entries_of(table, jobs)
    match language:
        case "text":
            document = printing.as_text(table, entries)
        case "latex":
            document = printing.as_latex(table, entries, page, _command_line())
        case "json":
            document = printing.as_json(table, entries)
        case _:
            assert_never(language)
    if output is None:
        click.echo(document)
        return
    output.write(f"{document}\n")
    if not output.is_stream:
        click.echo(f"Wrote the table to {out}.")
        meant = _FORMAT_OF_SUFFIX.get(output.path.suffix, language)
        if meant != language:
            note(f"{out} holds {language}: for {meant}, pass --format {meant}")


def _family(what: str, option: str | None) -> Family:
    """Return the family that WHAT names, or for a quantity that of --family or P*."""
    if what == "product" and option not in (None, "P_star", "P*"):
        raise MacstarError(
            f"{option} has no table of products: use P_star or character"
        )
    if what in _QUANTITIES:
        family = family_named("P_star" if option is None else option)
    else:
        family = _family_as_what(what)
    if option is not None and what not in ("binomial", "product"):
        raise MacstarError("--family goes with binomial or product")
    if what == "binomial" and family.name not in ("P_star", "E_star"):
        raise MacstarError(f"{family.name} has no binomials: use P_star or E_star")
    return family


def _family_as_what(what: str) -> Family:
    try:
        return family_named(what)
    except MacstarError:
        known = [*_QUANTITIES, *FAMILIES]
        close = get_close_matches(what, known, n=1)
        hint = f"did you mean {close[0]}? " if close else ""
        raise MacstarError(
            f"cannot tabulate {what!r}: {hint}WHAT is one of {', '.join(known)}"
        ) from None


def _table(
    what: str,
    family: Family,
    max_size: int | None,
    partitions: tuple[str, ...],
    n: Count,
    parameters: "Parameters",
    factored: bool,
    no_limit: bool,
) -> "Table":
    """Return the table that the arguments ask for."""
    from macstar.tabulating import matrices
    from macstar.tabulating.members import MemberTable
    from macstar.tabulating.products import ProductTable
    from macstar.tabulating.ranges import Range

    limited = not no_limit
    if not family.symmetric and (n == "any" or (n is None and max_size)):
        raise MacstarError(
            f"{family.name} needs a number of variables: give one, as in -n 3"
        )
    variables = n if isinstance(n, int) else None
    notation.check_length(variables or 0, limited=limited)
    chosen = [_partition(text, n, family, no_limit) for text in partitions]
    if what in _QUANTITIES and not all(map(any, chosen)):
        raise MacstarError(f"a table of {what}s leaves out the empty partition")
    if what in _QUANTITIES and family.symmetric:
        chosen = list(map(without_zeros, chosen))
    span = Range(max_size or 0, variables, tuple(dict.fromkeys(chosen)))

    if what == "product":
        return ProductTable(span, parameters, limited=limited)
    if what == "character":
        return matrices.CharacterTable(span, parameters, limited=limited)
    if what == "binomial" and family.symmetric:
        return matrices.BinomialTable(span, parameters, limited=limited)
    if what == "binomial":
        if len(set(map(len, chosen))) > 1:
            raise MacstarError(
                "the partitions must have the same number of parts: "
                "write out their zeros, or give -n"
            )
        span = span._replace(n=variables or len(chosen[0]))
        return matrices.CompositionBinomialTable(span, parameters, limited=limited)
    every_n = n == "any" or (n is None and not chosen)
    return MemberTable(span, parameters, family, every_n, factored, limited=limited)


def _partition(text: str, n: Count, family: Family, no_limit: bool) -> Index:
    """Return the index that the text spells, sorted into a partition."""
    index = options.index(
        [text], n, symmetric=family.symmetric, no_limit=no_limit, orbit=True
    )
    return partition_of(index)


def _output(out: Path) -> Output:
    """Return where to write, or refuse a path that the table must not replace."""
    output = Output(out)
    content = output.replaced() or b""
    if rb"\documentclass" in content and not content.startswith(
        f"% {_COMMAND} ".encode()
    ):
        raise MacstarError(
            f"{out} is a LaTeX document that tabulate did not write: "
            "choose another --out"
        )
    return output


def _command_line() -> str:
    """Return the running command for a shell, with its options in a fixed order."""
    context = click.get_current_context()
    words = []
    for parameter in context.command.params:
        if parameter.name is None or parameter.name in _NOT_IN_THE_COMMENT:
            continue
        value = context.params[parameter.name]
        option = parameter.opts[0]
        if isinstance(parameter, click.Argument):
            words.append(value)
        elif parameter.multiple:  # Only --partition repeats.
            for text in value:
                words += [option, commas(notation.parse_index(text, limited=False))]
        elif value is True:
            words.append(option)
        elif value is not None and value is not False:
            words += [option, str(value)]
    return f"{_COMMAND} {shlex.join(words)}"
