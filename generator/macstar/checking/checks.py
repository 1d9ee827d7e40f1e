"""Verifying the two files of one partition. This is pure, and runs on any worker."""

from collections.abc import Callable
from fractions import Fraction
from math import prod

from flint import fmpq, fmpq_poly

from macstar.algebra.evaluation import value_of_quotient
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import symmetrized
from macstar.checking import irreducible, kernels, relations, witnesses
from macstar.checking.every_n import EveryNChecker
from macstar.checking.findings import Checker
from macstar.checking.read_python import Module
from macstar.checking.relations import Findings
from macstar.checking.report import Report, Task
from macstar.combinatorics.indices import EveryN, Index, partition_of
from macstar.engines import hecke as knop_sahi
from macstar.engines.members import Derived, Members, homogeneous_part
from macstar.families import Family
from macstar.runtime.monomials import polynomial_value
from macstar.store import layout

_WEIGHT_BOUND = 2**64
"""The weights of a random sum of polynomials are below this."""


def check_unit(task: Task) -> Report:
    """Run every check on one partition's files, and return the report."""
    if isinstance(task.entry.partition, EveryN):
        return EveryNChecker(task).run()
    return _OneNChecker(task).run()


class _OneNChecker(Checker):
    """Verifies a unit whose number of variables is fixed."""

    def __init__(self, task: Task) -> None:
        super().__init__(task)
        # The members read so far. Of a symmetric one, this holds the dominant part.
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
        """Read a member into `_read`, and run the checks that need no other."""
        at = self._at
        q, t = at.generators(self._n)
        if at.point:  # FLINT's rationals are much faster than constant quotients.
            c = module.exact_coefficients(family, mu, *map(fmpq, at.point))
        else:
            c = module.exact_coefficients(family, mu, q, t)
        g = Quotient.from_coefficients(self._n, c)
        self._read[family][mu] = g
        product = module.product(family, mu, q, t)

        checks: dict[str, Callable[[], Findings]] = {
            "normalisation": lambda: relations.normalisation(family, mu, c, at),
            "factored": lambda: self._factored(family, g, product),
            "irreducible": lambda: irreducible.findings(
                module, family, mu, self._random
            ),
            "values": lambda: self._values(module, family, mu, c),
            "LaTeX": lambda: self._same_in_latex(family, mu, g, product),
            "manifest": lambda: self._digest(module, family, mu),
        }
        if family.homogeneous:
            checks["top degree"] = lambda: self._top_degree(family, mu, g)
        if family.kind in ("f", "P"):  # thm:integrality does not speak of the E.
            checks["integrality"] = lambda: relations.integrality(family, mu, c, at)
        if family.symmetric:
            checks["symmetry"] = lambda: self._symmetry(module, family, c)
        if family.name in self._task.every_n_families:
            checks["every n"] = lambda: self._every_n(family, g)
        self._run_all(checks, family.label(mu))

    def _factored(
        self, family: Family, g: Quotient, product: Quotient | None
    ) -> Findings:
        """Check that a member is the product of its factors, if it has several."""
        if product is not None:
            same = product == _whole(family, g)
            yield same, "the product of its factors is not its expansion"

    def _same_in_latex(
        self, family: Family, mu: Index, g: Quotient, product: Quotient | None
    ) -> Findings:
        """Check the LaTeX's expanded and factored forms against the Python's."""
        if self._latex is None:
            return
        expanded = self._at.put(self._latex.expanded(family, mu))
        yield expanded == g, "its expanded form differs from the Python"
        factored = self._latex.factored(family.name, mu)
        if factored is not None or product is not None:
            same = factored is not None and self._at.put(factored) == _whole(family, g)
            yield same, "its factored form differs from the Python"

    def _top_degree(self, family: Family, mu: Index, g: Quotient) -> Findings:
        """Check a homogeneous member against its interpolation polynomial."""
        members = Members(self._lam) if family.symmetric else self._reference
        interpolation = members.get(family._replace(homogeneous=False), mu)
        same = self._at.put(homogeneous_part(interpolation, sum(mu))) == g
        yield same, "it is not the top degree of the interpolation polynomial"

    def _every_n(self, family: Family, g: Quotient) -> Findings:
        """Check a symmetric member against the build's formula for every n."""
        module = Module(self._task.every_n, layout.python_path(EveryN.of(self._lam)))
        q, t = self._at.generators(self._n)
        same = module.expanded(family, self._lam, q, t) == g
        yield same, "it differs from the formula for every n"

    def _check_orbit(self, family: Family) -> None:
        """Run the checks that take all the family's members at once."""
        members = self._read[family]
        if not members:
            return
        if not family.symmetric:
            for mu in members:
                findings = relations.hecke_relations(family, mu, members, self._at)
                self._record("Hecke", family.label(mu), findings)
        if not family.homogeneous:
            self._check_vanishing(family)
        # Each pair of families is checked once, when the later of the two is read.
        for other in self._read:
            if _sums_to(other, family):
                self._check_orbit_sum(other, family)
            elif _sums_to(family, other):
                self._check_orbit_sum(family, other)

    def _check_orbit_sum(self, f: Family, P: Family) -> None:
        """Check that the members of f add up to that of P, if both could be read."""
        if self._read[f] and self._read[P]:
            total = Quotient.sum(self._n, self._read[f].values())
            same = total == symmetrized(self._read[P][self._lam])
            cause = f"it is not the sum of the {f.text}"
            self._record("orbit sum", P.label(self._lam), [(same, cause)])

    def _check_kernels(self, module: Module, family: Family) -> None:
        """Check each kernel against its member: in full if small, else at a point."""
        members = self._read[family]
        symmetric = family.symmetric
        programs = module.kernels(family, members, self._n)
        if all(kernels.can_expand(g, symmetric) for g in members.values()):
            found = kernels.expanded(programs, *self._at.generators(self._n))
            for mu, f in found.items():
                same = f == _whole(family, members[mu])
                cause = "its kernel is not its expansion"
                self._record("kernel", family.label(mu), [(same, cause)])
            return
        point = (*self._x, *self._q_t)
        for mu, value in kernels.at_point(programs, point).items():
            same = value == value_of_quotient(members[mu], point, symmetric)
            cause = "its kernel's value is not that of its expansion"
            self._record("kernel value", family.label(mu), [(same, cause)])

    def _check_vanishing(self, family: Family) -> None:
        """Check the zeros of each member of the family."""
        members = self._read[family]
        at = self._at
        if at.point and family.kind == "f":
            # The f* of an orbit share their zeros, so one random sum of them will do.
            terms = (
                g * self._random.randrange(1, _WEIGHT_BOUND) for g in members.values()
            )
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
        """Check the functions that take x against the coefficients c, at a point."""
        point = (*(0,) * self._n, *self._q_t)
        numbers = {nu: fmpq(v.num(*point), v.den(*point)) for nu, v in c.items()}
        x = list(map(fmpq, self._x))
        expected = fmpq(polynomial_value(numbers, x, family.symmetric))
        q, t = self._as_symbols()
        same = module.value(family, mu, self._x, q, t) == expected
        member = module, family, mu, [*self._x, *self._q_t]
        cause = "its value contradicts its coefficients"
        yield same, "" if same else cause + witnesses.of_value(*member, as_symbols=True)
        exact = Fraction(int(expected.p), int(expected.q))
        found = module.value(family, mu, self._x, *self._q_t)
        same = found == exact
        cause = "its value at whole numbers contradicts its coefficients"
        yield same, "" if same else cause + witnesses.of_value(*member)
        same = prod(module.factors(family, mu, self._x, q, t)) == expected
        yield same, "its factors' values contradict its coefficients"

    def _symmetry(
        self, module: Module, family: Family, c: dict[Index, Quotient]
    ) -> Findings:
        """Check that c is indexed by partitions, and that the value is symmetric."""
        yield (
            all(nu == partition_of(nu) for nu in c),
            "an m_nu of it has no partition nu",
        )
        x = self._x
        q, t = self._as_symbols()
        # These two permutations generate all the others.
        swapped = x[:2][::-1] + x[2:]
        rotated = x[1:] + x[:1]
        first, *rest = (
            module.value(family, self._lam, y, q, t) for y in (x, swapped, rotated)
        )
        same = all(value == first for value in rest)
        yield same, "its value changes when the x are permuted"

    def _as_symbols(self) -> list[fmpq_poly]:
        """Return the random q and t as constant polynomials.

        A module takes them for symbols, and so uses the readable form and no kernel.
        """
        return [fmpq_poly([v]) for v in self._q_t]


def _whole(family: Family, g: Quotient) -> Quotient:
    """Return a member with all its monomials, given its expanded form as it is read."""
    return symmetrized(g) if family.symmetric else g


def _sums_to(f: Family, P: Family) -> bool:
    """Return whether the members of f over an orbit add up to the member of P."""
    same_form = f.integral == P.integral and f.homogeneous == P.homogeneous
    return f.kind == "f" and P.kind == "P" and same_form
