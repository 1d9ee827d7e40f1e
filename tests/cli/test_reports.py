"""The reports of diff and verify, and the ways of naming the builds to compare."""

import json
import re
import shutil
from pathlib import Path

import pytest
from macstar.checking import diff as checking
from macstar.checking.diff import Change, Difference
from macstar.cli import diff_report
from macstar.combinatorics.indices import EveryN, partitions_up_to
from macstar.families import FAMILIES
from macstar.pipeline import recipe
from macstar.store.folder import Folder
from support import built, git

ENGINE = """
import itertools, macstar
def engine(lam):
    _, q, t = macstar.variables(len(lam))
    f = {mu: macstar.f_star(mu) for mu in set(itertools.permutations(lam))}
    return {mu: q * f[mu] + 1 if min(sum(lam), len(lam)) > 1 else f[mu] for mu in f}
"""
F_STAR, P_STAR = FAMILIES["f_star"], FAMILIES["P_star"]


@pytest.fixture(scope="module")
def wrong(tmp_path_factory):
    """`small`, with every polynomial wrong if its n and its size are 2 or more."""
    engine = tmp_path_factory.mktemp("engine") / "wrong.py"
    engine.write_text(ENGINE)
    return built(tmp_path_factory, "--max-n=3", "--max-size=3", f"--engine={engine}")


@pytest.fixture
def history(cli):
    """Two commits of `generated`, each of which adds three polynomials."""
    git("init")
    for lam in ("1,0", "2,0"):
        assert cli("build", "--partition", lam).code == 0
        git("add", ".")
        git("commit", "-m", lam)


def difference(**fields):
    return Difference([], [], [], 0, 0, [])._replace(**fields)


def test_a_long_diff_is_its_smallest_change_and_the_counts(cli, small, wrong):
    # An orbit has an f* for each rearrangement, and one P*.
    counts = [
        "(1,1)    2 changed",
        "(2,0)    3 changed",
        "(2,1)    3 changed",
        "(3,0)    3 changed",
        "(1,1,0)  4 changed",
        "(2,0,0)  4 changed",
        "(1,1,1)  2 changed",
        "(2,1,0)  7 changed",
        "(3,0,0)  4 changed",
    ]
    totals = "0 added, 0 removed, 32 changed, 19 the same."
    summary = cli("diff", small, wrong)
    change, table, closing = summary.out.split("\n\n")
    assert re.findall(r"(?m)^changed  .\*_(\S+)", change) == ["(1,1)"]
    assert table.splitlines() == counts
    assert "--all" in closing and closing.endswith(totals + "\n")

    stat = cli("diff", small, wrong, "--stat")
    assert stat.out.splitlines() == [*counts, totals]
    everything = cli("diff", small, wrong, "--all")
    assert everything.out.count("changed  ") == 32
    assert change in everything.out
    assert summary.code == stat.code == everything.code == 1
    assert cli("diff", small, wrong, "--stat", "--json").refused("--stat")


def test_a_summary_fits_whatever_it_sums_up(small, wrong):
    real = checking.diff(Folder(small), Folder(wrong)).changed[0]
    many = list(partitions_up_to(12, 5))
    long = real._replace(terms=real.terms[:1] * 300, remark="x" * 9000)
    found = difference(
        changed=[long._replace(mu=lam) for lam in reversed(many[1:])],
        added=[(P_STAR, EveryN.of(lam)) for lam in many],
        unreadable=[f"cannot read file {i}" for i in range(200)],
        runtime_only=3,
    )
    lines = diff_report.one_screen(found)
    assert len(lines) < 100 and max(map(len, lines)) < 600
    assert "_(1,0,0,0,0)  [" in lines[0]
    assert "  and 285 more coefficients" in lines
    assert "and 196 more causes" in lines
    shown = sum(line.endswith(" 1 changed") for line in lines)
    assert f"and {2 * len(many) - 1 - shown} more partitions" in lines


def test_added_and_removed_come_after_the_changes():
    change = Change(F_STAR, (0, 2), "Python, values", "x", [], None, "it gives 27.6")
    found = difference(changed=[change], added=[(F_STAR, (1,))])
    assert diff_report.one_screen(found)[:3] == [
        "changed  f*_(0,2)  [Python, values]",
        "  it gives 27.6",
        "added    f*_(1)",
    ]
    assert diff_report.counts(found)[:2] == ["(2,0)  1 changed", "(1)    1 added"]


