"""Floats on each rung of the ladder, against exact values at the very same floats."""

import decimal
from fractions import Fraction
from functools import partial
from math import prod
from random import Random

import macstar
import macstar_tables as tables
import numpy as np
import pytest
from doors import pasted, shown
from macstar.runtime.gaussian import Gaussian
from macstar.runtime.pairs import in_pairs
from macstar.runtime.trust import Region
from support import by_definition, printed_f_star_0_2, value

CASES = [
    ("f_star", (0, 1, 2)),
    ("f_star", (1, 3, 0, 2)),
    ("f_star", (2, 0, 1, 2, 0)),
    ("f_star", (0, 4, 0, 1)),
    ("P_star", (4, 1, 0)),
    ("P_star", (3, 2, 1, 0)),
    ("P_star", (3, 2, 0, 0, 0, 0, 0)),  # This is a formula for every n.
]
ENTRIES = 40  # Enough for an array to be computed in pairs.


def some_x(n):
    return tuple(5.0 + 3 * i for i in range(n))


def exactly(name, index, x, q, t):
    """The library's sum in rationals, which shares no formula with the tables."""
    x = [Fraction(v) for v in x]
    return float(macstar.value(name, index, x, Fraction(q), Fraction(t)))


def close_to(expected):
    return pytest.approx(expected, rel=1e-8, abs=0)


def assert_right(function, name, index, points):
    """Compare single calls, and one call on arrays, with the exact values."""
    x = some_x(len(index))
    expected = [exactly(name, index, x, q, t) for q, t in points]
    found = [function(x, q, t) for q, t in points]
    assert found == close_to(expected)
    assert {type(v) for v in found} == {float}

    q, t = np.array(points * ENTRIES).T
    assert function(x, q, t).tolist() == close_to(expected * ENTRIES)


def in_tables(name, index):
    return partial(getattr(tables, name), index)


@pytest.mark.parametrize("square", [(0, 1), (-2, 2), (0.9, 1.1)])
@pytest.mark.parametrize(("name", "index"), CASES)
def test_whole_squares(name, index, square):
    points = np.random.default_rng(37).uniform(*square, (40, 2)).tolist()
    assert_right(in_tables(name, index), name, index, points)


@pytest.mark.parametrize(("name", "index"), CASES)
def test_small_t_and_large_q(name, index):
    points = [
        (sign * q, t)
        for sign in (1, -1)
        for q in (0.3, 31.0, 1e5)
        for t in (0.7, -3e-2, 3e-4, -3e-6, 1e-8)
    ]
    assert_right(in_tables(name, index), name, index, points)


def near_zeros(a, b):
    """Points at which q^a t^b is 1, or -1 for an even a, but for 10^-1 to 10^-16."""
    signs = (1, -1) if a % 2 == 0 else (1,)
    return [
        (sign * t ** (-b / a) * (1 + (-0.1) ** k), t)
        for sign in signs
        for t in (0.55, 1.07)
        for k in range(1, 17)
    ]


def has_pole_by_rounding(function, n, point):
    try:
        function(some_x(n), *point)
    except ZeroDivisionError as error:
        assert "the factor" in str(error)
        return True
    return False


@pytest.mark.parametrize("b", [1, 2, 3])
@pytest.mark.parametrize("a", [1, 2, 3, 4])
@pytest.mark.parametrize(("name", "index"), CASES)
def test_gaps_from_each_zero_of_a_denominator(name, index, a, b):
    function = in_tables(name, index)
    points = []
    for q, t in near_zeros(a, b):
        is_next_to_zero = abs(1 - q**a * t**b) < 1e-14
        if not (is_next_to_zero and has_pole_by_rounding(function, len(index), (q, t))):
            points.append((q, t))
    x = some_x(len(index))
    expected = [exactly(name, index, x, q, t) for q, t in points]
    assert [function(x, q, t) for q, t in points] == close_to(expected)
    q, t = np.array(points * 2).T
    assert function(x, q, t).tolist() == close_to(expected * 2)


@pytest.mark.parametrize(("name", "index"), CASES)
def test_exactly_on_each_zero_of_a_denominator(name, index):
    """Each is a true pole, or else the value is the limit."""
    function = in_tables(name, index)
    x = some_x(len(index))
    for a in range(1, 5):
        for b in range(1, 5):
            # No Decimal of 38 digits holds 2^-60.
            for base in (2.0, -2.0, 2.0**-20):
                q, t = base**b, base**-a
                try:
                    expected = exactly(name, index, x, q, t)
                except ZeroDivisionError:
                    for spelling in (q, np.full(ENTRIES, q)):
                        with pytest.raises(ZeroDivisionError, match="the factor"):
                            function(x, spelling, t)
                else:
                    assert function(x, q, t) == close_to(expected)
                    found = function(x, np.full(ENTRIES, q), t)
                    assert found.tolist() == close_to([expected] * ENTRIES)


