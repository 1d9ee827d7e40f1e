"""macstar show"""

from typing import TYPE_CHECKING, Literal

import click

from macstar import notation
from macstar.budget import Budget, Cost
from macstar.cli import options
from macstar.combinatorics.indices import EveryN, commas, variable_count
from macstar.errors import MacstarError
from macstar.families import FAMILIES
from macstar.formula import Expansion, Product
from macstar.pipeline import cost

if TYPE_CHECKING:
    from macstar.library.requests import Request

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
@click.option("--bare", is_flag=True, help="In Python, the formula with no safeguards.")
@options.pad_or_any
@click.option("--x", metavar="5,7", help="Exact values for x, to get the value there.")
@click.option("--q", metavar="VALUE", help="An exact value for q, such as 1, 1/2 or t.")
@click.option("--t", metavar="VALUE", help="An exact value for t.")
@click.option("--jack", is_flag=True, help="Its Jack limit, in the parameter alpha.")
@click.option("--alpha", metavar="VALUE", help="An exact value for alpha.")
@options.no_limit
def show(
    name: str,
    words: tuple[str, ...],
    language: str,
    factored: bool,
    bare: bool,
    n: int | Literal["any"] | None,
    x: str | None,
    q: str | None,
    t: str | None,
    jack: bool,
    alpha: str | None,
    no_limit: bool,
) -> None:
    """Compute and print one formula, as in: macstar show f_star 0,2"""
    if alpha is not None and not jack:
        raise MacstarError("--alpha goes with --jack")
    if bare and language != "python":
        raise MacstarError("--bare goes with --format python")
    family, labelled = options.family_and_words(name)
    point = None if x is None else notation.entries(x)
    if point and family.symmetric:
        n = len(point) if n in (None, "any") else n
    mu = options.index(
        [*labelled, *words], n, symmetric=family.symmetric, no_limit=no_limit
    )
    if point and len(point) != len(mu):
        raise MacstarError(
            f"--x has {len(point)} entries, but ({commas(mu)}) has {len(mu)} parts"
        )

    has_roots = isinstance(mu, EveryN) and not family.homogeneous
    if language == "python" and has_roots and jack:
        raise MacstarError("in Python, this Jack polynomial needs a number for -n")

    from macstar.library.requests import Request

    request = Request(family, mu, point, jack, q=q, t=t, alpha=alpha)
    _check_cost(request, language in PASTED, factored, no_limit)
    form = request.form(factored)
    click.echo(_printed(request, form, "bare_python" if bare else language).rstrip())


def _check_cost(
    request: "Request", spelled_out: bool, factored: bool, no_limit: bool
) -> None:
    def estimate(letters: int, with_x: bool) -> Cost:
        if with_x:
            return cost.of_values(request.family, request.mu, letters=letters)
        return cost.of_formulas(
            request.family,
            request.mu,
            spelled_out=spelled_out,
            factored=factored,
            letters=letters,
        )

    advice = "pass --no-limit to try anyway"
    if not request.jack and request.x is None and estimate(0, False).affordable:
        advice = f"give numbers as --q and --t, and perhaps --x; or {advice}"
    elif not request.jack and estimate(0, True).affordable:
        advice = f"give numbers as --x, --q and --t, or {advice}"
    needed = estimate(request.letters(), request.x is not None and not request.jack)
    Budget(not no_limit).spend(request.mu, needed, advice)


def _printed(request: "Request", form: Expansion | Product, language: str) -> str:
    from macstar.emit import json, pasting, text
    from macstar.emit.python.files import snippet
    from macstar.library.polynomial import printable

    family, mu, values = request.family, request.mu, request.given()
    if language == "text":
        at = ", ".join(f"{k} = {v}" for k, v in values.items())
        return text.formula(
            form, "Jack " * request.jack + family.label(mu) + (f" [{at}]" if at else "")
        )
    if language == "json":
        specialization = {k: str(v) for k, v in values.items()}
        about = {"family": family.name, "index": mu, "specialization": specialization}
        about |= {"limit": "jack"} if request.jack else {}
        return json.formula(
            form, about | ({"n": "any"} if isinstance(mu, EveryN) else {})
        )
    if language == "python":
        return snippet(form, family.identifier(mu), variable_count(mu))
    forms = {k: printable(v, False) for k, v in values.items()}
    return pasting.text(language, family, mu, form, forms)
