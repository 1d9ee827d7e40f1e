"""Estimates of the work in the sums for the stationary laws, in the steps of work.py.

Each partition has one part for each site, and its labels are 0, 1, 2, ... with no gap.
"""

from macstar.combinatorics.indices import Index, conjugate
from macstar.families import FAMILIES
from macstar.sums import work
from macstar.sums.work import Work


def of_sweep(lam: Index, top: bool, sites: Index) -> Work:
    """Return the work of the column sweep for the marginal at those sites."""
    return work.of_sweep(lam, top, sites)


def of_orbit(lam: Index, top: bool) -> Work:
    """Return the work of the layer sum for the weights of all states."""
    return work.of_sum(FAMILIES["f" if top else "f_star"], lam, whole_orbit=True)


def of_densities(lam: Index) -> Work:
    """Return the work of the passes, one for each species, that densities need."""
    return work.of_lattice(len(lam), conjugate(lam))


def of_differences(k: int) -> Work:
    """Return the work of turning one merged marginal at k sites into its tail sums."""
    keys = (k + 1) ** k
    return Work(steps=k * keys, held=keys)
