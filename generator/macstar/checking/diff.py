"""Comparing the mathematics in two builds. Digests and checksums are not trusted."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macstar.checking import witnesses
from macstar.checking.calls import disagreements, package_disagreements
from macstar.checking.changes import Change as Change
from macstar.checking.changes import differing_factors, first_change, remarked
from macstar.checking.origins import Origin, origins
from macstar.checking.other_files import same_but_for_comments, unjudged_files
from macstar.checking.read_partition import Build as Build
from macstar.checking.read_partition import Files
from macstar.checking.samples import differing_samples, sample_factors
from macstar.checking.sources import (
    runtime_of_module,
    runtime_of_package,
    same_formulas,
)
from macstar.checking.trials import Kind, kind_of
from macstar.combinatorics.indices import EveryN, Index
from macstar.families import FAMILIES, Family
from macstar.store import layout
from macstar.store.manifest import Manifest

Member = tuple[Family, Index]

_KERNEL = "Python, kernel"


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
    without_kernel: Sequence[str] = ()
    """For each member that rightly has a kernel in one build only, where and why."""
    unjudged: Sequence[str] = ()
    """The paths of the files that differ, and that hold nothing that is compared."""


def diff(old: Build, new: Build, common: bool = False) -> Difference:
    """Return how the members of the new build differ from those of the old one.

    With `common`, the members that only one build holds are left out.
    """
    manifests = {"old": old.manifest(), "new": new.manifest()}
    before, after = _members(manifests["old"]), _members(manifests["new"])
    sources = {side: origins(manifest) for side, manifest in manifests.items()}
    packages = _Packages(old, new)
    passed: set[_Trial] = set()
    added = []
    removed = []
    changed = []
    unchanged = 0
    runtime_only = 0
    unreadable = []
    without_kernel = []
    for lam in sorted(before.keys() | after.keys(), key=layout.listing_order):
        was, now = before.get(lam, {}), after.get(lam, {})
        if not common:
            added += [member for member in now if member not in was]
            removed += [member for member in was if member not in now]
        shared = [member for member in was if member in now]
        if not shared:
            continue
        old_files, new_files = Files(old, lam), Files(new, lam)
        makers = {side: _maker(found[lam]) for side, found in sources.items()}
        pair = _Pair(old_files, new_files, packages, passed, makers)
        changes = [change for member in shared if (change := pair.change(*member))]
        changed += changes
        unchanged += len(shared) - len(changes)
        if not changes:
            passed.update(pair.trials)
            if pair.only_runtime_differs():
                runtime_only += 1
        unreadable += pair.unreadable()
        without_kernel += pair.without_kernel

    if unchanged and not changed and packages.runtime_differs():
        runtime_only += 1
    if any(change.remark for change in changed):
        runtime_only = 0  # A remark may mean a faulty runtime, so vouch for none.
    unjudged = unjudged_files(old, new, same_members=before == after)
    return Difference(
        added,
        removed,
        changed,
        unchanged,
        runtime_only,
        unreadable,
        without_kernel,
        unjudged,
    )


def _members(manifest: Manifest) -> dict[Index, dict[Member, None]]:
    """Return the members of each finished partition, as the keys of a dictionary.

    Unlike a set, that keeps their order.
    """
    return {
        entry.partition: {
            (FAMILIES[name], mu): None
            for name in entry.families
            for mu in FAMILIES[name].indices(entry.partition)
        }
        for entry in manifest.finished()
    }


def _maker(origin: Origin) -> str:
    """Return what made a partition, if that need not give it kernels, or else ""."""
    if origin.has_all_kernels:
        return ""
    return "an earlier release" if origin.has_builtin_engine else "a user's engine"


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
        self,
        old: Files,
        new: Files,
        packages: _Packages,
        passed: set[_Trial],
        makers: dict[str, str],
    ) -> None:
        self._old = old
        self._new = new
        self._packages = packages
        self._passed = passed
        self._makers = makers
        self.without_kernel: list[str] = []
        """The kernels that `change` has missed and has excused, as in `Difference`."""
        self._old_runtime = runtime_of_module(old.python)
        self.trials: set[_Trial] = set()
        """The trials that `change` has met. They have passed if it found nothing."""
        self._same_python = old.python == new.python
        self._same_formulas = same_formulas(old.python, new.python)
        self._same_latex = same_but_for_comments(old.latex, new.latex)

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
        if remark:
            return remarked(family, mu, "Python, values", remark)
        change = self._factors_change(family, mu) or self._lost_kernel(family, mu)
        if change:
            return change
        in_full = self._starts_trial(runtime_of_module(self._new.python), family, mu)
        remark = _first_remark("new", disagreements(new, family, mu, in_full))
        if not remark and self._starts_trial(self._old_runtime, family, mu):
            remark = _first_remark("old", disagreements(old, family, mu))
        return remarked(family, mu, "Python, values", remark)

    def _factors_change(self, family: Family, mu: Index) -> Change | None:
        """Return a change in how the module splits a member into factors."""
        if isinstance(mu, EveryN):
            return None
        was = sample_factors(self._old.module(family, mu), family, mu)
        now = sample_factors(self._new.module(family, mu), family, mu)
        return remarked(family, mu, "Python, factored", differing_factors(was, now))

    def _lost_kernel(self, family: Family, mu: Index) -> Change | None:
        """Return a change if only one build has a kernel, and the other should too."""
        in_old = self._old.has_kernel(family, mu)
        if in_old == self._new.has_kernel(family, mu):
            return None
        side = "new" if in_old else "old"
        if maker := self._makers[side]:
            self.without_kernel.append(f"in the {side} build, which {maker} made")
            return None
        remark = f"it has no kernel in the {side} build"
        return remarked(family, mu, _KERNEL, remark)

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
                return remarked(family, mu, "Python, package", remark)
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
        change = first_change(was, now, "Python", family, mu)
        if change is None and isinstance(mu, EveryN):
            values = old.kernel_value(family), new.kernel_value(family)
            if None not in values and values[0] != values[1]:
                change = Change(family, mu, _KERNEL, family.basis(mu), [], None)
        if change is None or change.where != _KERNEL:
            return change
        modules = old.module(family, mu), new.module(family, mu)
        return change._replace(remark=witnesses.of_kernels(*modules, family, mu))

    def _latex_change(self, family: Family, mu: Index) -> Change | None:
        """Return a change in those of a member's forms in TeX that can be read."""
        if self._same_latex:
            return None
        was, now = self._old.latex_forms(family, mu), self._new.latex_forms(family, mu)
        if was is None or now is None:
            return None
        change = first_change(was, now, "LaTeX", family, mu)
        if change:
            return change
        remark = differing_factors(
            self._old.latex_factors(family, mu), self._new.latex_factors(family, mu)
        )
        return remarked(family, mu, "LaTeX, factored", remark)


def _first_remark(side: str, causes: Iterator[str]) -> str:
    """Return a remark on the first wrong call in the old or the new build, or ""."""
    cause = next(causes, None)
    return "" if cause is None else f"in the {side} build, {cause}"
