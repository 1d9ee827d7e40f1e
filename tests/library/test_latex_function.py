"""`macstar.latex`, read back and compiled."""

import re
from decimal import Decimal
from fractions import Fraction

import macstar
import numpy as np
import pytest
import sympy
from macstar import MacstarError, latex
from sympy.parsing import sympy_parser
from tex import assert_clean, compile_tex, document, needs_tex

HALF = Fraction(1, 2)
X = (20, 30, 50)
SYMBOLS = sympy.symbols("x1:4")
T = sympy.Symbol("t")


def read(tex):
    """The SymPy expression that the mathematics stands for."""
    tex = re.sub(
        r"\\(displaystyle|quad|left|right|bigg?[lr]?|,)|\$|{}|&|\\\\", " ", tex
    )
    tex = re.sub(r"\\(begin|end){aligned}(\[t\])?", "", tex)
    tex = re.sub(r"x_{?(\d)}?", r" x\1 ", tex)
    tex = re.sub(r"\^(\d)", r"^{\1}", tex).replace(r"\times", "*")
    tex = re.sub(r"\\alpha|q|(?<![a-z])t|(?<=q)t", lambda m: f" {m[0]} ", tex)
    group = r"{((?:[^{}]|{[^{}]*})*)}"
    tex = re.sub(rf"\\frac{group}{group}", r"((\1)/(\2))", tex)
    tex = tex.translate(str.maketrans("{}\n\\", "()  ")).replace("^", "**")
    rules = (
        *sympy_parser.standard_transformations,
        sympy_parser.implicit_multiplication,
    )
    return sympy.parse_expr(tex.strip(), transformations=rules)


def rows_of(table):
    """The cells of each row below the heads."""
    lines = re.findall(r"^(?!\$\\text|\\makebox)(.*&.*?) \\\\", table, re.M)
    return [[cell.strip(" $") for cell in line.split("&")] for line in lines]


def assert_same(tex, value):
    exact = value.to_sympy() if isinstance(value, macstar.Polynomial) else value
    difference = read(tex) - sympy.sympify(exact)
    point = {s: sympy.prime(3 + i) for i, s in enumerate(difference.free_symbols)}
    assert difference.subs(point) == 0


DICTS = {
    "expansion": lambda: macstar.expand(macstar.f_star((0, 2)), "E_star"),
    "coefficients": lambda: macstar.f_star((0, 1, 3)).coefficients(),
    "constants": lambda: macstar.structure_constants((2,), (2, 1), jack=True),
    "every n": lambda: macstar.e_coefficients("P_star", (2, 1)),
    "values": lambda: macstar.values("f_star", (2, 1), X, 2, HALF + 1),
    "law": lambda: macstar.stationary_law((2, 1), X, HALF),
    "law at symbols": lambda: macstar.stationary_law((2, 1), SYMBOLS, T),
    "marginal": lambda: macstar.stationary_marginal((2, 1), (0, 1), X, HALF),
}


@pytest.mark.parametrize("name", DICTS)
def test_a_returned_dict_reads_back(name):
    result = DICTS[name]()
    found = {}
    for index, line in rows_of(latex(result, "229pt")):
        if index:
            key = tuple(map(int, re.findall(r"\d+", index)))
        found[key] = found.get(key, "") + line
    assert list(found) == list(result)
    for key, tex in found.items():
        assert_same(tex, result[key])


@pytest.mark.parametrize(
    "name, heads",
    [
        ("expansion", ["Index", "Coefficient"]),
        ("coefficients", ["Index", "Coefficient"]),
        ("constants", ["Index", "Coefficient"]),
        ("every n", ["Index", "Coefficient"]),
        ("values", ["Index", "Value"]),
        ("law", ["State", "Probability"]),
        ("marginal", ["Labels", "Probability"]),
    ],
)
def test_the_heads_say_what_a_returned_dict_holds(name, heads):
    assert re.findall(r"\\text{(\w+)}", latex(DICTS[name]()))[:2] == heads


