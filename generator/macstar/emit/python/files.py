"""The Python files: a standalone module for each partition, and their package."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from macstar.combinatorics.indices import Index, commas, orbit_size
from macstar.emit.python.formulas import (
    INDENT,
    MOST_PARTS_SPELLED,
    WIDTH,
    Printer,
    blacken,
    function_name,
    index_source,
    statement,
)
from macstar.emit.templates import render
from macstar.families import FAMILIES, in_order
from macstar.formula import Formula


def module(lam: Index, formulas: Sequence[Formula]) -> str:
    """The module that holds the formulas of one partition."""
    names = in_order({formula.family for formula in formulas})
    printer = Printer()
    functions = [text for formula in formulas for text in printer.functions(formula)]
    head = render(
        "python/module.py.j2",
        lam=lam,
        commas=commas(lam),
        families=[FAMILIES[name] for name in names],
        orbit_size=orbit_size(lam),
    )
    sections = [
        blacken(head).rstrip(),
        _runtime(names, sparse=len(lam) > MOST_PARTS_SPELLED),
        *functions,
        *printer.long_factors(),
        _table(formulas),
    ]
    return "\n\n\n".join(sections) + "\n"


def package(contents: Mapping[Index, Sequence[str]]) -> str:
    """macstar_tables/__init__.py, given the families of each partition."""
    listed = [
        statement(f'    {lam}: "{" ".join(names)}",', "_ = {\n", "\n}")
        for lam, names in contents.items()
    ]
    frame = blacken(render("python/package.py.j2", families=FAMILIES.values()))
    table = "\n".join(["_BUILT = {", *listed, "}"]) if listed else "_BUILT = {}"
    return f"{frame}\n\n{table}\n"


def subpackage(n: int) -> str:
    return render("python/subpackage.py.j2", n=n)


@lru_cache(maxsize=8)
def _runtime(names: tuple[str, ...], sparse: bool) -> str:
    families = [FAMILIES[name] for name in names]
    source = render("python/runtime.py.j2", families=families, sparse=sparse)
    return blacken(source).rstrip()


def _table(formulas: Sequence[Formula]) -> str:
    lines = ["# Each polynomial's expanded form, and its factored form if it splits."]
    lines.append("_TABLE = {")
    for formula in formulas:
        name = function_name(formula)
        factored = f"{name}_factored" if formula.factored else "None"
        opening = f'{INDENT}("{formula.family}", {index_source(formula.mu)}): ('
        entry = f"{opening}{name}, {factored}),"
        if len(entry) > WIDTH >= len(opening):
            entry = f"{opening}\n        {name},\n        {factored},\n    ),"
        else:
            entry = statement(entry, "_ = {\n", "\n}")
        lines.append(entry)
    return "\n".join([*lines, "}"])
