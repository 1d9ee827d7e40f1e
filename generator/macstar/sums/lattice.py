"""The sites of a ring whose labels are at least a: a random set S of k sites.

Merging neighbouring labels gives the law of the merged partition. So S weighs the
product of y_i - t^h over its sites, where h counts the sites outside S before i. A
state is the number j of sites that S has so far, and one pass costs n k steps.

Each step treats all j at once. A vector has slices, +, * and `sum`, like NumPy's.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

Vector = Any


class Weights(NamedTuple):
    """Site i weighs sites[i] + holes[h]. `zeros(size)` is a new vector of zeros."""

    sites: Vector
    holes: Vector
    one: Vector
    zeros: Callable[[int], Vector]


class Site(NamedTuple):
    """For each j from `least` on, the weights of the ways to go on from one site."""

    least: int
    own: Vector
    taking: Vector
    either: Vector


def backwards(weights: Weights, k: int) -> Iterator[Site]:
    """From the last site to the first, whose `either` is the weight of all sets."""
    n, ways = len(weights.sites), weights.zeros(k + 2)
    ways[k : k + 1] = weights.one
    for i in reversed(range(n)):
        least, own = _own(weights, k, i)
        band = slice(least, least + len(own))
        taking = own * ways[least + 1 : band.stop + 1]
        either = ways[band] + taking
        ways[band] = either
        yield Site(least, own, taking, either)


def occupations(
    weights: Weights, k: int, advance: Callable[[], None]
) -> tuple[list[Any], Any]:
    """For each site the weight of the sets that hold it, and the weight of all sets."""
    onwards, found, ways = [], [], weights.zeros(k + 2)
    for site in backwards(weights, k):
        onwards.append(site.taking)
        advance()
    ways[:1] = weights.one
    for i in range(len(onwards)):
        least, own = _own(weights, k, i)
        before, above = (
            ways[least : least + len(own)],
            slice(least + 1, least + len(own) + 1),
        )
        found.append((before * onwards.pop()).sum())
        ways[above] = ways[above] + before * own
        advance()
    return found, site.either.sum()


def _own(weights: Weights, k: int, i: int) -> tuple[int, Vector]:
    """The least j from which S can still be filled, and site i's weight at each j."""
    least, most = max(0, i - len(weights.sites) + k), min(i, k)
    return least, weights.sites[i : i + 1] + weights.holes[i - most : i - least + 1][
        ::-1
    ]