def test_a_polynomial_reads_back():
    p = macstar.f_star((0, 1, 2))
    assert "aligned" in latex(p) and "$" not in latex(p)
    assert "aligned" not in latex(macstar.f_star((0, 2)), "100cm")
    assert_same(latex(p), p)


def test_densities_are_a_matrix_of_labels_and_sites():
    densities = macstar.stationary_densities((2, 1), X, HALF)
    text = latex(densities)
    assert r"\text{Site}$ & $0$ & $1$ & $2$" in text
    found = {int(label): list(map(read, row)) for label, *row in rows_of(text)}
    assert found == densities


def test_a_dict_of_dicts_puts_each_value_under_its_key():
    text = latex({"a": {(1,): 1, (): 2}, "b": {(2, 1): 3, (1,): 4}})
    assert rows_of(text) == [
        ["", "(1)", r"\emptyset", "(2,1)"],
        ["a", "1", "2", ""],
        ["b", "4", "", "3"],
    ]


@pytest.mark.parametrize(
    "number, tex",
    [
        (0, "0"),
        (Fraction(-2, 3), r"-\frac{2}{3}"),
        (np.int64(7), "7"),
        (1.5e-7, r"1.5\times10^{-7}"),
        (np.float32(0.1), "0.1"),
        (np.array(2.5), "2.5"),
        (Decimal("1.20E+30"), r"1.20\times10^{30}"),
        (1 - 2e20j, r"1.0-2\times10^{20}\,i"),
        (float("-inf"), r"-\infty"),
        (float("nan"), r"\mathrm{NaN}"),
        (sympy.sqrt(2), r"\sqrt{2}"),
    ],
)
def test_numbers_keep_their_digits(number, tex):
    assert latex(number) == tex


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["x1"], "type str"),
        ([[1, 2]], "type list"),
        ([{(1,): None}], "type NoneType"),
        ([{"a": {1: 1}, "b": 2}], "that of 'b'"),
        ([{"a}": 1}], "closes nothing"),
        ([{"\theta": 1}], "raw string"),
        ([1, "wide"], "wide"),
        ([1, 229], "229"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(MacstarError, match=message):
        latex(*arguments)


def test_sympy_sets_a_polynomial_as_mathematics():
    p = macstar.f_star((0, 2))
    assert_same(sympy.latex(p), p)
    assert sympy.latex(p) in sympy.latex([p, 1])
    assert sympy.latex(sympy.Matrix([p])) == sympy.latex(sympy.Matrix([p.to_sympy()]))


@needs_tex
@pytest.mark.parametrize(
    "kind, width", [("{amsart}", None), ("[twocolumn]{article}", "229pt")]
)
def test_every_layout_fits(tmp_path, kind, width):
    results = [make() for make in DICTS.values()]
    results += [
        {},
        {"a": {}},
        {"$f^*_{(0,2)}$": macstar.f_star((0, 2)), "c": 1e-9},
        macstar.stationary_densities((2, 1), range(20, 32), 0.5),
        macstar.stationary_densities((2, 1), SYMBOLS, T),
        macstar.stationary_law((1,), range(20, 60), 0.5, "f"),
        {(1,): Fraction(3**200, 2**300)},
    ]
    body = "\n\n".join(latex(result, width) for result in results)
    packages = r"\usepackage{amsmath,booktabs,longtable}"
    assert_clean(compile_tex(tmp_path, document(body, kind, packages)))


@pytest.mark.parametrize(
    "result, cause", [({None: 1}, "a key is"), ({1: {1: {1: 2}}}, "two deep")]
)
def test_a_dict_of_the_wrong_form_is_told_why(result, cause):
    with pytest.raises(macstar.MacstarError, match=cause):
        macstar.latex(result)


def test_a_key_with_more_digits_than_python_prints():
    assert "7" * 5000 in macstar.latex({7 * (10**5000 - 1) // 9: 1})


def test_a_modulus_is_not_dropped():
    import sympy

    _, in_ring = sympy.ring("x", sympy.GF(5))
    for value in (sympy.Poly(sympy.Symbol("x") + 3, modulus=5), in_ring + 3):
        with pytest.raises(macstar.MacstarError, match="modulus"):
            macstar.latex({"a": value})
