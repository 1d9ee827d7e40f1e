"""The Python files: a standalone module for each partition, and their package."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from macstar.combinatorics.indices import (
    EveryN,
    Index,
    commas,
    orbit_size,
    variable_count,
)
from macstar.combinatorics.strips import without_zeros
from macstar.emit.python import kernels
from macstar.emit.python.carried import carried
from macstar.emit.python.formulas import Printer, by_name, function_name
from macstar.emit.python.style import (
    INDENT,
    MOST_PARTS_SPELLED,
    WIDTH,
    index_source,
    statement,
)
from macstar.emit.syntax import fill
from macstar.emit.templates import render
from macstar.families import FAMILIES, in_order
from macstar.formula import Expansion, Formula, FormulaRegion, Product, region_of
from macstar.kernel import Kernel, SumRegion

Kernels = Mapping[tuple[str, Index], Kernel]


class Printed(NamedTuple):
    """Some of a module's formulas. A large module is printed in several parts."""

    sources: dict[tuple[str, Index], "_Source"]
    long_factors: dict[str, str]
    region: FormulaRegion


def printed(formulas: Sequence[Formula], programs: Kernels) -> Printed:
    printer, sources = Printer(), {}
    for formula in formulas:
        key = formula.family, formula.mu
        source = _for_every_n if isinstance(formula.mu, EveryN) else _for_one_n
        sources[key] = source(printer, formula, programs.get(key))
    forms = [form for f in formulas for form in (f.expanded, f.factored) if form]
    return Printed(sources, printer.long_factors(), region_of(forms))


def module(lam: Index, parts: Sequence[Printed], sum_region: SumRegion) -> str:
    """The module that holds the formulas of one partition."""
    found = {key: source for part in parts for key, source in part.sources.items()}
    families = [FAMILIES[name] for name in in_order({name for name, _ in found})]
    sources = [found[f.name, mu] for f in families for mu in f.indices(lam)]
    long_factors = by_name(pair for p in parts for pair in p.long_factors.items())
    region = FormulaRegion(
        max(part.region.degree for part in parts),
        frozenset(pair for part in parts for pair in part.region.binomials),
    )
    every_n = isinstance(lam, EveryN)
    names = (
        ["find_for_every_n", "MemberForEveryN"]
        if every_n
        else ["find_member", "Member"]
    )
    names += ["sparse_index"] * (variable_count(lam) > MOST_PARTS_SPELLED)
    return render(
        "python/module.py.j2",
        lam=lam,
        every_n=every_n,
        commas=commas(lam),
        constant=statement(f"LAMBDA = {without_zeros(lam) if every_n else lam}", ""),
        families=families,
        orbit_size=orbit_size(lam),
        functions=[function for source in sources for function in source.functions],
        long_factors=long_factors.values(),
        kernels=[source.kernel for source in sources if source.kernel],
        runtime=carried(*names, "Region", "nonzero"),
        region=_regions(region, sum_region),
        entries=[source.entry for source in sources],
    )


class _Source(NamedTuple):
    functions: list[str]
    kernel: str
    entry: str


def _for_one_n(printer: Printer, formula: Formula, kernel: Kernel | None) -> _Source:
    name = function_name(formula.family, formula.mu)
    label = FAMILIES[formula.family].label(formula.mu)
    functions = [printer.expanded(name, label, formula.expanded)]
    fields, program = ["_REGION", name, "None"], ""
    if formula.factored:
        fields[-1] = f"{name}_factored"
        functions.append(printer.factored(fields[-1], label, formula.factored))
    if kernel:
        fields += ["_SUM_REGION", f"{name}_kernel"]
        program = kernels.function(fields[-1], kernel, len(formula.mu), comments=False)
    entry = _entry(formula.family, formula.mu, "_Member", fields)
    return _Source(functions, program, entry)


