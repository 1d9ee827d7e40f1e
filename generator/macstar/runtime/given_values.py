"""The region of a formula in which values were put for q or t before it was printed."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.monomials import powers_up_to
from macstar.runtime.trust import Region, always


class RegionWithFactors(Region):
    """A region whose denominators also have `factors` that divide no 1 - q^a t^b.

    Examples are 3 - 2 t^2, and 2 + alpha. Each is a list of terms (c, a, b), which
    stand for c q^a t^b.
    """

    def __init__(
        self,
        degree: int,
        binomials: Sequence[tuple[int, int]],
        factors: Sequence[Sequence[tuple[int, int, int]]],
    ) -> None:
        Region.__init__(self, degree, binomials)
        self.factors = factors
        for factor in factors:
            for _, a, b in factor:
                self.most_a = max(self.most_a, a)
                self.most_b = max(self.most_b, b)

    def gaps(self, q: Any, t: Any) -> list[Any]:
        """Return also the size of each factor, relative to the sizes of its terms.

        It is doubled, since near its zero 1 - q^a t^b has two terms of size 1.
        """
        gaps = Region.gaps(self, q, t)
        q_powers = powers_up_to(q, self.most_a)
        t_powers = powers_up_to(t, self.most_b)
        for factor in self.factors:
            terms = [c * q_powers[a] * t_powers[b] for c, a, b in factor]
            size = sum(map(abs, terms))
            gaps.append(size if always(size == 0) else 2 * abs(sum(terms)) / size)
        return gaps
