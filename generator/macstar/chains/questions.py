"""The stationary laws of particles on a circle of n sites, at q = 1.

A partition lam gives the particles' labels, and 0 marks an empty site. A state is a
rearrangement mu of lam, and its probability is f*_mu / P*_lam, or f_mu / P_lam. Sites
count from 0.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any
from warnings import warn

from macstar import notation
from macstar.budget import BASE_GIGABYTES, Budget, Cost
from macstar.chains.laws import Law
from macstar.chains.routes import Router
from macstar.chains.sums import law_work, sampling
from macstar.chains.sums.weights import density_weights, with_total
from macstar.combinatorics.counts import VAST
from macstar.combinatorics.indices import Index
from macstar.errors import MacstarError
from macstar.families import Family, family_named
from macstar.library.arguments import Count, Point, as_sequence, flag
from macstar.library.families import Parts
from macstar.library.mappings import ByLabels, Densities, Probabilities, indexed
from macstar.library.summation import answer, effort
from macstar.rings.balls import FLOAT_BITS, precision
from macstar.runtime.evaluation import read_arguments
from macstar.runtime.fields import common_one, exact_number
from macstar.runtime.kinds import ARRAY_KINDS, NUMBER_KINDS, has_kind, kind_of
from macstar.runtime.poles import vanishes
from macstar.workers.progress import patient_bar

MOST_CERTIFIED = 16_666
"""The largest sum for which densities at floats are certified to 15 digits each.

