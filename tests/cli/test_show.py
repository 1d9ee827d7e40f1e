import json
from fractions import Fraction
from math import prod

import macstar
import pytest
import sympy
from support import ALL_FAMILIES, X, arrangements, value
from sympy.parsing.mathematica import parse_mathematica

CASES = pytest.mark.parametrize(
    ("arguments", "n", "expected"),
    [
        (("f_star", "0,2"), 2, Fraction(118, 3)),
        (("f_star", "0,1,2", "--t=3"), 3, Fraction(38096, 51)),
        (("f_star", "0,1,2", "--t=q+1", "--q=2"), 3, Fraction(38096, 51)),
        (("E_star", "0,2"), 2, Fraction(4594, 99)),
        (("P_star", "2,1", "-n", 3), 3, Fraction(35855456, 12393)),
        (
            ("J_star", "1,1"),
            2,
            (1 - 3) * (1 - 9) * (5 - Fraction(1, 3)) * (7 - Fraction(1, 3)),
        ),
    ],
)
FORMS = pytest.mark.parametrize("form", [(), ("--factored",)])
NUMBERS = dict(zip(sympy.symbols("q t x1:4"), (2, 3, *X), strict=False))


def test_text(cli):
    assert (
        cli("show", "f_star", "1,1,0", "--factored").out
        == "f*_(1,1,0) = (x1 - t^-2) (x2 - t^-2)\n"
    )
    assert cli("show", "f", "0,2").out == "f_(0,2) = x2^2 + (1 - t)/(1 - q t) * x1 x2\n"
    assert cli("show", "f_star", "0,2").out.splitlines()[:3] == [
        "f*_(0,2) =",
        "    x2^2",
        "  + (1 - t)/(1 - q t) * x1 x2",
    ]
    assert cli("show", "J_star", "1", "--t", "1").out == "J*_(1) [t = 1] = 0\n"
    assert (
        cli("show", "f_star", "1,0", "--t", "-1/2").out
        == "f*_(1,0) [t = -1/2] = x1 + 2\n"
    )


def test_latex_merges_denominators_only_where_that_is_shorter(cli):
    out = cli("show", "f_star", "0,1,3", "--format=latex").out
    assert "{1-q^2t^2}" in out
    assert "(1-qt)(1+qt)" not in out
    assert "(1-qt)^2(1+qt)" in out


@CASES
@FORMS
def test_python(cli, arguments, n, expected, form):
    names = {}
    exec(cli("show", *arguments, *form, "--format=python").out, names)
    (function,) = [f for name, f in names.items() if name.startswith(arguments[0])]
    found = function(X[:n], 2, 3)
    assert (found, type(found)) == (expected, Fraction)


def test_python_with_thousands_of_terms_compiles(cli):
    names = {}
    exec(cli("show", "P", "1^6", "-n", 15, "--format=python").out, names)
    assert names["P_" + "_".join("1" * 6 + "0" * 9)]([1] * 15, 2, 3) == 5005


@CASES
@FORMS
def test_mathematica_and_maple(cli, arguments, n, expected, form):
    mathematica = cli("show", *arguments, *form, "--format=mathematica").out
    assert parse_mathematica(mathematica).subs(NUMBERS) == expected
    _, maple = cli("show", *arguments, *form, "--format=maple").out.split(" := ")
    assert sympy.sympify(maple.removesuffix(";\n")).subs(NUMBERS) == expected


@CASES
@FORMS
def test_sage(cli, arguments, n, expected, form):
    """Sage is too large to install here, so numbers stand in for its generators."""
    *_, last = cli("show", *arguments, *form, "--format=sage").out.splitlines()
    names = {str(symbol): Fraction(number) for symbol, number in NUMBERS.items()}
    assert (
        eval(last.split(" = ")[1], names | {"R": Fraction, "QQ": Fraction}) == expected
    )


@CASES
@FORMS
def test_json_as_documented(cli, arguments, n, expected, form):
    def factors(listed):
        return prod(
            sum(c * 2**a * 3**b for c, a, b in f["terms"]) ** f["power"] for f in listed
        )

    def coefficient(c):
        monomial = (
            Fraction(*c["rational"]) * Fraction(2) ** c["q"] * Fraction(3) ** c["t"]
        )
        return monomial * factors(c["numerator"]) / factors(c["denominator"])

    def total(part):
        spread = arrangements if part["basis"] == "m" else lambda nu: [nu]
        terms = {
            mu: coefficient(term["coefficient"])
            for term in part["terms"]
            for mu in spread(tuple(term["exponents"]))
        }
        return value(terms, X)

    found = json.loads(cli("show", *arguments, *form, "--format=json").out)
    assert (found["format"], found["version"], len(found["index"])) == (
        "macstar-formula",
        1,
        n,
    )
    if found["form"] == "expanded":
        assert total(found) == expected
    else:
        powers = (total(factor) ** factor["power"] for factor in found["factors"])
        assert coefficient(found["constant"]) * prod(powers) == expected


