"""A build that goes wrong says where, and its old files do not pass for new ones."""

import os
import shutil
from pathlib import Path

import pytest
from macstar import MacstarError
from macstar.pipeline import assembly, compiler, recipe
from macstar.sums import values
from support import ROOT, git, start, tree

TRIAL = ("build", "--partition=2,1,0", "--out=trial", "--jobs=1")


@pytest.fixture
def doubled_sum(monkeypatch):
    """The slip that doubles the sum for P*, from which its kernel is recorded."""
    right = values._P_star

    def doubled(indices, point):
        return {lam: value + value for lam, value in right(indices, point).items()}

    monkeypatch.setattr(values, "_P_star", doubled)


@pytest.mark.parametrize("engine", recipe.ENGINES)
def test_a_wrong_kernel_stops_the_build(cli, doubled_sum, engine):
    done = cli(*TRIAL, "--family=P_star", f"--engine={engine}")
    assert done.refused("the kernel of P*_(2,1,0) disagrees", engine)
    assert tree(Path("trial")) == {}


def test_a_users_engine_may_disagree_with_a_kernel(cli, doubled_sum):
    assert cli(*TRIAL, "--engine", ROOT / "docs" / "tableau_engine.py").code == 0
    assert cli("verify", "trial").code == 0


def raising(error):
    def fail(*arguments):
        raise error

    return fail


@pytest.mark.parametrize(
    ("module", "step"), [(compiler, "compile_task"), (assembly, "assembled")]
)
def test_a_crash_names_its_partition(cli, monkeypatch, module, step):
    monkeypatch.setattr(module, step, raising(KeyError("slip")))
    with pytest.raises(KeyError, match=r"crashed on the partition \(2,1,0\)"):
        cli(*TRIAL)
    monkeypatch.setattr(module, step, raising(MacstarError("a pole")))
    assert cli(*TRIAL).refused("(2,1,0)", "a pole")
    monkeypatch.setattr(module, step, raising(MemoryError()))
    assert cli(*TRIAL).refused("(2,1,0)", "out of memory")


def remarks(cli, reference):
    """What each way of reading `trial` says on standard error. All must succeed."""
    outcomes = [
        cli("verify", "trial", "--quick"),
        cli("diff", "--common", reference, "trial"),
        cli("diff", "--common", "--json", "trial", reference),
    ]
    assert [done.code for done in outcomes] == [0, 0, 0]
    return [done.err for done in outcomes]


def test_a_build_that_failed_before_its_first_file(cli, small):
    assert cli(*TRIAL).code == 0
    before = tree(Path("trial"))
    Path("mine.py").write_text("1 / 0")
    assert cli(*TRIAL, "--engine=mine.py").code == 2
    for remark in remarks(cli, small):
        assert remark.count("\n") == 1 and "in trial did not finish" in remark
    assert "Built 0" in cli(*TRIAL).out
    assert remarks(cli, small) == ["", "", ""]
    assert tree(Path("trial")) == before
    assert sorted(os.listdir("trial")) == ["latex", "manifest.json", "python"]


@pytest.mark.parametrize("engine", ["queues", ROOT / "docs" / "tableau_engine.py"])
def test_a_folder_of_another_generator(cli, small, monkeypatch, engine):
    with monkeypatch.context() as patch:
        patch.setattr(recipe, "_sources", lambda: b"an earlier generator")
        assert cli(*TRIAL, "--engine", engine).code == 0
    assert remarks(cli, small) == ["macstar: another generator wrote trial\n"] * 3


def test_a_revision_that_is_stale_for_its_own_source(cli, tmp_path, monkeypatch):
    no_bytecode = shutil.ignore_patterns("__pycache__")
    for name in ("generator/macstar", "templates"):
        shutil.copytree(ROOT / name, name, ignore=no_bytecode)

    def commit(tag, source=None, line="# a remark"):
        if source:
            with open(f"generator/macstar/{source}", "a") as file:
                file.write(line + "\n")
        git("add", ".")
        git("commit", "-m", tag)
        git("tag", tag)

    git("init")
    assert cli("build", "--partition=1,0").code == 0
    commit("first")
    commit("harmless", "cli/show.py")
    commit("edited", "sums/values.py")
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "generator")}
    start("build", "--partition=1,0", env=environment).communicate()
    commit("rebuilt")
    commit("broken", "pipeline/recipe.py", "1 / 0")

    monkeypatch.chdir("templates")
    for name in ("first..harmless", "rebuilt..broken"):
        done = cli("diff", name)
        assert (done.code, done.err) == (0, "")
    for name in ("first..edited", "edited..rebuilt"):
        done = cli("diff", name)
        assert done.code == 0 and done.err.count("stale") == 1
        assert "edited is stale for its own source" in done.err
