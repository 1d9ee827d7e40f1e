"""The rule of each kind, through every door.

Values of f*_(0,2) come from the example that the paper prints. Every other constant has
its source beside it.
"""

import math
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import product
from typing import get_args

import flint
import macstar
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
import xarray as xr
from doors import DOORS, shown
from macstar.runtime.kinds import TYPE_NAMES, Kind, kind_of
from support import by_definition, printed_f_star_0_2, value

H = 1 - 1e-8
REST = (7, 11, 13, 2, 3, 1)


def paper(*values):
    return printed_f_star_0_2(*map(Fraction, values))


def factorial_schur(lam, x, t):
    """Return P*_lam(x) at q = t, where it is a ratio of two determinants."""
    n, t = len(x), Fraction(t)

    def alternant(parts):
        def entry(x_i, degree):
            falling = math.prod(x_i - t ** (k + 1 - n) for k in range(degree))
            return flint.fmpq(*falling.as_integer_ratio())

        degrees = [part + n - j for j, part in enumerate(parts, 1)]
        return flint.fmpq_mat([[entry(x_i, d) for d in degrees] for x_i in x]).det()

    ratio = alternant(lam) / alternant([0] * n)
    return Fraction(int(ratio.p), int(ratio.q))


def test_the_constants_of_the_papers_example():
    t = sympy.Symbol("t")
    assert paper(5, 7, 2, 3) == Fraction(118, 3)
    assert paper(5, 7, 0.5, 0.75) == Fraction(728, 15)
    assert printed_f_star_0_2(5, 7, 2, t).diff(t).subs(t, 3) == Fraction(52, 45)


class Dual:
    """A user's own field: a + b e, with e^2 = 0."""

    def __init__(self, a, b=0):
        self.a, self.b = (a.a, a.b) if isinstance(a, Dual) else (Fraction(a), b)

    def __add__(self, v):
        return Dual(self.a + Dual(v).a, self.b + Dual(v).b)

    def __mul__(self, v):
        return Dual(self.a * Dual(v).a, self.a * Dual(v).b + self.b * Dual(v).a)

    def __rtruediv__(self, v):
        return Dual(1 / self.a, -self.b / self.a**2) * v

    def __truediv__(self, v):
        return self * (1 / Dual(v))

    def __pow__(self, k):
        return math.prod([self] * k, start=Dual(1))

    def __neg__(self):
        return self * -1

    def __sub__(self, v):
        return self + -v

    def __rsub__(self, v):
        return -self + v

    __radd__, __rmul__ = __add__, __mul__


@pytest.mark.parametrize(
    ("kind", "values"),
    {
        "exact": [True, np.int8(1), np.True_, flint.fmpq(1, 2), sympy.Rational(1, 2)],
        "float": [0.5, 1j, np.float32(1), np.complex64(1)],
        "digits": [Decimal(1), mpmath.mpc(1), sympy.Float(1), np.longdouble(1)],
        "array": [np.ones(2), pd.Index([1]), pd.array([1])],
        "masked": [np.ma.masked, np.ma.array([1])],
        "labelled": [pd.Series([1]), pd.DataFrame([1]), xr.DataArray(1)],
        "symbol": [sympy.sqrt(2), flint.nmod(1, 5), macstar.variables(0)[1]],
        "ball": [flint.arb(1), flint.acb(1), mpmath.iv.mpf(1)],
        "other": [Dual(1)],
        "refused": ["1", b"1", [1], (1,), None, np.str_("1")],
    }.items(),
)
def test_the_list(kind, values):
    assert [kind_of(v) for v in values] == [kind] * len(values)


def test_every_kind_has_its_place_in_the_order():
    assert list(TYPE_NAMES) == list(get_args(Kind))


def test_a_users_own_field_stays_exact(f_0_2):
    found = f_0_2((5, 7), 2, Dual(3, 1))
    assert (found.a, found.b) == (Fraction(118, 3), Fraction(52, 45))


def labelled(values, **coordinates):
    return xr.DataArray(values, dims=list(coordinates), coords=coordinates)


GRID = labelled([[3, 5, 7], [9, 11, 13]], i=[0, 1], j=["a", "b", "c"])
STACKED = GRID.stack(k=["i", "j"])
XARRAYS = {
    "outer": (xr.DataArray([2, 4], dims="q"), xr.DataArray([3, 5, 7], dims="t")),
    "transposed": (GRID + 1, GRID.T),
    "square": (GRID[:, :2] + 1, GRID[:, :2].T),
    "reordered": (GRID + 1, GRID[::-1, [2, 0, 1]]),
    "overlapping": (GRID[:, :2] + 1, GRID[0, ::-1].drop_vars("i")),
    "stacked": (STACKED + 1, STACKED[[4, 2, 5, 0, 1, 3]]),
}


