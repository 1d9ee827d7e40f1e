"""Verifying the two files of a formula for every n.

Its zeros in n = |lam| variables determine it, and by stability that holds for all n.
"""

from collections.abc import Callable
from math import prod

from flint import fmpq

from macstar.algebra.quotient import Quotient, join
from macstar.algebra.symmetric import symmetrized
from macstar.checking import kernels, witnesses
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
    """Verifies a unit for every n.

    Its methods take the formula as `form`, a polynomial in which x_k stands for e*_k.
    """

    def _check_family(self, module: Module, family: Family) -> None:
        lam = self._lam
        form = module.expanded(family, lam, *self._at.generators(self._n))
        checks: dict[str, Callable[[], Findings]] = {
            "normalisation": lambda: self._normalisation(family, form),
            "values": lambda: self._values(module, family, form),
            "kernel value": lambda: self._kernel_value(module, family, form),
            "kernel": lambda: self._kernel(module, family),
            "LaTeX": lambda: self._same_in_latex(family, form),
            "manifest": lambda: self._digest(module, family, lam),
        }
        if family.homogeneous:
            checks["top degree"] = lambda: self._top_degree(family, form)
        else:
            checks["vanishing"] = lambda: self._vanishing(form)
        self._run_all(checks, family.label(lam))
        self._check_grid(family, {lam: form})

    def _same_in_latex(self, family: Family, form: Quotient) -> Findings:
        """Check that the LaTeX has the same expanded form, and no factored one."""
        if self._latex is None:
            return
        expanded = self._at.put(self._latex.expanded(family, self._lam))
        yield expanded == form, "its expanded form differs from the Python"
        yield not self._latex.factored(family.name, self._lam), "it has factors"

    def _normalisation(self, family: Family, form: Quotient) -> Findings:
        """Check the degree, and that the leading term is that of lam's conjugate.

        That fixes the coefficient of m_lam, since e*_rho holds no m_lam if rho comes
        after the conjugate of lam.
        """
        c = {partition_from(p): v for p, v in form.coefficients().items()}
        lead = conjugate(self._lam)
        size = sum(self._lam)
        unit = self._at.put(hook(self._lam).in_ring(self._n)) if family.integral else 1
        yield c.get(lead) == unit, f"its coefficient at ({commas(lead)}) is wrong"
        yield all(sum(rho) <= size for rho in c), f"its degree exceeds {size}"
        leads = all(rho >= lead for rho in c if sum(rho) == size)
        yield leads, f"it has a term before ({commas(lead)})"

    def _vanishing(self, form: Quotient) -> Findings:
        """Check its zeros, at the points of the other partitions up to its size.

        x and the roots are scaled by t^(n-1), which keeps all in Z[q, t].
        """
        n = self._n
        size = sum(self._lam)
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
        """Check a homogeneous formula against its interpolation polynomial."""
        whole = Members(self._lam).get(family._replace(homogeneous=False), self._lam)
        size = sum(self._lam)
        top = {p: v for p, v in whole.parts.items() if sum(partition_from(p)) == size}
        same = self._at.put(Quotient(join(self._n, top), whole.den)) == form
        yield same, "it is not the top degree of the interpolation polynomial"

    def _expected(self, family: Family, form: Quotient, x: list[int]) -> fmpq:
        """Return the formula's value at x and the random q and t."""
        t = fmpq(self._q_t[1])
        root = None if family.homogeneous else t.__pow__
        e = elementary_values(list(map(fmpq, x)), self._n, root, fmpq(1))
        scalars = (*(0,) * form.n, *self._q_t)
        terms = (c(*scalars) * prod(map(pow, e[1:], p)) for p, c in form.parts.items())
        return fmpq(sum(terms)) / form.den(*scalars)

    def _values(self, module: Module, family: Family, form: Quotient) -> Findings:
        """Check the module's values, for n the length of lam and for n its size."""
        for n in {len(self._lam), self._n}:
            x = self._x[:n]
            found = module.value(family, self._lam, x, *map(fmpq, self._q_t))
            same = found == self._expected(family, form, x)
            cause = f"its value for n = {n} contradicts its coefficients"
            if not same:
                cause += witnesses.of_value(module, family, self._lam, [*x, *self._q_t])
            yield same, cause

    def _kernel_value(self, module: Module, family: Family, form: Quotient) -> Findings:
        """Check the kernel at one point, in two more variables than the size of lam."""
        x = [*self._x, 1, 2]
        programs = module.kernels(family, [self._lam], len(x))
        value = kernels.at_point(programs, [*x, *self._q_t]).get(self._lam)
        if value is not None:
            same = value == self._expected(family, form, x)
            yield same, "its kernel's value is not that of its expansion"

    def _kernel(self, module: Module, family: Family) -> Findings:
        """Check the kernel in full, in one more variable than lam has parts."""
        lam = padded(self._lam, len(self._lam) + 1)
        if (lam[0] + 1) ** len(lam) <= MOST_MONOMIALS:
            q, t = self._at.generators(len(lam))
            programs = module.kernels(family, [self._lam], len(lam))
            whole = symmetrized(module.expanded(family, lam, q, t))
            f = kernels.expanded(programs, q, t).get(self._lam)
            if f is not None:
                yield f == whole, "its kernel is not its expansion"
