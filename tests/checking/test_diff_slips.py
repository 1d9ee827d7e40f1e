"""Slips that leave every expanded formula right, and how the reports show a change."""

import ast
import json
import re
import runpy
import shutil
from fractions import Fraction

import pytest
from macstar.algebra.factoring import in_x
from macstar.pipeline import compiler
from macstar.store import layout
from macstar.version import __version__
from support import (
    by_definition,
    edit,
    latex_file,
    load,
    python_file,
    replacing,
    value,
)

BUILD = ("build", "--partition=1,1,0", "--jobs=1")
EVERY_N = ("build", "--max-n=any", "--max-size=2", "--jobs=1")


def changes(cli, old, new):
    done = cli("diff", old, new, "--json")
    assert done.code == 1
    return json.loads(done.out)["changed"]


@pytest.fixture
def unfactored(cli, monkeypatch):
    """Builds `old`, and `new` with a factoring that gives up."""
    assert cli(*BUILD, "--out=old").code == 0
    monkeypatch.setattr(in_x, "_factors", lambda f: [(f, 1)])
    assert cli(*BUILD, "--out=new").code == 0


def test_lost_factors(cli, unfactored):
    found = changes(cli, "old", "new")
    assert [change["index"] for change in found] == [[1, 1, 0], [1, 0, 1], [0, 1, 1]]
    for change in found:
        assert change["where"] == "Python, factored"
        assert change["remark"] == (
            "it has 2 factors in the old build, and 1 factor in the new"
        )
    assert len(changes(cli, "new", "old")) == 3


def test_factors_lost_in_the_tex_alone(cli, unfactored, tmp_path):
    shutil.copy(*(python_file(tmp_path / out, (1, 1, 0)) for out in ("old", "new")))
    found = changes(cli, "old", "new")
    assert [change["where"] for change in found] == ["LaTeX, factored"] * 3
    assert "and no factored form in the new" in found[0]["remark"]


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("(x_2-t^{-2})(x_1-t^{-2})", 0),
        ("(x_1x_2-t^{-2}x_1-t^{-2}x_2+t^{-4})", 1),
        ("x_1(x_2-t^{-2})-t^{-2}(x_2-t^{-2})", 1),
        ("t^{-2}(t^2x_1-1)(x_2-t^{-2})", 1),
    ],
)
def test_the_same_product_written_otherwise(cli, small, copy, written, code):
    slip = replacing("(x_1-t^{-2})\n(x_2-t^{-2})", written)
    edit(copy, latex_file(copy, (1, 1, 0)), slip)
    done = cli("diff", small, copy)
    assert done.code == code
    assert ("[LaTeX, factored]" in done.out) == bool(code)


@pytest.mark.parametrize(
    ("name", "where"), [("factored", "Python, factored"), ("kernel", "Python, kernel")]
)
def test_a_form_that_the_module_holds_and_does_not_use(cli, small, copy, name, where):
    use = re.compile(rf"(?<!def )_f_star_0_2_{name}")
    edit(copy, python_file(copy, (2, 0)), lambda text: use.sub("None", text))
    (change,) = changes(cli, small, copy)
    assert (change["index"], change["where"]) == ([0, 2], where)


@pytest.fixture
def no_kernels(cli, monkeypatch, tmp_path):
    """Builds `old`, and `new` with no kernels. It returns the new manifest's path."""
    assert cli(*BUILD, "--out=old").code == 0
    monkeypatch.setattr(compiler, "_kernels", lambda *_, **__: {})
    assert cli(*BUILD, "--out=new").code == 0
    return tmp_path / "new" / layout.MANIFEST


def test_lost_kernels(cli, no_kernels):
    for builds, side in ((("old", "new"), "new"), (("new", "old"), "old")):
        remarks = [change["remark"] for change in changes(cli, *builds)]
        assert remarks == [f"it has no kernel in the {side} build"] * 4


@pytest.mark.parametrize(
    ("ours", "theirs", "origin"),
    [
        ('"queues"', '"mine.py"', "a user's engine"),
        (f'"{__version__}"', '"1.0.0"', "an earlier release"),
    ],
)
def test_kernels_that_may_be_absent(cli, no_kernels, ours, theirs, origin):
    text = no_kernels.read_text().replace(ours, theirs)
    # Whatever made those units had another recipe.
    no_kernels.write_text(text.replace('recipe": "', 'recipe": "0'))
    done = cli("diff", "old", "new")
    assert done.code == 0
    assert done.out.splitlines() == [
        f"There is no kernel for 4 polynomials in the new build, which {origin} made.",
        "0 added, 0 removed, 0 changed, 4 the same.",
    ]


def test_an_earlier_release_on_the_other_side_is_no_excuse(cli, no_kernels, tmp_path):
    old = tmp_path / "old" / layout.MANIFEST
    old.write_text(old.read_text().replace(f'"{__version__}"', '"1.0.0"'))
    assert len(changes(cli, "old", "new")) == 4


def quoted_call(report, names):
    """The arguments of the first call in a report, and what a module gives for it."""
    name, written = re.search(r"(\w+)(\(\(.*?\)) gives", report).groups()
    arguments = ast.literal_eval(written)
    return arguments, names[name](*arguments)


def test_a_changed_kernel_gives_a_call(cli, small, copy):
    edit(copy, python_file(copy, (2, 0)), replacing("v2 = 1 - t\n", "v2 = 1 + t\n"))
    remark = changes(cli, small, copy)[0]["remark"]
    (mu, x, q, t), wrong = quoted_call(remark, load(copy, (2, 0)))
    right = value(by_definition("f", mu, q, t), x)
    assert right != wrong
    assert remark.endswith(f"gives {right} in the old build, and {wrong} in the new")


