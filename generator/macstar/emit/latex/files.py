"""The LaTeX files: data for one partition, the package, the catalogue and exports."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from macstar.combinatorics.indices import Index, commas, orbit_size, partition_of
from macstar.conventions import CONVENTIONS
from macstar.emit.latex.formulas import pieces, split_at_signs
from macstar.emit.syntax import fill
from macstar.emit.templates import render
from macstar.families import FAMILIES, in_order
from macstar.formula import Expansion, Formula, Product
from macstar.version import __version__

SOURCE_WIDTH = 160


def data_file(lam: Index, formulas: Sequence[Formula]) -> str:
    names = in_order({formula.family for formula in formulas})
    return render(
        "latex/data.tex.j2",
        lam=commas(lam),
        n=len(lam),
        names=", ".join(FAMILIES[name].text for name in names),
        definitions=_definitions(formulas),
    )


def package() -> str:
    return render("latex/macstar.sty.j2", families=FAMILIES.values())


def catalogue(contents: Mapping[Index, Sequence[str]]) -> str:
    sections = [(n, list(map(commas, lams))) for n, lams in groupby(contents, len)]
    return render(
        "latex/catalogue.tex.j2",
        sections=sections,
        version=__version__,
        paper=CONVENTIONS["paper"],
    )


def export(formulas: Sequence[Formula]) -> str:
    """One file with the package's code and the given formulas."""
    groups: dict[Index, list[Formula]] = {}
    for formula in formulas:
        groups.setdefault(partition_of(formula.mu), []).append(formula)
    embedded = []
    for lam, group in groups.items():
        counts = Counter(formula.family for formula in group)
        partial = [
            name
            for name, count in counts.items()
            if not FAMILIES[name].symmetric and count < orbit_size(lam)
        ]
        embedded.append((commas(lam), partial, _definitions(group)))
    return render(
        "latex/export.tex.j2",
        families=FAMILIES.values(),
        embedded=embedded,
        shown=[(f.family, commas(f.mu), bool(f.factored)) for f in formulas],
        paper=CONVENTIONS["paper"],
    )


def _definitions(formulas: Iterable[Formula]) -> str:
    blocks = []
    for formula in formulas:
        head = rf"\MsDefine{{{formula.family}}}{{{commas(formula.mu)}}}"
        blocks.append(f"{head}{{expanded}}{{\n{_body(formula.expanded)}\n}}")
        if formula.factored:
            blocks.append(f"{head}{{factored}}{{\n{_body(formula.factored)}\n}}")
    return "\n".join(blocks)


def _body(form: Expansion | Product) -> str:
    """One term to a line, so that a changed coefficient changes few lines."""
    lines = []
    for piece in pieces(form):
        line = piece if isinstance(piece, str) else r"\MsTerm{" + "}{".join(piece) + "}"
        if len(line) > SOURCE_WIDTH:
            parts = fill(split_at_signs(line), SOURCE_WIDTH, len)
            line = "\n  ".join(map("".join, parts))
        lines.append(line)
    return "\n".join(lines)
