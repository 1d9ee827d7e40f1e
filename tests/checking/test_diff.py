import difflib
import json

import pytest
from macstar.emit.latex import files as latex_files
from macstar.emit.python import files as python_files
from macstar.formula import Factor
from macstar.sums.values import region_of_sums
from support import edit, f_star_formulas, git, latex_file, python_file, replacing

ENGINE = """
import itertools, macstar
(x1, x2, x3), q, t = macstar.variables(3)
def engine(lam):
    f = {mu: macstar.f_star(mu) for mu in itertools.permutations(lam)}
    f[0, 1, 2] = %s
    return f
"""


@pytest.fixture
def altered(cli, tmp_path):
    """Builds `old`, and `new` with another f*_(0,1,2)."""

    def build(formula):
        (tmp_path / "mine.py").write_text(ENGINE % formula)
        request = ("build", "--partition=2,1,0", "--family=f_star")
        assert cli(*request, "--out=old").code == 0
        assert cli(*request, "--out=new", "--engine=mine.py").code == 0

    return build


def test_form_makes_no_difference(cli, small, copy):
    def reordered(text):
        lines = text.splitlines(keepends=True)
        i = next(i for i, line in enumerate(lines) if line.startswith(r"\MsTerm{+}"))
        lines[i : i + 2] = lines[i + 1], lines[i]
        return "% another header\n" + "".join(lines).replace("1-qt)", "-qt + 1)")

    edit(copy, latex_file(copy, (2, 0)), reordered)
    edit(
        copy,
        python_file(copy, (2, 0)),
        lambda s: s.replace("(1 - t)", "(-(t-1))"),
    )
    manifest = copy / "manifest.json"
    manifest.write_text(
        manifest.read_text().replace(
            '"generator_version": "', '"generator_version": "0.'
        )
    )
    assert cli("diff", small, copy)[:2] == (
        0,
        "0 added, 0 removed, 0 changed, 51 the same.\n",
    )


def test_added_and_removed(cli):
    assert cli("build", "--partition=1,0", "--partition=1", "--out=old").code == 0
    assert (
        cli(
            "build", "--partition=1,0", "--partition=2", "--family=P_star", "--out=new"
        ).code
        == 0
    )
    found = json.loads(cli("diff", "old", "new", "--json").out)
    assert found["added"] == [{"family": "P_star", "index": [2]}]
    assert (len(found["removed"]), found["changed"], found["unchanged"]) == (4, [], 1)
    done = cli("diff", "old", "new")
    assert done.code == 1
    assert {"added    P*_(2)", "removed  f*_(0,1)"} <= set(done.out.splitlines())


def test_a_changed_coefficient(cli, altered):
    altered("f[0, 1, 2] + q * x2 * x3**2")
    done = cli("diff", "old", "new")
    assert done.code == 1
    assert done.out.splitlines()[:4] == [
        "changed  f*_(0,1,2)  [Python, expanded]",
        "  coefficient of x2 x3^2",
        "    old: 1",
        "    new: (1 + q)",
    ]
    (change,) = json.loads(cli("diff", "old", "new", "--json").out)["changed"]
    assert change["terms"] == [{"exponents": [0, 1, 2], "old": "1", "new": "(1 + q)"}]
    assert change["common_factor"] is None


def test_a_common_factor(cli, altered):
    altered("f[0, 1, 2] * (1 - q) / (2 * t)")
    assert (
        "one common factor: new = old * (1 - q)/(2 t)" in cli("diff", "old", "new").out
    )


def python_module(lam, made):
    parts = [python_files.printed(made, {})]
    return python_files.module(lam, parts, region_of_sums([], lam))


def data_file(lam, made):
    return latex_files.data_file(lam, [latex_files.printed(made)])


@pytest.mark.parametrize("printer", [python_module, data_file])
def test_one_new_coefficient_changes_few_lines(printer):
    lam = (3, 2, 1, 0)
    first, *rest = f_star_formulas(lam)
    (nu, c), *terms = first.expanded.terms
    new_factor = Factor.of(((1, 0, 0), (5, 1, 0), (7, 0, 1)))
    terms.insert(0, (nu, c._replace(numerator=((new_factor, 1),))))
    changed = first._replace(expanded=first.expanded._replace(terms=terms))
    old, new = (printer(lam, [f, *rest]).splitlines() for f in (first, changed))
    lines = list(difflib.unified_diff(old, new, n=0))[2:]
    assert 2 <= sum(line[0] in "+-" for line in lines) <= 6


@pytest.mark.parametrize(
    ("file", "change", "where"),
    [
        (latex_file, replacing(r"\MsTerm{-}", r"\MsTerm{+}"), "LaTeX, expanded"),
        (latex_file, replacing("{q(1-t)}{1-t}", "{1-t}{1-t}"), "LaTeX, table"),
        (latex_file, replacing("(x_2-q)", "(x_2-t)"), "LaTeX, factored"),
        (
            python_file,
            replacing("c[0, 0] = -q\n", "c[0, 0] = q\n"),
            "Python, factored",
        ),
        (python_file, replacing("v2 = 1 - t\n", "v2 = 1 + t\n"), "Python, kernel"),
    ],
)
def test_each_form_is_compared(cli, small, copy, file, change, where):
    edit(copy, file(copy, (2, 0)), change)
    assert f"[{where}]" in cli("diff", small, copy).out


def test_git_revisions(cli, tmp_path):
    git("init")
    for lam in ("1,0", "2,0"):
        assert cli("build", "--partition", lam).code == 0
        git("add", ".")
        git("commit", "-m", lam)
    assert cli("diff", "HEAD", "generated").code == 0
    for name in ("HEAD@{2030-01-01 10:00}", "HEAD@{2030-01-01 10:00}:generated"):
        assert cli("diff", name, "generated").code == 0
    assert "3 added" in cli("diff", "HEAD~1", "HEAD:generated").out
    assert cli("diff", "HEAD:elsewhere", "HEAD").refused("git has no folder")
    assert cli("diff", "HEAD:generated/latex", "HEAD").refused("not a build")
    assert cli("diff", "--", "--output=x; touch y", "HEAD").refused(
        "neither a folder nor"
    )
    assert sorted(path.name for path in tmp_path.iterdir()) == [".git", "generated"]


def test_unreadable_files_are_trouble(cli, small, copy):
    python_file(copy, (2, 0)).write_text("raise SystemExit")
    assert cli("diff", small, copy).refused("cannot read f*_(2,0)")
    python_file(copy, (2, 0)).unlink()
    assert cli("diff", small, copy).refused("lacks", "lam_2_0.py")


def test_git_gives_its_own_reasons(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    assert cli("diff", "HEAD", "HEAD").refused("not a folder", "not a git repository")
    git("init")
    git("config", "core.repositoryformatversion", "99")
    assert cli("diff", "HEAD", "HEAD").refused("git says", "found 99")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert cli("diff", "HEAD", "HEAD").refused("git cannot be run")