A sum's size is counted by `law_work.lattice_cells`. Certifying runs on FLINT's balls,
and takes a fraction of a second at this size. docs/chains.md states the number.
"""

# Beyond that, and for samples, NumPy fills tables of floats with a wide exponent. These
# prices are fitted to its timings. A pass is that over one site for one species.
SECONDS_PER_WIDE_CELL = 6e-8
SECONDS_PER_WIDE_PASS = 1e-4
GIGABYTES_PER_WIDE_FLOAT = 1.3e-8
SECONDS_PER_DRAW = 2e-6
SECONDS_PER_DRAW_WITHOUT_TABLES = 1e-6
GIGABYTES_PER_DRAWN_SITE = 3e-8

STAND_IN_SECONDS = 0.1
"""A list of all states that takes no longer on floats can stand in for a sweep."""

INSIST = "pass no_limit=True to try anyway"


def stationary_law(
    lam: Parts, x: Point, t: Any, family: str = "f_star"
) -> dict[Index, Any]:
    """Return the stationary probability of every state.

    For "f_star" that is f*_mu / P*_lam at q = 1, the law of the interpolation t-Push
    TASEP. For "f" it is the law of the t-PushTASEP, and at x = (1, ..., 1) of the ASEP.
    Work that is estimated at over an hour or 8 GB gives a RuntimeWarning, and then goes
    on.

    Args:
        lam: The particles' labels, as a partition such as (2, 1, 1), "2,1^2" or
            {2: 1, 1: 2}. The sites that are left over are empty, and have the label 0.
        x: One parameter for each site, so that there are n = len(x) sites.
        t: The parameter t. Both x and t may be exact numbers, floats or symbols.
        family: "f_star" or "f".

    Returns:
        A dict from each state, which lists the label at each site, to its probability.
        The probabilities are exact if x and t are.

    Raises:
        MacstarError: The family is another one, lam is not a partition, or there are
            more particles than sites.
        PoleError: The law has a pole at these x and t, as when the weights sum to 0.

    >>> from fractions import Fraction
    >>> stationary_law((2, 1, 0), (1, 1, 1), Fraction("1/2"), family="f")[2, 1, 0]
    Fraction(5, 27)
    """
    x = as_sequence(x)
    named = _family_of_a_law(family)
    labels, ranks = _ranked(_particles(lam, len(x)))
    _warn_if_meant_for_the_asep(named, x, t)
    every_site = tuple(range(len(x)))
    route = _router(named, x, t).for_states(ranks, every_site)
    advice = "stationary_marginal, _densities and _sample need no list of states"
    effort.warn_if_vast(route.cost, advice)
    law = Law(named, [ranks], partial(with_total, route.weigh))
    law.charge = lambda times: effort.warn_if_vast(_slowed(route.cost, times), advice)
    return indexed(_with_labels(answer(law, x, 1, t), labels), Probabilities)


def stationary_marginal(
    lam: Parts,
    sites: Iterable[Count],
    x: Point,
    t: Any,
    family: str = "f_star",
    no_limit: bool = False,
) -> dict[Index, Any]:
    """Return the joint stationary law of the labels at some of the sites.

    It takes the cheapest of several routes. For given particles the steps are linear in
    n, and they grow fast with the numbers of particles and of watched sites.

    Args:
        lam: The particles' labels, as a partition such as (2, 1, 1), "2,1^2" or
            {2: 1, 1: 2}. The sites that are left over are empty, and have the label 0.
        sites: The distinct sites to watch, counted from 0. Their order is that of the
            result's keys, so they cannot be a mapping, or a set of several.
        x: One parameter for each site, so that there are n = len(x) sites.
        t: The parameter t. Both x and t may be exact numbers, floats or symbols.
        family: "f_star" or "f", as for `stationary_law`.
        no_limit: Whether to go on with work that is estimated at over an hour or 8 GB.

    Returns:
        A dict from the labels at those sites, as a tuple, to their probability. A key
        has one label for each of the sites, zeros too. The probabilities are exact if x
        and t are.

    Raises:
        MacstarError: The family is another one, lam is not a partition, there are more
            particles than sites, a site is repeated or out of range, or the work
            passes the budget.
        PoleError: The law has a pole at these x and t, as when the weights sum to 0.

    >>> from fractions import Fraction
    >>> t = Fraction("1/2")
    >>> stationary_marginal((2, 2, 1, 1, 1), (0, 1), [1] * 20, t, "f")[2, 1]
    Fraction(71, 3800)
    """
    x = as_sequence(x)
    no_limit = flag(no_limit, "no_limit")
    named = _family_of_a_law(family)
    labels, ranks = _ranked(_particles(lam, len(x)))
    watched = _sites(sites, len(x))
    _warn_if_meant_for_the_asep(named, x, t)
    router = _router(named, x, t)
    route = router.for_marginal(ranks, watched)
    advice = f"use stationary_densities or stationary_sample, or {INSIST}"
    Budget(not no_limit).spend(None, route.cost, advice)

    # Under JAX's `jit` no error can be bounded. There the states are listed if that is
    # quick, and otherwise the sweep runs with a warning.
    states = router.for_states(ranks, watched)
    can_stand_in = states.cost.seconds <= STAND_IN_SECONDS
    law = Law(
        named,
        [ranks],
        partial(with_total, route.weigh),
        sweeps=route.sweeps,
        stand_in=partial(with_total, states.weigh) if can_stand_in else None,
    )
    if not no_limit:
        law.charge = partial(_refuse_vast_expansion, route.cost)
    return indexed(_with_labels(answer(law, x, 1, t), labels), ByLabels)


def stationary_densities(
    lam: Parts,
    x: Point,
    t: Any,
    family: str = "f_star",
    no_limit: bool = False,
) -> dict[int, list[Any]]:
    """Return the stationary probability of each label at each site.

    It takes about n steps for each particle, and the states are never listed.

    Args:
        lam: The particles' labels, as a partition such as (2, 1, 1), "2,1^2" or
            {2: 1, 1: 2}. The sites that are left over are empty, and have the label 0.
        x: One parameter for each site, so that there are n = len(x) sites.
        t: The parameter t. Both x and t may be exact numbers, floats or symbols. With
            many sites, floats at which no weight is negative are by far the fastest.
        family: "f_star" or "f", as for `stationary_law`.
        no_limit: Whether to go on with work that is estimated at over an hour or 8 GB.

    Returns:
        A dict from each label, in increasing order from 0, to the list of its
        probabilities at the n sites. They are exact if x and t are.

    Raises:
        MacstarError: The family is another one, lam is not a partition, there are more
            particles than sites, or the work passes the budget.
        PoleError: The law has a pole at these x and t, as when the weights sum to 0.

    >>> from fractions import Fraction
    >>> stationary_densities((2, 1, 1), (20, 30, 50, 70), Fraction("1/2"))[2]
    [Fraction(12, 155), Fraction(26, 155), Fraction(48, 155), Fraction(69, 155)]
    """
    x = as_sequence(x)
    no_limit = flag(no_limit, "no_limit")
    named = _family_of_a_law(family)
    labels, ranks = _ranked(_particles(lam, len(x)))
    _warn_if_meant_for_the_asep(named, x, t)
    rows = _densities_on_wide_floats(named, ranks, x, t, no_limit)
    if rows is None:
        rows = _densities_on_the_arguments(named, ranks, x, t, no_limit)
    densities = dict(zip(labels, rows, strict=True))
    if 0 not in densities:
        never_empty = [0 * p for p in rows[0]]  # These zeros are of the results' kind.
        densities = {0: never_empty, **densities}
    # Not every library of tensors can trace a subclass of dict.
    return densities if has_kind(rows[0], "tensor") else Densities(densities)


def stationary_sample(
    lam: Parts,
    x: Point,
    t: Any,
    family: str = "f_star",
    size: Count = 1,
    seed: Count | None = None,
    no_limit: bool = False,
) -> list[Index]:
    """Return independent random states, drawn from the stationary law.

    They come from the law itself, so there is no Markov chain to wait for. No weight
    may be negative: "f_star" needs 0 < t <= 1 and each x_i > t^(1-n), and "f" needs
    t >= 0 and each x_i > 0. Drawing needs NumPy.

    Args:
        lam: The particles' labels, as a partition such as (2, 1, 1), "2,1^2" or
            {2: 1, 1: 2}. The sites that are left over are empty, and have the label 0.
        x: One real number for each site, so that there are n = len(x) sites.
        t: The parameter t, a real number.
        family: "f_star" or "f", as for `stationary_law`.
        size: How many states to draw.
        seed: A whole number that makes the draws repeatable, or None for fresh ones.
        no_limit: Whether to go on with work that is estimated at over an hour or 8 GB.

    Returns:
        A list of `size` states. Each is a tuple of the labels at the n sites.

    Raises:
        MacstarError: The family is another one, lam is not a partition, there are more
            particles than sites, x or t is outside the range above, `size` is
            negative, `size` or `seed` is not whole, or the work passes the budget.

    >>> [sorted(mu) for mu in stationary_sample((2, 1), [1] * 4, 0.5, "f", size=2)]
    [[0, 0, 1, 2], [0, 0, 1, 2]]
    """
    x = as_sequence(x)
    no_limit = flag(no_limit, "no_limit")
    n = len(x)
    named = _family_of_a_law(family)
    labels, ranks = _ranked(_particles(lam, n))
    size = notation.whole(size, "size")
    if size < 0:
        raise MacstarError(f"size is a number of samples, 0 or more, not {size}")
    if seed is not None:
        seed = notation.whole(seed, "seed")
    _warn_if_meant_for_the_asep(named, x, t)
    reals = _reals(read_arguments(x, 1, t))
    if reals is None:
        raise MacstarError("to draw a sample, x and t must be finite real numbers")

    from macstar.chains.many_sites import FloatDice, Sites  # They need NumPy.

    *real_x, _, real_t = reals
    sites = Sites(real_x, real_t, named.homogeneous)
    cost = _cost_of_samples(ranks, size, with_tables=not sites.are_alike)
    Budget(not no_limit).spend(None, cost, f"draw fewer at a time, or {INSIST}")
    dice = FloatDice(sites, seed)
    species = ranks[0]
    with patient_bar("Sampling", size * species) as advance:
        drawn = sampling.samples(ranks, size, dice, advance)
    return [_relabeled(state, labels) for state in drawn]


def _densities_on_wide_floats(
    family: Family, ranks: Index, x: Sequence[Any], t: Any, no_limit: bool
) -> list[list[Any]] | None:
    """Return each rank's densities from NumPy's tables, or None if they do not suit.

    They suit a large sum on real floats of the usual precision, in which no weight is
    negative, so that nothing cancels.
    """
    arguments = read_arguments(x, 1, t)
    has_floats = any(kind_of(v) in ("float", "digits") for v in arguments)
    if not has_floats or sum(law_work.lattice_cells(ranks)) <= MOST_CERTIFIED:
        return None
    reals = _reals(arguments)
    if reals is None:
        return None
    *real_x, _, real_t = reals
    if real_t < 0 or precision(arguments) != FLOAT_BITS:
        return None
    tables = _cost_of_tables(ranks)
    there_and_back = tables.plus(tables)
    Budget(not no_limit).spend(None, there_and_back, INSIST)

    from macstar.chains import many_sites  # It needs NumPy.

    sites = many_sites.Sites(real_x, real_t, family.homogeneous)
    return many_sites.densities(ranks, sites, common_one(arguments))


def _densities_on_the_arguments(
    family: Family, ranks: Index, x: Sequence[Any], t: Any, no_limit: bool
) -> list[list[Any]]:
    """Return each rank's densities from the sum that runs on any kind of argument."""
    weigh = partial(density_weights, ranks, track=patient_bar)
    law = Law(family, [ranks], partial(with_total, weigh))
    if not no_limit:
        cost = _cost_of_passes(family, ranks, x, t)
        advice = f"use a float t, at which no weight is negative, or {INSIST}"
        Budget(limited=True).spend(None, cost, advice)
        law.charge = partial(_refuse_vast_expansion, cost)
    found = answer(law, x, 1, t)
    return [
        [found[rank, site] for site in range(len(x))] for rank in range(ranks[0] + 1)
    ]


