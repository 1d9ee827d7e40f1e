"""macstar show"""

import click

from macstar.cli import options
from macstar.combinatorics.indices import commas
from macstar.families import FAMILIES
from macstar.pipeline import cost

PASTED = ("python", "sage", "mathematica", "maple")


@click.command(
    cls=options.Command,
    context_settings=options.TAKES_AN_INDEX,
    epilog=f"Families: {', '.join(FAMILIES)}.",
)
@click.argument("name", metavar="FAMILY")
@click.argument("words", metavar="INDEX", nargs=-1)
@click.option(
    "--format",
    "language",
    type=click.Choice(["text", "latex", "json", *PASTED]),
    default="text",
)
@click.option("--factored", is_flag=True, help="Split into irreducible factors in x.")
@options.pad
@click.option("--q", metavar="VALUE", help="An exact value for q, such as 1, 1/2 or t.")
@click.option("--t", metavar="VALUE", help="An exact value for t.")
@options.no_limit
def show(
    name: str,
    words: tuple[str, ...],
    language: str,
    factored: bool,
    n: int | None,
    q: str | None,
    t: str | None,
    no_limit: bool,
) -> None:
    """Compute and print one formula, as in: macstar show f_star 0,2"""
    family, labelled = options.family_and_words(name)
    mu = options.index(
        [*labelled, *words], n, symmetric=family.symmetric, no_limit=no_limit
    )
    estimate = cost.of_formulas(family, mu, spelled_out=language in PASTED)
    cost.Budget(not no_limit).spend(mu, estimate)

    from macstar.algebra.conversion import from_text
    from macstar.emit import json, systems, text
    from macstar.emit.latex import formulas as latex
    from macstar.emit.python.files import snippet
    from macstar.library.families import member
    from macstar.library.polynomial import printable, wrap

    values = {k: wrap(from_text(v)) for k, v in (("q", q), ("t", t)) if v is not None}
    polynomial = member(family.name, mu)
    form = printable(
        polynomial.specialize(**values) if values else polynomial, factored
    )

    if language == "text":
        at = ", ".join(f"{k} = {v}" for k, v in values.items())
        click.echo(text.formula(form, family.label(mu) + (f" [{at}]" if at else "")))
    elif language == "latex":
        forms = {k: printable(v, False) for k, v in values.items()}
        click.echo(latex.display(form, f"{family.tex}_{{({commas(mu)})}}", forms))
    elif language == "json":
        specialization = {k: str(v) for k, v in values.items()}
        about = {"family": family.name, "index": mu, "specialization": specialization}
        click.echo(json.formula(form, about))
    else:
        identifier = "_".join([family.name, *map(str, mu)])
        printer = snippet if language == "python" else getattr(systems, language)
        click.echo(printer(form, identifier, len(mu)).rstrip())
