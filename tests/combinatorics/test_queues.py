from fractions import Fraction
from itertools import islice, product

import macstar
import pytest
from macstar.combinatorics.indices import orbit, orbit_size
from macstar.combinatorics.queues import Layer, classic_weights, signed_weights
from support import compositions, down, printed_f_star_0_2

COUNTS = {
    (1, 0): 2,
    (0, 1): 3,
    (2, 0): 10,
    (0, 2): 15,
    (2, 1, 0): 24,
    (0, 1, 2): 57,
    (0, 2, 2): 171,
    (0, 0, 3): 324,
    (0, 0, 1, 1): 16,
    (0, 1, 2, 3): 12_747,
}


@pytest.mark.parametrize(("mu", "count"), COUNTS.items())
def test_known_counts(mu, count):
    queues = list(macstar.signed_queues(mu))
    assert len(queues) == len(set(queues)) == macstar.count_signed_queues(mu) == count


def test_counting_without_listing():
    assert macstar.count_signed_queues((0, 0, 0, 6)) == 2_689_120
    size_six = [mu for mu in compositions(4, 6) if sum(mu) == 6]
    assert sum(map(macstar.count_signed_queues, size_six)) == 12_869_045


@pytest.mark.parametrize("mu", [(0, 0, 0, 0, 0, 40), (0,) * 15 + (1,) * 15, (0, 900)])
def test_listing_is_lazy(mu):
    assert [queue.mu for queue in islice(macstar.signed_queues(mu), 3)] == [mu] * 3


def test_a_sparse_orbit_is_not_found_by_permuting():
    lam = (1, 1) + (0,) * 28
    assert len(set(orbit(lam))) == orbit_size(lam) == 435


def test_the_example_of_the_paper():
    (x1, x2), q, t = macstar.variables(2)
    printed = printed_f_star_0_2(x1, x2, q, t)
    weights = [queue.weight() for queue in macstar.signed_queues((0, 2))]
    assert len(weights) == 15
    assert sum(weights) == printed == macstar.f_star((0, 2))
    assert printed((5, 7), 2, 3) == Fraction(118, 3)


def test_pairing_weights_count_what_they_pass():
    # The 3 goes first, and wraps past two of the three free balls.
    classic = Layer((1, 3, 0, 2), (0, 0, 3, 2), ((2, 1), (3, 3)))
    (weight,) = classic_weights(classic, r=2)
    assert (weight.q, weight.t, weight.below) == (2, 2, ((2, 3),))
    # The 2 passes one empty spot and one free ball.
    signed = Layer((0, 0, 1, 2), (-2, 0, 1, 0), ((0, 3), (2, 2)))
    (weight,) = signed_weights(signed)
    assert (weight.sign, weight.t) == (-1, 2)


def fillings(lam):
    """Every signed queue tableau of a shape, by trying each filling against def:QT."""
    n = len(lam)
    entries = (range(1, n + 1), [*range(-n, 0), *range(1, n + 1)])
    for columns in product(*(product(*entries * part) for part in lam if part)):
        try:
            yield macstar.Tableau(columns, n)
        except macstar.MacstarError:
            continue


@pytest.mark.parametrize(
    "lam", [(2, 0), (2, 1, 0), (1, 1, 0), (2, 2), (1, 1, 1), (3, 0), (1, 1, 0, 0)]
)
def test_Tab_is_a_bijection(lam):
    queues = [queue for mu in orbit(lam) for queue in macstar.signed_queues(mu)]
    images = [macstar.Tab(queue) for queue in queues]
    assert len(set(images)) == len(queues)
    assert set(images) == set(fillings(down(lam)))
    assert [macstar.Tab_inverse(phi) for phi in images] == queues
    assert [phi.mu for phi in images] == [queue.mu for queue in queues]


def test_a_filling_that_is_no_tableau_is_told_why():
    with pytest.raises(macstar.MacstarError, match="must not exceed the one below"):
        macstar.Tableau([(1, -2)], n=2)
    with pytest.raises(macstar.MacstarError, match="unsigned"):
        macstar.Tab(next(macstar.unsigned_queues((0, 2))))