@pytest.mark.parametrize("scale", [1, 1.0])
@pytest.mark.parametrize(("q", "t"), XARRAYS.values(), ids=XARRAYS)
def test_every_entry_of_xarray(f_0_2, q, t, scale):
    found = f_0_2((5, 7), q * scale, t)
    assert found.sizes == (q + t).sizes
    for place in product(*(found[d].values for d in found.dims)):
        at = dict(zip(found.dims, place, strict=True))
        a, b, c = (v.sel({d: at[d] for d in v.dims}).item() for v in (q, t, found))
        assert c == pytest.approx(paper(5, 7, a, b), rel=1e-13, abs=0)
    if q is XARRAYS["outer"][0] and isinstance(scale, int):
        assert found.values[1].tolist() == [paper(5, 7, 4, b) for b in (3, 5, 7)]


FRAME = GRID.to_pandas()
SERIES = FRAME.stack()
PANDAS = {
    "reordered": (FRAME.loc[0] + 1, FRAME.loc[1][::-1]),
    "frames": (FRAME + 1, FRAME.iloc[::-1, [2, 0, 1]]),
    "columns": (FRAME.loc[0][::-1] + 1, FRAME),
    "MultiIndex": (SERIES + 1, SERIES.iloc[[4, 2, 5, 0, 1, 3]]),
    "levels swapped": (SERIES + 1, SERIES.swaplevel().sort_index()),
    "one level": (FRAME.loc[0][::-1] + 1, SERIES),
    "missing": (FRAME.loc[0][:2] + 1, FRAME.loc[1][1:]),
    "nullable": (pd.Series([2, None, 4], dtype="Int64"), pd.Series([3, 5, 7])),
    "repeated alike": (pd.Series([2, 4], ["a", "a"]), pd.Series([3, 5], ["a", "a"])),
}


@pytest.mark.parametrize(("q", "t"), PANDAS.values(), ids=PANDAS)
def test_every_entry_of_pandas(f_0_2, q, t):
    expected = printed_f_star_0_2(5, 7, q + 0.0 * t, t + 0.0 * q).astype(float)
    found = f_0_2((5, 7), q, t).astype(float)
    assert (type(found), found.shape) == (type(expected), expected.shape)
    assert found.isna().to_numpy().sum() == expected.isna().to_numpy().sum()
    gap = (found - expected).abs()
    assert gap.count().sum() == expected.count().sum() > 0
    assert gap.max(axis=None) < 1e-12


def test_labels_that_cannot_be_paired(f_0_2):
    with pytest.raises(TypeError, match="to_xarray"):
        f_0_2((5, 7), FRAME.loc[0], GRID[0])
    q, t = pd.Series([2, 4, 6], [*"aab"]), pd.Series([3, 5, 7], [*"baa"])
    with pytest.raises(ValueError, match="repeated labels"):
        f_0_2((5, 7), q, t)


def test_labels_in_orbits_and_laws():
    q, t = XARRAYS["outer"]
    found = macstar.values("f_star", (2, 0), (5, 7), q, t)[0, 2]
    assert found.values.tolist() == [
        [paper(5, 7, a, b) for b in (3, 5, 7)] for a in (2, 4)
    ]
    # One particle stands at site i with probability x_i / (x_1 + x_2).
    law = macstar.stationary_law((1,), (q, t), 0.5, "f")[1, 0]
    assert law.values == pytest.approx(np.array([[2], [4]]) / [[5, 7, 9], [7, 9, 11]])


def test_a_masked_scalar_stays_masked(f_0_2):
    hidden = np.ma.array(5, mask=True)
    assert f_0_2((hidden, 7), 2, 3) is np.ma.masked
    assert f_0_2(np.ma.array([5, 7], mask=[0, 1]), 2.0, 3) is np.ma.masked
    assert f_0_2((hidden, 7), np.array([2, 4]), 3).tolist() == [None, None]
    assert f_0_2((np.ma.array(5), 7), 2, 3) == Fraction(118, 3)
    assert macstar.stationary_law((1,), (hidden, 7), 2)[1, 0] is np.ma.masked


@pytest.fixture(scope="module", params=["tables", "library", "pasted", "sum"])
def P_4_4(request):
    return DOORS[request.param]("P_star", (4, 4, 0, 0, 0, 0, 0))


