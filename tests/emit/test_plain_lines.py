"""Plain LaTeX fits the width that is stated, and still says the same."""

import random
import re
from fractions import Fraction
from functools import cache

import macstar
import pytest
from macstar.emit.latex.plain import lists, widths
from macstar.errors import MacstarError
from macstar.formula import Coefficient, Expansion
from macstar.library.polynomial import printable
from tex import assert_clean, compile_tex, needs_tex, printed_pages

PAGES = {
    "amsart": (r"\documentclass{amsart}", 360),
    "two columns": (r"\documentclass[twocolumn]{article}", 229),
    "beamer": (r"\documentclass{beamer}", 307),
    "11pt": (r"\documentclass[11pt]{article}", 360),
}
POINT = {"q": 2, "t": 3, "a": 5, "x": (7, 11, 13, 17)}


def compiled(folder, page, body):
    """The log. A slide's text is set in a box, since a frame does not break."""
    head, _ = PAGES[page]
    if page == "beamer":
        body = rf"\setbox0\vbox{{{body}}}\begin{{frame}}A\end{{frame}}"
    preamble = head + r"\usepackage{amsmath}"
    return compile_tex(
        folder, f"{preamble}\\begin{{document}}\n{body}\n\\end{{document}}", build=None
    )


@cache
def polynomials():
    """Polynomials in x with every kind of part that can be too wide for a line."""
    f = macstar.f_star((0, 2))
    (x1, x2), q, t = macstar.variables(2)
    long = sum((k + 2) * q**k * t ** (k % 3) for k in range(25)) + 1
    many = q**0
    for k in range(1, 12):
        many *= 1 - q**k * t
    scalars = [
        long,
        -long,
        1 / long**2,
        (long + q) / long / many,
        many / 7**150,
        -(3**200) * q**0,
        10**300 * q / 3,
        (3**200 * q - 10**150 * t - 1) / (1 + 5**180 * t),
        2**60 * q**2 / (3**38 * t * many),
    ]
    return [
        macstar.f_star((0, 1, 3)),
        macstar.E_star((0, 4)),
        macstar.f_star((2, 2, 0)),
        macstar.f_star((0, 3)).specialize(q=10**40 + 1, t="1/3"),
        macstar.jack("f_star", (0, 1, 3)),
        macstar.jack("E_star", (2, 3)),
        -long / many * f**2 * x1**3 * (x2 - t),
        -(x1 - 1) * (x2 + q) ** 2,
        *scalars,
        *(c * x1 * x2**2 - c * x2 + x1 for c in scalars),
    ]


@cache
def cases():
    return [(p, printable(p, split)) for p in polynomials() for split in (False, True)]


def read(tex):
    """The value at POINT of what a mathematician reads, with lines run together."""
    tex = re.sub(r"\\(begin|end){\w+}|\\\\|&|\\quad|\\bigg?[lr]|\s", "", tex)
    tex = re.sub(r"\\times|\\cdot", "*", tex).replace(r"\alpha", "a")
    tex = re.sub(r"\^(\d)", r"^{\1}", tex)
    tex = re.sub(r"\^{(-?\d+)}", r"^[\1]", tex)
    assert not re.search(r"(?<!_)\d\\frac|}\d", tex), "this reads as a mixed number"
    tex = re.sub(r"\\frac{([^{}]*)}{([^{}]*)}", r"((\1)/(\2))", tex)
    source = ""
    for token in re.findall(r"x_\d|\^\[-?\d+\]|\d+|.", tex):
        if token[0] == "^":
            token = f"**({token[2:-1]})"
        elif token[0] == "x":
            token = f"(F({POINT['x'][int(token[2]) - 1]}))"
        elif token.isalnum():
            token = f"(F({POINT.get(token, token)}))"
        source += "*" + token if source.endswith(")") and token[0] == "(" else token
    return eval(source, {"F": Fraction})


def value_at_point(p):
    x = POINT["x"][: p.n]
    return p(x, POINT["a"]) if "alpha" in str(p) else p(x, POINT["q"], POINT["t"])


@pytest.mark.parametrize("width", [150, 229, 345, 5000])
def test_a_broken_formula_has_the_same_value(width):
    for p, form in cases():
        assert read(lists.formula(form, width)) == value_at_point(p)


def test_an_unbroken_formula_has_the_same_value():
    for p, form in cases():
        assert read(lists.one_line(form)) == value_at_point(p)


def test_a_term_that_is_cut_shares_no_line_with_another():
    """Otherwise a + b, followed by a line "times c", could be read as (a + b) c."""
    rows = lists.rows_of(printable(macstar.f_star((0, 1, 3)), False), 170)
    cut = [row for row, after in zip(rows, rows[1:], strict=False) if "quad" in after]
    assert cut
    for row in cut:
        if "quad" not in row:
            outside = re.sub(r"\\bigl\(.*|{[^{}]*}|\([^()]*\)", "", row)
            assert not re.search("[+-]", re.sub("{.*}", "", outside)[1:])


