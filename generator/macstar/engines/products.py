"""Binomials and structure constants: Pieri's rule over Q(q, t), or over Q(alpha)."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index
from macstar.rings.jack import Jack
from macstar.rings.numbers import Exact
from macstar.sums.pieri import Pieri


def binomial(lam: Index, mu: Index, jack: bool) -> Quotient:
    with _bounded(_rule(jack)) as rule:
        found: Quotient = rule.binomial(lam, mu)
        return found


def structure_constants(mu: Index, nu: Index, jack: bool) -> dict[Index, Quotient]:
    with _bounded(_rule(jack)) as rule:
        return rule.products(*sorted((mu, nu), key=sum, reverse=True))


@cache
def _rule(jack: bool) -> Pieri:
    q, t = Quotient.generators(0)
    return Pieri(partial(Jack if jack else Exact, (), q, t))


@contextmanager
def _bounded(rule: Pieri) -> Iterator[Pieri]:
    try:
        yield rule
    finally:
        rule.forget_if_large()