@pytest.mark.parametrize(
    ("fields", "code", "said"),
    [
        ({"runtime_only": 2}, 0, "In 2 modules only the runtime differs"),
        ({"unreadable": ["cannot read a.tex"]}, 2, "a.tex"),
        ({"unreadable": ["cannot read a.tex"], "added": [(F_STAR, (1,))]}, 1, "a.tex"),
    ],
)
def test_what_is_no_change(cli, small, monkeypatch, fields, code, said):
    monkeypatch.setattr(checking, "diff", lambda *_: difference(**fields))
    for flags in ([], ["--stat"], ["--all"]):
        done = cli("diff", small, small, *flags)
        assert done.code == code and said in done.out
    done = cli("diff", small, small, "--json")
    assert done.code == code
    assert json.loads(done.out)["unreadable"] == fields.get("unreadable", [])


def test_common(cli, small, wrong):
    assert cli("build", "--partition=2,0", "--out=one").code == 0
    assert cli("diff", small, "one").code == 1
    same = "0 added, 0 removed, 0 changed, 3 the same.\n"
    assert cli("diff", small, "one", "--common") == (0, same, "")
    assert "0 removed, 3 changed" in cli("diff", wrong, "one", "--common").out
    assert cli("build", "--partition=4", "--out=other").code == 0
    assert cli("diff", small, "other", "--common").refused("no polynomial in common")


def test_one_revision_and_ranges(cli, history):
    assert cli("build", "--partition=3").code == 0
    for name, totals in {
        "HEAD": "2 added, 0 removed",
        "HEAD~1": "5 added, 0 removed",
        "HEAD~1..HEAD": "3 added, 0 removed",
        "HEAD~1..": "3 added, 0 removed",
        "..HEAD~1": "0 added, 3 removed",
        "HEAD~1...HEAD": "3 added, 0 removed",
        "HEAD...HEAD~1": "0 added, 0 removed",
        "HEAD~1..HEAD@{2030-01-01 10:00}": "3 added, 0 removed",
    }.items():
        done = cli("diff", name)
        assert (done.out.splitlines()[-1][: len(totals)], done.err) == (totals, "")
    assert cli("diff", "HEAD..typo").refused("typo is not a git revision")
    assert cli("diff", "generated").refused("with itself")


def test_dots_in_a_path_make_no_range(cli, history, monkeypatch):
    for copy in ("old", "below/generated", "below/HEAD~1..HEAD"):
        shutil.copytree("generated", copy)
    monkeypatch.chdir("below")
    for name in ("../old", "HEAD~1..HEAD", "HEAD:../generated"):
        assert cli("diff", name).code == 0
    assert cli("diff", "../lost").refused("../lost is neither a folder nor")


def test_a_stale_build_folder(cli, history, monkeypatch):
    shutil.copytree("generated", "copy")
    monkeypatch.setattr(recipe, "_sources", lambda: b"an edited generator")
    for arguments in (["HEAD"], ["HEAD", Path.cwd() / "generated"], ["copy"]):
        done = cli("diff", *arguments)
        assert done.code == 0 and "0 changed" in done.out
        assert done.err.count("\n") == 1 and "generated is stale" in done.err
    assert "stale" not in cli("diff", "generated", "copy").err
    assert cli("diff", "HEAD..").err == ""
    assert cli("build", "--partition=1,0", "--jobs=1").code == 0
    assert "1 of the 2 partitions" in cli("diff", "HEAD").err
    assert cli("build", "--partition=2,0", "--jobs=1").code == 0
    assert cli("diff", "HEAD").err == ""


def test_verify_sums_up_all_but_the_smallest_failures(cli, wrong):
    def failures(done):
        assert done.code == 1
        return re.findall(r"(?m)^FAILED .*", done.out)

    summary = cli("verify", wrong, "--jobs=1")
    shown, everything = failures(summary), failures(cli("verify", wrong, "--all"))
    assert "_(1,1):" in shown[0]
    assert shown == everything[: len(shown)]
    rest = map(int, re.findall(r"(?m)^\(\S+ +(\d+) failures?$", summary.out))
    assert 0 < sum(rest) == len(everything) - len(shown)
    assert f"{len(everything)} failures, exactly" in summary.out