def test_digits_that_were_lost_next_to_a_pole():
    found = tables.P_star((4, 2, 0, 0), (5.0, 8.0, 11.0, 14.0), 2.00000002, 0.5)
    assert found == pytest.approx(4.4651247121304656e20, rel=1e-15)
    found = tables.f_star((0, 2), (5.0, 7.0), 0.588235294118, 1.7)
    assert found == pytest.approx(3.300145437700975e13, rel=1e-15)


HARD_POINTS = [
    (0.588235294118, 1.7),  # next to a pole
    (0.588235294118 / 1.7, -1.7),
    (1 - 1e-7, 1 + 3e-7),
    (1e5, 1e-8),
]


@pytest.mark.parametrize("mu", [(0, 2), (0, 1, 2), (0, 3, 0)])
def test_coefficients_factors_and_pasted_functions(mu):
    assert_right(pasted("f_star", mu), "f_star", mu, HARD_POINTS)

    def by_factors(x, q, t):
        return prod(tables.f_star_factors(mu, x, q, t))

    assert_right(by_factors, "f_star", mu, HARD_POINTS)

    for q, t in HARD_POINTS:
        right = by_definition("f", mu, Fraction(q), Fraction(t))
        # At q t^2 = 1 some coefficients are near their own zeros.
        expected = pytest.approx(
            {nu: float(c) for nu, c in right.items()}, rel=1e-8, abs=1e-14
        )
        assert tables.f_star_coefficients(mu, q, t) == expected
        found = tables.f_star_coefficients(mu, np.full(ENTRIES, q), t)
        assert {nu: c[-1] for nu, c in found.items()} == expected


@pytest.mark.parametrize("n", [3, 7, 30])
def test_coefficients_for_every_n(n):
    for q, t in HARD_POINTS[:3]:
        right = tables.P_star_coefficients((2, 1), n, Fraction(q), Fraction(t))
        expected = {nu: float(c) for nu, c in right.items()}
        assert tables.P_star_coefficients((2, 1), n, q, t) == close_to(expected)


@pytest.mark.parametrize(("q", "t"), [*HARD_POINTS, (0.5 + 0.5j, 1 - (1 - 1e-11) * 1j)])
def test_complex_numbers(f_0_2, q, t):
    x = (5 + 1j, 7.0)
    exact = [Gaussian(Fraction(v.real), Fraction(v.imag)) for v in (*x, q, t)]
    right = printed_f_star_0_2(*exact)
    expected = complex(right.real, right.imag)
    assert f_0_2(x, q, t) == close_to(expected)
    assert f_0_2(x, np.full(ENTRIES, q), t).tolist() == close_to([expected] * ENTRIES)


def test_an_expansion_whose_terms_cancel_gives_way(door):
    """Near the Jack limit the value is tiny, although its coefficients are not."""
    mu, x, q, t = (0, 1, 2), (1.00003, 0.99995, 1.00007), 1 - 2e-5, 1 + 1e-5
    expected = exactly("f_star", mu, x, q, t)
    function = door("f_star", mu)
    assert function(x, q, t) == close_to(expected)
    assert function(x, complex(q), t) == close_to(expected)
    found = function((np.full(ENTRIES, x[0]), *x[1:]), q, t)
    assert found.tolist() == close_to([expected] * ENTRIES)


@pytest.mark.parametrize(
    ("option", "point", "exact"),
    [
        ("--q=2/3", (0.0, 1.50000000001), lambda _, t: (Fraction(2, 3), t)),
        ("--t=q^2/5", (1.70997594668, 0.0), lambda q, _: (q, q * q / 5)),
    ],
)
@pytest.mark.parametrize("n", ["2", "any"])
def test_a_pasted_function_with_a_given_value_near_its_pole(option, point, exact, n):
    names = {}
    exec(shown("P_star", "2", "-n", n, option, "--format=python"), names)
    function = names["P_star_2" if n == "any" else "P_star_2_0"]
    q, t = exact(*map(Fraction, point))
    members = [by_definition("f", mu, q, t) for mu in [(2, 0), (0, 2)]]
    expected = float(sum(value(member, (5, 7)) for member in members))
    assert function((5.0, 7.0), *point) == close_to(expected)


