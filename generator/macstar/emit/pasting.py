"""A member as text to paste: what `macstar show` prints, and what a site copies."""

from collections.abc import Mapping
from typing import assert_never

from macstar.combinatorics.indices import Index, variable_count
from macstar.emit import systems
from macstar.emit.languages import PastedLanguage
from macstar.emit.latex import formulas as latex
from macstar.families import Family
from macstar.formula import ALPHA, Expansion, Product


def text(
    language: PastedLanguage,
    family: Family,
    mu: Index,
    form: Expansion | Product,
    values: Mapping[str, Expansion | Product] | None = None,
) -> str:
    """Return the formula `form` of a member, written in the language.

    `values` holds what was put in for x and the parameters. Only LaTeX shows them.
    """
    match language:
        case "latex":
            label = family.tex_label(mu)
            if form.letters == ALPHA:
                label += r"(x;\alpha)"
            return latex.display(form, label, values or {})
        case "bare_python":
            printer = systems.bare_python
        case "sage":
            printer = systems.sage
        case "mathematica":
            printer = systems.mathematica
        case "maple":
            printer = systems.maple
        case _:
            assert_never(language)
    return printer(form, family.identifier(mu), variable_count(mu)).rstrip()
