from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb

import macstar
import pytest
from macstar import MacstarError, binomial, expand, jack, structure_constants
from macstar.engines import products
from macstar.sums import pieri
from support import partitions, point

SMALL = [tuple(filter(None, lam)) for lam in partitions(3, 3)]


def test_known_values():
    mu, at = (2, 1, 0), (2, 5)
    diagonal = macstar.P_star(mu)(point(mu, *at), *at)
    assert binomial((4, 2, 1), mu)((), *at) * diagonal == Fraction(3197016, 21875)
    c = structure_constants((2,), (2,), jack=True)[3, 1]
    assert repr(c) == "8 alpha/((1 + alpha) (1 + 3 alpha))"


@pytest.mark.parametrize("mu", partitions(3, 3))
def test_binomials_are_values_at_partitions(mu):
    _, q, t = macstar.variables(0)
    P, J = macstar.P_star(mu), jack("P_star", mu)

    def limit(lam):
        return J(
            [Fraction(7, 3) * part - i for i, part in enumerate(lam)], Fraction(7, 3)
        )

    for lam in partitions(3, 5):
        ratio = P(macstar.tilde(lam), q, t) / P(macstar.tilde(mu), q, t)
        assert binomial(lam, mu) == ratio
        assert binomial(lam, mu, jack=True)((), Fraction(7, 3)) == limit(lam) / limit(
            mu
        )


@pytest.mark.parametrize("limit", [False, True])
@pytest.mark.parametrize(("mu", "nu"), list(combinations_with_replacement(SMALL, 2)))
def test_against_expand(mu, nu, limit):
    n = min(len(mu) + len(nu) + 1, 4)
    P = (
        (lambda lam: jack("P_star", lam, n))
        if limit
        else lambda lam: macstar.P_star(lam, n)
    )
    expected = {
        tuple(filter(None, lam)): c
        for lam, c in expand(P(mu) * P(nu), "P_star").items()
    }
    found = structure_constants(mu, nu, jack=limit)
    assert {lam: c for lam, c in found.items() if len(lam) <= n} == expected
    assert all(found.values())
    assert found == structure_constants((*nu, 0), mu, jack=limit)


def test_a_long_row_needs_no_deep_recursion():
    assert binomial((1100,), (2,), jack=True) == comb(1100, 2)


def test_what_is_kept_is_bounded(monkeypatch):
    expected = structure_constants((2, 1), (2, 1))
    monkeypatch.setattr(pieri, "MOST_KEPT", 10)
    assert structure_constants((2, 1), (2, 1)) == expected
    assert len(products._rule(False)._values) <= 10


@pytest.mark.parametrize("function", [binomial, structure_constants])
@pytest.mark.parametrize(
    ("index", "cause"),
    [((1, 2), "not a partition"), ((-1,), "negative"), ((0.5,), "whole"), (3, "whole")],
)
def test_bad_indices(function, index, cause):
    for arguments in [(index, (1,)), ((1,), index)]:
        with pytest.raises(MacstarError, match=cause):
            function(*arguments)
