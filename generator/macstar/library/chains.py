"""The stationary laws of particles on a ring, at q = 1. Sites count from 0."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from macstar import notation
from macstar.budget import Cost
from macstar.combinatorics.indices import Index, conjugate
from macstar.errors import MacstarError
from macstar.families import Family, family_named
from macstar.library import effort
from macstar.library.families import Parts
from macstar.library.laws import Law
from macstar.library.mappings import indexed
from macstar.rings.balls import FLOAT_BITS, precision
from macstar.runtime.evaluation import read_arguments
from macstar.runtime.fields import common_one, exact_number
from macstar.runtime.kinds import kind_of
from macstar.sums import sampling, work
from macstar.sums.stationary import density_weights, marginal_weights, state_weights
from macstar.workers.progress import Bar

MOST_CERTIFIED = 5000
"""Up to so many steps, densities at floats run on balls: each has 15 digits."""


def stationary_law(
    lam: Parts, x: Sequence[Any], t: Any, family: str = "f_star"
) -> dict[Index, Any]:
    """{mu: f*_mu / P*_lam} at q = 1: the law of the interpolation t-Push TASEP.

    With family="f" it is that of the t-PushTASEP, and at x = (1, ..., 1) of the ASEP.

    >>> from fractions import Fraction
    >>> stationary_law((2, 1, 0), (1, 1, 1), Fraction("1/2"), family="f")[2, 1, 0]
    Fraction(5, 27)
    """
    named, parts = _checked(family, lam, x)
    advice = "stationary_marginal, _densities and _sample need no list of states"
    effort.warn_if_vast(work.of_sum(named, parts, True), parts, x, 1, t, advice)
    return indexed(Law(named, named.indices(parts), state_weights).at(x, 1, t))


def stationary_marginal(
    lam: Parts,
    sites: Iterable[int],
    x: Sequence[Any],
    t: Any,
    family: str = "f_star",
    no_limit: bool = False,
) -> dict[Index, Any]:
    """{the labels at those sites: probability}, at a cost linear in n.

    Work of over an hour or 8 GB is refused, unless `no_limit`.

    >>> from fractions import Fraction
    >>> t = Fraction("1/2")
    >>> stationary_marginal((2, 2, 1, 1, 1), (0, 1), [1] * 20, t, "f")[2, 1]
    Fraction(71, 3800)
    """
    named, parts = _checked(family, lam, x)
    watched, (labels, ranks) = _sites(sites, len(x)), _ranked(parts)
    if not no_limit:
        needed = work.of_sweep(ranks, named.homogeneous, watched)
        cost = needed.cost(effort.length(ranks, x, 1, t))
        effort.refuse_if_vast(cost, "use stationary_densities or stationary_sample")
    found = Law(named, [ranks], partial(marginal_weights, watched)).at(x, 1, t)
    order = sorted(found, reverse=True)
    return indexed({tuple(labels[a] for a in key): found[key] for key in order})


def stationary_densities(
    lam: Parts,
    x: Sequence[Any],
    t: Any,
    family: str = "f_star",
    no_limit: bool = False,
) -> dict[int, list[Any]]:
    """{label: its probability at each site}, from 0 upwards, in n steps a particle.

    Work of over an hour or 8 GB is refused, unless `no_limit`.

    >>> from fractions import Fraction
    >>> stationary_densities((2, 1, 1), (20, 30, 50, 70), Fraction("1/2"))[2]
    [Fraction(12, 155), Fraction(26, 155), Fraction(48, 155), Fraction(69, 155)]
    """
    named, parts = _checked(family, lam, x)
    (labels, ranks), n = _ranked(parts), len(x)
    needed, values = work.of_lattice(n, conjugate(ranks)), read_arguments(x, 1, t)
    kinds, rows = set(map(kind_of, values)), None
    if kinds & {"float", "digits"} and needed.steps > MOST_CERTIFIED:
        reals = _reals(values)
        if reals and reals[-1] >= 0 and precision(values) == FLOAT_BITS:
            if not no_limit:
                effort.refuse_if_vast(_on_wide_floats(needed, ranks))
            from macstar.engines import many_sites  # It needs NumPy.

            ring = many_sites.Sites(reals[:n], reals[-1], named.homogeneous)
            rows = many_sites.densities(ranks, ring, common_one(values))
    if rows is None:
        if not no_limit:
            cost = needed.cost(effort.length(ranks, x, 1, t))
            effort.refuse_if_vast(cost, "use a float t, at which no weight is negative")
        found = Law(named, [ranks], density_weights).at(x, 1, t)
        rows = [[found[a, i] for i in range(n)] for a in range(len(labels))]
    return {0: [0 * p for p in rows[0]]} | dict(zip(labels, rows, strict=True))


def stationary_sample(
    lam: Parts,
    x: Sequence[Any],
    t: Any,
    family: str = "f_star",
    size: int = 1,
    seed: int | None = None,
    no_limit: bool = False,
) -> list[Index]:
    """Independent states from the law itself, with no Markov chain to wait for.

    For f* it needs 0 < t <= 1 and each x_i > t^(1-n); for f, t >= 0 and each x_i > 0.
    Work of over an hour or 8 GB is refused, unless `no_limit`.

    >>> [sorted(mu) for mu in stationary_sample((2, 1), [1] * 4, 0.5, "f", size=2)]
    [[0, 0, 1, 2], [0, 0, 1, 2]]
    """
    named, parts = _checked(family, lam, x)
    (labels, ranks), n = _ranked(parts), len(x)
    if (size := notation.whole(size, "size")) < 0:
        raise MacstarError(f"size is a number of samples, 0 or more, not {size}")
    seed = None if seed is None else notation.whole(seed, "seed")
    reals = _reals(read_arguments(x, 1, t))
    if not reals:
        raise MacstarError("to draw a sample, x and t must be finite real numbers")
    if not no_limit:
        tables = _on_wide_floats(work.of_lattice(n, conjugate(ranks)), ranks)
        sites = min(size * n, 10**30)
        draws = Cost(2e-6 * sites * max(ranks[0], 1), tables.gigabytes + 3e-8 * sites)
        effort.refuse_if_vast(tables.plus(draws), "draw fewer at a time")
    from macstar.engines.many_sites import FloatDice, Sites  # They need NumPy.

    dice = FloatDice(Sites(reals[:n], reals[-1], named.homogeneous), seed)
    with Bar("Sampling", patient=True) as bar:
        bar.start(size * ranks[0])
        drawn = sampling.samples(ranks, size, dice, bar.advance)
    return [tuple(map(labels.__getitem__, mu)) for mu in drawn]


def _checked(family: str, lam: Parts, x: Sequence[Any]) -> tuple[Family, Index]:
    named, n = family_named(family), len(x)
    if named.name not in ("f_star", "f"):
        raise MacstarError(f'a stationary law needs "f_star" or "f", not {family!r}')
    if isinstance(lam, str):
        lam = notation.parse_index(lam, limited=n <= notation.MOST_PARTS)
    parts = notation.signed_composition(lam)
    if (particles := sum(part > 0 for part in parts)) > n:
        raise MacstarError(
            f"too many particles: lam has {particles}, more than n = {n} sites, which "
            "is the length of x"
        )
    return named, notation.partition(parts, n)


def _ranked(lam: Index) -> tuple[list[int], Index]:
    """The labels, and lam with 0, 1, 2, ... for them. A law knows their order alone."""
    rank = {label: i for i, label in enumerate(sorted(set(lam)))}
    return list(rank), tuple(map(rank.__getitem__, lam))


def _sites(given: Iterable[int], n: int) -> Index:
    if isinstance(given, str | set | frozenset) or not isinstance(given, Iterable):
        raise MacstarError(f"sites are a sequence, such as (0, 1), not {given!r}")
    sites: dict[int, None] = {}
    for site in (notation.whole(site, "a site") for site in given):
        if not 0 <= site < n:
            raise MacstarError(f"site {site} is out of range: they are 0 to {n - 1}")
        if site in sites:
            raise MacstarError(f"site {site} is repeated")
        sites[site] = None
    return tuple(sites)


def _reals(values: Sequence[Any]) -> list[Fraction]:
    """Their exact values, or nothing unless all are finite real numbers."""
    exact = list(map(exact_number, values))
    return exact if all(isinstance(v, Fraction) for v in exact) else []


def _on_wide_floats(needed: work.Work, ranks: Index) -> Cost:
    seconds = 2e-7 * needed.steps + 1e-4 * len(ranks) * ranks[0]
    return Cost(seconds, 0.05 + 1.3e-8 * needed.held)
