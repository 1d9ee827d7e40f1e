"""A member as text to paste: what `macstar show` prints, and what a site copies."""

from collections.abc import Mapping

from macstar.combinatorics.indices import Index, variable_count
from macstar.emit import systems
from macstar.emit.latex import formulas as latex
from macstar.families import Family
from macstar.formula import ALPHA, Expansion, Product


def text(
    language: str,
    family: Family,
    mu: Index,
    form: Expansion | Product,
    values: Mapping[str, Expansion | Product] | None = None,
) -> str:
    """In LaTeX, which also names the `values` put in, or in a language of `systems`."""
    if language == "latex":
        jack = r"(x;\alpha)" * (form.letters == ALPHA)
        return latex.display(form, family.tex_label(mu) + jack, values or {})
    printed: str = getattr(systems, language)(
        form, family.identifier(mu), variable_count(mu)
    )
    return printed.rstrip()
