"""Every family of a partition, derived from what one engine computes."""

from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache

from macstar.algebra.hecke import shape_step, spread
from macstar.algebra.quotient import Quotient, binomials, join
from macstar.algebra.symmetric import dominant_part
from macstar.combinatorics.indices import Index, hook_binomials
from macstar.engines import queues
from macstar.engines.branching import dominant_part_of_P_star
from macstar.families import Family

Engine = Callable[[Index], Mapping[Index, Quotient]]


class Members:
    """The polynomials of one partition. The engine runs at most once.

    With no engine, only symmetric families are on offer, by the branching rule.
    """

    def __init__(self, lam: Index, engine: Engine | None) -> None:
        self.lam = lam
        self._engine = engine

    def get(self, family: Family, index: Index) -> Quotient:
        """A member; of a symmetric one, the dominant part."""
        if family.kind == "P":
            f = self._P_star
        else:
            f = (self._f_star if family.kind == "f" else self._E_star)[index]
        if family.homogeneous:
            f = homogeneous_part(f, sum(self.lam))
        if family.integral:
            f *= hook(self.lam)
        return f

    @cached_property
    def _f_star(self) -> Mapping[Index, Quotient]:
        assert self._engine is not None
        return self._engine(self.lam)

    @cached_property
    def _E_star(self) -> Mapping[Index, Quotient]:
        return spread(self.lam, self._f_star[self.lam].reduced(), shape_step)

    @cached_property
    def _P_star(self) -> Quotient:
        if self._engine is None:
            return dominant_part_of_P_star(self.lam)
        return dominant_part(Quotient.sum(len(self.lam), self._f_star.values()))


@lru_cache(maxsize=16)
def members_of(lam: Index, symmetric: bool) -> Members:
    """By the default engine. The latest few partitions are kept."""
    return Members(lam, None if symmetric else queues.engine)


def hook(lam: Index) -> Quotient:
    return Quotient(binomials(len(lam), hook_binomials(lam)))


def homogeneous_part(f: Quotient, degree: int) -> Quotient:
    parts = {nu: c for nu, c in f.parts.items() if sum(nu) == degree}
    return Quotient(join(f.n, parts), f.den)