def test_a_changed_kernel_for_every_n_gives_a_call(cli, tmp_path):
    for out in ("old", "new"):
        assert cli(*EVERY_N, "--out", out).code == 0
    path = "python/macstar_tables/every_n/lam_1_1.py"
    doubled = re.compile(r"(def _P_star\w*_kernel.*?\n    return )", re.DOTALL)
    new = tmp_path / "new"
    edit(new, new / path, lambda text: doubled.sub(r"\g<1>2 * ", text, count=1))
    (change,) = changes(cli, "old", "new")
    _, right = quoted_call(change["remark"], runpy.run_path(f"old/{path}"))
    assert right != 0
    assert change["remark"].startswith("the kernel for P_star((1, 1), ")
    assert f"gives {right} in the old build, and {2 * right} in" in change["remark"]


def test_a_contradicted_value_for_every_n_gives_a_call(cli, tmp_path):
    assert cli(*EVERY_N, "--out=new").code == 0
    path = tmp_path / "new/python/macstar_tables/every_n/lam_1_1.py"
    slip = "_right = P_star\nP_star = lambda *arguments: 2 * _right(*arguments)\n"
    edit(tmp_path / "new", path, lambda text: text + slip)
    line = re.search("FAILED values: .*", cli("verify", "new", "--jobs=1").out)[0]
    (_, (x1, x2), _, t), wrong = quoted_call(line, runpy.run_path(str(path)))
    right = (x1 - Fraction(1, t)) * (x2 - Fraction(1, t))
    assert f"gives {wrong}, and they give {right}" in line


@pytest.mark.parametrize("mode", [[], ["--quick"]])
def test_a_contradicted_value_gives_a_call(cli, tmp_path, mode):
    assert cli("build", "--partition=2,0", "--out=new").code == 0
    new = tmp_path / "new"
    edit(new, python_file(new, (2, 0)), replacing("v2 = 1 - t\n", "v2 = 1 + t\n"))
    report = cli("verify", new, "--jobs=1", *mode).out
    line = re.search("FAILED values: .*", report)[0]
    (mu, x, q, t), wrong = quoted_call(line, load(new, (2, 0)))
    right = value(by_definition("f", mu, q, t), x)
    assert line.endswith(f"gives {wrong}, and they give {right}")


def test_a_contradicted_value_on_symbols_gives_a_call(cli, tmp_path):
    assert cli("build", "--partition=2,0", "--out=new").code == 0
    new = tmp_path / "new"
    slip = "_right = f_star\nf_star = lambda *arguments: 2 * _right(*arguments)\n"
    edit(new, python_file(new, (2, 0)), lambda text: text + slip)
    right = value(by_definition("f", (0, 2), 2, 3), (5, 11))
    call = "f_star((0, 2), (5, 11), fmpq_poly([2]), fmpq_poly([3]))"
    report = cli("verify", new, "--jobs=1").out
    assert f"{call} gives {2 * right}, and they give {right}" in report


@pytest.mark.parametrize(
    ("path", "slip"),
    [
        (layout.STYLE, lambda text: re.sub(r"(?m)^([^%\n]*)-", r"\1+", text)),
        (layout.CATALOGUE, replacing("\\MsAll{2,0}\n", "")),
        (layout.PACKAGE, replacing('"f_star P_star"', '"P_star"')),
        (layout.subpackage_path((2, 0)), lambda text: text + "raise ImportError\n"),
    ],
)
def test_files_that_cannot_be_judged_are_named(cli, small, copy, path, slip):
    edit(copy, copy / path, slip)
    for flags in ([], ["--stat"], ["--all"]):
        done = cli("diff", small, copy, *flags)
        assert done.code == 0
        assert f"These files differ, and diff cannot judge them: {path}.\n" in done.out


def test_comments_and_versions_in_shared_files(cli, small, copy):
    edit(copy, copy / layout.STYLE, lambda text: "% A comment.\n" + text)
    edit(copy, copy / layout.CATALOGUE, replacing(__version__, "1.0.0"))
    assert cli("diff", small, copy).out.count("\n") == 1


def test_a_long_coefficient_comes_with_the_difference(cli, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import macstar\n"
        "def engine(lam):\n"
        "    (x1, _), q, t = macstar.variables(2)\n"
        "    f = {mu: macstar.f_star(mu) for mu in (lam, lam[::-1])}\n"
        "    return f | {lam: f[lam] + q * t**2 * x1}\n"
    )
    request = ("build", "--partition=5,0", "--family=f_star")
    assert cli(*request, "--out=old").code == 0
    assert cli(*request, "--out=new", "--engine=mine.py").code == 0
    assert "    new - old: q t^2" in cli("diff", "old", "new").out.splitlines()


def test_one_cause_of_unreadable_tex_is_one_line(cli, small, copy):
    spoiled = [p for p in copy.glob("latex/macstar-*.tex") if r"\frac" in p.read_text()]
    for path in spoiled:
        edit(copy, path, lambda text: text.replace(r"\frac", r"\unknown"))
    edit(copy, latex_file(copy, (1,)), lambda text: "nonsense")
    done = cli("diff", small, copy)
    other, usual, _ = done.out.splitlines()
    assert done.code == 2 and "macstar-1.tex" in other
    assert usual.endswith(f"(and {len(spoiled) - 1} more files like it)")
    listed = json.loads(cli("diff", small, copy, "--json").out)["unreadable"]
    assert len(listed) == len(spoiled) + 1
