"""Comparing the mathematics in two builds. Digests and checksums are not trusted."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from macstar.algebra.factoring.coefficients import CoefficientFactorer
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric, symmetrized
from macstar.checking.calls import disagreements, package_disagreements
from macstar.checking.read_partition import Build as Build
from macstar.checking.read_partition import Files, Forms, Language
from macstar.checking.samples import differing_samples
from macstar.checking.sources import (
    runtime_of_module,
    runtime_of_package,
    same_formulas,
)
from macstar.checking.trials import Kind, kind_of
from macstar.combinatorics.indices import EveryN, Index, partition_from, term_order
from macstar.families import FAMILIES, Family
from macstar.formula import Coefficient
from macstar.store import layout

Member = tuple[Family, Index]

_COMMENT_LINE = re.compile(rb"^%[^\r\n]*\r?\n", re.MULTILINE)


class Change(NamedTuple):
    """How one member differs between two builds."""

    family: Family
    mu: Index
    where: str
    """The first language and form in which the builds differ."""
    basis: str
    terms: list[tuple[Index, Coefficient, Coefficient]]
    """The index of each term that differs, with its old and its new coefficient."""
    factor: Coefficient | None
    """new / old, if that is free of x."""
    remark: str = ""
    """How the module's functions disagree with exact values, if that is the change."""


class Difference(NamedTuple):
    """The members that one build adds to, removes from and changes in another."""

    added: list[Member]
    removed: list[Member]
    changed: list[Change]
    unchanged: int
    runtime_only: int
    """How many modules differ only in their runtime. The package counts as one."""
    unreadable: list[str]
    """A sentence for each TeX file that could not be read."""


def diff(old: Build, new: Build, common: bool = False) -> Difference:
    """Return how the members of the new build differ from those of the old one.

    With `common`, the members that only one build holds are left out.
    """
    before, after = _members(old), _members(new)
    packages = _Packages(old, new)
    passed: set[_Trial] = set()
    added = []
    removed = []
    changed = []
    unchanged = 0
    runtime_only = 0
    unreadable = []
    for lam in sorted(before.keys() | after.keys(), key=layout.listing_order):
        was, now = before.get(lam, {}), after.get(lam, {})
        if not common:
            added += [member for member in now if member not in was]
            removed += [member for member in was if member not in now]
        shared = [member for member in was if member in now]
        if not shared:
            continue
        old_files, new_files = Files(old, lam), Files(new, lam)
        pair = _Pair(old_files, new_files, packages, passed)
        changes = [change for member in shared if (change := pair.change(*member))]
        changed += changes
        unchanged += len(shared) - len(changes)
        if not changes:
            passed.update(pair.trials)
            if pair.only_runtime_differs():
                runtime_only += 1
        unreadable += pair.unreadable()

    if unchanged and not changed and packages.runtime_differs():
        runtime_only += 1
    if any(change.remark for change in changed):
        runtime_only = 0  # A runtime that fails in one module is vouched for in none.
    return Difference(added, removed, changed, unchanged, runtime_only, unreadable)


def _members(build: Build) -> dict[Index, dict[Member, None]]:
    """Return the members of each finished partition, as the keys of a dictionary.

    Unlike a set, that keeps their order.
    """
    return {
        entry.partition: {
            (FAMILIES[name], mu): None
            for name in entry.families
            for mu in FAMILIES[name].indices(entry.partition)
        }
        for entry in build.manifest().finished()
    }


class _Trial(NamedTuple):
    """A runtime and a kind of partition, on which it need pass only once.

    It is tried in full on the smallest partition of a kind, and if it passes, on no
    other. Every module of the new build still gets a few calls of its own.
    """

    runtime: bytes
    family: Family
    kind: Kind


class _Packages:
    """The __init__.py of both builds. It is empty if a build stopped short of it."""

    def __init__(self, old: Build, new: Build) -> None:
        self.old = old.read(layout.PACKAGE) or b""
        self.new = new.read(layout.PACKAGE) or b""

    def runtime_differs(self) -> bool:
        """Return whether both are there, and differ in more than what they list."""
        if not self.old or not self.new:
            return False
        return runtime_of_package(self.old) != runtime_of_package(self.new)


