"""What the generated functions take, give and refuse."""

import os
import shutil
import subprocess
import sys
from fractions import Fraction

import flint
import macstar
import macstar_tables as tables
import mpmath
import numpy as np
import pytest
import sympy
from support import GENERATED, X, by_definition, load, python_file, value

EXACT = Fraction(118, 3)


@pytest.fixture(params=["tables", "library"])
def f_0_2(request):
    if request.param == "library":
        return macstar.f_star((0, 2))
    return lambda x, q, t: tables.f_star((0, 2), x, q, t)


@pytest.mark.parametrize(
    "kind", [int, Fraction, np.int8, np.uint64, sympy.Integer, flint.fmpz]
)
def test_exact_in_gives_exact_out(f_0_2, kind):
    found = f_0_2((kind(5), kind(7)), kind(2), kind(3))
    assert (found, type(found)) == (EXACT, Fraction)


@pytest.mark.parametrize("kind", [float, complex, np.float64, mpmath.mpf, mpmath.mpc])
@pytest.mark.parametrize("which", [(0,), (2,), (3,), (2, 3), (0, 1, 2, 3)])
def test_inexact_arguments_mix_with_exact_ones(f_0_2, kind, which):
    v = [kind(v) if i in which else Fraction(v) for i, v in enumerate((5, 7, 2, 3))]
    found = f_0_2(v[:2], *v[2:])
    assert isinstance(found, float if kind is np.float64 else kind)
    assert abs(found - 118 / 3) < 1e-12


def test_a_call_does_not_depend_on_the_one_before(f_0_2):
    calls = [((5, 7), 2, 3), ((5.0, 7.0), 2, 3), ((5.0, 7.0), 2.0, 3.0), ((5, 7), 2, 3)]
    found = [f_0_2(*call) for call in calls]
    assert list(map(type, found)) == [Fraction, float, float, Fraction]
    assert found == pytest.approx([118 / 3] * 4)
    for x, q, t in [((1, 4), 2, 3), ((1, 4), 2, 5), ((1, 4), 3, 5)]:
        assert f_0_2(x, q, t) == value(by_definition("f", (0, 2), q, t), x)


def test_mpmath_keeps_its_precision(f_0_2):
    with mpmath.workdps(60):
        assert abs(f_0_2((mpmath.mpf(5), 7), 2, 3) * 3 - 118) < 1e-55


def test_other_fields(f_0_2):
    assert f_0_2((5, 7), flint.nmod(2, 101), 3) * 3 == flint.nmod(118, 101)
    assert f_0_2((5, 7), flint.fmpq(2), Fraction(3)) == flint.fmpq(118, 3)
    _, q = sympy.field("q", sympy.QQ)
    found = f_0_2((5, 7), q, 3)
    assert found.as_expr().subs("q", 2) == sympy.Rational(118, 3)
    x = sympy.Symbol("x")
    assert f_0_2((x, 7), 2, 3).subs(x, 5) == sympy.Rational(118, 3)


def test_arrays(f_0_2):
    x = np.array([[5.0, 1.0], [7.0, 2.0]])
    c = by_definition("f", (0, 2), 2, 3)
    expected = [float(value(c, column)) for column in ((5, 7), (1, 2))]
    for q, t in [(2, 3), (2.0, 3.0), (np.array([2, 2]), np.array([[3.0], [3.0]]))]:
        found = f_0_2(x, q, t)
        assert found.dtype == float
        assert np.allclose(found, expected)
    assert x.tolist() == [[5, 1], [7, 2]]


def test_numpy_integers_do_not_overflow(f_0_2):
    big = 2**62
    expected = value(by_definition("f", (0, 2), big, 3), (big, big + 1))
    assert f_0_2(np.array([big, big + 1]), np.int64(big), np.int8(3)) == expected
    assert f_0_2((Fraction(np.int64(big)), big + 1), big, 3) == expected
    assert list(f_0_2(np.array([[big], [big + 1]]), np.array([big]), 3)) == [expected]


def test_a_constant_has_the_shape_of_its_arrays():
    assert tables.f_star((0, 0), np.ones((2, 3)), 0.5, 0.25).tolist() == [1, 1, 1]
    assert tables.f_star((1, 0), (2.0, np.ones(2)), 0.5, 0.25).tolist() == [-2, -2]


@pytest.mark.parametrize("gap", [1e-2, 1e-5, 1e-9])
def test_floats_stay_accurate_near_one(gap):
    x, q, t = (0.3, 2.5, -1.7, 3.1), 1 - gap, 1 - 2 * gap
    exact = tables.f_star((0, 1, 2, 3), [*map(Fraction, x)], Fraction(q), Fraction(t))
    assert tables.f_star((0, 1, 2, 3), x, q, t) == pytest.approx(
        float(exact), rel=1e-12
    )


@pytest.mark.parametrize(("q", "t"), [(1, 3), (0, 3), (2, 1), (3, 3), (0, 1)])
def test_special_values(q, t):
    symbols = sympy.symbols("q t")
    for lam in tables.available():
        assert isinstance(tables.P_star(lam, X[: len(lam)], q, t), Fraction | int)
    generic = sympy.cancel(tables.f_star((0, 1, 2), X[:3], *symbols))
    assert tables.f_star((0, 1, 2), X[:3], q, t) == generic.subs(
        zip(symbols, (q, t), strict=True)
    )


