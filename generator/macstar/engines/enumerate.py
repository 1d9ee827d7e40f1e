"""The literal sum of thm:main, one signed queue at a time."""

from macstar.algebra.quotient import Quotient
from macstar.algebra.weights import total_weight
from macstar.combinatorics.indices import Index, orbit
from macstar.combinatorics.queues import signed_queues


def engine(lam: Index) -> dict[Index, Quotient]:
    """Return f*_mu for every mu in the orbit of lam."""
    return {
        mu: total_weight(len(lam), (queue.weight() for queue in signed_queues(mu)))
        for mu in orbit(lam)
    }
