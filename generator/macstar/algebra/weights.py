"""Weights of queues and tableaux as polynomials."""

from collections import Counter
from collections.abc import Iterable

from macstar.algebra.quotient import Quotient, binomials
from macstar.combinatorics.weight import Weight


def total_weight(n: int, weights: Iterable[Weight]) -> Quotient:
    """Return the sum of the weights, in n variables."""
    terms = (_value(n, weight, count) for weight, count in Counter(weights).items())
    return Quotient.sum(n, terms)


def _value(n: int, weight: Weight, count: int) -> Quotient:
    """Return `count` times the weight."""
    monomial = Quotient.monomial(n, weight.x, weight.q, weight.t)
    ratio = Quotient(binomials(n, weight.above), binomials(n, weight.below))
    return monomial * ratio * (weight.sign * count)
