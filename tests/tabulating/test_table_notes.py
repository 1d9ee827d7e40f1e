"""What the note of a table says is true, and a matrix spends no room on the obvious."""

import re
from fractions import Fraction

import macstar
import pytest
from support import compositions
from table_readers import evaluate, index_of_head, latex_entries
from tex import assert_clean, compile_tex, document, needs_tex


@pytest.fixture
def latex(cli):
    def run(arguments):
        code, out, err = cli(
            "tabulate", *arguments.split(), "--format=latex", "--jobs=1"
        )
        assert (code, err) == (0, "")
        return out

    return run


def panels(tex):
    """The columns of each panel."""
    lines = (line for line in tex.splitlines() if r"\backslash" in line)
    heads = (tuple(map(index_of_head, line.split("&")[1:])) for line in lines)
    return list(dict.fromkeys(heads))


@pytest.mark.parametrize(
    "arguments, phrase",
    [
        ("P_star --partition 2,1", "The number of variables is~$2$."),
        ("P_star --partition 2,1 -n 4", "The number of variables is~$4$."),
        ("f --max-size 1 -n 3", "The number of variables is~$3$."),
        ("P --partition 1 --partition 1,0", "one variable for each part of the index"),
        ("P_star --partition 2,1 -n any", "in any number of variables"),
        ("f_star --partition 1,0 --q 0", "Here $q=0$."),
        ("f_star --partition 1,0 --q t", "Here $q=t$."),
        ("f_star --partition 1,0 --q 1/q", "Here $q$ is replaced by $q^{-1}$."),
        ("f_star --partition 1,0 --q t --t q", "same time $t$ is replaced by $q$."),
        ("binomial --max-size 2 --q 1", "to lowest terms before substituting"),
        ("J_star --partition 2 --jack", r"J^*_{(2)}(x;\alpha) &="),
        ("J_star --partition 2 --jack --alpha 2", "J^*_{(2)}(x;2) &="),
        ("J_star --partition 2 --jack --alpha 1/alpha", "J^*_{(2)} &="),
        ("binomial --max-size 5 --jack", "Each panel omits its trivial rows"),
    ],
)
def test_a_table_says(latex, arguments, phrase):
    assert phrase in latex(arguments)


def test_a_whole_matrix_claims_no_omission(latex):
    assert "omitted" not in latex("character --max-size 3 --jack")


@pytest.mark.parametrize(
    "what, family",
    [("product", "P_star"), ("P", "P_star"), ("E", "E_star"), ("f_star", "f_star")],
)
def test_the_jack_limit_vanishes_at_the_printed_point(latex, what, family):
    tex = latex(f"{what} --max-size 1 -n 3 --jack")
    assert f"${family[0]}^*_\\mu$" in tex
    formula = re.search(r"has coordinates \$(.*?)\$", tex)[1]
    formula = formula.replace(r"\lambda_i", " l").replace("k_i", "k")
    alpha, mu = Fraction(5, 7), (2, 1, 0)

    def coordinate(lam, i):
        part = lam[i - 1]
        k = sum(p > part for p in lam[:i]) + sum(p >= part for p in lam[i:])
        return evaluate(formula, {r"\alpha": alpha, "l": part, "i": i, "k": k}.get)

    member = macstar.jack(family, mu)
    for lam in compositions(3, 3):
        shape = tuple(sorted(lam, reverse=True))
        is_promised = {
            "P_star": lam == shape != mu,
            "E_star": lam != mu,
            "f_star": shape != mu,
        }
        value = member([coordinate(lam, i) for i in (1, 2, 3)], alpha)
        if is_promised[family] or lam == mu:
            assert (value == 0) == (lam != mu)


@pytest.mark.parametrize(
    "arguments, expected",
    [
        ("binomial --max-size 3", [((1,), (2,), (1, 1))]),
        ("binomial --max-size 1", [((1,),)]),
        ("binomial --family E_star --max-size 2 -n 2", [((1, 0), (0, 1))]),
        ("character --max-size 2", [((1,), (2,), (1, 1))]),
    ],
)
def test_only_a_column_with_just_a_known_1_is_left_out(latex, arguments, expected):
    assert panels(latex(f"{arguments} --jack")) == expected


def test_a_list_of_binomials_has_no_known_1(latex):
    tex = latex("binomial --max-size 4 --width 150pt")
    assert r"\begin{align*}" in tex
    assert not re.search(r"\\binom{(\([\d,]+\))}{\1}", tex)
    assert [((4,), (4,)), "1"] in latex_entries(tex)


def test_heads_are_compact_unless_a_part_has_two_digits(latex):
    options = "--jack --alpha 1 --width 2000pt"
    assert "\n$21^{2}$ &" in latex(f"binomial --partition 2,1,1 {options}")
    tex = latex(f"binomial --partition 11 --partition 1,1 {options}")
    assert "\n$(11)$ &" in tex
    assert "\n$(1,1)$ &" in tex


def test_panels_end_between_sizes_if_that_takes_no_more_of_them(latex):
    def sizes(width):
        tex = latex(f"binomial --max-size 5 --jack --width {width}")
        return [[sum(mu) for mu in panel] for panel in panels(tex)]

    assert sizes("450pt") == [[1, 2, 2, 3, 3, 3], [4, 4, 4, 4, 4]]
    assert len(sizes("345pt")) == 2


@needs_tex
def test_the_jack_binomials_of_size_5_take_a_page_and_a_half(latex, tmp_path):
    table = latex("binomial --max-size 5 --jack")
    end = r"\par\penalty0\typeout{End: \thepage, \the\pagetotal, \the\textheight}"
    source = document(table + end, "{amsart}", r"\usepackage{booktabs,longtable}")
    log = compile_tex(tmp_path, source, build=None)
    assert_clean(log)
    page, used, height = map(
        float, re.search(r"End: (.*), (.*)pt, (.*)pt", log).groups()
    )
    assert page - 1 + used / height <= 1.5
