"""Every family of a partition, as polynomials."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, lru_cache, partial

from macstar.algebra.quotient import Quotient, binomials, join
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
from macstar.engines.jack import generic
from macstar.engines.polynomials import Generic
from macstar.engines.shapes import descend, shape_step
from macstar.families import Family

Engine = Callable[[Index], Mapping[Index, Quotient]]


class Members:
    """The polynomials of one partition, each by the recursion that suits it.

    The f* of all the `types` come from one sum. By default they are the whole orbit.
    """

    def __init__(
        self, lam: Index, types: Sequence[Index] | None = None, jack: bool = False
    ) -> None:
        self.lam, self._types = lam, types
        self._point = cache(lambda top: generic(variable_count(lam), top, jack))
        self._f: Callable[[bool], Mapping[Index, Quotient]] = cache(self._new_f)
        self._P: Callable[[bool], Quotient] = cache(self._new_P)
        self._E = cache(lambda top: {lam: self._leading(top).reduced()})

    def get(self, family: Family, index: Index) -> Quotient:
        """A member; of a symmetric one, the dominant part or the form for every n."""
        top = family.homogeneous
        if family.kind == "P":
            f = self._P(top)
        elif family.kind == "f":
            f = self._f(top)[index]
        else:
            f = descend(index, self._E(top), partial(shape_step, self._point(top)))
        if family.integral:
            return f * Quotient(self._point(top).product(hook_binomials(self.lam)))
        return f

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
        self._engine = engine

    @cached_property
    def _f_star(self) -> Mapping[Index, Quotient]:
        return self._engine(self.lam)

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
    """One alone, from the states that lead to it."""
    lam = index if family.symmetric else partition_of(index)
    return Members(lam, [index], jack).get(family, index)


def m_coefficients(family: Family, lam: Index) -> dict[Index, Quotient]:
    """Those of a symmetric member, through its form for every n."""
    n, form = len(lam), member(family, EveryN.of(lam))
    found = in_monomials(form, n, Generic(n, family.homogeneous, with_x=False))
    return {padded(nu, n): c for nu, c in found.items()}


def hook(lam: Index) -> Quotient:
    return Quotient(binomials(len(lam), hook_binomials(lam)))


def homogeneous_part(f: Quotient, degree: int) -> Quotient:
    parts = {nu: c for nu, c in f.parts.items() if sum(nu) == degree}
    return Quotient(join(f.n, parts), f.den)
