"""Reading every form of a partition's members from a build, for a comparison."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property, lru_cache
from random import Random
from typing import Literal

from macstar.algebra.evaluation import value_of_quotient
from macstar.algebra.quotient import Quotient
from macstar.checking import kernels
from macstar.checking.origins import Origin, origins
from macstar.checking.read_latex import LatexFile
from macstar.checking.read_python import Module
from macstar.combinatorics.indices import EveryN, Index, variable_count
from macstar.errors import MacstarError, described
from macstar.families import Family
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import parse
from macstar.store.revision import Revision

Build = Folder | Revision
Language = Literal["Python", "LaTeX"]
Forms = dict[str, Quotient]
"""A member's expanded form, and any others multiplied out, by name."""

_COORDINATES = range(2**60)
"""The point at which a kernel is tried is drawn from these."""


def _listed_file(build: Build, path: str) -> bytes:
    """Return the content of a file that the build must hold, or raise MacstarError."""
    content = build.read(path)
    if content is None:
        raise MacstarError(f"{build} lacks {path}, which its manifest lists")
    return content


@lru_cache(maxsize=2)
def _origins(manifest: bytes) -> Mapping[Index, Origin]:
    """Return the origins of a build's modules. Those of both builds are kept."""
    return origins(parse(manifest, layout.MANIFEST))


def _trial_point(n: int) -> list[int]:
    """Return a random (x_1, ..., x_n, q, t), which is the same for both builds."""
    return Random(n).sample(_COORDINATES, n + 2)


class Files:
    """One partition of one build. A file is run or parsed only when it is needed."""

    def __init__(self, build: Build, lam: Index) -> None:
        self._build = build
        self._lam = lam
        self._paths: dict[Language, str] = {
            "Python": layout.python_path(lam),
            "LaTeX": layout.latex_path(lam),
        }
        self._grids: dict[Family, dict[Index, Quotient]] = {}
        self.python = _listed_file(build, self._paths["Python"])
        self.latex = _listed_file(build, self._paths["LaTeX"])
        self.unreadable: str | None = None
        """A sentence on the first formula in the TeX that could not be read."""

    def module(self, family: Family, mu: Index) -> Module:
        """Return the module. If it cannot be run, the error names the given member."""
        with self._reading("Python", family, mu):
            return self._module

    @cached_property
    def _module(self) -> Module:
        origin = _origins(_listed_file(self._build, layout.MANIFEST))[self._lam]
        # A kernel that is missing is for the comparison to report.
        origin = origin._replace(has_builtin_engine=False)
        return Module(self.python, self._paths["Python"], origin)

    @cached_property
    def _latex(self) -> LatexFile:
        return LatexFile(self.latex, self._lam)

    def _python_forms(self, family: Family, mu: Index) -> dict[str, Quotient | None]:
        n = variable_count(mu)
        module = self._module
        q, t = Quotient.generators(n)[n:]
        expanded = module.expanded(family, mu, q, t)
        if isinstance(mu, EveryN):
            return {"expanded": expanded}
        forms = {"expanded": expanded, "factored": module.product(family, mu, q, t)}
        # A kernel is multiplied out only if a random point shows that it is wrong.
        programs = module.kernels(family, [mu], n)
        point = _trial_point(n)
        value = kernels.at_point(programs, point).get(mu)
        if value is None:  # It has no kernel.
            return forms
        if value != value_of_quotient(expanded, point, family.symmetric):
            wrong = kernels.expanded(programs, q, t)[mu].reduced()
            if not Quotient(wrong.den).is_scalar():
                raise ValueError("its kernel is not a polynomial in x")
            forms["kernel"] = wrong
        return forms

    def python_forms(self, family: Family, mu: Index) -> Forms:
        """Return a member's forms in the module, or raise MacstarError."""
        with self._reading("Python", family, mu):
            return _present(self._python_forms(family, mu))

    def latex_forms(self, family: Family, mu: Index) -> Forms | None:
        """Return a member's forms in the TeX, or None if they cannot be read.

        The form "table" is the sum of the member's column in the table.
        """
        try:
            with self._reading("LaTeX", family, mu):
                forms = {
                    "expanded": self._latex.expanded(family, mu),
                    "factored": self._latex.factored(family.name, mu),
                }
        except MacstarError as error:
            self.unreadable = self.unreadable or str(error)
            return None
        return _present(forms | {"table": self._grid(family).get(mu)})

    def latex_factors(self, family: Family, mu: Index) -> list[Quotient]:
        """Return a member's factors in the TeX, after `latex_forms` has read it."""
        with self._reading("LaTeX", family, mu):
            return self._latex.factors(family.name, mu)

    def has_kernel(self, family: Family, mu: Index) -> bool:
        """Return whether the module has a kernel for a member."""
        with self._reading("Python", family, mu):
            return bool(self._module.kernels(family, [mu], variable_count(mu)))

    def _grid(self, family: Family) -> dict[Index, Quotient]:
        """Return the sums of a table's columns, or none if it cannot be read."""
        if family not in self._grids:
            try:
                with self._reading("LaTeX", family, self._lam):
                    self._grids[family] = self._latex.grid(family)
            except MacstarError as error:
                self.unreadable = self.unreadable or str(error)
                self._grids[family] = {}
        return self._grids[family]

    def kernel_value(self, family: Family) -> object:
        """Return the value of a kernel for every n, at a point that uses all of it."""
        n = variable_count(self._lam) + 2
        with self._reading("Python", family, self._lam):
            programs = self._module.kernels(family, [self._lam], n)
            return kernels.at_point(programs, _trial_point(n)).get(self._lam)

    @contextmanager
    def _reading(self, language: Language, family: Family, mu: Index) -> Iterator[None]:
        """Turn any error in a block into one that names the member and the file."""
        path = self._paths[language]
        try:
            yield
        except (Exception, SystemExit) as error:
            raise MacstarError(
                f"cannot read {family.label(mu)} from {path} in {self._build}: "
                + described(error, path)
            ) from None


def _present(forms: dict[str, Quotient | None]) -> Forms:
    return {name: form for name, form in forms.items() if form is not None}
