"""Verifying the two files of a formula for every n.

Its zeros in n = |lam| variables determine it, and by stability that holds for all n.
"""

from collections.abc import Callable
from math import prod

from flint import fmpq

from macstar.algebra.quotient import Quotient, join
from macstar.algebra.symmetric import symmetrized
from macstar.checking import kernels
from macstar.checking.findings import Checker
from macstar.checking.read_python import Module
from macstar.checking.relations import Findings
from macstar.combinatorics.indices import (
    commas,
    conjugate,
    padded,
    partition_from,
    partitions_up_to,
    spectral_exponents,
)
from macstar.engines.members import Members, hook
from macstar.families import Family
from macstar.runtime.elementary import elementary_values, sum_of_products

MOST_MONOMIALS = 200
"""A kernel is multiplied out for one n that uses all its steps, if that is so small."""


class EveryNChecker(Checker):
    def _check_family(self, module: Module, family: Family) -> None:
        lam, at = self._lam, self._at
        form = module.expanded(family, lam, *at.generators(self._n))

        def latex() -> Findings:
            if self._latex:
                same = at.put(self._latex.expanded(family, lam)) == form
                yield same, "its expanded form differs from the Python"
                yield not self._latex.factored(family.name, lam), "it has factors"

        checks: dict[str, Callable[[], Findings]] = {
            "normalisation": lambda: self._normalisation(family, form),
            "values": lambda: self._values(module, family, form),
            "kernel value": lambda: self._kernel_value(module, family, form),
            "kernel": lambda: self._kernel(module, family),
            "LaTeX": latex,
            "manifest": lambda: self._digest(module, family, lam),
        }
        if family.homogeneous:
            checks["top degree"] = lambda: self._top_degree(family, form)
        else:
            checks["vanishing"] = lambda: self._vanishing(form)
        self._run_all(checks, family.label(lam))
        self._check_grid(family, {lam: form})

    def _normalisation(self, family: Family, form: Quotient) -> Findings:
        """e*_rho holds no m_lam if rho comes after the conjugate of lam."""
        c = {partition_from(p): v for p, v in form.coefficients().items()}
        lead, size = conjugate(self._lam), sum(self._lam)
        unit = self._at.put(hook(self._lam).in_ring(self._n)) if family.integral else 1
        yield c.get(lead) == unit, f"its coefficient at ({commas(lead)}) is wrong"
        yield all(sum(rho) <= size for rho in c), f"its degree exceeds {size}"
        leads = all(rho >= lead for rho in c if sum(rho) == size)
        yield leads, f"it has a term before ({commas(lead)})"

    def _vanishing(self, form: Quotient) -> Findings:
        """x and the roots are scaled by t^(n-1), which keeps all in Z[q, t]."""
        n, size = self._n, sum(self._lam)
        q, t = (v.num for v in self._at.generators(0))
        c = {
            partition_from(p): Quotient(v).in_ring(0).num for p, v in form.parts.items()
        }
        c = {rho: v * t ** ((n - 1) * (size - sum(rho))) for rho, v in c.items()}
        for nu in partitions_up_to(size, n):
            if nu != padded(self._lam, n):
                x = [q**a * t ** (n - 1 - k) for a, k in spectral_exponents(nu)]
                e = elementary_values(x, n, lambda b: t ** (n - 1 + b), t**0)
                vanishes = sum_of_products(c, e).is_zero()
                yield vanishes, f"it does not vanish at the point of ({commas(nu)})"

    def _top_degree(self, family: Family, form: Quotient) -> Findings:
        whole = Members(self._lam).get(family._replace(homogeneous=False), self._lam)
        size = sum(self._lam)
        top = {p: v for p, v in whole.parts.items() if sum(partition_from(p)) == size}
        same = self._at.put(Quotient(join(self._n, top), whole.den)) == form
        yield same, "it is not the top degree of the interpolation polynomial"

    def _expected(self, family: Family, form: Quotient, x: list[int]) -> fmpq:
        t = fmpq(self._q_t[1])
        root = None if family.homogeneous else t.__pow__
        e = elementary_values(list(map(fmpq, x)), self._n, root, fmpq(1))
        scalars = (*(0,) * form.n, *self._q_t)
        terms = (c(*scalars) * prod(map(pow, e[1:], p)) for p, c in form.parts.items())
        return fmpq(sum(terms)) / form.den(*scalars)

    def _values(self, module: Module, family: Family, form: Quotient) -> Findings:
        for n in {len(self._lam), self._n}:
            x = self._x[:n]
            found = module.value(family, self._lam, x, *map(fmpq, self._q_t))
            same = found == self._expected(family, form, x)
            yield same, f"its value for n = {n} contradicts its coefficients"

    def _kernel_value(self, module: Module, family: Family, form: Quotient) -> Findings:
        x = [*self._x, 1, 2]
        programs = module.kernels(family, [self._lam], len(x))
        for value in kernels.at_point(programs, [*x, *self._q_t]).values():
            same = value == self._expected(family, form, x)
            yield same, "its kernel's value is not that of its expansion"

    def _kernel(self, module: Module, family: Family) -> Findings:
        lam = padded(self._lam, len(self._lam) + 1)
        if (lam[0] + 1) ** len(lam) <= MOST_MONOMIALS:
            q, t = self._at.generators(len(lam))
            programs = module.kernels(family, [self._lam], len(lam))
            whole = symmetrized(module.expanded(family, lam, q, t))
            for f in kernels.expanded(programs, q, t).values():
                yield f == whole, "its kernel is not its expansion"
