"""Rebuilding, adding to and pruning a folder, and refusing what is not ours."""

import difflib
import json
import shutil

import pytest
from macstar.pipeline import recipe
from support import ROOT, latex_file, load, python_file, read_manifest, start, tree

SMALL = ("build", "--max-n=3", "--max-size=3")


def stamps(folder):
    return {path: (folder / path).stat().st_mtime_ns for path in tree(folder)}


def rewritten(folder, before):
    return {path for path, stamp in stamps(folder).items() if before.get(path) != stamp}


def test_a_bound_starts_at_one_variable_and_size_zero(cli, tmp_path):
    done = cli("build", "--max-n=2", "--max-size=1")
    assert (done.code, done.out.count("\n"), done.err) == (0, 1, "")
    manifest = read_manifest(tmp_path / "generated")
    assert [u["partition"] for u in manifest["units"]] == [[0], [1], [0, 0], [1, 0]]
    assert (manifest["format_version"], manifest["engine"]) == (2, "queues")
    assert sorted(p.name for p in (tmp_path / "generated").iterdir()) == [
        "latex",
        "manifest.json",
        "python",
    ]


def test_a_rebuild_touches_nothing(cli, copy):
    before = stamps(copy)
    assert "Built 0 partitions" in cli(*SMALL, "--out", copy).out
    assert cli(*SMALL, "--out", copy, "--check").code == 0
    assert stamps(copy) == before


@pytest.mark.parametrize(
    "path",
    [
        "python/macstar_tables/n2/lam_2_0.py",
        "latex/macstar-2-0.tex",
        "latex/macstar.sty",
    ],
)
@pytest.mark.parametrize(
    "spoil", [lambda p: p.unlink(), lambda p: p.write_text("spoilt")]
)
def test_a_changed_file_is_noticed(cli, small, copy, path, spoil):
    spoil(copy / path)
    before = stamps(copy)
    assert cli(*SMALL, "--out", copy, "--check").code == 1
    assert stamps(copy) == before
    assert cli(*SMALL, "--out", copy).code == 0
    assert rewritten(copy, before) == {path, "manifest.json"}
    assert tree(copy) == tree(small)


def test_check_creates_nothing(cli, tmp_path):
    assert cli(*SMALL, "--check").code == 1
    assert list(tmp_path.iterdir()) == []


def test_a_changed_engine_is_noticed_and_rewrites_no_formula(cli, copy):
    before = stamps(copy)
    assert "Built 17 partitions" in cli(*SMALL, "--out", copy, "--engine=hecke").out
    assert rewritten(copy, before) == {"manifest.json"}


@pytest.mark.parametrize(
    ("source", "change", "expected"),
    [
        ("version.py", '__version__ = "9.9"', {"latex/catalogue.tex"}),
        ("engines/queues.py", "# a remark", set()),
        ("templates/latex/data.tex.j2", "% a remark", {"latex/macstar-1-0.tex"}),
    ],
)
def test_another_release_rewrites_only_what_it_changes(
    cli, tmp_path, source, change, expected
):
    package = shutil.copytree(ROOT / "generator" / "macstar", tmp_path / "macstar")
    shutil.copytree(ROOT / "templates", package / "templates")
    assert cli("build", "--partition=1,0").code == 0
    before = stamps(tmp_path / "generated")

    def release(*flags):
        process = start("build", "--partition=1,0", *flags, cwd=tmp_path)
        process.communicate()
        return process.returncode

    with open(package / source, "a") as file:
        file.write(change + "\n")
    assert (release("--check"), release(), release("--check")) == (bool(expected), 0, 0)
    assert rewritten(tmp_path / "generated", before) == expected | {"manifest.json"}


def changed_lines(old, new):
    lines = difflib.unified_diff(old.splitlines(), new.splitlines(), n=0)
    return sum(line[0] == "+" for line in list(lines)[2:])


def test_a_remark_in_the_code_changes_two_lines(cli, copy, monkeypatch):
    before = (copy / "manifest.json").read_text()
    monkeypatch.setattr(recipe, "_sources", lambda: b"other code")
    assert cli(*SMALL, "--out", copy, "--check", "--jobs=1").code == 0
    for request in (("build", "--partition=2,1,0"), SMALL):
        assert "Built 0" not in cli(*request, "--out", copy, "--jobs=1").out
        assert changed_lines(before, (copy / "manifest.json").read_text()) <= 2
    assert "Built 0" in cli(*SMALL, "--out", copy).out


def test_check_judges_an_edited_engine_by_its_output(cli, tmp_path):
    engine, manifest = tmp_path / "mine.py", tmp_path / "generated" / "manifest.json"
    source = (ROOT / "docs" / "tableau_engine.py").read_text()
    request = ("build", "--max-n=2", "--max-size=2", "--engine=mine.py", "--jobs=1")
    engine.write_text(source)
    assert cli(*request).code == 0
    before = manifest.read_text()
    engine.write_text(source.replace("mu: sum(", "mu: 2 * sum("))
    assert cli(*request, "--check").code == 1
    engine.write_text(source + "# a remark\n")
    assert (cli(*request, "--check").code, cli(*request).code) == (0, 0)
    assert changed_lines(before, manifest.read_text()) == 1


