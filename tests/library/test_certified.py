"""The library's floats, against exact values at the very same arguments."""

import cmath
from fractions import Fraction
from random import Random

import flint
import macstar
import mpmath
import numpy as np
import pytest
import sympy
from macstar import PoleError, stationary_law, value, values
from support import by_definition, point

CASES = [
    ("f_star", (0, 1, 3)),
    ("f_star", (2, 0, 0, 2)),
    ("E_star", (0, 2, 1)),
    ("P_star", (3, 1, 0)),
    ("J_star", (2, 2, 0)),
    ("f", (0, 3, 1)),
]


def parameters(random, kind):
    def wide():
        return random.choice([1, -1]) * 10 ** random.uniform(-3, 3)

    def nudged(v):
        return v * (1 + random.choice([1, -1]) * 10 ** random.uniform(-14, -3))

    q, t = wide(), wide()
    if kind == "complex":
        return [v * cmath.exp(1j * random.uniform(0, 7)) for v in (q, t)]
    if kind == "near 1":
        return nudged(1), nudged(1) + random.choice([0, 1e-9j])
    if kind == "near a pole":
        return nudged(random.choice([1, -1]) / t ** random.choice([1, 2])), t
    return q, t


def exactly(v):
    real, imag = Fraction(v.real), Fraction(v.imag)
    return sympy.QQ_I(real, imag) if imag else real


def assert_close(found, exact):
    parts = (exact.x, exact.y) if hasattr(exact, "x") else (exact, 0)
    real, imag = (Fraction(int(v.numerator), int(v.denominator)) for v in parts)
    error = (Fraction(found.real) - real) ** 2 + (Fraction(found.imag) - imag) ** 2
    assert error * 10**30 <= real**2 + imag**2


@pytest.mark.parametrize("kind", ["wide", "complex", "near 1", "near a pole", "near 0"])
@pytest.mark.parametrize(("family", "index"), CASES)
def test_to_the_last_digit(family, index, kind):
    random, p = Random(f"{family} {kind}"), getattr(macstar, family)(index)
    for _ in range(8):
        q, t = parameters(random, kind)
        x = [random.uniform(-3, 3) for _ in index]
        if kind == "near 0":
            x = [*map(float, point((1,) + (0,) * (len(x) - 1), q, t))]
        exact = p([*map(exactly, x)], exactly(q), exactly(t))
        assert_close(value(family, index, x, q, t), exact)
        assert_close(p(x, q, t), exact)


def test_against_the_definition():
    x, q, t = (0.3, -2.5, 7.1), 0.999, 1e-3
    c = by_definition("f", (0, 1, 2), Fraction(q), Fraction(t))
    exact = sum(v * np.prod([*map(pow, map(Fraction, x), nu)]) for nu, v in c.items())
    assert_close(values("f_star", (2, 1), x, q, t)[0, 1, 2], exact)


def test_true_zeros_and_poles():
    x = [*map(float, point((1, 0, 1), 3, 4))]
    for zero in (
        value("f_star", (0, 1, 2), x, 3.0, 4.0),
        macstar.E_star((0, 1, 2))(x, 3, 4),
    ):
        assert (zero, type(zero)) == (0, float)
    for q, t in [(0.1, 10.0), (Fraction(1, 3), 3.0), (1j, -1j)]:
        with pytest.raises(PoleError, match="1 - q t "):
            value("f_star", (0, 2), (5.0, 7.0), q, t)
    tiny = Fraction(1, 2) + Fraction(1, 10**90)
    assert_close(
        value("f", (0, 2), (5.0, 7), tiny, 2), value("f", (0, 2), (5, 7), tiny, 2)
    )
    assert flint.ctx.prec == 53


@pytest.mark.parametrize("q", [0.5, Fraction(1, 3), 0.5j])
def test_a_pole_of_the_sum_alone(q):
    x, t = [1.1 + i for i in range(9)], 1 / q
    exact = macstar.P_star((2, 1), 9)([*map(exactly, x)], exactly(q), exactly(t))
    assert_close(value("P_star", (2, 1), x, q, t), exact)


