from fractions import Fraction

import flint
import macstar
import numpy as np
import pytest
import sympy
from macstar import MacstarError, PoleError, stationary_law, value, values
from macstar.sums import values as engine
from support import ALL_FAMILIES, X, arrangements, by_definition
from support import value as evaluated

HALF = Fraction(1, 2)
SPECIAL = [(2, 3), (0, 3), (1, 3), (2, 1), (1, 1), (2, 0), (0, 0), (HALF, 2), (-1, -1)]
SPECIAL += [(HALF**2, 2), (HALF, 4), (-HALF, 2), (1, -1), (-1, 1), (-1, 3)]


@pytest.mark.parametrize("mu", [(0, 2), (0, 1, 2), (3, 0, 1), (2, 0, 2), (0, 1, 0, 1)])
def test_against_the_definition(mu):
    q, t = Fraction(2, 7), Fraction(5, 3)
    for kind in "fE":
        expected = evaluated(by_definition(kind, mu, q, t), X)
        assert value(f"{kind}_star", mu, X[: len(mu)], q, t) == expected


@pytest.mark.parametrize("family", ALL_FAMILIES)
@pytest.mark.parametrize("lam", [(0, 0), (3,), (3, 2), (3, 0), (2, 2, 0), (3, 1, 0)])
def test_values_and_poles_are_those_of_the_expansion(family, lam):
    x = X[: len(lam)]
    orbit = [lam] if family[0] in "PJ" else arrangements(lam)
    expansions = {mu: getattr(macstar, family)(mu) for mu in orbit}
    for q, t in SPECIAL:
        expected = {}
        for mu, polynomial in expansions.items():
            try:
                expected[mu] = polynomial(x, q, t)
            except PoleError:
                with pytest.raises(PoleError, match="the factor .* vanishes"):
                    value(family, mu, x, q, t)
            else:
                found = value(family, mu, x, q, t)
                assert (found, type(found)) == (expected[mu], Fraction)
        if len(expected) == len(orbit):
            assert values(family, lam, x, q, t) == expected


@pytest.mark.parametrize(
    "kind", [Fraction, float, complex, lambda v: np.array([v * 1.0])]
)
def test_where_only_the_sum_has_a_pole(kind):
    assert value("f_star", (3, 2), (5, 7), kind(HALF), kind(2)) == 2340819 / 512
    assert value("f_star", (2, 2, 2), X[:3], kind(1), kind(1)) == 57600
    assert value("f_star", (0, 1), (5, 7), kind(2), kind(0)) == 6
    assert value("P_star", (2, 1), (5, 7), kind(HALF**2), kind(2)) == 10881 / 32


def test_a_limit_in_other_fields():
    _, q, t = macstar.variables(0)
    s = sympy.Symbol("s")
    integral = macstar.f_star_integral((0, 2))
    for a, b in [(1 / t, t), (flint.nmod(3, 101), flint.nmod(34, 101))]:
        assert value("f_star_integral", (0, 2), (5, 7), a, b) == integral((5, 7), a, b)
    found = value("f_star_integral", (0, 2), (5, 7), 1 / s, s)
    assert sympy.cancel(found - integral((5, 7), 1 / s, s)) == 0


def test_a_pole_is_the_polynomials_even_where_x_hides_it():
    with pytest.raises(PoleError, match="1 - q t "):
        value("f", (0, 2), (0, 7), HALF, 2)
    with pytest.raises(PoleError, match=r"1 \+ q t "):
        value("f_star", (0, 1, 3), X[:3], -HALF, 2)


def test_polynomials_as_arguments():
    x, q, t = macstar.variables(3)
    assert value("E_star", (0, 1, 2), x, q, t) == macstar.E_star((0, 1, 2))
    assert value("f_star", (0, 2), (5, 7), 0, t) == 84 - 35 * t - 7 / t
    assert value("P_star", (2, 1), macstar.tilde((3, 0, 0)), q, t) == 0
    with pytest.raises(MacstarError, match="not exact"):
        value("f_star", (0, 2), (5.0, 7), q, t)


def test_sympy_gets_a_short_expression():
    t = sympy.Symbol("t")
    found = value("f_star", (0, 1, 2, 3), X[:4], 1, t)
    assert len(str(found)) < 600
    assert found.subs(t, 3) == macstar.f_star((0, 1, 2, 3))(X[:4], 1, 3)


def test_symmetric_families_never_meet_the_orbit(monkeypatch):
    monkeypatch.setattr(engine, "layer_sum", None)
    # At q = 1, thm:factorization makes it a product of columns, here for n = 60.
    x = range(2, 62)
    columns = [value("P_star", (1,) * k, x, 1, HALF) for k in (3, 2, 1)]
    assert value("P_star", (3, 2, 1), x, 1, HALF) == np.prod(columns)


@pytest.mark.parametrize("family", ["f_star", "E_star", "J_star", "f"])
def test_floats_are_accurate_everywhere(family):
    random = np.random.default_rng(1)
    lam, x = (3, 2, 0, 0), random.uniform(2, 9, 4).tolist()
    q, t = 10 ** random.uniform(-3, 3, (2, 12)) * random.choice([1, 1, -1], (2, 12))
    found = values(family, lam, x, q, t)
    for i in range(12):
        exact = values(family, lam, [*map(Fraction, x)], Fraction(q[i]), Fraction(t[i]))
        for mu, column in found.items():
            assert column[i] == pytest.approx(float(exact[mu]), rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: value("g", (1,), (1,), 2, 3), "unknown family"),
        (lambda: value("f_star", (1,), (1, 2), 2, 3), "x has 2 entries"),
        (lambda: value("P_star", (1, 1), (1,), 2, 3), "more than n = 1"),
        (lambda: values("f_star", (1, 2), (1, 2), 2, 3), "not a partition"),
        (lambda: values("f_star", (), (), 2, 3), "at least one part"),
        (lambda: stationary_law((1, 0), (1, 2), 2, "E"), '"f_star" or "f"'),
        (lambda: stationary_law((1, 0), (1, -1), 2, "f"), "sum to 0"),
        (lambda: stationary_law((1, 0), (1.0, -1.0), 2, "f"), "sum to 0"),
        (lambda: stationary_law((2, 1, 0), (1, 2, 3), -1, "f"), r"1 \+ t vanishes"),
    ],
)
def test_bad_arguments(call, cause):
    with pytest.raises(MacstarError, match=cause):
        call()
