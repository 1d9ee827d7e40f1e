"""The members of a basis at given values of its parameters, as dicts of coefficients.

The engine's formulas are for generic parameters. At special ones, a coefficient that
vanishes may multiply a member with a pole, and that term's limit need not be 0. So
values are put into an identity only if all of its coefficients and members are finite.
What is particular to a kind of basis is in kinds.py.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, conjugate
from macstar.engines import symmetric_functions
from macstar.engines.symmetric_functions import Generators
from macstar.errors import PoleError
from macstar.library.sage_bases.kinds import Kind
from macstar.library.sage_bases.scalars import Scalars

Terms = dict[Index, Any]
"""The coefficient of each partition in a linear combination."""


class Members:
    """The members of one kind of basis, with values put in for its parameters."""

    def __init__(self, kind: Kind, jack: bool, scalars: Scalars) -> None:
        self._kind = kind
        self._jack = jack
        self._scalars = scalars
        self.in_generators = cache(self._new_in_generators)
        self.why_dependent = cache(self._new_why_dependent)
        self._has_pole = cache(self._new_has_pole)

    def generic_product(self, mu: Index, nu: Index) -> Terms | None:
        """Return the generic product of two members at our values, if that is safe.

        It is None if a coefficient or a member has a pole.
        """
        found = self._kind.product_coefficients(mu, nu, self._jack)
        if any(map(self._has_pole, [mu, nu, *found])):
            return None
        try:
            return self._in_field(found)
        except PoleError:
            return None

    def from_elementary(self, terms: Terms) -> Terms:
        """Return a sum of the e_rho as a sum of members, or raise PoleError.

        P*_lam and J*_lam are multiples of e_rho, for rho the conjugate of lam, plus
        terms that are later in lexicographic order or lower in degree. A character is
        p_lam plus terms of lower degree. So we take one member off at a time.
        """
        cause = self.why_dependent(max(map(sum, terms), default=0))
        if cause:
            raise PoleError(
                f"pole: {cause}, so the {self._kind.plural} are no basis there"
            )
        generators = self._kind.triangular_in
        rest = dict(terms) if generators == "e" else self._in_power_sums(terms)
        found = {}
        while rest:
            first = min(rest, key=lambda rho: (-sum(rho), rho))
            c = rest.pop(first)
            if c.is_zero():
                continue
            lam = conjugate(first) if generators == "e" else first
            member = self.in_generators(generators, lam)
            found[lam] = c / member[first]
            for rho in member.keys() - {first}:
                rest[rho] = rest.get(rho, 0) - found[lam] * member[rho]
        return found

    def _in_power_sums(self, terms: Terms) -> Terms:
        """Return a sum of the e_rho as a sum of the p_rho."""
        found: Terms = {}
        for rho, c in terms.items():
            e_rho = self._in_field(symmetric_functions.elementary_in_power_sums(rho))
            for sigma, b in e_rho.items():
                found[sigma] = found.get(sigma, 0) + c * b
        return found

    def _new_in_generators(self, generators: Generators, lam: Index) -> Terms:
        """Return {rho: the coefficient of e_rho or p_rho} in the member of lam."""
        return self._in_field(self._kind.in_generators(lam, self._jack, generators))

    def _new_why_dependent(self, degree: int) -> str | None:
        """Return why the members up to a degree are dependent, or else None."""
        for factor in self._kind.dependence_factors(degree, self._jack):
            if self._scalars.vanishes(factor.num):
                return self._scalars.why_zero(factor.num)
        return None

    def _new_has_pole(self, lam: Index) -> bool:
        """Return whether a member has a pole. It is computed only if it might."""
        factors = self._kind.pole_factors(lam, self._jack)
        if not any(self._scalars.vanishes(factor.num) for factor in factors):
            return False
        try:
            self.in_generators(self._kind.triangular_in, lam)
        except PoleError:
            return True
        return False

    def _in_field(self, terms: Mapping[Index, Quotient]) -> Terms:
        return {index: self._scalars.value(c) for index, c in terms.items()}
