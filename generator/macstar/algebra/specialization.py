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
    """f at the given q and t, which are put in at the same time."""
    f = f.reduced()
    den = _substituted(f.den, q, t)
    if not den:
        c = CoefficientFactorer().coefficient(Quotient(f.den))
        factors = [Factor.of(((1, 1, 0),))] if c.q else []
        factors += [Factor.of(((1, 0, 1),))] if c.t else []
        factors += [factor for factor, _ in c.numerator]
        raise VanishingFactor(
            next(p for p in factors if not _substituted(polynomial_of(p), q, t))
        )
    return (_substituted(f.num, q, t) / den).reduced()


def _substituted(polynomial: fmpz_mpoly, q: Quotient, t: Quotient) -> Quotient:
    """Split by the powers of q and then of t, and apply Horner's rule to each."""
    n = polynomial.context().nvars() - 2

    def horner(p: fmpz_mpoly, values: list[Quotient]) -> Quotient:
        if not values:
            return Quotient(p)
        parts, variable = [], ring(n).gen(n + 2 - len(values))
        while not p.is_zero():
            p, part = divmod(p, variable)
            parts.append(horner(part, values[1:]))
        result = Quotient.constant(n, 0)
        for term in reversed(parts):
            result = result * values[0] + term
        return result

    return horner(polynomial, [q.in_ring(n), t.in_ring(n)])