def test_floats_beside_symbols_are_rounded_last(P_4_4):
    a = sympy.Symbol("a")
    found = P_4_4((a, *REST), H, H)
    assert found.has(sympy.Float)
    expected = factorial_schur((4, 4, 0, 0, 0, 0, 0), (5, *REST), H)
    assert float(found.subs(a, 5)) == pytest.approx(float(expected), rel=1e-12, abs=0)


def test_floats_beside_a_ball_are_exact(P_4_4):
    exact = macstar.value("P_star", (4, 4), (5, *REST), Fraction(H), Fraction(H))
    with flint.ctx.workprec(900):
        found = P_4_4((flint.arb(5), *REST), H, H)
        assert abs(found - flint.fmpq(*exact.as_integer_ratio())) < 1e-100


def test_a_float_beside_a_symbolic_parameter(door):
    f, q, x = door("f_star", (0, 1, 3)), sympy.Symbol("q"), (2.1, 5, 7)
    exact = f([*map(Fraction, x)], Fraction(H), Fraction(H))
    assert float(f(x, q, H).subs(q, sympy.Rational(H))) == pytest.approx(
        exact, rel=1e-13, abs=0
    )


def test_complex_floats_beside_symbols(f_0_2):
    a, z = sympy.Symbol("a"), 1 + 1e-9j
    with mpmath.workdps(60):
        expected = complex(printed_f_star_0_2(5, 7, mpmath.mpc(z), mpmath.mpc(z)))
    for w in (z, sympy.sympify(z)):
        assert complex(f_0_2((a, 7), w, w).subs(a, 5)) == pytest.approx(
            expected, rel=1e-13, abs=0
        )


@pytest.mark.parametrize(("q", "t"), [(0.5, 0.75), (0.1, 0.3), (H, H), (3.0, 1e-4)])
def test_floats_beside_more_digits(f_0_2, q, t):
    exact = paper(5, 0.7, q, t)
    with mpmath.workdps(50), localcontext(prec=50):
        for five in (mpmath.mpf(5), Decimal(5), sympy.Float(5, 50)):
            found = f_0_2((five, 0.7), q, t)
            assert type(found) is type(five)
            assert abs(Fraction(str(found)) / exact - 1) < 1e-45
    for five in (np.longdouble(5), np.array([5], np.longdouble)):
        found = np.sum(f_0_2((five, 0.7), q, t))
        error = Fraction(*found.as_integer_ratio()) / exact - 1
        assert abs(error) < 100 * float(np.finfo(np.longdouble).eps)


def test_the_example_at_fifty_digits(f_0_2):
    with mpmath.workdps(50):
        assert abs(f_0_2((mpmath.mpf(5), 7), 0.5, 0.75) * 15 - 728) < 1e-45


def test_rationals_of_flint_beside_floats(f_0_2):
    assert f_0_2((flint.fmpq(5), 7.0), flint.fmpq(1, 2), 0.75) == pytest.approx(
        728 / 15
    )
    assert f_0_2((np.array([5.0]), 7), flint.fmpq(2), 3) == pytest.approx([118 / 3])


def test_a_ball_round_a_pole(f_0_2):
    # J* is (1 - t) (1 - q t) P*. By the definition it tends to 4480/27 at the pole.
    q, t = Fraction(1, 3) + Fraction(1, 10**40), 3
    P = sum(value(by_definition("f", mu, q, t), (5, 7)) for mu in [(2, 0), (0, 2)])
    assert abs((1 - t) * (1 - q * t) * P - Fraction(4480, 27)) < 1e-30

    third = flint.arb(1) / 3
    found = macstar.value("J_star", (2, 0), (5, 7), third, 3)
    assert found.contains(flint.fmpq(4480, 27))
    assert found.rad() < 1e-10
    with pytest.raises(ZeroDivisionError, match="1 - (q t|3 q) "):
        f_0_2((5, 7), third, 3)


def test_a_wide_ball_holds_every_value():
    found = macstar.value("J_star", (2, 0), (5, 7), flint.arb(0.5, 0.01), 2)
    for q in (Fraction(491, 1000), Fraction(509, 1000)):
        exact = macstar.J_star((2, 0))((5, 7), q, 2)
        assert found.contains(flint.fmpq(*exact.as_integer_ratio()))


def test_infinity_gives_a_limit_or_is_refused(f_0_2):
    # Jack's P_(2) is m_(2) + 2 / (1 + alpha) m_(1,1), which tends to m_(2).
    assert macstar.jack("P", (2, 0))((1, 2), math.inf) == 5
    for arguments, name in [
        (((5, 7), math.inf, 3), "q or alpha"),
        (((5, 7), 2, np.array([-math.inf])), "t"),
        (((math.inf, -math.inf), 0.25, -0.5), "x"),
    ]:
        with pytest.raises(ValueError, match=f"^{name} is infinite"):
            f_0_2(*arguments)