def test_a_pasted_jack_polynomial_near_its_pole():
    """P_(3) has 3 / (1 + 2 alpha) m_(2,1), and P_(4) has 4 / (1 + 3 alpha) m_(3,1)."""
    names = {}
    exec(shown("P", "4,0", "--jack", "--format=python"), names)
    alpha = -0.33333333333
    a = Fraction(alpha)
    middle = 6 * (1 + a) / ((1 + 2 * a) * (1 + 3 * a))
    expected = 1 + 2**4 + 4 / (1 + 3 * a) * (2 + 2**3) + middle * 2**2
    assert names["P_4_0"]((1.0, 2.0), alpha) == close_to(float(expected))


def test_two_runs_that_lose_the_same_term_do_not_confirm_each_other():
    with pytest.raises(OverflowError, match="too large"):
        tables.f_star((0, 2), (5.0, 7.0), 0.3, 1e-310)
    t = 1 - Fraction(2, 10**50)
    expected = float(printed_f_star_0_2(1, 1, Fraction(0.3), t))
    assert tables.f_star((0, 2), (1.0, 1.0), 0.3, t) == close_to(expected)


def test_a_hostile_decimal_context(monkeypatch):
    every_signal = list(decimal.getcontext().traps)
    hostile = decimal.Context(2, decimal.ROUND_UP, -3, 3, traps=every_signal)
    monkeypatch.setattr(decimal.DefaultContext, "Emax", 3)
    monkeypatch.setattr(decimal.DefaultContext, "clamp", 1)
    names = {}  # These have made no context of their own yet.
    exec(shown("f_star", "0,1,2", "--format=python"), names)
    with decimal.localcontext(hostile) as context:
        for function in (in_tables("f_star", (0, 1, 2)), names["f_star_0_1_2"]):
            assert_right(function, "f_star", (0, 1, 2), HARD_POINTS)
        assert decimal.getcontext() is context
        assert context.prec == 2
        assert not any(context.flags.values())


def test_a_hard_point_needs_no_exact_arithmetic(monkeypatch):
    from macstar_tables.n3 import lam_2_1_0 as module

    def refuse(*values):
        raise AssertionError("it went to exact arithmetic")

    monkeypatch.setattr(module, "_exact_number", lambda v, kinds=None: kinds and v)
    monkeypatch.setattr(module._Member, "exact", refuse)
    mu = (0, 1, 2)
    assert_right(partial(module.f_star, mu), "f_star", mu, HARD_POINTS)
    assert len(module.f_star_coefficients(mu, *HARD_POINTS[2])) == 10


@pytest.mark.parametrize(
    ("x", "q", "t"),
    [
        ((5, 7), 0.3, 0.6),
        ((5.0, 7.0), 0, 0.6),
        ((5.0, 7.0), 1, 0.6),
        ((5.0, 7), 2, 3),
        ((np.float64(5), np.int64(7)), np.float64(0.5), 2.5),
        (np.array([5.0, 7.0]), 0.3, 0.6),
        (np.array([5, 7]), 0.3, np.float32(0.75)),
    ],
)
def test_ordinary_arguments_take_the_short_cut(monkeypatch, x, q, t):
    from macstar_tables.n2 import lam_2_0 as module

    monkeypatch.setattr(module, "_evaluate", None)
    found = module.f_star((0, 2), x, q, t)
    assert type(found) is float
    exact = [Fraction(float(v)) for v in (*x, q, t)]
    assert found == close_to(float(printed_f_star_0_2(*exact)))


def test_integers_alone_stay_exact():
    for x in [(5, 7), np.array([5, 7]), (np.int64(5), 7)]:
        assert tables.f_star((0, 2), x, 2, np.int32(3)) == Fraction(118, 3)


def test_the_two_tests_of_a_kernel_agree():
    random = Random(37)
    region = Region(42, [(1, 1), (1, 2), (2, 1), (3, 2)], 4, 4)
    special = [0.0, 1.0, -1.0, 0.5, 2.0, 1e-9, 1e9, 1 + 1e-14, 1 - 1e-14, float("nan")]
    draws = [
        lambda: random.choice(special),
        lambda: random.uniform(-4, 4),
        lambda: random.uniform(0.9, 1.1),
    ]
    points = [(random.choice(draws)(), random.choice(draws)()) for _ in range(5000)]
    single = [region.suits_sum_at_floats(q, t) for q, t in points]
    assert single == region.suits_sum(*np.array(points).T).tolist()
    assert 0.3 < np.mean(single) < 0.9


def test_pairs_keep_thirty_digits_and_know_when_they_have_none():
    def compute(a, b):
        return {"small": (a / 3 + b**2 / 7) * 21 - 7 * a - 3 * b * b + b**-1 / 10**17}

    a, b = np.random.default_rng(37).uniform(1, 2, (2, 100))
    assert in_pairs(compute, [a / 100, b / 100])["small"] == close_to(1e-15 / b)
    assert np.isnan(in_pairs(compute, [a * 1e6, b])["small"]).all()
