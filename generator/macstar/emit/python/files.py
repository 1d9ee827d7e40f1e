"""The Python files: a standalone module for each partition, and their package."""

from collections.abc import Mapping, Sequence

from macstar.combinatorics.indices import Index, commas, orbit_size
from macstar.emit.python.carried import carried
from macstar.emit.python.formulas import Printer, function_name
from macstar.emit.python.kernels import function as kernel_function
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
from macstar.formula import Expansion, Formula, Limits, Product, limits_of
from macstar.kernel import Kernel, SumLimits

Kernels = Mapping[tuple[str, Index], Kernel]


def module(
    lam: Index, formulas: Sequence[Formula], kernels: Kernels, sum_limits: SumLimits
) -> str:
    """The module that holds the formulas of one partition."""
    families = [FAMILIES[name] for name in in_order({f.family for f in formulas})]
    printer = Printer()
    functions, programs, entries = [], [], []
    for formula in formulas:
        name = function_name(formula.family, formula.mu)
        label = FAMILIES[formula.family].label(formula.mu)
        functions.append(printer.expanded(name, label, formula.expanded))
        fields = ["_LIMITS", name]
        if formula.factored:
            fields.append(f"{name}_factored")
            functions.append(printer.factored(fields[-1], label, formula.factored))
        kind = "_Member"
        if kernel := kernels.get((formula.family, formula.mu)):
            programs.append(kernel_function(f"{name}_kernel", kernel, len(lam)))
            kind, fields = "_Summed", ["_SUM_LIMITS", f"{name}_kernel", *fields]
        entries.append(_entry(formula, kind, fields))
    forms = [form for f in formulas for form in (f.expanded, f.factored) if form]
    sparse = ["_parts"] * (len(lam) > MOST_PARTS_SPELLED)
    return render(
        "python/module.py.j2",
        lam=lam,
        commas=commas(lam),
        constant=statement(f"LAMBDA = {lam}", ""),
        families=families,
        orbit_size=orbit_size(lam),
        functions=functions,
        long_factors=[text for _, text in sorted(printer.long_factors().items())],
        runtime=carried(
            "_find", "_Member", "_Summed", "_Limits", "_SumLimits", "_nonzero", *sparse
        ),
        kernels=programs,
        limits=_limits(limits_of(forms), sum_limits),
        entries=entries,
    )


def snippet(form: Expansion | Product, name: str, n: int) -> str:
    """One function of (x, q, t), with all that it needs."""
    printer = Printer()
    if isinstance(form, Expansion):
        fields = f"_{name}"
        function = printer.expanded(fields, "the polynomial", form)
    else:
        fields = f"None, _{name}_factored"
        function = printer.factored(f"_{name}_factored", "the polynomial", form)
    limits = limits_of([form])
    member = f"_Member(_Limits({limits.degree}, {sorted(limits.binomials)}), {fields})"
    return render(
        "python/snippet.py.j2",
        name=name,
        n=n,
        functions=[function, *dict(sorted(printer.long_factors().items())).values()],
        runtime=carried("_Member", "_Limits", "_nonzero", "_parts"),
        member=statement(f"_{name}_member = {member}", ""),
    )


def package(contents: Mapping[Index, Sequence[str]]) -> str:
    """macstar_tables/__init__.py, given the families of each partition."""
    listed = [
        statement(f'    {lam}: "{" ".join(names)}",', "_ = {\n", "\n}")
        for lam, names in contents.items()
    ]
    return render(
        "python/package.py.j2",
        families=FAMILIES.values(),
        runtime=carried("_Modules"),
        listed=listed,
    )


def subpackage(n: int) -> str:
    return render("python/subpackage.py.j2", n=n)


def _limits(limits: Limits, sums: SumLimits) -> str:
    lines = ["_BINOMIALS = []"]
    pairs = map(str, sorted(limits.binomials.union(sums.binomials)))
    for row in fill(pairs, WIDTH - len("_BINOMIALS += []"), lambda pair: len(pair) + 2):
        lines.append(f"_BINOMIALS += [{', '.join(row)}]")
    losses = f"{sums.loss}, {sums.loss_for_large_q}"
    lines.append(f"_LIMITS = _Limits({limits.degree}, _BINOMIALS)")
    lines.append(f"_SUM_LIMITS = _SumLimits({sums.degree}, _BINOMIALS, {losses})")
    return "\n".join(lines)


def _entry(formula: Formula, kind: str, fields: list[str]) -> str:
    opening = f'{INDENT}("{formula.family}", {index_source(formula.mu)}): {kind}('
    entry = f"{opening}{', '.join(fields)}),"
    if len(entry) > WIDTH >= len(opening):
        lines = [f"{INDENT * 2}{field}," for field in fields]
        return "\n".join([opening, *lines, f"{INDENT}),"])
    return statement(entry, "_ = {\n", "\n}")