def _refuse_vast_expansion(cost: Cost, times: float) -> None:
    """Raise MacstarError if so many times the cost passes the budget."""
    advice = f"a denominator may vanish here, so use exact numbers, or {INSIST}"
    Budget(limited=True).spend(None, _slowed(cost, times), advice)


def _slowed(cost: Cost, times: float) -> Cost:
    """Return the cost of a sum that takes so many times as long."""
    return cost._replace(seconds=cost.seconds * times)


def _router(family: Family, x: Sequence[Any], t: Any) -> Router:
    """Return what chooses the route for a law of the family at these arguments."""
    return Router(
        top=family.homogeneous,
        length=effort.length_of_law_at(x, t, family.homogeneous),
        zeros=sum(map(_holds_zero, x)),
    )


def _holds_zero(v: Any) -> bool:
    """Return whether an argument is 0, has a 0 among its entries, or may be 0."""
    if kind_of(v) in ARRAY_KINDS:
        return 0 in _exact_entries(v)
    return vanishes(exact_number(v))


def _warn_if_meant_for_the_asep(family: Family, x: Sequence[Any], t: Any) -> None:
    """Warn if f* has the ASEP's arguments, at which it gives no probabilities."""
    if family.homogeneous:
        return
    x_is_one = all(entry == 1 for v in x for entry in _exact_entries(v))
    t_is_low = any(isinstance(v, Fraction) and v < 1 for v in _exact_entries(t))
    if x_is_one and t_is_low:
        message = (
            "with every x_i = 1 and t < 1, the weights of f_star are no probabilities: "
            'for the ASEP, pass family="f"'
        )
        warn(message, RuntimeWarning, stacklevel=3)