def test_a_build_that_fails_at_once_changes_nothing(cli, small, copy, tmp_path):
    (tmp_path / "mine.py").write_text("")
    assert cli(*SMALL, "--out", copy, "--engine=mine.py", "--jobs=1").code == 2
    assert tree(copy) == tree(small)


def test_an_unfinished_partition_leaves_other_requests_current(cli, copy):
    manifest = read_manifest(copy)
    claim = {"partition": [0] * 4, "files": {}, "digests": {}}
    manifest["units"].append(manifest["units"][0] | claim)
    (copy / "manifest.json").write_text(json.dumps(manifest))
    assert cli(*SMALL, "--out", copy, "--check").code == 0


def test_adding_keeps_what_is_there(cli, small, copy):
    assert cli("build", "--partition=4,0", "--out", copy).code == 0
    assert cli("build", "--partition=2,0", "--family=E_star", "--out", copy).code == 0
    assert tree(copy).keys() > tree(small).keys()
    assert {"f_star", "P_star", "E_star"} <= load(copy, (2, 0)).keys()
    assert cli("verify", copy).code == 0
    assert cli(*SMALL, "--out", copy, "--check").code == 0
    assert cli(*SMALL, "--out", copy, "--check", "--prune").code == 1
    assert cli(*SMALL, "--out", copy, "--prune").code == 0
    assert tree(copy) == tree(small)


def test_prune_removes_only_what_macstar_wrote(cli, copy, tmp_path):
    mine = copy / "python" / "macstar_tables" / "n3" / "notes.py"
    mine.write_text("mine")
    latex_file(copy, (2, 0)).write_text("mine too")
    assert (
        "left where it is"
        in cli("build", "--partition=1", "--out", copy, "--prune").err
    )
    assert cli("build", "--partition=1").code == 0
    kept = {
        "python/macstar_tables/n3/notes.py": b"mine",
        "latex/macstar-2-0.tex": b"mine too",
    }
    assert tree(copy) == tree(tmp_path / "generated") | kept


@pytest.mark.parametrize(
    "path", ["latex/macstar-4-0.tex", "python/macstar_tables/n4/__init__.py"]
)
@pytest.mark.parametrize(
    "text", ["mine", "% Generated by macstar, then copied here by me"]
)
def test_a_file_of_someone_else_is_never_overwritten(cli, copy, path, text):
    (copy / path).parent.mkdir(exist_ok=True)
    (copy / path).write_text(text)
    done = cli("build", "--partition=4,0", "--partition=0^4", "--out", copy)
    assert done.refused(path, "will not overwrite")
    assert (copy / path).read_text() == text


def test_a_lost_manifest_is_made_again(cli, small, copy):
    (copy / "manifest.json").unlink()
    assert cli("verify", copy).refused("has no manifest.json")
    assert cli("diff", small, copy).refused("has no manifest.json")
    assert cli(*SMALL, "--out", copy).code == 0
    assert tree(copy) == tree(small)


def changing(change):
    def spoil(text):
        manifest = json.loads(text)
        change(manifest)
        return json.dumps(manifest)

    return spoil


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: text[:500], "truncated"),
        (lambda text: "", "truncated"),
        (lambda text: '{"name": "a web app"}', "not written by macstar"),
        (lambda text: "[]", "not written by macstar"),
        (changing(lambda m: m.update(format_version=3)), "newer than"),
        (changing(lambda m: m.pop("units")), "'units' is missing"),
        (changing(lambda m: m.update(units=[7])), "wrong type"),
        (changing(lambda m: m["units"][0].update(partition=["../x"])), "no partition"),
        (changing(lambda m: m["units"][0].update(families=["g"])), "no family"),
        (changing(lambda m: m["files"].update({"../victim": None})), "../victim"),
        (
            changing(lambda m: m["units"][0]["files"].update({"/victim": None})),
            "/victim",
        ),
    ],
)
def test_a_bad_manifest_is_named_and_nothing_is_touched(
    cli, small, copy, tmp_path, spoil, cause
):
    (tmp_path / "victim").write_text("safe")
    (copy / "manifest.json").write_text(spoil((copy / "manifest.json").read_text()))
    before = tree(tmp_path)
    assert cli("build", "--partition=4", "--prune", "--out", copy).refused(cause)
    assert cli("verify", copy).refused(cause)
    assert cli("diff", small, copy).refused(cause)
    assert tree(tmp_path) == before


def test_no_link_leads_outside_the_folder(cli, copy, tmp_path):
    outside = python_file(copy, (2, 0)).parent.rename(tmp_path / "outside")
    python_file(copy, (2, 0)).parent.symlink_to(outside)
    before = tree(outside)
    assert cli("build", "--partition=1", "--prune", "--out", copy).refused(
        "leads outside"
    )
    assert cli("verify", copy).refused("leads outside")
    assert tree(outside) == before


def test_bad_requests(cli, tmp_path):
    (tmp_path / "file").write_text("")
    assert cli("build", "--max-n=3").refused("--max-size")
    assert cli("build", "--max-n=0", "--max-size=1").refused("--max-n")
    assert cli("build", "--max-n=3", "--partition=2,1").refused("own zeros set its n")
    assert cli("build", "--partition=1", "--out=file").refused("is a file")
    assert cli("build", "--partition=1", "--out=file/below").refused("Not a directory")
    assert cli("build", "--partition=0^200").refused("too long a file name")
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
