"""Comparing the mathematics in two builds. Digests and checksums are not trusted."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from random import Random
from typing import NamedTuple

from macstar.algebra.evaluation import value_of_quotient
from macstar.algebra.factoring.coefficients import CoefficientFactorer
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric, symmetrized
from macstar.checking import kernels
from macstar.checking.read_latex import LatexFile
from macstar.checking.read_python import Module
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    partition_from,
    term_order,
    variable_count,
)
from macstar.errors import MacstarError, described
from macstar.families import FAMILIES, Family
from macstar.formula import Coefficient
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.revision import Revision

Build = Folder | Revision
Member = tuple[Family, Index]


class Change(NamedTuple):
    family: Family
    mu: Index
    where: str
    """The first language and form in which the builds differ."""
    basis: str
    terms: list[tuple[Index, Coefficient, Coefficient]]
    factor: Coefficient | None
    """new / old, if that is free of x."""


class Difference(NamedTuple):
    added: list[Member]
    removed: list[Member]
    changed: list[Change]
    unchanged: int


def diff(old: Build, new: Build) -> Difference:
    before, after = _members(old), _members(new)
    added, removed, changed, unchanged = [], [], [], 0
    for lam in sorted(before.keys() | after.keys(), key=layout.listing_order):
        was, now = before.get(lam, {}), after.get(lam, {})
        added += [member for member in now if member not in was]
        removed += [member for member in was if member not in now]
        common = [member for member in was if member in now]
        changes = list(_changes(old, new, lam, common)) if common else []
        changed += changes
        unchanged += len(common) - len(changes)
    return Difference(added, removed, changed, unchanged)


def _members(build: Build) -> dict[Index, dict[Member, None]]:
    return {
        entry.partition: {
            (FAMILIES[name], mu): None
            for name in entry.families
            for mu in FAMILIES[name].indices(entry.partition)
        }
        for entry in build.manifest().finished()
    }


def _changes(
    old: Build, new: Build, lam: Index, members: list[Member]
) -> Iterator[Change]:
    sides = _Files(old, lam), _Files(new, lam)
    languages = [
        name
        for name in ("Python", "LaTeX")
        if sides[0].content[name] != sides[1].content[name]
    ]
    for family, mu in members:
        for language in languages:
            if change := _first_change(sides, language, family, mu):
                yield change
                break


def _first_change(
    sides: tuple["_Files", "_Files"], language: str, family: Family, mu: Index
) -> Change | None:
    was, now = (side.forms(language, family, mu) for side in sides)
    expanded = was["expanded"]
    if expanded != now["expanded"]:
        where = f"{language}, expanded"
        return _change(family, mu, where, expanded, now["expanded"], family.basis(mu))
    for form in ("factored", "kernel"):
        if form in was or form in now:
            # Where a form is absent, the expanded one stands for it.
            whole = symmetrized(expanded) if family.symmetric else expanded
            a, b = was.get(form, whole), now.get(form, whole)
            if a != b:
                symmetric = family.symmetric and is_symmetric(a) and is_symmetric(b)
                a, b = map(dominant_part, (a, b)) if symmetric else (a, b)
                return _change(
                    family, mu, f"{language}, {form}", a, b, "m" if symmetric else "x"
                )
    if language == "LaTeX":
        a, b = (side.column(family, mu) or expanded for side in sides)
        if a != b:
            return _change(family, mu, "LaTeX, table", a, b, family.basis(mu))
    elif isinstance(mu, EveryN) and len({side.trial(family) for side in sides}) > 1:
        return Change(family, mu, "Python, kernel", family.basis(mu), [], None)
    return None


def _change(
    family: Family, mu: Index, where: str, old: Quotient, new: Quotient, basis: str
) -> Change:
    factored = CoefficientFactorer().coefficient
    was, now = old.coefficients(), new.coefficients()
    zero = Quotient.constant(old.n, 0)
    terms = [
        (
            partition_from(nu) if basis.startswith("e") else nu,
            factored(was.get(nu, zero)),
            factored(now.get(nu, zero)),
        )
        for nu in sorted((new - old).coefficients(), key=term_order, reverse=True)
    ]
    ratio = (new / old).reduced() if old and new else None
    scalar = ratio is not None and ratio.is_scalar() and Quotient(ratio.den).is_scalar()
    return Change(
        family,
        mu,
        where,
        basis,
        terms,
        factored(ratio) if ratio and scalar else None,
    )


class _Files:
    """One partition of one build. A file is run or parsed only when it is needed."""

    def __init__(self, build: Build, lam: Index) -> None:
        self._build, self._lam = build, lam
        self._paths = dict(
            zip(("Python", "LaTeX"), layout.unit_paths(lam), strict=True)
        )
        self._grids: dict[Family, dict[Index, Quotient]] = {}
        self.content: dict[str, bytes] = {}
        for language, path in self._paths.items():
            content = build.read(path)
            if content is None:
                raise MacstarError(f"{build} lacks {path}, which its manifest lists")
            self.content[language] = content

    @cached_property
    def _module(self) -> Module:
        return Module(self.content["Python"], self._paths["Python"])

    @cached_property
    def _latex(self) -> LatexFile:
        return LatexFile(self.content["LaTeX"], self._lam)

    def _python_forms(self, family: Family, mu: Index) -> dict[str, Quotient | None]:
        n, module = variable_count(mu), self._module
        q, t = Quotient.generators(n)[n:]
        expanded = module.expanded(family, mu, q, t)
        if isinstance(mu, EveryN):
            return {"expanded": expanded}
        forms = {"expanded": expanded, "factored": module.product(family, mu, q, t)}
        # A kernel is multiplied out only if a random point shows that it is wrong.
        programs = module.kernels(family, [mu], n)
        point = Random(n).sample(range(2**60), n + 2)
        for value in kernels.at_point(programs, point).values():
            if value != value_of_quotient(expanded, point, family.symmetric):
                wrong = forms["kernel"] = kernels.expanded(programs, q, t)[mu].reduced()
                if not Quotient(wrong.den).is_scalar():
                    raise ValueError("its kernel is not a polynomial in x")
        return forms

    def forms(self, language: str, family: Family, mu: Index) -> dict[str, Quotient]:
        """The expanded form, and any others multiplied out."""
        with self._reading(language, family, mu):
            if language == "Python":
                forms = self._python_forms(family, mu)
            else:
                forms = {
                    "expanded": self._latex.expanded(family, mu),
                    "factored": self._latex.factored(family.name, mu),
                }
        return {name: form for name, form in forms.items() if form is not None}

    def column(self, family: Family, mu: Index) -> Quotient | None:
        with self._reading("LaTeX", family, mu):
            if family not in self._grids:
                self._grids[family] = self._latex.grid(family)
        return self._grids[family].get(mu)

    def trial(self, family: Family) -> object:
        """The value of a kernel for every n, at a random point that uses all of it."""
        n = variable_count(self._lam) + 2
        with self._reading("Python", family, self._lam):
            programs = self._module.kernels(family, [self._lam], n)
            point = Random(n).sample(range(2**60), n + 2)
            return kernels.at_point(programs, point).get(self._lam)

    @contextmanager
    def _reading(self, language: str, family: Family, mu: Index) -> Iterator[None]:
        path = self._paths[language]
        try:
            yield
        except (Exception, SystemExit) as error:
            raise MacstarError(
                f"cannot read {family.label(mu)} from {path} in {self._build}: "
                + described(error, path)
            ) from None
