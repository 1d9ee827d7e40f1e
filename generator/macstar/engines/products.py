"""Binomials and structure constants: the choice of a sum, and of a ring for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from flint import fmpz_poly

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index
from macstar.combinatorics.young import contains
from macstar.rings.alpha import alpha_point, alpha_quotient, alpha_sides
from macstar.rings.jack import Jack
from macstar.rings.numbers import Exact
from macstar.rings.points import Point
from macstar.sums import binomials
from macstar.sums.pieri import Pieri, Ratio
from macstar.workers.progress import patient_bar

MOST_CLEARED_CELLS = 30
"""Up to this |mu|, Jack limits are multiplied by hooks, or "cleared", to stay in
Z[alpha]. For a larger mu the hooks are too long, and Q(alpha) is quicker."""

_ZERO = Quotient.constant(0, 0)

Divide = Callable[[Any, Any], Quotient]
"""A function from a rule's numerator and denominator to their quotient."""


def binomial(lam: Index, mu: Index, jack: bool) -> Quotient:
    """Return the binomial coefficient of two partitions, or its Jack limit."""
    if not contains(lam, mu):
        return _ZERO
    with _rule_for(mu, jack) as (rule, divide):
        if rule.recursion_is_shorter(lam, mu):
            return divide(*rule.binomial(lam, mu, patient_bar))
    return binomials.of_partitions(lam, mu, _field(jack), patient_bar)


def composition_binomial(lam: Index, mu: Index, jack: bool) -> Quotient:
    """Return E*_mu(lam~) / E*_mu(mu~), or its Jack limit."""
    return binomials.of_compositions(lam, mu, _field(jack), patient_bar)


def structure_constants(mu: Index, nu: Index, jack: bool) -> dict[Index, Quotient]:
    """Return the coefficient of each P*_lam in P*_mu P*_nu, or in its Jack limit."""
    larger, smaller = _larger_first(mu, nu)
    with _rule_for(larger, jack) as (rule, divide):
        found = rule.products(larger, smaller, patient_bar)
        return {lam: divide(*ratio) for lam, ratio in found.items()}


def structure_constant(mu: Index, nu: Index, lam: Index, jack: bool) -> Quotient:
    """Return the coefficient of P*_lam in P*_mu P*_nu, or its Jack limit."""
    larger, smaller = _larger_first(mu, nu)
    with _rule_for(larger, jack) as (rule, divide):
        return divide(*rule.constant(larger, smaller, lam, patient_bar))


def _larger_first(mu: Index, nu: Index) -> list[Index]:
    """Return the factors in the order that leaves the recursion the fewest shapes."""
    return sorted((mu, nu), key=lambda shape: (sum(shape), shape), reverse=True)


@contextmanager
def _rule_for(mu: Index, jack: bool) -> Iterator[tuple[Pieri[Any], Divide]]:
    """Lend the rule that suits mu, and then drop it if its results are many.

    All calls use the same few rules, so that they share those results. A rule is never
    emptied, since another thread may be in the middle of a recursion on it.
    """
    cleared = jack and sum(mu) <= MOST_CLEARED_CELLS
    rule = _cleared_rule() if cleared else _rule(jack)
    try:
        yield rule, alpha_quotient if cleared else Quotient.__truediv__
    finally:
        if rule.is_full():
            (_cleared_rule if cleared else _rule).cache_clear()


@cache
def _rule(jack: bool) -> Pieri[Quotient]:
    """Return the rule over Q(q, t), or over Q(alpha)."""

    def evaluate(lam: Index, mu: Index) -> Ratio[Quotient]:
        point = _field(jack)
        return binomials.of_partitions(lam, mu, point), point.one

    return Pieri(_field(jack), evaluate)


@cache
def _cleared_rule() -> Pieri[fmpz_poly]:
    """Return the rule over Z[alpha]."""

    def evaluate(lam: Index, mu: Index) -> Ratio[fmpz_poly]:
        return alpha_sides(binomials.of_partitions(lam, mu, _field(jack=True)))

    return Pieri(alpha_point(), evaluate, cleared=True)


def _field(jack: bool) -> Point[Quotient]:
    """Return a point with no x in Q(q, t), or in Q(alpha)."""
    q, t = Quotient.generators(0)
    return Jack((), q, t) if jack else Exact((), q, t)
