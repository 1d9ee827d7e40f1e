"""What the checks of any unit share: random points, and the report that they fill."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from random import Random

from macstar.algebra.quotient import Quotient
from macstar.checking import calls, stamps
from macstar.checking.read_latex import LatexFile
from macstar.checking.read_python import Module
from macstar.checking.relations import Findings, Parameters
from macstar.checking.report import Failure, Report, Task
from macstar.combinatorics.indices import Index, commas, variable_count
from macstar.errors import described
from macstar.families import FAMILIES, Family
from macstar.store import layout

_COORDINATES = range(2**20, 2**30)
"""A random x, q and t are drawn from these, so that a chance agreement is rare."""


class Checker(ABC):
    """Verifies one unit. A subclass says what to check of each family."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._lam = task.entry.partition
        self._n = variable_count(self._lam)
        self._report = Report(Counter(), [])
        self._random = Random(f"{task.seed} {self._lam}")
        # Values are compared at this point even if the relations keep q and t free.
        q, t, *x = self._random.sample(_COORDINATES, self._n + 2)
        self._x = x
        self._q_t = q, t
        self._at = Parameters(None if task.seed is None else (q, t))
        self._latex: LatexFile | None = None
        # The digest of each member that could be read, by family's name and index.
        self._digests: dict[tuple[str, Index], str] = {}

    def run(self) -> Report:
        """Read the unit's two files, run every check, and return the report."""
        python_path, latex_path = layout.unit_paths(self._lam)
        families = [FAMILIES[name] for name in self._task.entry.families]
        with self._failing_as("LaTeX", latex_path):
            self._latex = LatexFile(self._task.latex, self._lam)
        self._check_listings(families)
        with self._failing_as("readable", python_path):
            module = Module(self._task.python, python_path, self._task.origin)
            for family in families:
                self._check_family(module, family)
                self._check_calls(module, family)
            self._check_stamps(module, families)
        return self._report

    @abstractmethod
    def _check_family(self, module: Module, family: Family) -> None:
        """Check all that the unit holds of one family."""

    def _check_calls(self, module: Module, family: Family) -> None:
        """Call the module's functions and the package's, on floats and arrays."""
        package = self._task.package
        for mu in family.indices(self._lam):
            member = module, family, mu, self._task.in_full
            checks = {"calls": partial(calls.findings, *member)}
            if package is not None:
                checks["package"] = partial(calls.package_findings, package, *member)
            self._run_all(checks, family.label(mu))

    def _check_stamps(self, module: Module, families: list[Family]) -> None:
        """Check the format version and the digests that the two files state."""
        digests = {
            (family.name, mu): self._digests.get((family.name, mu))
            for family in families
            for mu in family.indices(self._lam)
        }
        python_path, latex_path = layout.unit_paths(self._lam)
        with self._failing_as("stamps", python_path):
            self._record_stamps(python_path, stamps.in_module(module.names, digests))
        self._record_stamps(latex_path, stamps.in_latex(self._task.latex, digests))

    def _record_stamps(self, path: str, findings: Findings) -> None:
        """Record a file's stamps. Only that of an earlier release may have none."""
        found = list(findings)
        origin = self._task.origin
        if not found and not (origin and origin.may_be_earlier):
            found = [(False, "it states neither its format nor its digests")]
        self._record("stamps", path, found)

    def _check_grid(self, family: Family, members: dict[Index, Quotient]) -> None:
        """Check each column of the family's LaTeX table against its member."""
        with self._failing_as("LaTeX", f"the table of {family.label(self._lam)}"):
            grid = self._latex.grid(family) if self._latex else {}
            for mu in members.keys() & grid:
                same = self._at.put(grid[mu]) == members[mu]
                cause = "its column of the table differs from the Python"
                self._record("LaTeX", family.label(mu), [(same, cause)])

    def _check_listings(self, families: list[Family]) -> None:
        """Check that the manifest and the LaTeX list no formula the Python lacks."""
        expected = {
            (f.name, commas(mu)) for f in families for mu in f.indices(self._lam)
        }
        digests = self._task.entry.digests
        listings = {
            "manifest": {(name, mu) for name in digests for mu in digests[name]}
        }
        if self._latex:
            formulas = {(name, commas(mu)) for name, mu in self._latex.members()}
            stray_tables = {
                (name, "table")
                for name in self._latex.grids
                if FAMILIES.get(name) not in families
            }
            listings["LaTeX"] = formulas | stray_tables
        for check, listed in listings.items():
            for name, mu in sorted(listed - expected):
                self._record(
                    check, f"{name} of ({mu})", [(False, "the Python lacks it")]
                )

    def _digest(self, module: Module, family: Family, mu: Index) -> Findings:
        """Check a member against its digest in the manifest."""
        listed = self._task.entry.digests.get(family.name, {}).get(commas(mu))
        digest = self._digests[family.name, mu] = module.digest(family, mu)
        yield listed == digest, "its digest is not the one in the manifest"

    def _run_all(
        self, checks: Mapping[str, Callable[[], Findings]], label: str
    ) -> None:
        """Run each check of the member `label`, and record it under its name."""
        for check, findings in checks.items():
            with self._failing_as(check, label):
                self._record(check, label, findings())

    def _record(
        self, check: str, subject: str, findings: Iterable[tuple[bool, str]]
    ) -> None:
        """Count every finding, and keep the first failure."""
        outcomes = list(findings)
        self._report.counts[check] += len(outcomes)
        causes = [cause for holds, cause in outcomes if not holds]
        if causes:
            more = f" (and {len(causes) - 1} more)" if len(causes) > 1 else ""
            failure = Failure(check, subject, causes[0] + more, self._lam)
            self._report.failures.append(failure)

    @contextmanager
    def _failing_as(self, check: str, subject: str) -> Iterator[None]:
        """Record any error in a block as a failure of that check.

        An edited file can go wrong in any way, and must not crash the verification.
        """
        try:
            yield
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            cause = described(error, layout.python_path(self._lam))
            self._record(check, subject, [(False, cause)])
