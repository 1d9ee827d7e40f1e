"""Putting elements of Q(q, t) for q and t."""

from flint import fmpz_mpoly

from macstar.algebra.factoring.coefficients import CoefficientFactorer
from macstar.algebra.factoring.cyclotomic import polynomial_of
from macstar.algebra.quotient import Quotient, ring
from macstar.formula import Factor


class VanishingFactor(Exception):
    """The denominator has this factor, which the substitution sends to 0."""

    def __init__(self, factor: Factor) -> None:
        self.factor = factor


def specialized(f: Quotient, q: Quotient, t: Quotient) -> Quotient:
    """Return f at the given q and t, which are put in at the same time.

    Raises VanishingFactor if f has a pole there.
    """
    f = f.reduced()
    den = _substituted(f.den, q, t)
    if not den:
        factors = _irreducible_factors(f.den)
        vanishing = (p for p in factors if not _substituted(polynomial_of(p), q, t))
        raise VanishingFactor(next(vanishing))
    return (_substituted(f.num, q, t) / den).reduced()


def _irreducible_factors(scalar: fmpz_mpoly) -> list[Factor]:
    """Return the distinct factors of a polynomial in q and t, with q and t first."""
    c = CoefficientFactorer().coefficient(Quotient(scalar))
    factors = []
    if c.q:
        factors.append(Factor.of(((1, 1, 0),)))
    if c.t:
        factors.append(Factor.of(((1, 0, 1),)))
    return factors + [factor for factor, _ in c.numerator]


def _substituted(polynomial: fmpz_mpoly, q: Quotient, t: Quotient) -> Quotient:
    """Return the polynomial at q and t, by Horner's rule in q and, inside it, in t."""
    n = polynomial.context().nvars() - 2

    def horner(p: fmpz_mpoly, values: list[Quotient]) -> Quotient:
        """Return p with the values put for the last variables of its ring."""
        if not values:
            return Quotient(p)
        variable = ring(n).gen(n + 2 - len(values))
        parts = []
        while not p.is_zero():
            p, part = divmod(p, variable)
            parts.append(horner(part, values[1:]))
        result = Quotient.constant(n, 0)
        for term in reversed(parts):
            result = result * values[0] + term
        return result

    return horner(polynomial, [q.in_ring(n), t.in_ring(n)])
