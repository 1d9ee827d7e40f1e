"""What `macstar show` is asked for: a member, with exact values given as text."""

from macstar.algebra.evaluation import value_at
from macstar.algebra.factoring.canonical import Canonicalizer, Split
from macstar.algebra.factoring.coefficients import CoefficientFactorer
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import EveryN, Index, term_order
from macstar.engines import members
from macstar.engines.specialized import member_in_x, members_at
from macstar.families import Family
from macstar.formula import ALPHA, Q_T, Expansion, Product
from macstar.library.polynomial import Polynomial, printable, scalar, wrap
from macstar.library.substitution import Substitution


class Request:
    def __init__(
        self,
        family: Family,
        mu: Index,
        x: list[str] | None,
        jack: bool,
        **given: str | None,
    ) -> None:
        self.family, self.mu, self.x, self.jack = family, mu, x, jack
        self._at = Substitution(scalar, jack, **given)
        self._x = [self._at.with_numbers(scalar(entry, jack)) for entry in x or ()]

    def given(self) -> dict[str, Polynomial]:
        """The values by their letters, as they were typed."""
        typed = {f"x{i}": v for i, v in enumerate(self.x or (), 1)} | self._at.given
        return {k: wrap(scalar(v, self.jack), jack=self.jack) for k, v in typed.items()}

    def letters(self) -> int:
        """How many parameters the sum must carry."""
        if self.jack:
            return 1
        if self.x is None:
            return sum(not v.is_number() for v in self._at.values)
        values = (*self._at.values, *self._x)
        sides = [side.degrees() for v in values for side in (v.num, v.den)]
        return sum(max(degrees) > 0 for degrees in zip(*sides, strict=True))

    def form(self, factored: bool) -> Expansion | Product:
        family, mu = self.family, self.mu
        if isinstance(mu, EveryN):
            form = self._at.put(members.member(family, mu, self.jack))
            canonicalizer = Canonicalizer(ALPHA if self.jack else Q_T)
            return canonicalizer.expanded(family, mu, Split(form, form))
        if self.letters() == 2 and not factored and self._has_many_variables():
            return self._through_every_n()
        if not (self.jack or self._x or self._at.given):
            f, canonicalizer = (
                members.alone(family, mu).split(family, mu),
                Canonicalizer(),
            )
            product = (
                canonicalizer.product(f, family.symmetric, mu) if factored else None
            )
            return product or canonicalizer.expanded(family, mu, f)
        with self._at.naming_poles():
            return printable(self._polynomial(), factored)

    def _has_many_variables(self) -> bool:
        return self.family.symmetric and not self.x and len(self.mu) > 2 * sum(self.mu)

    def _through_every_n(self) -> Expansion:
        """No polynomial in all the variables is ever made."""
        factorer = CoefficientFactorer()
        found = members.m_coefficients(self.family, self.mu)
        terms = {nu: self._at.put(c) for nu, c in found.items()}
        order = sorted(filter(terms.get, terms), key=term_order, reverse=True)
        return Expansion(
            "m", tuple((nu, factorer.coefficient(terms[nu])) for nu in order)
        )

    def _polynomial(self) -> Polynomial:
        family, mu, (q, t) = self.family, self.mu, self._at.values
        if self.jack or not (self._x or q.is_number() or t.is_number()):
            found = self._at.put(members.member(family, mu, self.jack))
            if self._x:
                c = {nu: v.in_ring(0) for nu, v in found.coefficients().items()}
                found = Quotient.constant(0, 0) + value_at(c, self._x, family.symmetric)
        elif self._x:
            found = members_at(family, [mu], [*self._x, q, t])[mu]
        else:
            found = member_in_x(family, mu, q, t)
        return wrap(found.in_ring(len(mu)), family.symmetric, mu, self.jack)
