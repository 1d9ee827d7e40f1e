"""The Python files: a standalone module for each partition, and their package.

A name of the runtime, such as `Member`, is `_Member` in what is printed here.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from macstar.combinatorics.indices import (
    EveryN,
    Index,
    commas,
    orbit_size,
    variable_count,
)
from macstar.combinatorics.strips import without_zeros
from macstar.emit.kernels import python as kernels
from macstar.emit.python.carried import carried
from macstar.emit.python.formulas import Printer, by_name, function_name
from macstar.emit.python_style import (
    INDENT,
    MOST_PARTS_SPELLED,
    WIDTH,
    index_source,
    statement,
)
from macstar.emit.syntax import fill
from macstar.emit.templates import render
from macstar.families import FAMILIES, in_order
from macstar.formula import (
    Expansion,
    Formula,
    FormulaRegion,
    Product,
    coefficients_of,
    region_of,
)
from macstar.kernel import Kernel, SumRegion
from macstar.version import FORMAT

Kernels = Mapping[tuple[str, Index], Kernel]
"""Kernels by the family's name and the index."""


class _MemberSource(NamedTuple):
    """The source of one polynomial."""

    functions: list[str]
    """Those that return its coefficients."""
    kernel: str
    entry: str
    """Its line in the module's table."""
    digest: str
    """Its line in the module's DIGESTS."""


class Printed(NamedTuple):
    """Some of a module's formulas. A large module is printed in several parts."""

    sources: dict[tuple[str, Index], _MemberSource]
    long_factors: dict[str, str]
    region: FormulaRegion


def printed(formulas: Sequence[Formula], programs: Kernels) -> Printed:
    """Print some formulas of one partition, each with its kernel if it has one."""
    printer = Printer()
    sources = {}
    for formula in formulas:
        key = formula.family, formula.mu
        if isinstance(formula.mu, EveryN):
            sources[key] = _for_every_n(printer, formula, programs[key])
        else:
            sources[key] = _for_one_n(printer, formula, programs.get(key))
    forms = [form for f in formulas for form in (f.expanded, f.factored) if form]
    return Printed(sources, printer.long_factors(), region_of(forms))


def module(lam: Index, parts: Sequence[Printed], sum_region: SumRegion) -> str:
    """Return the module that holds the formulas of one partition."""
    found = {key: source for part in parts for key, source in part.sources.items()}
    families = [FAMILIES[name] for name in in_order({name for name, _ in found})]
    by_family = {f.name: [found[f.name, mu] for mu in f.indices(lam)] for f in families}
    sources = [source for members in by_family.values() for source in members]
    long_factors = by_name(pair for p in parts for pair in p.long_factors.items())
    region = FormulaRegion(
        max(part.region.degree for part in parts),
        frozenset(pair for part in parts for pair in part.region.binomials),
    )
    every_n = isinstance(lam, EveryN)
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
        runtime=_runtime_of_module(lam),
        region=_regions(region, sum_region),
        entries=[source.entry for source in sources],
        format_version=FORMAT,
        by_family=by_family,
    )


def package(contents: Mapping[Index, Sequence[str]]) -> str:
    """Return macstar_tables/__init__.py, given the families of each partition."""
    for_one_n = []
    for_every_n = []
    for lam, names in contents.items():
        if isinstance(lam, EveryN):
            for_every_n.append(_families_entry(without_zeros(lam), names))
        else:
            for_one_n.append(_families_entry(lam, names))
    return render(
        "python/package.py.j2",
        families=FAMILIES.values(),
        runtime=carried("Modules"),
        tables={"_BUILT": for_one_n, "_EVERY_N": for_every_n},
    )


def typed_marker() -> str:
    """Return macstar_tables/py.typed."""
    return render("python/py.typed.j2")


def subpackage(lam: Index) -> str:
    """Return the __init__.py of the folder that holds the partition's module."""
    n = "every n" if isinstance(lam, EveryN) else f"n = {len(lam)}"
    return render("python/subpackage.py.j2", n=n)


def snippet(
    form: Expansion | Product, name: str, n: int, given_t: Expansion | None = None
) -> str:
    """Return one function of x and the parameters, with all that it needs.

    It has no kernel, so where its formula would cancel, floats get more digits. Its
    machinery is local to a function, since that of another release may be beside it.
    `given_t` is what the e*_k have in place of t, if it is not t itself.
    """
    printer = Printer(form.letters)
    every_n = isinstance(form, Expansion) and form.elementary
    if isinstance(form, Product):
        functions = [printer.factored(f"_{name}_factored", "the polynomial", form)]
        member_class = "Member"
        arguments = f"None, _{name}_factored"
    elif given_t is not None:
        functions = [
            printer.elementary(f"_{name}", "the polynomial", form),
            printer.expanded(f"_{name}_t", "what the e*_k have for t", given_t),
        ]
        member_class = "MemberAtGivenT"
        arguments = f"_{name}, _{name}_t"
    elif every_n:
        functions = [printer.elementary(f"_{name}", "the polynomial", form)]
        member_class = "MemberForEveryN"
        arguments = f"_{name}, {form.basis == 'e*'}"
    else:
        functions = [printer.expanded(f"_{name}", "the polynomial", form)]
        member_class = "Member"
        arguments = f"_{name}, None"
    forms = [form] if given_t is None else [form, given_t]
    region_class, bounds = _region_of_snippet(forms)
    region = f"_{region_class}({bounds})"
    member = f"{INDENT}return _{member_class}({region}, {arguments})"
    return render(
        "python/snippet.py.j2",
        name=name,
        letters=form.letters,
        n=None if every_n else n,
        functions=[*functions, *printer.long_factors().values()],
        runtime=carried(member_class, region_class, "nonzero", "sparse_index"),
        member=statement(member),
    )