S = sympy.Symbol("s")


@pytest.mark.parametrize(
    ("q", "t", "factor"),
    [
        (Fraction(1, 3), 3, "1 - q t"),
        (1, 1, "1 - q t"),
        (1.0, 1.0, "1 - q t"),
        (0.5, 2.0, "1 - q t"),
        (np.array([0.25, 0.5]), 2, "1 - q t"),
        (1 / S, S, "1 - q t"),
        (1 / (S**2 - 1), (S - 1) * (S + 1), "1 - q t"),
        (flint.nmod(2, 5), 3, "1 - q t"),
        (2, 0, "t"),
    ],
)
def test_a_pole_names_its_factor(f_0_2, q, t, factor):
    with pytest.raises(ZeroDivisionError, match=f"the factor {factor} vanishes"):
        f_0_2((5, 7), q, t)


def test_a_pole_spoils_nothing_else():
    with pytest.raises(ZeroDivisionError, match="the factor t "):
        tables.f_star((1, 0), (5, 7), 2, 0)
    assert tables.f_star((0, 1), (5, 7), 2, 0) == 6  # x2 - 1, from the same module


def test_integral_forms_have_no_pole_where_the_hook_vanishes(every_family):
    # hook f*_(0,2) at q t = 1 keeps the paper's terms over 1 - q t, times 1 - t.
    q, t, (x1, x2) = Fraction(1, 3), Fraction(3), X[:2]
    residue = (1 - t) * (x1 - q / t) * (x2 - 1 / t) + q**2 / t**2 * (1 - t) ** 3
    residue += q / t * (1 - t) ** 2 * (x2 - q / t)
    found = load(every_family, (2, 0))["f_star_integral"]((0, 2), (x1, x2), q, t)
    assert found == (1 - t) * residue


def test_a_partition_may_omit_its_zeros():
    assert tables.P_star([2, 1], X[:3], 2, 3) == Fraction(35855456, 12393)
    assert tables.P_star((), X[:3], 2, 3) == 1
    assert tables.P_star_coefficients((1,), 2, 2, 3) == {
        (1, 0): 1,
        (0, 0): Fraction(-4, 3),
    }
    assert tables.f_star(np.array([0, 2]), X[:2], 2, 3) == EXACT


@pytest.mark.parametrize("alone", [False, True])
@pytest.mark.parametrize(
    ("name", "arguments", "error", "cause"),
    [
        ("f_star", ((0, 2), (1, 2, 3)), ValueError, "2 parts, but x has 3"),
        ("f_star", ((-1, 2), (1, 2)), ValueError, "whole numbers >= 0"),
        ("f_star", ((0.5, 2), (1, 2)), ValueError, "whole numbers >= 0"),
        ("f_star", ("02", (1, 2)), ValueError, "whole numbers >= 0"),
        ("f_star", (2, (1,)), ValueError, "a tuple"),
        ("f_star", ((0, 2), ("1", 2)), TypeError, "numbers, arrays or symbols"),
        ("f_star", ((), ()), ValueError, "number of variables"),
        ("P_star", ((0, 2), (1, 2)), ValueError, "not a partition"),
        ("P_star", ((1, 1, 1), (1, 2)), ValueError, "more nonzero parts than n = 2"),
        ("P_star_coefficients", ((2,), 2.5), ValueError, "number of variables"),
        (
            "f_star",
            ((0, 9), (1, 2)),
            LookupError,
            "macstar build --partition 9,0 --out",
        ),
    ],
)
def test_bad_indices(alone, name, arguments, error, cause):
    functions = load(GENERATED, (2, 0)) if alone else vars(tables)
    with pytest.raises(error, match=cause):
        functions[name](*arguments, 2, 3)


def python(code, folder, *flags, **environment):
    return subprocess.run(
        [sys.executable, *flags, "-c", code],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    ).stdout.strip()


def test_the_advice_for_a_missing_index_works(cli, tmp_path):
    with pytest.raises(LookupError) as missing:
        tables.E_star((0, 2), X[:2], 2, 3)
    assert cli(*str(missing.value).split("`")[1].split()[1:]).code == 0
    code = "import macstar_tables as m; print(m.E_star((0, 2), (5, 7), 2, 3))"
    assert python(code, tmp_path, PYTHONPATH="tables/python") == "4594/99"


def test_a_module_works_alone_without_site_packages(tmp_path):
    shutil.copy(python_file(GENERATED, (2, 1, 0)), tmp_path / "mine.py")
    code = "import mine; print(mine.P_star((2, 1), (5, 7, 11), 2, 3), mine.available())"
    assert python(code, tmp_path, "-S") == "35855456/12393 [(2, 1, 0)]"


def test_the_package_loads_only_the_module_asked_for(tmp_path):
    code = (
        "import sys, macstar_tables as m; m.f_star((0, 2), (5, 7), 2, 3);"
        "print(*(name for name in sys.modules if 'lam_' in name or name == 'macstar'))"
    )
    assert python(code, tmp_path) == "macstar_tables.n2.lam_2_0"
