"""Members with values for some of x, q and t, which go in before the sum."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from macstar.algebra.quotient import Quotient, from_rational_polynomial, ring
from macstar.combinatorics.indices import Index
from macstar.engines.branching import Dominant
from macstar.engines.poles import exact_values
from macstar.families import Family
from macstar.rings.points import Point
from macstar.sums.values import times_hook, values_at


def member_in_x(family: Family, mu: Index, q: Quotient, t: Quotient) -> Quotient:
    """At scalars q and t. Of a symmetric member, it is the dominant part."""
    n = len(mu)
    recursion = _dominant if family.symmetric else values_at
    if q.is_number() and t.is_number():  # FLINT's rationals are faster than ours.
        x = fmpq_mpoly_ctx.get(ring(n).names(), "lex").gens()[:n]
        found = exact_values(family, [mu], x, q.number(), t.number(), recursion)[mu]
        return from_rational_polynomial(found + 0 * x[0])
    arguments = Quotient.generators(n)[:n], q.in_ring(n), t.in_ring(n)
    member: Quotient = exact_values(family, [mu], *arguments, recursion)[mu]
    return Quotient.constant(n, 0) + member


def members_at(
    family: Family, indices: Sequence[Index], values: Sequence[Quotient]
) -> dict[Index, Quotient]:
    """At the values of x_1, ..., x_n, q and t."""
    n = max(v.n for v in values)
    if all(v.is_number() for v in values):
        *x, q, t = (v.number() for v in values)
        found = exact_values(family, indices, x, q, t)
        return {mu: Quotient.constant(n, fmpq(v)) for mu, v in found.items()}
    *y, r, s = (v.in_ring(n) for v in values)
    found = exact_values(family, indices, y, r, s)
    return {mu: Quotient.constant(n, 0) + v for mu, v in found.items()}


def _dominant(
    family: Family, indices: Sequence[Index], point: Point
) -> dict[Index, Any]:
    found = {lam: Dominant(lam, point).total() for lam in indices}
    return times_hook(found, point) if family.integral else found