def _exact_entries(v: Any) -> Iterable[Any]:
    """Yield the exact value of a number or of each entry of an array, or else None."""
    entries = [v]
    if kind_of(v) in ARRAY_KINDS:
        import numpy as np

        entries = np.asarray(v).ravel().tolist()
    for entry in entries:
        yield exact_number(entry) if kind_of(entry) in NUMBER_KINDS else None


def _family_of_a_law(name: str) -> Family:
    """Return the family with that name, if its members are the weights of states."""
    family = family_named(name)
    if family.name not in ("f_star", "f"):
        raise MacstarError(f'a stationary law needs "f_star" or "f", not {name!r}')
    return family


def _particles(lam: Parts, n: int) -> Index:
    """Return a caller's labels as a partition with one part for each of the n sites."""
    if n == 0:
        raise MacstarError("x needs one entry for each site, and has none")
    if isinstance(lam, str):
        # Text may stand for very many parts only if the caller gave that many sites.
        lam = notation.parse_index(lam, limited=n <= notation.MOST_PARTS)
    parts = notation.parts_of_partition(lam, n)
    particles = sum(1 for part in parts if part > 0)
    if particles > n:
        raise MacstarError(
            f"too many particles: lam has {particles}, more than n = {n} sites, which "
            "is the length of x"
        )
    return notation.partition(parts, n)


