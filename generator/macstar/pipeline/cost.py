"""Estimates of time and memory.

The power laws are fitted to measurements, on a core that takes 40 seconds for the
benchmark's baseline. `benchmarks/run.py growth` prints how they compare.
"""

from math import isqrt

from macstar.budget import Cost
from macstar.combinatorics.counts import (
    VAST,
    VAST_SIZE,
    dominant_monomials,
    monomials,
    q_degree,
    subpartitions,
)
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    orbit_size,
    padded,
    partition_of,
    variable_count,
)
from macstar.families import FAMILIES, Family
from macstar.pipeline.pieces import run_count
from macstar.pipeline.recipe import Unit
from macstar.sums import work
from macstar.sums.layers import queue_counts


def of_unit(unit: Unit) -> Cost:
    """Building the files of one partition."""
    lam, cost = padded(unit.lam, min(variable_count(unit.lam), VAST_SIZE)), Cost(0)
    for family in map(FAMILIES.__getitem__, unit.families):
        if family.symmetric:
            cost = cost.plus(_symmetric(family, lam, isinstance(unit.lam, EveryN)))
        else:
            cost = cost.plus(_orbit(family, lam))
    if not unit.is_direct:
        summed = _core(lam) if unit.engine.name == "hecke" else lam
        cost = cost.plus(_layer_sum(summed, share=0.4))
        cost = cost.plus(_one_member(lam)) if summed[-1] else cost
    if unit.engine.name == "enumerate" and cost.seconds < 60:
        queues = sum(queue_counts(lam).values())
        cost = cost.plus(of_listing(lam, queues, drawn=False))
    return cost


def of_formulas(
    family: Family,
    mu: Index,
    *,
    whole_orbit: bool = False,
    spelled_out: bool = False,
    factored: bool = True,
    letters: int = 2,
) -> Cost:
    """Showing a member or its orbit, with so many of q and t left as letters."""
    if isinstance(mu, EveryN):
        return _symmetric(family, padded(mu, min(variable_count(mu), VAST_SIZE)), True)
    lam = partition_of(mu)
    terms = dominant_monomials(lam) if family.symmetric else monomials(lam)
    if letters < 2:
        # Each step handles a polynomial that has a part of the final terms.
        size = terms * _length(lam, letters)
        steps = work.steps(family, mu, whole_orbit)
        cost = Cost(
            4e-6 * steps + 6e-9 * steps**0.9 * size, 0.05 + 3e-10 * steps**0.8 * size
        )
        cost = cost.plus(Cost(6e-5 * size, 0.05 + 1e-6 * size))
    elif family.symmetric:
        through_every_n = not factored and len(lam) > 2 * sum(lam) > 0
        # That form is made in |lam| variables, but its coefficients grow with n.
        n = isqrt(sum(lam) * len(lam)) if through_every_n else len(lam)
        cost = _symmetric(family, lam[:n], through_every_n)
    elif whole_orbit:
        cost = _orbit(family, lam)
    else:
        share = work.steps(FAMILIES["f"], mu if family.kind == "f" else lam, False)
        share /= work.steps(FAMILIES["f"], lam, True)
        cost = _layer_sum(_core(lam), share).plus(_one_member(lam))
        cost = cost.plus(of_counting(lam if family.kind == "E" else mu))
    if spelled_out and family.symmetric:
        cost = cost.plus(Cost(2e-5 * monomials(lam), 3e-7 * monomials(lam)))
    return cost


def of_values(
    family: Family, mu: Index, *, whole_orbit: bool = False, letters: int = 0
) -> Cost:
    """The sum at numbers x."""
    lam = partition_of(mu)
    length = _length(lam, letters) + q_degree(lam) * len(mu) / 100
    return work.of_sum(family, mu, whole_orbit).cost(length)


def of_kernel(family: Family, mu: Index, *, whole_orbit: bool) -> Cost:
    steps = work.of_sum(family, mu, whole_orbit).steps
    return Cost(3e-5 * steps, 0.05 + 1.5e-6 * steps)


