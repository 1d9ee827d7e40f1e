"""Tables that an author finishes: bare ones, and those with heads of their own."""

import macstar
import pytest
from tex import assert_clean, compile_tex, document, needs_tex, printed

PREAMBLE = r"\usepackage{amsmath,booktabs}"
LATEX = ("--format=latex", "--jobs=1")


@needs_tex
@pytest.mark.parametrize(
    ("what", "entry"),
    [("binomial --max-size=4 --jack", "6"), ("P_star --max-size=2", "P∗(1)")],
)
def test_a_bare_table_in_the_authors_float(cli, tmp_path, what, entry):
    done = cli("tabulate", *what.split(), *LATEX, "--bare", "--width=460pt")
    assert done.out.startswith("% macstar tabulate") and "--bare" in done.out
    for word in ("caption", "centering", "longtable", "minipage"):
        assert word not in done.out
    assert done.out.splitlines()[-1].startswith("% ")  # the note

    body = rf"Text.\begin{{table*}}\centering\caption{{Mine}}{done.out}\end{{table*}}"
    source = document(body, "[twocolumn]{article}", PREAMBLE)
    assert_clean(compile_tex(tmp_path, source, build=None))
    assert "Table1:Mine" in printed(tmp_path)
    assert entry in printed(tmp_path)
    assert "The" not in printed(tmp_path)


@pytest.mark.parametrize("option", ["--caption=A", "--label=a", "--standalone"])
def test_bare_is_refused_with_what_it_leaves_out(cli, option):
    done = cli("tabulate", "binomial", "--max-size=2", *LATEX, "--bare", option)
    assert (done.code, done.out) == (2, "")
    assert f"takes no {option.partition('=')[0]}" in done.err


def test_bare_goes_with_latex(cli):
    done = cli("tabulate", "binomial", "--max-size=2", "--bare")
    assert "--bare goes with --format latex" in done.err


@needs_tex
@pytest.mark.parametrize(
    ("result", "text"),
    [
        ({(1, 0): 2, (0, 1): 3}, "Stateµ50%(1,0)2(0,1)3"),
        ({"a": 2, "b": 3}, "Stateµ50%a2b3"),
        ({1: {3: 5, 4: 6}, 2: {3: 7}}, "50%3415627"),
    ],
)
def test_heads(tmp_path, result, text):
    tex = macstar.latex(result, bare=True, heads=(r"State $\mu$", "50%"))
    assert tex.startswith(("{", r"\begin")) and "centering" not in tex
    assert_clean(compile_tex(tmp_path, document(tex, preamble=PREAMBLE), build=None))
    assert text in printed(tmp_path)


@pytest.mark.parametrize(
    ("result", "heads"),
    [(1, ("a", "b")), ({1: 2}, "ab"), ({1: 2}, ("a",)), ({1: 2}, ("a}", "b"))],
)
def test_bad_heads(result, heads):
    with pytest.raises(macstar.MacstarError, match="head"):
        macstar.latex(result, heads=heads)