def _ranked(lam: Index) -> tuple[list[int], Index]:
    """Return the distinct labels, lowest first, and lam with 0, 1, 2, ... for them.

    A law depends only on the order of the labels, and low ones make the sums short.
    If no site is empty, the lowest particle gets the rank 0, and acts as a hole.
    """
    labels = sorted(set(lam))
    rank_of = {label: rank for rank, label in enumerate(labels)}
    return labels, tuple(rank_of[label] for label in lam)


def _relabeled(ranks: Iterable[int], labels: Sequence[int]) -> Index:
    """Return the caller's labels for those ranks, which undoes `_ranked`."""
    return tuple(map(labels.__getitem__, ranks))


def _with_labels(found: dict[Index, Any], labels: Sequence[int]) -> dict[Index, Any]:
    """Return results by tuples of ranks as results by labels, the greatest first."""
    order = sorted(found, reverse=True)
    return {_relabeled(ranks, labels): found[ranks] for ranks in order}


def _sites(given: Iterable[Count], n: int) -> Index:
    """Return a caller's sites in their order, if they are distinct and below n."""
    notation.check_order(given, "sites are a sequence, such as (0, 1)")
    sites: dict[int, None] = {}  # This is a set that keeps its order.
    for entry in given:
        site = notation.whole(entry, "a site")
        if not 0 <= site < n:
            raise MacstarError(f"site {site} is out of range: they are 0 to {n - 1}")
        if site in sites:
            raise MacstarError(f"site {site} is repeated")
        sites[site] = None
    return tuple(sites)


def _reals(arguments: Sequence[Any]) -> list[Fraction] | None:
    """Return the arguments' exact values, or None unless all are finite and real."""
    exact = [exact_number(v) for v in arguments]
    if all(isinstance(v, Fraction) for v in exact):
        return exact
    return None


def _cost_of_passes(family: Family, ranks: Index, x: Sequence[Any], t: Any) -> Cost:
    """Return the cost of the passes for the densities, on the caller's arguments."""
    if family.homogeneous and kind_of(t) == "symbol":
        t = 1  # The densities of f are free of t.
    length = effort.length_of_law_at(x, t, family.homogeneous)
    # A pass tells only particles from holes, and the longest has all the particles.
    occupied = tuple(min(rank, 1) for rank in ranks)
    return law_work.of_densities(ranks).cost(length(occupied))


def _cost_of_tables(ranks: Index) -> Cost:
    """Return the cost of one pass on wide floats for each species, in one direction."""
    cells = law_work.lattice_cells(ranks)
    passes = len(ranks) * ranks[0]
    seconds = SECONDS_PER_WIDE_CELL * sum(cells) + SECONDS_PER_WIDE_PASS * passes
    gigabytes = GIGABYTES_PER_WIDE_FLOAT * max(cells, default=0)
    return Cost(seconds, BASE_GIGABYTES + gigabytes)


def _cost_of_samples(ranks: Index, size: int, with_tables: bool) -> Cost:
    """Return the cost of the tables, and of a draw for each sample, site and species.

    The tables stay in memory while the samples are drawn.
    """
    tables = _cost_of_tables(ranks) if with_tables else Cost(0)
    per_draw = SECONDS_PER_DRAW if with_tables else SECONDS_PER_DRAW_WITHOUT_TABLES
    sites = min(size * len(ranks), VAST)
    species = max(ranks[0], 1)
    return Cost(
        tables.seconds + per_draw * sites * species,
        tables.gigabytes + GIGABYTES_PER_DRAWN_SITE * sites,
    )