def test_a_pole_is_reported_by_its_factor(cli):
    assert cli("show", "f_star", "0,2", "--q=1", "--t=1").refused(
        "the factor 1 - q t vanishes"
    )
    assert cli("show", "f_star", "0,2", "--t=0").refused("the factor t vanishes")
    assert cli("show", "f_star", "0,1,3", "--q=-1/t").refused(
        "the factor 1 + q t vanishes"
    )


@pytest.mark.parametrize(
    "text",
    [
        "x",
        "",
        "open('x', 'w')",
        "q^t",
        "9^9^9",
        "(q^99)^99",
        "1e999999",
        "1j",
        "True",
        r"\input{x}",
    ],
)
def test_a_value_is_never_run(cli, tmp_path, text):
    assert cli("show", "f_star", "0,2", "--q", text).refused("cannot read the value")
    assert list(tmp_path.iterdir()) == []


def test_python_with_very_long_numbers(cli):
    names = {}
    exec(cli("show", "f_star", "6", "--q=1e999", "--format=python").out, names)
    assert names["f_star_6"]([2], 0, 0) == prod(2 - 10 ** (999 * k) for k in range(6))


@pytest.mark.parametrize("x", ["5,7", "(5, 7)", "[5,7,]", "5 7", "(2+3),(14/2)"])
def test_a_value(cli, x):
    done = cli("show", "f_star", "0,2", "--x", x, "--q=2", "--t=3")
    assert done.out == "f*_(0,2) [x1 = 5, x2 = 7, q = 2, t = 3] = 118/3\n"


def test_values_far_beyond_any_expansion(cli):
    x = "--x=5,7,11,13,17,19"
    out = cli("show", "f_star", "0,1,2,3,4,5", x, "--q=1", "--t=1/2").out
    assert out.split()[-2:] == ["-", "5679408983053572000/217"]
    out = cli("show", "P_star", "2,1", x, "--q=2", "--t=3").out
    assert out.split()[-1] == "28865842878560/243931419"
    # One state leads to this type, and its orbit has 10^29 members.
    out = cli("show", "f_star", "1^50,0^50", "--x", "3," * 100, "--t=1").out
    assert out.split()[-1] == str(2**50)
    assert cli("show", "f_star", "0,1,2,3,4,5").refused("--q and --t", "--x")


def test_a_value_may_keep_its_letters(cli):
    assert cli("show", "f_star", "0,2", "--x=1/t,q").out.endswith("] = 0\n")
    out = cli("show", "f_star", "0,2", "--x=5,7", "--q=0", "--format=mathematica").out
    t = sympy.Symbol("t")
    assert sympy.cancel(parse_mathematica(out) - (84 - 35 * t - 7 / t)) == 0
    assert "x_1=5" in cli("show", "f_star", "0,2", "--x=5,7", "--format=latex").out


def test_bad_points(cli):
    assert cli("show", "f_star", "0,2", "--x=5").refused("--x has 1 entries")
    assert cli("show", "f_star", "0,2", "--x=5,y").refused("cannot read the value")
    assert cli("show", "f_star", "0,2", "--x=").refused("--x has 1 entries")
    assert cli("show", "f_star", "0,2", "--x=5,7", "--q=1/t").refused(
        "1 - q t vanishes"
    )


@pytest.mark.parametrize("family", ALL_FAMILIES)
@pytest.mark.parametrize(
    "values",
    [
        {"q": "2", "t": "1/3"},
        {"q": "1"},
        {"t": "1"},
        {"t": "0"},
        {"q": "1/4", "t": "2"},
    ],
)
def test_numbers_first_is_numbers_last(cli, family, values):
    for index in [(2, 1, 1), (3, 2)] + [(3, 0, 1)] * (family[0] not in "PJ"):
        done = cli("show", family, index, *(f"--{k}={v}" for k, v in values.items()))
        try:
            expected = repr(getattr(macstar, family)(index).specialize(**values))
        except macstar.PoleError:
            assert done.refused("pole")
        else:
            shown = done.out.split("] =")[1]
            assert "".join(shown.split()) == "".join(expected.split())
