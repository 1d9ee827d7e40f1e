"""Weights of queues and tableaux as polynomials."""

from collections import Counter
from collections.abc import Iterable

from macstar.algebra.quotient import Quotient, binomials
from macstar.combinatorics.weight import Weight


def total_weight(n: int, weights: Iterable[Weight]) -> Quotient:
    """The sum of the weights, in n variables."""
    return Quotient.sum(
        n,
        (
            Quotient.monomial(n, w.x, w.q, w.t)
            * Quotient(binomials(n, w.above), binomials(n, w.below))
            * (w.sign * count)
            for w, count in Counter(weights).items()
        ),
    )