class _Pair:
    """One partition in both builds. Files that say the same are not read."""

    def __init__(
        self, old: Files, new: Files, packages: _Packages, passed: set[_Trial]
    ) -> None:
        self._old = old
        self._new = new
        self._packages = packages
        self._passed = passed
        self._old_runtime = runtime_of_module(old.python)
        self.trials: set[_Trial] = set()
        """The trials that `change` has met. They have passed if it found nothing."""
        self._same_python = old.python == new.python
        self._same_formulas = same_formulas(old.python, new.python)
        self._same_latex = _same_but_for_comments(old.latex, new.latex)

    def only_runtime_differs(self) -> bool:
        """Return whether the modules have the same formulas, but differ in runtime."""
        new_runtime = runtime_of_module(self._new.python)
        return self._same_formulas and self._old_runtime != new_runtime

    def unreadable(self) -> list[str]:
        """Return a sentence for each TeX file that `change` has failed to read."""
        return [side.unreadable for side in (self._old, self._new) if side.unreadable]

    def change(self, family: Family, mu: Index) -> Change | None:
        """Return the first change in a member, or None."""
        return (
            self._module_change(family, mu)
            or self._latex_change(family, mu)
            or self._package_change(family, mu)
        )

    def _module_change(self, family: Family, mu: Index) -> Change | None:
        """Return a change in a member's formulas, or else in what calls return."""
        if self._same_python:
            return None
        old = self._old.module(family, mu)
        new = self._new.module(family, mu)
        remark = differing_samples(old, new, family, mu)
        if remark or not self._same_formulas:
            change = self._formula_change(family, mu)
            if change:
                return change
        in_full = self._starts_trial(runtime_of_module(self._new.python), family, mu)
        remark = remark or _first_remark("new", disagreements(new, family, mu, in_full))
        if not remark and self._starts_trial(self._old_runtime, family, mu):
            remark = _first_remark("old", disagreements(old, family, mu))
        return _change_of_values(family, mu, "Python, values", remark)

    def _package_change(self, family: Family, mu: Index) -> Change | None:
        """Return a wrong result of either package, if their runtimes differ."""
        packages = self._packages
        if not packages.runtime_differs():
            return None
        for side, package, files in (
            ("new", packages.new, self._new),
            ("old", packages.old, self._old),
        ):
            if not self._starts_trial(package, family, mu):
                continue
            module = files.module(family, mu)
            causes = package_disagreements(package, module, family, mu)
            remark = _first_remark(side, causes)
            if remark:
                return _change_of_values(family, mu, "Python, package", remark)
        return None

    def _starts_trial(self, runtime: bytes, family: Family, mu: Index) -> bool:
        """Note the trial of a runtime on this member, and return whether it is due."""
        trial = _Trial(runtime, family, kind_of(mu))
        self.trials.add(trial)
        return trial not in self._passed

    def _formula_change(self, family: Family, mu: Index) -> Change | None:
        """Return a change in a member's forms in the module, or in its kernel."""
        old, new = self._old, self._new
        was, now = old.python_forms(family, mu), new.python_forms(family, mu)
        change = _first_change(was, now, "Python", family, mu)
        if change or not isinstance(mu, EveryN):
            return change
        if old.kernel_value(family) != new.kernel_value(family):
            return Change(family, mu, "Python, kernel", family.basis(mu), [], None)
        return None

    def _latex_change(self, family: Family, mu: Index) -> Change | None:
        """Return a change in those of a member's forms in TeX that can be read."""
        if self._same_latex:
            return None
        was, now = self._old.latex_forms(family, mu), self._new.latex_forms(family, mu)
        if was is None or now is None:
            return None
        return _first_change(was, now, "LaTeX", family, mu)


def _same_but_for_comments(old: bytes, new: bytes) -> bool:
    """Return whether two TeX files are the same, apart from lines of comment."""
    return old == new or _COMMENT_LINE.sub(b"", old) == _COMMENT_LINE.sub(b"", new)


def _first_remark(side: str, causes: Iterator[str]) -> str:
    """Return a remark on the first wrong call in the old or the new build, or ""."""
    cause = next(causes, None)
    return "" if cause is None else f"in the {side} build, {cause}"


def _change_of_values(
    family: Family, mu: Index, where: str, remark: str
) -> Change | None:
    """Return the change that a remark describes, or None if there is no remark."""
    if not remark:
        return None
    return Change(family, mu, where, family.basis(mu), [], None, remark)


def _first_change(
    was: Forms, now: Forms, language: Language, family: Family, mu: Index
) -> Change | None:
    """Return the change in the first of a member's forms that differs, or None."""
    basis = family.basis(mu)
    expanded = was["expanded"]
    if expanded != now["expanded"]:
        where = f"{language}, expanded"
        return _change(family, mu, where, expanded, now["expanded"], basis)

    for form in ("factored", "kernel"):
        if form not in was and form not in now:
            continue
        # Where a form is absent, the expanded one stands for it.
        whole = symmetrized(expanded) if family.symmetric else expanded
        old, new = was.get(form, whole), now.get(form, whole)
        if old == new:
            continue
        where = f"{language}, {form}"
        if family.symmetric and is_symmetric(old) and is_symmetric(new):
            old, new = dominant_part(old), dominant_part(new)
            return _change(family, mu, where, old, new, "m")
        return _change(family, mu, where, old, new, "x")

    old, new = was.get("table", expanded), now.get("table", expanded)
    if old != new:
        return _change(family, mu, f"{language}, table", old, new, basis)
    return None


def _change(
    family: Family, mu: Index, where: str, old: Quotient, new: Quotient, basis: str
) -> Change:
    """Return how two polynomials differ: term by term, and by a factor if they do."""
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
    factor = None
    if old and new:
        ratio = (new / old).reduced()
        if ratio.is_scalar() and Quotient(ratio.den).is_scalar():
            factor = factored(ratio)
    return Change(family, mu, where, basis, terms, factor)