def _for_one_n(
    printer: Printer, formula: Formula, kernel: Kernel | None
) -> _MemberSource:
    name = function_name(formula.family, formula.mu)
    label = FAMILIES[formula.family].label(formula.mu)
    functions = [printer.expanded(name, label, formula.expanded)]
    factored = "None"
    if formula.factored:
        factored = f"{name}_factored"
        functions.append(printer.factored(factored, label, formula.factored))
    arguments = ["_REGION", name, factored]
    program = ""
    if kernel:
        n = len(formula.mu)
        program = kernels.function(f"{name}_kernel", kernel, n, comments=False)
        arguments += ["_SUM_REGION", f"{name}_kernel"]
    entry = _table_entry(formula.family, formula.mu, "_Member", arguments)
    digest = _digest_entry(formula.mu, formula.digest)
    return _MemberSource(functions, program, entry, digest)


def _for_every_n(printer: Printer, formula: Formula, kernel: Kernel) -> _MemberSource:
    family = FAMILIES[formula.family]
    name = f"_{family.name}"
    label = family.label(tuple(formula.mu))
    function = printer.elementary(name, label, formula.expanded)
    star = str(not family.homogeneous)
    arguments = ["_REGION", name, star, "_SUM_REGION", f"{name}_kernel"]
    lam = without_zeros(formula.mu)
    entry = _table_entry(family.name, lam, "_MemberForEveryN", arguments)
    program = kernels.loop(f"{name}_kernel", kernel)
    return _MemberSource([function], program, entry, _digest_entry(lam, formula.digest))


def _runtime_of_module(lam: Index) -> str:
    """Return the runtime's definitions that the rest of a module calls, and theirs.

    The template calls the `find_` function, the table makes the members and regions,
    and the formulas call `nonzero` and `sparse_index`.
    """
    if isinstance(lam, EveryN):
        names = ["find_for_every_n", "MemberForEveryN"]
    else:
        names = ["find_member", "Member"]
    if variable_count(lam) > MOST_PARTS_SPELLED:
        names.append("sparse_index")
    return carried(*names, "Region", "nonzero")


def _regions(formulas: FormulaRegion, sums: SumRegion) -> str:
    """Return the statements that say where the formulas and the kernels keep digits."""
    losses = f"{sums.q_loss}, {sums.t_loss}"
    of_sums = formulas.binomials.union(sums.binomials)
    lines = [
        *_long_list("_BINOMIALS", formulas.binomials),
        *_long_list("_SUM_BINOMIALS", of_sums),
        f"_REGION = _Region({formulas.degree}, _BINOMIALS)",
        f"_SUM_REGION = _Region({sums.degree}, _SUM_BINOMIALS, {losses})",
    ]
    return "\n".join(lines)


def _long_list(name: str, pairs: Iterable[tuple[int, int]]) -> list[str]:
    """Return statements that make a list. Black would give each pair its own line."""
    room = WIDTH - len(f"{name} += []")
    rows = fill(map(str, sorted(pairs)), room, lambda pair: len(f"{pair}, "))
    return [f"{name} = []", *(f"{name} += [{', '.join(row)}]" for row in rows)]


def _region_of_snippet(forms: Sequence[Expansion | Product]) -> tuple[str, str]:
    """Return the class of a pasted function's region, and the arguments to give it."""
    degree, binomials = region_of(forms)
    coefficients = [c for form in forms for c in coefficients_of(form)]
    below = {factor for c in coefficients for factor, _ in c.denominator}
    others = [list(factor.terms) for factor in sorted(below) if not factor.cyclotomic]
    arguments = f"{degree}, {sorted(binomials)}"
    if others:
        return "RegionWithFactors", f"{arguments}, {others}"
    return "Region", arguments


def _table_entry(
    family: str, mu: Index, member_class: str, arguments: list[str]
) -> str:
    """Return a member's entry in the table, split as Black would if it is too long."""
    opening = f'{INDENT}("{family}", {index_source(mu)}): {member_class}('
    entry = f"{opening}{', '.join(arguments)}),"
    if len(entry) <= WIDTH or len(opening) > WIDTH:
        return _in_a_dict(entry)
    lines = [INDENT * 2 + ", ".join(arguments)]
    if len(lines[0]) > WIDTH:
        lines = [f"{INDENT * 2}{argument}," for argument in arguments]
    return "\n".join([opening, *lines, f"{INDENT}),"])


def _digest_entry(mu: Index, digest: str) -> str:
    entry = f'{INDENT * 2}{index_source(mu)}: "{digest}",'
    return statement(entry, before="_ = {\n    _: {\n", after="\n    },\n}")


def _families_entry(lam: Index, names: Sequence[str]) -> str:
    return _in_a_dict(f'{INDENT}{lam}: "{" ".join(names)}",')


def _in_a_dict(entry: str) -> str:
    return statement(entry, before="_ = {\n", after="\n}")