@pytest.mark.parametrize(
    "arguments",
    [
        "f_star 0,2",
        "f_star 2,0,1 --factored",
        "E_star 3",
        "P_star 2,1,0 --factored",
        "P_star 2,1 -n any",
        "P 1 -n any",
        "f_star 0,0,1,5",
    ],
)
def test_bare_python(arguments):
    family, index, *flags = arguments.split()
    source = shown(family, index, *flags, "--format=python", "--bare")
    exec(source, names := {})
    (function,) = (v for name, v in names.items() if name != "__builtins__")
    mu = tuple(map(int, index.split(",")))
    x = (5, 7, 11, 13)[: 4 if "any" in flags else len(mu)]
    for q, t in [(2, 3), (Fraction(2, 7), 5)]:
        found = function(x, q, t)
        assert found == macstar.value(family, mu, x, q, t)
        assert isinstance(found, Fraction | int)
    assert "no safeguards for floats or arrays" in source


def test_bare_python_is_short_and_takes_values(cli):
    assert len(shown("f_star", "0,2", "--format=python", "--bare").splitlines()) < 20
    exec(
        shown("f_star", "0,2", "--format=python", "--bare", "--q=2", "--t=3"),
        names := {},
    )
    assert names["f_star_0_2"]((5, 7), 2, 3) == Fraction(118, 3)
    exec(shown("P", "2,0", "--jack", "--format=python", "--bare"), names)
    # Jack's P_(2) is m_(2) + 2 / (1 + alpha) m_(1,1).
    assert names["P_2_0"]((1, 2), 2) == Fraction(19, 3)
    assert cli("show", "f_star", "0,2", "--bare").refused("--format python")


def test_booleans_and_numbers_that_are_not_finite(f_0_2):
    assert f_0_2((np.array([True]), np.int8(7)), 2, np.True_ * 3) == [paper(1, 7, 2, 3)]
    assert f_0_2((5, 7), Decimal("NaN"), 3).is_nan()
    with pytest.raises(ValueError, match="is infinite"):
        f_0_2((5, 7), mpmath.inf, 3)


def test_booleans_of_numpy_are_exact(f_0_2):
    assert f_0_2((np.True_, 7), 2, 3) == paper(1, 7, 2, 3)


@pytest.mark.parametrize("t", [3, 3.0, Decimal(3)])
def test_decimals_that_are_not_finite(f_0_2, t):
    for q in (Decimal("Infinity"), Decimal("-Infinity")):
        for x1 in (5, np.array([5])):
            with pytest.raises(ValueError, match="^q or alpha is infinite"):
                f_0_2((x1, 7), q, t)
    for nan in (Decimal("NaN"), Decimal("sNaN"), math.nan):
        assert f_0_2((Decimal(5), 7), nan, t).is_nan()
        assert f_0_2((nan, 7), Decimal(2), t).is_nan()


def test_an_infinite_decimal_beside_a_symbol_gives_a_limit():
    # Jack's P_(2) tends to m_(2).
    P, a = macstar.jack("P", (2, 0)), sympy.Symbol("a")
    assert float(P((a, 2), Decimal("Infinity")).subs(a, 1)) == 5


def test_undefined_functions_are_symbols(f_0_2):
    a = sympy.Symbol("a")
    g = sympy.Function("g")
    for q in (g(a), g(2), g(a).diff(a), sympy.Integral(g(a), a)):
        assert f_0_2((5, 7), q, 3).subs(q, 2) == sympy.Rational(118, 3)
        with pytest.raises(ZeroDivisionError, match="vanishes"):
            f_0_2((5, 7), q + 1, q / (q**2 + q))


@pytest.mark.parametrize("q", [0.5, 0.1, Decimal("0.1")])
def test_a_float_beside_a_polynomial_over_the_rationals(f_0_2, q):
    expected = flint.fmpq(*paper(5, 7, q, 3).as_integer_ratio())
    assert f_0_2((flint.fmpq_poly([0, 1]), 7), q, 3)(5) == expected


def test_a_ring_that_cannot_hold_a_float_says_so(f_0_2):
    with pytest.raises(TypeError, match="nmod holds no float: use integers"):
        f_0_2((flint.nmod(5, 101), 7), 0.5, 3)
    with pytest.raises(TypeError, match="fmpq_poly holds no complex numbers"):
        f_0_2((flint.fmpq_poly([0, 1]), 7), 0.5j, 3)