@needs_tex
@pytest.mark.parametrize("page", PAGES)
def test_no_line_is_overfull(tmp_path, page):
    _, width = PAGES[page]
    lefts = [
        "f",
        r"P^*_{(2,1)}P^*_{(2,1)}",
        r"f^*_{(0,1,3)}\big|_{q=2,\,t=3,\,x_1=1234}",
    ]
    equations = [(lefts[i % 3], form) for i, (_, form) in enumerate(cases())]
    equations.append(("+".join(["a_1b_2"] * 40), " - ".join([r"\frac{x^{2}}{3}"] * 40)))
    equations.append(("P_{(1" + ",0" * 80 + ")}", "1"))
    unbreakable = "n" * (width // 7)
    body = lists.aligned_list(equations[:-2], width)
    body += lists.aligned_list(
        [*equations[:2], (unbreakable, "1"), equations[-2]], width
    )
    body += "".join(lists.aligned_list([one], width) for one in equations[-8:])
    for _, form in cases():
        # An `aligned` may be taller than the page, so it is set in a box.
        body += rf"\setbox2\vbox{{\[{lists.formula(form, width)}\]}}" + "\n"
    assert_clean(compiled(tmp_path, page, body))


@needs_tex
@pytest.mark.parametrize(("page", "most"), [("beamer", 1.1), ("amsart", 1.25)])
def test_widths_are_safe_and_close_to_those_of_tex(tmp_path, page, most):
    rows = [row for _, form in cases() for row in lists.rows_of(form, 250)]
    rows = random.Random(1).sample([row for row in rows if len(row) > 30], 200)
    labels = [
        r"\binom{(3,1)}{(2)}_{q,t}",
        r"\genfrac{[}{]}{0pt}{}{(3,1)}{(2)}",
        r"\text{mean of the sum}",
        r"\operatorname{Var}(\mathbf{X}_{i_1})",
        r"\left(\frac{a}{b}\right)^{2}\det M",
        r"\sum_{\lambda\subseteq\mu}\sqrt{W}\le\mathcal{H}",
        *(symbol for symbol in widths._SYMBOLS if len(symbol) == 1 and symbol != "$"),
    ]
    measure = r"\setbox0\hbox{$\displaystyle %s$}\typeout{width \the\wd0}"
    body = "\n".join(measure % tex for tex in rows + labels)
    log = compiled(tmp_path, page, body + " A")
    measured = [float(w) for w in re.findall(r"^width (.*)pt", log, re.M)]
    for tex, real in zip(rows + labels, measured, strict=True):
        assert real <= widths.width_of(tex), tex
        assert tex in labels or widths.width_of(tex) <= most * real, tex


@needs_tex
def test_a_list_too_long_for_one_environment_keeps_its_column(tmp_path):
    equations = [("a", str(k)) for k in range(700)] + [("abcdef", "1")]
    text = lists.aligned_list(equations, 345)
    assert_clean(compiled(tmp_path, "amsart", text))
    assert text.count(r"\begin{flalign*}") == 3
    assert len(set(re.findall(r"\\makebox\[(.*?)\]", text))) == 1
    assert "".join(printed_pages(tmp_path)).count("=") == len(equations)


def test_a_wide_left_side_leaves_the_others_their_room():
    form = printable(macstar.f_star((0, 3)), False)
    both = lists.aligned_list([("f", form), ("g" * 35, form)], 345)
    for line in lists.aligned_list([("f", form)], 345).splitlines():
        assert line in both
    assert "\n&" + "g" * 35 + " \\\\*\n&= x_2^3" in both


def test_finished_tex_breaks_only_between_its_outermost_terms():
    terms = [r"-\left(a + b\right)", r"+\frac{a-b}{2}", "-t^{-1}", "+1e-05"]
    assert lists.rows_of("".join(terms), 1) == terms


@pytest.mark.parametrize(
    ("length", "points"), [("229pt", 229), ("4in", 289.08), (" 25.4 cm", 722.7)]
)
def test_lengths(length, points):
    assert widths.points(length) == pytest.approx(points)


@pytest.mark.parametrize(
    "length", ["", "229", "-229pt", "30em", "1pt", "9" * 400 + "pt"]
)
def test_what_is_no_width_is_refused(length):
    with pytest.raises(MacstarError, match="width"):
        widths.points(length)


@needs_tex
@pytest.mark.parametrize("page", ["two columns", "beamer"])
def test_show_fits_the_width(cli, tmp_path, page):
    _, width = PAGES[page]
    requests = [
        "P_star 3,1 -n any",
        "P_star 3,1 -n any --jack",
        "P_star 2 -n any --t=0",
        f"P_star 2 -n any --t={7**90}",
        "J_star 3,2,1 --factored",
        "P 2 -n 70",
        f"f_star 0,2 --x={3**90},q --q=1/2",
        "f_star 0,1,2 --x=5,7,1/q --t=1/2",
    ]
    shown = [
        cli("show", *words.split(), "--format=latex", f"--width={width}pt").out
        for words in requests
    ]
    assert [text for text in shown if "align" not in text] == []
    assert_clean(compiled(tmp_path, page, "\n".join(shown)))


def test_show_takes_a_width_only_for_latex(cli):
    request = ("show", "f_star", "0,3")
    assert cli(*request, "--width=229pt").refused("--width goes with --format latex")
    assert cli(*request, "--format=latex", "--width=wide").refused("such as 229pt")
    default = cli(*request, "--format=latex").out
    assert default == cli(*request, "--format=latex", "--width=345pt").out


def test_a_monomial_wider_than_the_line_is_cut_between_its_variables():
    rows = lists.rows_of(Expansion("x", (((2,) * 40, Coefficient(-3)),)), 150)
    assert max(map(widths.width_of, rows)) <= 150
    assert all(row.startswith(r"\quad \times x_") for row in rows[1:])
    variables = re.findall(r"x_{?(\d+)}?\^2", "".join(rows))
    assert (rows[0][:2], variables) == ("-3", [str(i) for i in range(1, 41)])
