"""Products of characters, by each method and against routes that share none of it."""

import io
import sys
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from math import perm, prod

import pytest
from flint import fmpz
from macstar import (
    MacstarError,
    character,
    structure_constant,
    structure_constants,
    variables,
)
from macstar.algebra.quotient import Quotient, factorization
from macstar.combinatorics.indices import partition_of
from macstar.combinatorics.young import upwards
from macstar.engines import character_products, memory, orthogonality
from macstar.engines.character_functions import in_generators, pole_factors
from macstar.workers import progress


def up_to(size):
    return [lam for level in upwards((), size) for lam in level]


def pairs(total):
    both = combinations_with_replacement(up_to(total), 2)
    return [(mu, nu) for mu, nu in both if sum(mu) + sum(nu) <= total]


def product(mu, nu, jack=False):
    return structure_constants(mu, nu, jack, family="character")


def test_known_products():
    _, alpha = variables(0, jack=True)
    _, q, _ = variables(0)
    assert product((3,), (2,), jack=True) == {
        (3, 2): 1,
        (4,): 6 * alpha,
        (2, 1): 6 * alpha,
        (3,): 6 * alpha * (alpha - 1),
    }
    assert product((1,), (1,)) == {(1, 1): 1, (1,): q - 1}
    found = product((6,), (6,), jack=True)
    assert (len(found), found[5, 3]((), 2)) == (59, 10656)
    found = product((4,), (3,))
    assert (len(found), found[3, 2]((), 2, 3)) == (24, Fraction(1776320, 6561))


def test_the_two_methods_agree_in_the_jack_limit():
    for mu, nu in pairs(8):
        by_values = orthogonality.terms_up_to(sum(mu) + sum(nu), mu, nu, jack=True)
        assert character_products.structure_constants(mu, nu, True) == by_values


@pytest.mark.parametrize(
    ("mu", "nu", "lam", "jack"),
    [
        ((3,), (2, 1), (9, 6, 2, 1), False),
        ((4,), (3,), (7, 4, 2), False),
        ((5,), (3, 2), (30, 25, 20, 15, 10, 5), True),
        ((2, 2, 1), (4, 1, 1), (12, 7, 7, 1), True),
    ],
)
def test_values_at_a_large_partition(mu, nu, lam, jack):
    terms = product(mu, nu, jack).items()
    total = sum(g * character(rho, lam, jack) for rho, g in terms)
    assert total == character(mu, lam, jack) * character(nu, lam, jack) != 0


@pytest.mark.parametrize("jack", [False, True])
def test_products_in_the_power_sums(jack):
    """This is how the release f4e2ea8 multiplied in Sage."""
    for mu, nu in pairs(6):
        difference = defaultdict(list)
        for rho, a in in_generators(mu, jack, "p").items():
            for sigma, b in in_generators(nu, jack, "p").items():
                difference[partition_of(rho + sigma)].append(a * b)
        for lam, g in character_products.structure_constants(mu, nu, jack).items():
            assert g and g.num.gcd(g.den).is_one()
            for rho, c in in_generators(lam, jack, "p").items():
                difference[rho].append(-g * c)
        assert not any(Quotient.sum(0, terms) for terms in difference.values())


def placements(mu, n):
    """Yield a partial permutation for each way to fill mu's cycles from range(n)."""
    for points in permutations(range(n), sum(mu)):
        rest = iter(points)
        cycles = [[next(rest) for _ in range(k)] for k in mu]
        yield {c[i - 1]: c[i] for c in cycles for i in range(len(c))}


def cycle_type(image):
    image = dict(image)
    lengths = []
    while image:
        start, point = image.popitem()
        lengths.append(1)
        while point != start:
            point = image.pop(point)
            lengths[-1] += 1
    return partition_of(lengths)


@pytest.mark.parametrize(("mu", "nu"), pairs(7), ids=str)
def test_conjugacy_classes_at_alpha_1(mu, nu):
    """theta_mu is the sum of its placements, and a product acts on both subsets.

    All placements of mu are conjugate, so one of them stands for the others.
    """
    n = sum(mu) + sum(nu)
    a = next(placements(mu, n))
    counts = Counter(
        cycle_type({i: a.get(b.get(i, i), b.get(i, i)) for i in a | b})
        for b in placements(nu, n)
    )
    expected = {
        rho: Fraction(count * perm(n, sum(mu)), perm(n, sum(rho)))
        for rho, count in counts.items()
    }
    found = {rho: g((), 1) for rho, g in product(mu, nu, jack=True).items()}
    assert {rho: g for rho, g in found.items() if g} == expected


@pytest.mark.parametrize("jack", [False, True])
def test_one_coefficient_is_that_of_the_whole_product(jack):
    for mu, nu in pairs(4):
        whole = product(mu, nu, jack)
        assert whole == product((*nu, 0), mu, jack)
        for rho in up_to(5):
            found = structure_constant(mu, nu, rho, jack, "character")
            assert found == whole.get(rho, 0)


@pytest.mark.parametrize(("jack", "size"), [(False, 5), (True, 7)])
def test_the_pole_factors_cover_the_true_denominators(jack, size):
    for mu in up_to(size):
        covered = prod(factor.num for factor in pole_factors(mu, jack))
        for c in in_generators(mu, jack, "p").values():
            content, factors = factorization(c.den)
            primes = [p for p, _ in fmpz(content).factor()]
            assert all(p <= sum(mu) and covered % p == 0 for p in primes)
            assert all(covered % factor == 0 for factor, _ in factors)


def test_a_store_that_forgets_changes_nothing(monkeypatch):
    expected = product((3,), (2,))
    orthogonality._memory.cache_clear()
    monkeypatch.setattr(memory, "MOST_TERMS", 100)
    assert product((3,), (2,)) == expected


@pytest.mark.parametrize(
    ("jack", "words"), [(False, "Product of characters"), (True, "by moments")]
)
def test_long_work_shows_a_bar(monkeypatch, jack, words):
    screen = io.StringIO()
    screen.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "PATIENCE_SECONDS", -1)
    product((3,), (2,), jack)
    assert words in screen.getvalue()


@pytest.mark.parametrize(
    ("function", "indices"),
    [(structure_constants, [(2,), (1,)]), (structure_constant, [(2,), (1,), (2,)])],
)
def test_the_argument_family(function, indices):
    assert function(*indices, family="P*") == function(*indices)
    for family in ("J_star", "characters", None, ["character"]):
        with pytest.raises(MacstarError, match='"P_star" or family="character"'):
            function(*indices, family=family)
    with pytest.raises(MacstarError, match='place of jack: write family="character"'):
        function(*indices, "character")
    with pytest.raises(MacstarError, match="partition"):
        function((1, 2), *indices[1:], family="character")
