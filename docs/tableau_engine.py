"""An engine of one's own: f*_mu as a sum over signed queue tableaux (thm:tableaux)."""

from itertools import permutations

import macstar


def engine(lam: tuple[int, ...]) -> dict[tuple[int, ...], object]:
    return {
        mu: sum(phi.weight() for phi in macstar.signed_tableaux(mu))
        for mu in set(permutations(lam))
    }