def _for_every_n(printer: Printer, formula: Formula, kernel: Kernel | None) -> _Source:
    assert kernel is not None
    name, family = f"_{formula.family}", FAMILIES[formula.family]
    function = printer.elementary(
        name, family.label(tuple(formula.mu)), formula.expanded
    )
    star = str(not family.homogeneous)
    fields = ["_REGION", name, star, "_SUM_REGION", f"{name}_kernel"]
    entry = _entry(family.name, without_zeros(formula.mu), "_MemberForEveryN", fields)
    return _Source([function], kernels.loop(f"{name}_kernel", kernel), entry)


def snippet(form: Expansion | Product, name: str, n: int) -> str:
    """One function of x and the parameters, with all that it needs."""
    printer = Printer(form.letters)
    region = region_of([form])
    kind, first = "_Member", f"_Region({region.degree}, {sorted(region.binomials)})"
    if isinstance(form, Expansion) and form.elementary:
        # With no kernel to trust, floats are put in exactly, and the value is rounded.
        kind = "_MemberForEveryN"
        fields = f"_{name}, {form.basis == 'e*'}"
        function = printer.elementary(f"_{name}", "the polynomial", form)
    elif isinstance(form, Expansion):
        fields = f"_{name}, None"
        function = printer.expanded(f"_{name}", "the polynomial", form)
    else:
        fields = f"None, _{name}_factored"
        function = printer.factored(f"_{name}_factored", "the polynomial", form)
    member = f"{kind}({first}, {fields})"
    return render(
        "python/snippet.py.j2",
        name=name,
        letters=form.letters,
        n=n if kind == "_Member" else None,
        functions=[function, *printer.long_factors().values()],
        runtime=carried(kind.removeprefix("_"), "Region", "nonzero", "sparse_index"),
        member=statement(f"_{name}_member = {member}", ""),
    )


def package(contents: Mapping[Index, Sequence[str]]) -> str:
    """macstar_tables/__init__.py, given the families of each partition."""
    tables: dict[str, list[str]] = {"_BUILT": [], "_EVERY_N": []}
    for lam, names in contents.items():
        every_n = isinstance(lam, EveryN)
        line = f'    {without_zeros(lam) if every_n else lam}: "{" ".join(names)}",'
        tables["_EVERY_N" if every_n else "_BUILT"].append(
            statement(line, "_ = {\n", "\n}")
        )
    return render(
        "python/package.py.j2",
        families=FAMILIES.values(),
        runtime=carried("Modules"),
        tables=tables,
    )


def subpackage(lam: Index) -> str:
    n = "every n" if isinstance(lam, EveryN) else f"n = {len(lam)}"
    return render("python/subpackage.py.j2", n=n)


def _regions(region: FormulaRegion, sums: SumRegion) -> str:
    lines = ["_BINOMIALS = []"]
    pairs = map(str, sorted(region.binomials.union(sums.binomials)))
    for row in fill(pairs, WIDTH - len("_BINOMIALS += []"), lambda pair: len(pair) + 2):
        lines.append(f"_BINOMIALS += [{', '.join(row)}]")
    losses = f"{sums.q_loss}, {sums.t_loss}"
    lines.append(f"_REGION = _Region({region.degree}, _BINOMIALS)")
    lines.append(f"_SUM_REGION = _Region({sums.degree}, _BINOMIALS, {losses})")
    return "\n".join(lines)


def _entry(family: str, mu: Index, kind: str, fields: list[str]) -> str:
    opening = f'{INDENT}("{family}", {index_source(mu)}): {kind}('
    entry = f"{opening}{', '.join(fields)}),"
    if len(entry) > WIDTH >= len(opening):
        lines = [INDENT * 2 + ", ".join(fields)]
        if len(lines[0]) > WIDTH:
            lines = [f"{INDENT * 2}{field}," for field in fields]
        return "\n".join([opening, *lines, f"{INDENT}),"])
    return statement(entry, "_ = {\n", "\n}")
