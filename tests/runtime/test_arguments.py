"""What the generated functions take, give and refuse."""

import math
import os
import shutil
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import macstar_tables as tables
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
import xarray as xr
from support import (
    GENERATED,
    X,
    by_definition,
    load,
    printed_f_star_0_2,
    python_file,
    value,
)

EXACT = Fraction(118, 3)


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


def defined(mu, x, q, t):
    c = by_definition("f", mu, Fraction(q), Fraction(t))
    return value(c, [*map(Fraction, x)])


def test_integer_arrays_of_q_and_t(door):
    found = door("f_star", (0, 6))((5, 7), np.array([5]), np.array([7]))
    assert found.tolist() == [Fraction(132864833644973634879488, 2168870458041)]


CONTAINERS = {
    "Series": lambda v: pd.Series(v, index=["a", "b"]),
    "nullable": lambda v: pd.Series(v).convert_dtypes(),
    "DataFrame": lambda v: pd.DataFrame({"a": v}),
    "DataArray": lambda v: xr.DataArray(v, dims="site"),
    "masked": lambda v: np.ma.array(v),
    "objects": lambda v: np.array([np.int8(v[0]), v[1]], dtype=object),
}


@pytest.mark.parametrize("place", [0, 2, 3])
@pytest.mark.parametrize("container", CONTAINERS.values(), ids=CONTAINERS)
def test_containers_keep_their_form(f_0_2, container, place):
    def at(entry):
        v = [entry if i == place else given for i, given in enumerate((5, 7, 2, 3))]
        return v[:2], *v[2:]

    found = f_0_2(*at(container([5, 6])))
    assert type(found) is type(container([5, 6]))
    assert list(np.ravel(found)) == [defined((0, 2), *at(v)) for v in (5, 6)]
    assert {type(v) for v in np.ravel(found)} == {Fraction}
    found = np.ravel(f_0_2(*at(container([5, 6.5]))))
    assert list(found) == pytest.approx([defined((0, 2), *at(v)) for v in (5, 6.5)])


def test_labels_align_and_a_mask_hides_a_pole(f_0_2):
    x1, x2 = pd.Series({"a": 5, "b": 6}), pd.Series({"b": 1, "a": 7})
    assert f_0_2((x1, x2), 2, 3)["a"] == EXACT
    q, t = xr.DataArray([2, 4], dims="q"), xr.DataArray([3, 5, 7], dims="t")
    assert f_0_2((5, 7), q, t).isel(q=1, t=2) == defined((0, 2), (5, 7), 4, 7)
    assert f_0_2((5, 7), 2, np.ma.array([3, 0], mask=[0, 1])).tolist() == [EXACT, None]
    assert f_0_2((5, 7), np.zeros((0, 2), int), 3).shape == (0, 2)
    with pytest.raises(TypeError, match="not a dict"):
        f_0_2({5: 1, 7: 2}, 2, 3)


def test_zeros_of_other_fields(f_0_2):
    assert abs(f_0_2((Decimal(0), 7), 2, 3) * 3 - 88) < Decimal("1e-24")
    assert abs(f_0_2((5, 7), Decimal(0), 2) * 2 - 21) < Decimal("1e-24")
    K, _, t = sympy.field("q,t", sympy.QQ)
    assert f_0_2((5, 7), K(0), t) == 84 - 35 * t - 7 / t
    assert f_0_2((K(0), 7), 2, 3) == K(88) / 3


def test_a_tiny_gap_in_sympy_is_no_pole(f_0_2):
    t = 1 + sympy.Rational(1, 10**200)
    found = f_0_2((5, 7), sympy.sqrt(2), t / sympy.sqrt(2))
    assert found.evalf(15, maxn=1000) != 0


@pytest.mark.parametrize("wrap", [float, complex, lambda v: np.array([v, v])])
def test_no_overflow_inside_reaches_the_caller(door, wrap):
    P, x = door("P_star", (6, 0, 0, 0)), (1.5, 2.5, 3.5, 4.5)
    assert P(x, 0.5, wrap(1e15)) == pytest.approx(543211135.200163, rel=1e-14, abs=0)
    f, x = door("f_star", (0, 1, 3)), (2.0, 5.0, 7.0)
    assert f(x, 0.5, wrap(1e45)) == pytest.approx(8555.625, rel=1e-14, abs=0)
    for q, t in [(0.5, 1e-18), (1e-200, 0.5), (1e40, 1e-3), (0.5, 1e-3), (3.0, 1e4)]:
        expected = float(defined((0, 1, 3), x, q, t))
        assert f(x, wrap(q), t) == pytest.approx(expected, rel=1e-11, abs=0)
    with pytest.raises(OverflowError, match="too large for floating point"):
        P((1.5, 2.5, 3.5, 4.5), 0.5, wrap(1e-18))
    with pytest.raises(OverflowError, match="too large for floating point"):
        f((2.0, 5.0, wrap(1e200)), 0.5, 0.25)


