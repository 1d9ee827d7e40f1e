"""`macstar.latex` and other printers go by a value's type, and not by its shape."""

import copy
import pickle

import macstar
import numpy as np
import pytest
import sympy
from macstar import latex
from macstar.library.mappings import PartitionCoefficients
from test_latex_function import HALF, X, assert_same, read, rows_of

_, Q, T = sympy.ring("q,t", sympy.QQ)
q, t = sympy.symbols("q t")


def columns_of(result):
    return rows_of(latex(result))[0][1:]


def test_only_densities_are_headed_by_label_and_site():
    densities = macstar.stationary_densities((2, 1, 1), X, HALF)
    for same in (
        densities,
        copy.copy(densities),
        pickle.loads(pickle.dumps(densities)),
    ):
        assert "Site" in latex(same)
    assert "Site" not in latex({0: [1], 1: [1, 1]})
    assert rows_of(latex(dict(densities)))[1:] == rows_of(latex(densities))


@pytest.mark.parametrize("dtype", [float, np.float32, int, complex, object])
def test_a_masked_entry_is_no_number(dtype):
    row = np.ma.array([0, 5], mask=[False, True], dtype=dtype)
    _, shown, hidden = rows_of(latex({"a": row}))[1]
    assert (read(shown).is_zero, hidden) == (True, r"\text{masked}")
    assert latex(np.ma.array(5, mask=True, dtype=dtype)) == hidden
    assert float(latex(np.ma.array(5, mask=False, dtype=dtype))) == 5


@pytest.mark.parametrize(
    "value, expression",
    [
        (Q**2 + 3 * T, q**2 + 3 * t),
        (Q - Q, sympy.S.Zero),
        (sympy.field("q,t", sympy.QQ)[0](q / (1 - t)), -q / (t - 1)),
        (sympy.Poly(q**2 + 3 * t), q**2 + 3 * t),
        (sympy.Poly(q**2 + 3 * t, q), q**2 + 3 * t),
    ],
)
def test_sympys_polynomials_are_expressions(value, expression):
    assert_same(latex(value), expression)
    for place in (lambda v: {"a": v}, lambda v: {"a": {"b": v}}, lambda v: {v: [v]}):
        assert latex(place(value)) == latex(place(expression))


def test_a_partition_has_one_column():
    padded = PartitionCoefficients({(2, 0): 1, (0, 0): 2})
    trimmed = PartitionCoefficients({(): 3, (2,): 4})
    assert rows_of(latex({"a": padded, "b": trimmed})) == [
        ["", "(2,0)", "(0,0)"],
        ["a", "1", "2"],
        ["b", "4", "3"],
    ]
    assert columns_of({"a": padded, "b": {(2,): 5}}) == ["(2)", "(0,0)"]


def test_symmetric_results_share_their_columns():
    p = macstar.P_star((1, 0))
    square = macstar.expand(p * p, "P_star")
    constants = macstar.structure_constants((1,), (1,))
    heads, a, b = rows_of(latex({"a": square, "b": constants}))
    assert heads[1:] == ["(2,0)", "(1,1)", "(1,0)"]
    assert a[1:3] == b[1:3]
    by_n = {n: macstar.P_star((1,), n).coefficients() for n in (2, 3)}
    assert columns_of(by_n) == ["(1,0)", "(0,0)"]


def test_other_keys_keep_their_zeros():
    expansions = {
        n: macstar.expand(macstar.f_star(mu), "f_star")
        for n, mu in [(2, (1, 0)), (3, (1, 0, 0))]
    }
    assert columns_of(expansions) == ["(1,0)", "(1,0,0)"]
    assert columns_of({"a": {(1, 0): 1, (1,): 2}}) == ["(1,0)", "(1)"]


@pytest.mark.parametrize(
    "term, size",
    [
        (q, r"\big"),
        (q ** sympy.Rational(2, 3), r"\big"),
        (1 / (1 + q), r"\bigg"),
        (1 / (1 + 1 / q), r"\Bigg"),
    ],
)
def test_brackets_are_as_tall_as_what_they_hold(term, size):
    tex = latex(t * sum(term * t**k for k in range(1, 30)), "229pt")
    assert "aligned" in tex and r"\left" not in tex
    assert tex.count(f"{size}l(") == tex.count(f"{size}r)") == 1


@pytest.mark.parametrize("printer", [sympy.latex, sympy.pretty, sympy.sstr])
@pytest.mark.parametrize(
    "make",
    [
        lambda: macstar.structure_constants((1,), (1,)),
        lambda: macstar.values("f_star", (1,), (5, 7), q, t),
        lambda: macstar.stationary_law((2, 1), X, t),
        lambda: macstar.stationary_marginal((2, 1), (0,), X, t),
        lambda: macstar.stationary_densities((2, 1), X, t),
    ],
)
def test_sympy_prints_our_dicts_as_plain_ones(printer, make):
    assert printer(make()) == printer(dict(make()))


def test_a_pickle_with_the_released_name_opens():
    released = b"cmacstar.library.mappings\nIndexed\n((d(I2\nI0\ntI5\nstR."
    opened = pickle.loads(released)
    assert opened[[2]] == 5
    assert sympy.latex(opened) == sympy.latex({(2, 0): 5})
