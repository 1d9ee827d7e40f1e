"""Every family of a partition, as polynomials."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, lru_cache, partial
from itertools import groupby

from macstar.algebra.factoring.canonical import Split
from macstar.algebra.quotient import Quotient, binomials
from macstar.algebra.symmetric import dominant_part
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    hook_binomials,
    orbit,
    padded,
    partition_of,
    variable_count,
)
from macstar.engines import queues
from macstar.engines.branching import dominant_part_of_P_star
from macstar.engines.elementary import in_elementary, in_monomials
from macstar.engines.full_columns import with_columns
from macstar.engines.hecke import shape_step
from macstar.families import Family
from macstar.rings.jack import generic
from macstar.rings.polynomials import GenericPoint
from macstar.sums.shapes import descend

Engine = Callable[[Index], Mapping[Index, Quotient]]


class Members:
    """The polynomials of one partition, each by the recursion that suits it.

    The f* of all the `types` come from one sum. By default they are the whole orbit.
    """

    def __init__(
        self, lam: Index, types: Sequence[Index] | None = None, jack: bool = False
    ) -> None:
        self.lam, self._types = lam, types
        self._columns = 0 if jack or isinstance(lam, EveryN) else lam[-1]
        self._point = cache(lambda top: generic(variable_count(lam), top, jack))
        self._f: Callable[[bool], Mapping[Index, Quotient]] = cache(self._new_f)
        self._P: Callable[[bool], Quotient] = cache(self._new_P)
        self._E = cache(lambda top: {lam: self._leading(top).reduced()})

    def get(self, family: Family, index: Index) -> Quotient:
        """A member; of a symmetric one, the dominant part or the form for every n."""
        f = self.split(family, index)
        return (
            f.whole * Quotient(self._point(True).product(f.binomials))
            if f.binomials
            else f.whole
        )

    def split(self, family: Family, index: Index) -> Split:
        """The same, with the factors that are known beforehand."""
        top, c = family.homogeneous, self._columns
        if c:
            mu = tuple(part - c for part in index)
            g = self._core.get(family._replace(integral=False), mu)
            f = with_columns(g, sum(mu), c, family)
        else:
            if family.kind == "P":
                g = self._P(top)
            elif family.kind == "f":
                g = self._f(top)[index]
            else:
                g = descend(index, self._E(top), partial(shape_step, self._point(top)))
            f = Split(g, g)
        self._mark_symmetry(f.whole, family, index)
        return f._replace(binomials=tuple(hook_binomials(self.lam)) * family.integral)

    def _mark_symmetry(self, g: Quotient, family: Family, index: Index) -> None:
        """T_i g = t g where mu_i = mu_(i+1), and so g is symmetric in those two x."""
        if not family.symmetric:
            g.blocks = tuple(len(list(run)) for _, run in groupby(index))

    @cached_property
    def _core(self) -> "Members":
        """The same without the full columns."""
        lam, *types = (
            tuple(part - self._columns for part in mu)
            for mu in (self.lam, *(self._types or ()))
        )
        return Members(lam, types)

    def _new_f(self, top: bool) -> Mapping[Index, Quotient]:
        return queues.f_star(self._types or orbit(self.lam), self._point(top))

    def _new_P(self, top: bool) -> Quotient:
        point = self._point(top)
        dominant = dominant_part_of_P_star(padded(self.lam, len(point.x)), point)
        return (
            in_elementary(dominant, point) if isinstance(self.lam, EveryN) else dominant
        )

    def _leading(self, top: bool) -> Quotient:
        """E*_lam, which is f*_lam."""
        return queues.f_star([self.lam], self._point(top))[self.lam]


class Derived(Members):
    """All from the f* that an engine computes. It runs at most once."""

    def __init__(self, lam: Index, engine: Engine) -> None:
        super().__init__(lam)
        self._engine, self._columns = engine, 0

    @cached_property
    def _f_star(self) -> Mapping[Index, Quotient]:
        return self._engine(self.lam)

    def _mark_symmetry(self, g: Quotient, family: Family, index: Index) -> None:
        """Nothing is assumed of what an engine gives."""

    def _new_f(self, top: bool) -> Mapping[Index, Quotient]:
        if not top:
            return self._f_star
        return {mu: homogeneous_part(f, sum(mu)) for mu, f in self._f_star.items()}

    def _new_P(self, top: bool) -> Quotient:
        return dominant_part(Quotient.sum(len(self.lam), self._f(top).values()))

    def _leading(self, top: bool) -> Quotient:
        return self._f(top)[self.lam]


@lru_cache(maxsize=16)
def members_of(lam: Index, jack: bool = False) -> Members:
    """For work on whole orbits. The latest few are kept."""
    return Members(lam, jack=jack)


@lru_cache(maxsize=16)
def member(family: Family, index: Index, jack: bool = False) -> Quotient:
    return alone(family, index, jack).get(family, index)


def alone(family: Family, index: Index, jack: bool = False) -> Members:
    """For one member, from the states that lead to it."""
    return Members(index if family.symmetric else partition_of(index), [index], jack)


def m_coefficients(family: Family, lam: Index) -> dict[Index, Quotient]:
    """Those of a symmetric member, through its form for every n."""
    n, form = len(lam), member(family, EveryN.of(lam))
    found = in_monomials(form, n, GenericPoint(n, family.homogeneous, with_x=False))
    return {padded(nu, n): c for nu, c in found.items()}


def hook(lam: Index) -> Quotient:
    return Quotient(binomials(len(lam), hook_binomials(lam)))


def homogeneous_part(f: Quotient, degree: int) -> Quotient:
    parts = {nu: c for nu, c in f.parts.items() if sum(nu) == degree}
    return Quotient.from_parts(parts, f.den)
