"""The choice of route for a stationary law or a marginal: the cheapest one is taken.

    states      the layer sum lists every state, and those that agree are added up
    sweep       the column sweep remembers the labels at the watched sites
    densities   for one site, the passes of chains/sums/lattice.py are enough
    mirror      for f, the states or the sweep, with particles and holes exchanged
    merging     k sites need only k species, so many species take several small sums

All routes give the same weights. A partition here has a part for each site, and its
labels are 0, 1, 2, ... with no gap.
"""

from collections.abc import Callable
from functools import partial, reduce
from math import comb
from typing import Any, NamedTuple

from macstar.budget import Cost
from macstar.chains.sums import law_work, mergings, mirrors, weights
from macstar.chains.sums.weights import Weigh
from macstar.combinatorics.indices import Index
from macstar.rings.series import Series
from macstar.runtime.poles import vanishes
from macstar.sums.work import Work
from macstar.workers.progress import patient_bar

MOST_MERGINGS = 2000
"""With more choices of cuts, merging is not offered: its sums would be out of reach."""


class ChainRoute(NamedTuple):
    """A way to the weights of the labels at some sites, and its estimated cost."""

    name: str
    weigh: Weigh
    cost: Cost
    sweeps: bool = False
    """Whether it uses the column sweep, which cancels for |t| > 1."""


class Router(NamedTuple):
    """What the choice of a route depends on, apart from the partition and the sites."""

    top: bool
    """Whether only the top degree counts, which gives the law of f."""
    length: Callable[[Index], float]
    """What a number costs in the sum for a partition, as a multiple of a float."""
    zeros: int = 0
    """How many of the x_i are or hold a 0. Each makes the mirror dearer."""

    def for_marginal(self, lam: Index, sites: Index) -> ChainRoute:
        """Return the cheapest of all the routes."""
        return _cheapest(self.routes(lam, sites))

    def for_states(self, lam: Index, sites: Index) -> ChainRoute:
        """Return the cheapest of the routes that list every state."""
        return _cheapest(self._with_mirror(self._states, lam, sites))

    def routes(self, lam: Index, sites: Index) -> list[ChainRoute]:
        """Return every route that applies."""
        routes = self._unmerged(lam, sites)
        species = lam[0]
        if len(sites) < species and comb(species, len(sites)) <= MOST_MERGINGS:
            routes.append(self._merging(lam, sites))
        return routes

    def _unmerged(self, lam: Index, sites: Index) -> list[ChainRoute]:
        routes = self._with_mirror(self._states, lam, sites)
        routes += self._with_mirror(self._sweep, lam, sites)
        if len(sites) == 1:
            weigh = partial(weights.by_densities, lam, sites[0], track=patient_bar)
            cost = self._cost(law_work.of_densities(lam), lam)
            routes.append(ChainRoute("densities", weigh, cost))
        return routes

    def _states(self, lam: Index, sites: Index) -> ChainRoute:
        weigh = partial(weights.by_states, lam, sites, track=patient_bar)
        cost = self._cost(law_work.of_states(lam, self.top), lam)
        return ChainRoute("states", weigh, cost)

    def _sweep(self, lam: Index, sites: Index) -> ChainRoute:
        weigh = partial(weights.by_sweep, lam, sites, track=patient_bar)
        cost = self._cost(law_work.of_sweep(lam, self.top, sites), lam)
        return ChainRoute("sweep", weigh, cost, sweeps=True)

    def _with_mirror(
        self, route: Callable[[Index, Index], ChainRoute], lam: Index, sites: Index
    ) -> list[ChainRoute]:
        """Return the route itself and, where the mirror applies, that in the mirror."""
        direct = route(lam, sites)
        if not self.top:
            return [direct]
        image = route(*mirrors.mirrored(lam, sites))
        weigh = partial(mirrors.by_mirror, lam[0], image.weigh, _may_be_zero)
        cost = image.cost
        if self.zeros:
            slowdown = law_work.slowdown_of_mirror(self.zeros)
            cost = cost._replace(seconds=cost.seconds * slowdown)
        return [direct, ChainRoute(f"mirrored {image.name}", weigh, cost, image.sweeps)]

    def _merging(self, lam: Index, sites: Index) -> ChainRoute:
        parts = {
            cuts: _cheapest(self._unmerged(mergings.merged(lam, cuts), sites))
            for cuts in mergings.cuts_for(lam, len(sites))
        }
        sums = {cuts: part.weigh for cuts, part in parts.items()}
        differences = self._cost(law_work.of_differences(len(sites)), lam)
        costs = [part.cost.plus(differences) for part in parts.values()]
        return ChainRoute(
            "merging",
            partial(mergings.by_merging, lam, sums),
            reduce(Cost.plus, costs),
            sweeps=any(part.sweeps for part in parts.values()),
        )

    def _cost(self, work: Work, lam: Index) -> Cost:
        return work.cost(self.length(lam))


def _cheapest(routes: list[ChainRoute]) -> ChainRoute:
    """Return the quickest route, of those within the budget if there are any."""
    affordable = [route for route in routes if route.cost.affordable]
    return min(affordable or routes, key=lambda route: route.cost.seconds)


def _may_be_zero(x_i: Any) -> bool:
    """Return whether it is unsafe to divide by x_i, in whichever ring the sum runs."""
    if isinstance(x_i, Series):
        return vanishes(x_i.terms[0])  # It is constant along the line.
    is_bounded = type(x_i).__name__ == "Bounded"  # To import that would load NumPy.
    return vanishes(x_i.value if is_bounded else x_i)
