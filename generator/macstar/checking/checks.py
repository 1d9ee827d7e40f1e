"""Verifying the two files of one partition. This is pure, and runs on any worker."""

from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import Any

from flint import fmpq, fmpq_poly

from macstar.algebra.evaluation import value_at, value_of_quotient
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import symmetrized
from macstar.checking import kernels, relations
from macstar.checking.every_n import EveryNChecker
from macstar.checking.findings import Checker
from macstar.checking.read_python import Module
from macstar.checking.relations import Findings
from macstar.checking.report import Report, Task
from macstar.combinatorics.indices import EveryN, Index, partition_of
from macstar.engines import hecke as knop_sahi
from macstar.engines.members import Derived, Members, homogeneous_part
from macstar.families import Family
from macstar.store import layout


def check_unit(task: Task) -> Report:
    every_n = isinstance(task.entry.partition, EveryN)
    return (EveryNChecker if every_n else _OneNChecker)(task).run()


class _OneNChecker(Checker):
    def __init__(self, task: Task) -> None:
        super().__init__(task)
        self._read: dict[Family, dict[Index, Quotient]] = {}
        self._reference = Derived(self._lam, knop_sahi.engine)

    def _check_family(self, module: Module, family: Family) -> None:
        self._read[family] = {}
        for index in family.indices(self._lam):
            with self._failing_as("readable", family.label(index)):
                self._check_member(module, family, index)
        self._check_orbit(family)
        self._check_grid(family, self._read[family])
        with self._failing_as("kernel", family.label(self._lam)):
            self._check_kernels(module, family)

    def _check_member(self, module: Module, family: Family, mu: Index) -> None:
        at, n = self._at, self._n
        q, t = at.generators(n)
        # At a point, FLINT's rationals are much faster than constant quotients.
        c = module.exact_coefficients(
            family, mu, *(map(fmpq, at.point) if at.point else (q, t))
        )
        g = self._read[family][mu] = Quotient.from_coefficients(n, c)
        product = module.product(family, mu, q, t)

        def whole() -> Quotient:
            return symmetrized(g) if family.symmetric else g

        def factored() -> Findings:
            if product is not None:
                yield (
                    product == whole(),
                    "the product of its factors is not its expansion",
                )

        def latex() -> Findings:
            if self._latex:
                expanded = self._latex.expanded(family, mu)
                yield at.put(expanded) == g, "its expanded form differs from the Python"
                tex = self._latex.factored(family.name, mu)
                if tex is not None or product is not None:
                    same = tex is not None and at.put(tex) == whole()
                    yield same, "its factored form differs from the Python"

        def top_degree() -> Findings:
            members = Members(self._lam) if family.symmetric else self._reference
            whole = members.get(family._replace(homogeneous=False), mu)
            same = at.put(homogeneous_part(whole, sum(mu))) == g
            yield same, "it is not the top degree of the interpolation polynomial"

        checks: dict[str, Callable[[], Findings]] = {
            "normalisation": lambda: relations.normalisation(family, mu, c, at),
            "factored": factored,
            "values": lambda: self._values(module, family, mu, c),
            "LaTeX": latex,
            "manifest": lambda: self._digest(module, family, mu),
        }
        if family.homogeneous:
            checks["top degree"] = top_degree
        if family.kind != "E":
            checks["integrality"] = lambda: relations.integrality(family, mu, c, at)
        if family.symmetric:
            checks["symmetry"] = lambda: self._symmetry(module, family, c)
        if family.name in self._task.every_n_families:
            checks["every n"] = lambda: self._every_n(family, g)
        self._run_all(checks, family.label(mu))

    def _every_n(self, family: Family, g: Quotient) -> Findings:
        module = Module(self._task.every_n, layout.python_path(EveryN.of(self._lam)))
        q, t = self._at.generators(self._n)
        same = module.expanded(family, self._lam, q, t) == g
        yield same, "it differs from the formula for every n"

    def _check_orbit(self, family: Family) -> None:
        members, lam, at = self._read[family], self._lam, self._at
        for mu in members:
            label = family.label(mu)
            if not family.symmetric:
                self._record(
                    "Hecke", label, relations.hecke_relations(family, mu, members, at)
                )
        if not family.homogeneous and members:
            self._check_vanishing(family)
        for other, read in self._read.items():
            f, P = (other, family) if family.symmetric else (family, other)
            same_form = (f.integral, f.homogeneous) == (P.integral, P.homogeneous)
            if f.kind == "f" and P.symmetric and same_form and read and members:
                total = Quotient.sum(self._n, self._read[f].values())
                holds = total == symmetrized(self._read[P][lam])
                self._record(
                    "orbit sum",
                    P.label(lam),
                    [(holds, f"it is not the sum of the {f.text}")],
                )

    def _check_kernels(self, module: Module, family: Family) -> None:
        members, symmetric = self._read[family], family.symmetric
        programs = module.kernels(family, members, self._n)
        if all(kernels.can_expand(g, symmetric) for g in members.values()):
            found = kernels.expanded(programs, *self._at.generators(self._n))
            for mu, f in found.items():
                same = f == (symmetrized(members[mu]) if symmetric else members[mu])
                cause = "its kernel is not its expansion"
                self._record("kernel", family.label(mu), [(same, cause)])
            return
        point = (*self._x, *self._q_t)
        for mu, value in kernels.at_point(programs, point).items():
            same = value == value_of_quotient(members[mu], point, symmetric)
            cause = "its kernel's value is not that of its expansion"
            self._record("kernel value", family.label(mu), [(same, cause)])

    def _check_vanishing(self, family: Family) -> None:
        members, at = self._read[family], self._at
        if at.point and family.kind == "f":
            # The f* of an orbit share their zeros, so one random sum of them will do.
            terms = (g * self._random.randrange(1, 2**64) for g in members.values())
            mixed = Quotient.sum(self._n, terms)
            findings = list(relations.vanishing(family, self._lam, mixed, at))
            if all(holds for holds, _ in findings):
                self._report.counts["vanishing"] += len(findings)
                return
        for mu, g in members.items():
            findings = list(relations.vanishing(family, mu, g, at))
            self._record("vanishing", family.label(mu), findings)

    def _values(
        self, module: Module, family: Family, mu: Index, c: dict[Index, Quotient]
    ) -> Findings:
        """The functions that take x must agree with the coefficients, at one point."""
        point = (*(0,) * self._n, *self._q_t)
        numbers = {nu: fmpq(v.num(*point), v.den(*point)) for nu, v in c.items()}
        expected = fmpq() + value_at(
            numbers, list(map(fmpq, self._x)), family.symmetric
        )
        arguments: tuple[Any, ...] = (family, mu, self._x, *self._as_symbols())
        yield (
            module.value(*arguments) == expected,
            "its value contradicts its coefficients",
        )
        exact = Fraction(int(expected.p), int(expected.q))
        found = module.value(family, mu, self._x, *self._q_t)
        yield found == exact, "its value at whole numbers contradicts its coefficients"
        same = prod(module.factors(*arguments)) == expected
        yield same, "its factors' values contradict its coefficients"

    def _symmetry(
        self, module: Module, family: Family, c: dict[Index, Quotient]
    ) -> Findings:
        yield (
            all(nu == partition_of(nu) for nu in c),
            "an m_nu of it has no partition nu",
        )
        x, (q, t) = self._x, self._as_symbols()
        generators = (x, x[1::-1] + x[2:], x[1:] + x[:1])
        first, *rest = (module.value(family, self._lam, y, q, t) for y in generators)
        yield rest == [first] * 2, "its value changes when the x are permuted"

    def _as_symbols(self) -> list[fmpq_poly]:
        """q and t as constant polynomials, which go to the readable form."""
        return [fmpq_poly([v]) for v in self._q_t]
