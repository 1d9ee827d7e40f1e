"""What `macstar show` is asked for: a member, with exact values given as text."""

from macstar.algebra.conversion import from_text
from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.algebra.factoring.coefficients import CoefficientFactorer
from macstar.algebra.quotient import Quotient
from macstar.algebra.specialization import specialized
from macstar.combinatorics.indices import EveryN, Index, term_order
from macstar.engines import members
from macstar.engines.specialized import member_in_x, members_at
from macstar.families import Family
from macstar.formula import Expansion, Product
from macstar.library.polynomial import (
    Polynomial,
    naming_poles,
    parameters,
    printable,
    wrap,
)


class Request:
    def __init__(
        self,
        family: Family,
        mu: Index,
        x: list[str] | None,
        q: str | None,
        t: str | None,
    ) -> None:
        self.family, self.mu, self.x, self._q_t = family, mu, x, (q, t)
        with naming_poles(q, t):
            self._values = parameters(q, t, *x or ())

    def given(self) -> dict[str, Polynomial]:
        """The values by their letters, as they were typed."""
        typed = {f"x{i}": v for i, v in enumerate(self.x or (), 1)}
        typed |= {k: v for k, v in zip("qt", self._q_t, strict=True) if v is not None}
        return {letter: wrap(from_text(text)) for letter, text in typed.items()}

    def letters(self) -> int:
        """How many of q and t the sum must carry."""
        if self.x is None:
            return sum(not v.is_number() for v in self._values)
        sides = [side.degrees() for v in self._values for side in (v.num, v.den)]
        return sum(max(degrees) > 0 for degrees in zip(*sides, strict=True))

    def form(self, factored: bool) -> Expansion | Product:
        family, mu = self.family, self.mu
        with naming_poles(*self._q_t):
            if isinstance(mu, EveryN):
                form = specialized(members.member(family, mu), *self._values)
                return Canonicalizer().elementary(form, family.basis(mu))
            if self.letters() == 2 and not factored and self._has_many_variables():
                return self._through_every_n()
            return printable(self._polynomial(), factored)

    def _has_many_variables(self) -> bool:
        return self.family.symmetric and not self.x and len(self.mu) > 2 * sum(self.mu)

    def _through_every_n(self) -> Expansion:
        """No polynomial in all the variables is ever made."""
        factorer = CoefficientFactorer()
        found = members.m_coefficients(self.family, self.mu)
        terms = {nu: self._specialized(c) for nu, c in found.items()}
        order = sorted(filter(terms.get, terms), key=term_order, reverse=True)
        return Expansion(
            "m", tuple((nu, factorer.coefficient(terms[nu])) for nu in order)
        )

    def _polynomial(self) -> Polynomial:
        family, mu = self.family, self.mu
        q, t, *x = self._values
        if x:
            return wrap(members_at(family, [mu], [*x, q, t])[mu].in_ring(len(mu)))
        if q.is_number() or t.is_number():
            found = member_in_x(family, mu, q, t)
        else:
            found = self._specialized(members.member(family, mu))
        return wrap(found, family.symmetric, mu)

    def _specialized(self, f: Quotient) -> Quotient:
        generic = self._values == Quotient.generators(0)
        return f if generic else specialized(f, *self._values)
