"""What `show` prints means the same at a given t, and at every kind of number."""

import json
from fractions import Fraction
from itertools import combinations
from math import prod

import macstar
import mpmath
import numpy as np
import pytest
import sympy
from sympy.parsing.mathematica import parse_mathematica

PYTHONS = pytest.mark.parametrize("bare", ["", "--bare"])
X = (5, 7, 11)


@pytest.fixture
def pasted(cli):
    def function(arguments):
        words = arguments.split()
        exec(cli("show", *words, "--format=python").out, names := {})
        (found,) = [f for name, f in names.items() if name.startswith(words[0])]
        return found

    return function


@PYTHONS
def test_a_given_t_goes_into_the_e_star(pasted, bare):
    function = pasted(f"P_star 1 -n any --t 2 {bare}")
    assert function((5, 7), 3, 1) == function((5, 7), 3, 0) == Fraction(21, 2)


@PYTHONS
@pytest.mark.parametrize("family", ["P_star", "J_star", "P"])
@pytest.mark.parametrize(
    ("flags", "q", "t"),
    [
        ("--t=-2/5", 2, Fraction(-2, 5)),
        ("--t=q", 2, 2),
        ("--t=1/t", 2, Fraction(1, 3)),
        ("--q=t --t=q", 3, 2),
        ("--q=5 --t=q+t", 5, 8),
        ("--t=(q+t)/(1+q*t)", 2, Fraction(5, 7)),
    ],
)
def test_every_n_agrees_with_one_n(pasted, bare, family, flags, q, t):
    function = pasted(f"{family} 2,1 -n any {flags} {bare}")
    expected = macstar.value(family, (2, 1, 0), X, q, t)
    assert function(X, 2, 3) == expected
    assert function(X, 2.0, 3.0) == pytest.approx(float(expected))
    assert function(X, np.array([2.0]), 3)[0] == pytest.approx(float(expected))
    letter = sympy.Symbol("a")
    assert sympy.sympify(function(X, 2, letter)).subs(letter, 3) == expected


def test_a_given_t_with_many_floats(pasted):
    expected = 30 * 5 - sum(3**i for i in range(30))
    found = pasted("P_star 1 -n any --t=1/t")([5.0] * 30, 2.0, 3.0)
    assert found == pytest.approx(expected, rel=1e-14)


@PYTHONS
def test_t_0_is_a_pole_of_the_e_star_beyond_one_variable(pasted, bare):
    function = pasted(f"P_star 2 -n any --t 0 {bare}")
    assert function((5,), 2, 3) == (5 - 1) * (5 - 2)
    with pytest.raises(ZeroDivisionError):
        function((5, 7), 2, 3)


@pytest.mark.parametrize("language", ["text", "sage", "mathematica", "maple"])
def test_the_e_star_are_defined_where_they_are_not_the_usual_ones(cli, language):
    def shown(*words):
        return cli("show", *words, "2", "-n", "any", f"--format={language}").out

    assert "with s = 3 in place of t" in shown("P_star", "--q=2", "--t=q+1")
    assert "pole, unless n = 1" in shown("J_star", "--t=0")
    assert "Jack limit" in shown("P_star", "--jack")
    assert "Here" not in shown("P_star", "--q=2") + shown("P", "--t=2")


def test_latex_and_json_name_the_t_of_the_e_star(cli):
    request = ("show", "P_star", "2", "-n", "any", "--q=t", "--t=q")
    assert "$s=q$ in place of $t$" in cli(*request, "--format=latex").out
    t = json.loads(cli(*request, "--format=json").out)["basis_t"]
    assert (t["rational"], t["q"], t["t"]) == ([1, 1], 1, 0)


@pytest.mark.parametrize(
    ("flags", "words", "factor"),
    [
        (
            ["--q=2", "--t=3"],
            "x_(i_j) - s^(j + 1 - k - i_j)",
            lambda i, j, k: X[i - 1] - Fraction(3) ** (j + 1 - k - i),
        ),
        (
            ["--jack", "--alpha=2"],
            "x_(i_j) + i_j + k - j - 1",
            lambda i, j, k: X[i - 1] + i + k - j - 1,
        ),
    ],
)
def test_the_printed_definition_gives_the_value(cli, flags, words, factor):
    request = ("show", "P_star", "2,1", *flags, "--format=mathematica")
    out = cli(*request, "-n", "any").out
    assert words in out
    e_star = {
        f"estar{k}": sum(
            prod(factor(i, j, k) for j, i in enumerate(chosen, 1))
            for chosen in combinations((1, 2, 3), k)
        )
        for k in (1, 2, 3)
    }
    expected = parse_mathematica(cli(*request, "--x=5,7,11").out)
    assert parse_mathematica(out.strip().splitlines()[-1]).subs(e_star) == expected


@pytest.mark.parametrize("kind", [np.int8, np.int64, np.uint64])
def test_bare_python_is_exact_at_numpy_integers(pasted, kind):
    function = pasted("f_star 0,6 --bare")
    expected = macstar.value("f_star", (0, 6), (5, 7), 3, 5)
    assert float(expected) == pytest.approx(23073384.18524)
    assert function((5, 7), kind(3), kind(5)) == expected
    assert function(np.array([5, 7], kind), 3, 5) == expected
    x = np.array([[5, 5], [7, 7]], kind)
    assert list(function(x, np.array([3, 3], kind), 5)) == [expected] * 2
    assert function(x, 3.0, 5)[0] == pytest.approx(float(expected))


@pytest.mark.parametrize("flags", ["", "--factored", "--t=3", "--q=2 --t=3"])
@pytest.mark.parametrize("place", range(4))
def test_bare_python_keeps_the_digits_of_mpmath(pasted, flags, place):
    values = [5, Fraction(7), 2, 3]
    with mpmath.workdps(50):
        values[place] = mpmath.mpf(int(values[place]))
        found = pasted(f"f_star 0,2 --bare {flags}")(values[:2], *values[2:])
        assert abs(3 * found - 118) < 1e-45
