"""What a caller wants summed, apart from the ring in which that will be done."""

from collections.abc import Sequence
from typing import Any

from macstar.combinatorics.indices import Index, partition_of
from macstar.engines.poles import Recursion
from macstar.families import Family
from macstar.library.polynomial import Polynomial
from macstar.rings.points import Point
from macstar.runtime.fields import in_one_field
from macstar.runtime.routes import Results
from macstar.runtime.trust import Region
from macstar.sums.values import region_of_sums


class Question:
    """A recursion, with the family and the indices of one orbit for it to run on.

    As it stands, it asks for the values of members, and the methods below `summed` do
    next to nothing. `Law`, in laws.py, overrides them to ask for probabilities.
    """

    is_law = False

    def __init__(
        self, family: Family, indices: Sequence[Index], recursion: Recursion
    ) -> None:
        self.family = family
        self.indices = indices
        self.recursion = recursion
        self.lam = partition_of(indices[0])
        self.sum_bounds = region_of_sums([family], self.lam)
        self.sum_region = Region(*self.sum_bounds)

    def summed(self, *values: Any) -> Results:
        """Return the results by the values' own arithmetic.

        Raises ZeroDivisionError wherever a denominator of the sum vanishes, even if
        the results are finite there.
        """
        *x, q, t = in_one_field(*values)
        point = Point(x, q, t, self.family.homogeneous)
        return self.finished(self.recursion(self.family, self.indices, point))

    def finished(self, found: Results) -> Results:
        """Return the results, given what the recursion returned."""
        return found

    def substituted(
        self, found: dict[Any, Polynomial], values: Sequence[Any]
    ) -> Results:
        """Return the results at the values, given the recursion's as Polynomials."""
        *x, q, t = values
        # Each call goes through `evaluate` again, as a user's call would.
        return {key: polynomial(x, q, t) for key, polynomial in found.items()}

    def suits_floats(self, q: Any, t: Any) -> Any:
        """Return whether the sum keeps its digits in plain floating point."""
        return self.sum_region.suits_sum(q, t)

    def within_range(self, values: Sequence[Any]) -> Sequence[Any]:
        """Return values with the same results, at which floats may overflow less."""
        return values