def test_exact_numbers_beyond_the_floats(f_0_2):
    expected = float(defined((0, 2), (5, 0), 2, 10**400))
    assert f_0_2((5.0, 0.0), 2, 10**400) == pytest.approx(expected, abs=0)
    assert f_0_2((5.0, 7.0), Fraction(1, 10**400), 2) == 10.5


def test_nan_stays_nan(f_0_2):
    assert math.isnan(f_0_2((math.nan, 7), 2, 3))
    found = f_0_2((5, 7), np.array([2, math.nan]), 3)
    assert (found[0], math.isnan(found[1])) == (pytest.approx(118 / 3), True)


@pytest.mark.parametrize(
    "kind", [float, complex, mpmath.mpf, mpmath.mpc, Decimal, lambda v: np.array([v])]
)
@pytest.mark.parametrize("sign", [1, -1])
def test_every_kind_is_accurate_near_one(door, kind, sign):
    x, q, t = (2, 5, 7), sign * (1 - 1e-8), sign * (1 - 2e-8)
    found = complex(np.sum(door("f_star", (0, 1, 3))(x, kind(q), kind(t))))
    assert found == pytest.approx(float(defined((0, 1, 3), x, q, t)), rel=1e-13, abs=0)


def test_complex_parameters_near_one(f_0_2):
    q, t = 1 + 1e-9j, 1 - 1e-9 + 2e-9j
    with mpmath.workdps(60):
        expected = complex(printed_f_star_0_2(5, 7, mpmath.mpc(q), mpmath.mpc(t)))
    for kind in (complex, mpmath.mpc):
        assert complex(f_0_2((5, 7), kind(q), kind(t))) == pytest.approx(
            expected, rel=1e-14, abs=0
        )


def test_exact_parameters_near_one_are_not_rounded_first(f_0_2):
    q, t = 1 - Fraction(1, 10**20), 1 - Fraction(3, 10**20)
    expected = float(defined((0, 2), (5, 7), q, t))
    assert f_0_2((5.0, np.array([7.0])), q, t) == pytest.approx(
        expected, rel=1e-14, abs=0
    )


def test_a_constant_has_the_shape_of_its_arrays():
    assert tables.f_star((0, 0), np.ones((2, 3)), 0.5, 0.25).tolist() == [1, 1, 1]
    assert tables.f_star((1, 0), (2.0, np.ones(2)), 0.5, 0.25).tolist() == [-2, -2]


@pytest.mark.parametrize("gap", [1e-2, 1e-5, 1e-9])
def test_floats_stay_accurate_near_one(gap):
    x, q, t = (0.3, 2.5, -1.7, 3.1), 1 - gap, 1 - 2 * gap
    exact = tables.f_star((0, 1, 2, 3), [*map(Fraction, x)], Fraction(q), Fraction(t))
    assert tables.f_star((0, 1, 2, 3), x, q, t) == pytest.approx(
        float(exact), rel=1e-12, abs=0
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
        (
            sympy.exp(2 * sympy.pi * sympy.I / 3),
            (-1 - sympy.sqrt(3) * sympy.I) / 2,
            "1 - q t",
        ),
        (sympy.exp(sympy.I * S), sympy.cos(S) - sympy.I * sympy.sin(S), "1 - q t"),
        (sympy.sqrt(3 + 2 * sympy.sqrt(2)), sympy.sqrt(2) - 1, "1 - q t"),
        (0.1, 10.0, "1 - q t"),
        (1j, -1j, "1 - q t"),
        (Decimal("0.2"), 5, "1 - q t"),
        (mpmath.mpf(0.5), 2, "1 - q t"),
        (pd.Series([2, 1]), 1, "1 - q t"),
        (2.0, 0.0, "t"),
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


def test_numbers_go_to_the_kernel_and_symbols_do_not():
    module = load(GENERATED, (2, 0))
    module["_TABLE"]["f_star", (0, 2)].kernel = lambda x, q, t: 0 * q + 42
    for q in (2, 0.5, 2.0, 2j, mpmath.mpf(2), np.array([2.0]), np.array([2])):
        assert module["f_star"]((0, 2), (5, 7), q, 3) == 42
    assert module["f_star"]((0, 2), (5, 7), S, 3).subs(S, 2) == EXACT


@pytest.mark.parametrize("index", [(0, 1, 2, 3), (0, 0, 0, 6), (0, 0, 1, 2, 2)])
def test_the_tables_are_accurate_everywhere(index):
    random = np.random.default_rng(2)
    x = random.uniform(2, 9, len(index)).tolist()
    q, t = 10 ** random.uniform(-2, 2, (2, 40)) * random.choice([1, 1, -1], (2, 40))
    q[:10] = (1 + 1e-5) / t[:10] ** random.choice([1, 2], 10)
    found = tables.f_star(index, x, q, t)
    for i, (a, b) in enumerate(zip(q.tolist(), t.tolist(), strict=True)):
        exact = tables.f_star(index, [*map(Fraction, x)], Fraction(a), Fraction(b))
        for number in (found[i], tables.f_star(index, x, a, b)):
            assert number == pytest.approx(
                float(exact), rel=1e-9 if i < 10 else 1e-11, abs=0
            )