def test_entries_outside_the_regions_are_certified():
    x, q = (0.3, -2.5, 7.1, 2.0), np.array([1e3, 1e-3])
    found = value("f_star", (0, 1, 2, 3), x, q, 1e-3)
    for a, number in zip(q, found, strict=True):
        assert_close(
            number,
            value(
                "f_star", (0, 1, 2, 3), [*map(Fraction, x)], Fraction(a), Fraction(1e-3)
            ),
        )


@pytest.mark.parametrize("wrap", [float, complex, lambda v: np.array([v])])
def test_laws_whose_weights_leave_the_floats(wrap):
    for x in (3e102, 1e300, 1e-300):
        law = stationary_law((2, 1), [wrap(x)] * 3, 0.5, "f")
        assert [law[2, 1, 0], law[0, 1, 2]] == pytest.approx(
            [5 / 27, 4 / 27], rel=1e-14, abs=0
        )
    law = stationary_law((2, 1), [wrap(3e102)] * 3, 0.5)
    assert law[2, 1, 0] == pytest.approx(5 / 27, rel=1e-14, abs=0)
    law = stationary_law((3, 2, 1), [wrap(1.3e-54)] * 4, 0.5, "f")
    assert law[3, 2, 1, 0] == pytest.approx(0.057043650793650, rel=1e-13, abs=0)
    law = stationary_law((3, 2, 1), [1, *[wrap(1.3e-106)] * 3], 0.5, "f")
    exact = stationary_law(
        (3, 2, 1), [1, *[Fraction(1.3e-106)] * 3], Fraction(1, 2), "f"
    )
    for mu, p in law.items():
        assert p == pytest.approx(float(exact[mu]), rel=1e-13, abs=1e-320)


@pytest.mark.parametrize("zero", [0, 0.0, np.zeros(1)])
def test_the_law_at_t_0_is_its_limit(zero):
    assert stationary_law((1,), (5, 7), zero) == {(1, 0): 1, (0, 1): 0}
    t, x = sympy.Symbol("t"), (5, 7, 11)
    weights = {
        mu: macstar.f_star(mu)(x, sympy.S.One, t) for mu in values("f", (2, 1), x, 2, 3)
    }
    for mu, p in stationary_law((2, 1), x, zero).items():
        assert p == int(sympy.cancel(weights[mu] / sum(weights.values())).subs(t, 0))


def test_a_law_at_symbols_is_in_lowest_terms():
    a, b, t = sympy.symbols("a b t")
    assert stationary_law((2, 1), (1, 1, 1), t, "f")[2, 1, 0] == (t + 2) / (9 * (t + 1))
    for x, s in [
        ((5, 7, 11), t),
        ((a, a, a), t),
        ((a, b, 3), t),
        ((5, 7, 11), 1 / t**2),
    ]:
        law = stationary_law((2, 1), x, s)
        for p in law.values():
            assert sympy.gcd(
                *map(sympy.expand, sympy.fraction(sympy.together(p)))
            ).is_number
        at = {a: 20, b: 30, t: sympy.Rational(1, 2)}
        numbers = stationary_law((2, 1), [sympy.S(v).subs(at) for v in x], s.subs(at))
        assert {mu: p.subs(at) for mu, p in law.items()} == numbers


@pytest.mark.parametrize("digits", [10, 15, 120])
def test_more_digits_are_certified_too(digits):
    x, q, t = (0.25, -2.5, 7, 2), 1000, Fraction(1, 512)
    exact = value("f_star", (0, 1, 2, 3), [*map(Fraction, x)], q, t)
    with mpmath.workdps(digits):
        found = value("f_star", (0, 1, 2, 3), x, mpmath.mpf(q), t)
        assert abs(found * exact.denominator / exact.numerator - 1) < 4 * mpmath.eps
        assert value("f_star", (0, 2), (5, 2), mpmath.mpf(2), 3) == 0
        tiny = mpmath.mpf(2) ** -9000
        assert value("f", (2, 0), (tiny, 0), 2, 3) == tiny**2
