"""The characters theta_mu as symmetric functions, in infinitely many variables.

theta_mu is p_mu plus terms of lower degree. Each public function here does for it what
the one of the same name in symmetric_functions.py does for P* and J*. That module also
says what p_k means in our variables x.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index
from macstar.engines import symmetric_functions
from macstar.engines.characters import in_P_star
from macstar.engines.symmetric_functions import Generators
from macstar.families import FAMILIES

Terms = dict[Index, Quotient]


@lru_cache(maxsize=512)
def in_generators(mu: Index, jack: bool, generators: Generators) -> Terms:
    """Return {rho: the coefficient of e_rho or p_rho} in theta_mu."""
    return _collected(
        (rho, a * c)
        for nu, a in in_P_star(mu, jack).items()
        for rho, c in _P_star_in_generators(nu, jack, generators).items()
    )


def pole_factors(mu: Index, jack: bool) -> list[Quotient]:
    """Return polynomials of which one vanishes wherever theta_mu has a pole.

    They are known without theta_mu. To write the e_k in the p_k, we divide by integers.
    With q and t, the sum over the P*_nu also divides by t and by both kinds of hooks.
    A Jack character is a polynomial in the moments of lax_operator.py, which divide by
    nothing else.
    """
    size = sum(mu)
    integers = [Quotient.constant(0, k) for k in range(2, size + 1)]
    if jack:
        return integers
    q, t = Quotient.generators(0)
    hooks = [
        1 - q**a * t ** (length - a)
        for length in range(1, size + 1)
        for a in range(length + 1)
    ]
    return [*integers, t, *hooks]


def dependence_factors(degree: int, jack: bool) -> list[Quotient]:
    """Return integers that vanish where the characters up to a degree are dependent.

    Whatever the parameters, p_k is the k-th power of p_1 in characteristic k.
    """
    return [Quotient.constant(0, k) for k in range(2, degree + 1)]


@lru_cache(maxsize=512)
def _P_star_in_generators(nu: Index, jack: bool, generators: Generators) -> Terms:
    return symmetric_functions.in_generators(FAMILIES["P_star"], nu, jack, generators)


def _collected(terms: Iterable[tuple[Index, Quotient]]) -> Terms:
    """Return the sum for each index, in lowest terms, unless it is 0."""
    summands = defaultdict(list)
    for index, c in terms:
        summands[index].append(c)
    sums = {index: Quotient.sum(0, parts) for index, parts in summands.items()}
    return {index: c.reduced() for index, c in sums.items() if not c.num.is_zero()}