def of_counting(mu: Index) -> Cost:
    steps = work.steps(FAMILIES["f"], mu, whole_orbit=False)
    return Cost(4e-6 * steps + 1e-10 * sum(mu) ** 2, 0.05 + 2e-7 * steps)


def _length(lam: Index, letters: int) -> float:
    """Roughly the terms of a coefficient, with that many of q and t as letters."""
    return float((1 + (q_degree(lam) * len(lam) * sum(lam)) ** 0.5) ** letters)


def of_listing(mu: Index, count: int, drawn: bool) -> Cost:
    """Text streams out, while pictures are held in memory."""
    spots = min(count, VAST) * 2 * max(mu) * len(mu)
    return Cost(2e-5 * spots, 0.05 + 6e-7 * spots) if drawn else Cost(4e-6 * spots)


def _orbit(family: Family, lam: Index) -> Cost:
    """Mostly the distinct coefficients; for full columns, the many terms."""
    top, n, is_E = family.homogeneous, len(lam), family.kind == "E"
    lam = _core(lam) if top else lam
    members, terms = min(orbit_size(lam), VAST), monomials(lam, top)
    kinds, d, d_core = dominant_monomials(lam, top), q_degree(lam), q_degree(_core(lam))
    distinct = 6.9e-7 * members**1.4 * kinds**1.29 * d**0.82 * d_core**0.89 * n**1.36
    recursion = 1.7e-5 * members**1.95 * d**1.81 * n**0.86 * (1 if is_E else 0.04)
    printing = 5.3e-6 * terms**0.59 * d**0.34 * d_core**0.54 * n**2.33
    seconds = (distinct + recursion) * (0.4 if top else 1) + printing

    held = members**1.41 / min(run_count(lam), VAST) ** 0.56
    gigabytes = 1.3e-8 * held * kinds**1.48 * d**0.81 * d_core**0.77 * n**1.27
    gigabytes += 8e-4 * members**0.86 * d**0.27 * is_E
    gigabytes += 3.5e-7 * terms**0.71 * d**0.11 * n**1.74
    return Cost(0.01 + seconds, 0.04 + gigabytes)


def _symmetric(family: Family, lam: Index, every_n: bool) -> Cost:
    """Mostly long coefficients; for short rows, the many steps."""
    top, n, core = family.homogeneous, len(lam), _core(lam)
    lam = core if top else lam
    terms, shapes = dominant_monomials(lam, top), subpartitions(core)
    d, d_core = q_degree(lam), q_degree(core)
    long = 3.1e-9 * terms**0.31 * shapes**1.55 * d**2.34 * d_core**0.19 * n**1.86
    steps = 1e-5 * terms**1.16 * shapes**0.57 * n**1.27
    seconds = long * (0.05 if top else 1) * (3.1 if every_n else 1) + steps
    gigabytes = 2e-8 * terms**0.57 * shapes**0.79 * d**1.49 * d_core**0.33 * n**1.33
    return Cost(0.01 + seconds, 0.04 + gigabytes * (0.17 if top else 1))


def _one_member(lam: Index) -> Cost:
    seconds = 1e-4 * monomials(lam) ** 0.9 * q_degree(lam)
    return Cost(0.01 + seconds, 0.05 + 0.01 * seconds)


def _layer_sum(lam: Index, share: float = 1) -> Cost:
    """The engine alone, for that share of the orbit."""
    coefficients = (share * min(orbit_size(lam), VAST) + 1) * monomials(lam)
    seconds = 8e-7 * coefficients**0.8 * q_degree(lam) ** 1.8 * len(lam) ** 1.2
    return Cost(seconds, 0.05 + 0.125 * seconds / len(lam) ** 0.5)


def _core(lam: Index) -> Index:
    """Without its full columns."""
    return tuple(part - lam[-1] for part in lam)
