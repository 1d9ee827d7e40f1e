"""`diff` reads the names of revisions as git does, or says that it does not."""

import shutil
from pathlib import Path

import pytest
from support import git


@pytest.fixture
def history(cli, monkeypatch):
    """Two commits on main, each of which adds three polynomials."""
    monkeypatch.setenv("LC_ALL", "C")
    git("init", "--initial-branch=main")
    for lam in ("1,0", "2,0"):
        assert cli("build", "--partition", lam).code == 0
        git("add", ".")
        git("commit", "-m", lam)


def totals(done):
    assert done.err == ""
    return done.out.splitlines()[-1]


ADDED = "3 added, 0 removed, 0 changed, 3 the same."
SAME = "0 added, 0 removed, 0 changed, 6 the same."


def test_a_subfolder_is_not_compared_with_the_top(cli, history, monkeypatch):
    Path("below").mkdir()
    monkeypatch.chdir("below")
    assert totals(cli("diff", "HEAD~1..HEAD")) == ADDED
    shutil.copytree("../generated", "generated")
    assert cli("diff", "HEAD").refused("git has no folder HEAD:./generated")
    assert totals(cli("diff", "HEAD:generated")) == SAME
    git("add", ".")
    git("commit", "-m", "Tables below")
    assert totals(cli("diff", "HEAD")) == SAME


def test_a_file_hides_no_revision(cli, history):
    for name in ("main", "main~1..main", "notes"):
        Path(name).write_text("")
    assert totals(cli("diff", "main")) == SAME
    assert totals(cli("diff", "main~1", "main")) == ADDED
    assert totals(cli("diff", "main~1..main")) == ADDED
    assert cli("diff", "notes").refused("notes is a file")


def test_ranges_that_git_reads(cli, history):
    for name in (
        "HEAD~1:generated..HEAD:generated",
        "HEAD~1:generated/..HEAD:generated/",
        "HEAD~1:./generated..",
        "HEAD^!",
        "HEAD^-",
        "main^-1",
    ):
        assert totals(cli("diff", name)) == ADDED, name


def test_dots_in_a_committed_folder_make_no_range(cli, history):
    shutil.copytree("generated", "a..b")
    git("add", ".")
    git("commit", "-m", "A copy")
    assert totals(cli("diff", "HEAD:a..b")) == SAME


def test_each_refusal_gives_the_true_reason(cli, history):
    for name, reason in {
        "main@{50}": "only has 2 entries",
        "main@{50}..main": "only has 2 entries",
        "HEAD~1^!": "HEAD~1 has no parent",
        "HEAD^-2": "has no parent HEAD^2",
        "typo^!": "typo is not a git revision",
        "HEAD:lost..HEAD:generated": "git has no folder HEAD:lost.",
        "HEAD~1:generated...HEAD:generated": "not supported",
        "HEAD^@": "not supported",
        "^HEAD": "not supported",
        ":generated": "not supported",
        ":/2,0": "not supported",
    }.items():
        assert cli("diff", name).refused(reason)
    for name in ("HEAD~1..HEAD", "HEAD^!", "HEAD~1:generated..HEAD:generated"):
        assert cli("diff", name, "generated").refused("give it alone")


def test_a_merge_needs_a_choice_of_parent(cli, history):
    git("checkout", "-b", "topic", "HEAD~1")
    git("merge", "--no-ff", "--no-edit", "main")
    assert cli("diff", "HEAD^!").refused("not supported for a merge")
    assert totals(cli("diff", "HEAD^-1")) == ADDED
    assert totals(cli("diff", "HEAD^-2")) == SAME
