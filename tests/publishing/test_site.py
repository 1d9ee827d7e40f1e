"""What `macstar site` writes, and what it refuses."""

import json
import re
import shutil

import pytest
from support import (
    ROOT,
    edit,
    latex_file,
    python_file,
    read_manifest,
    replacing,
    start,
    tree,
    wait_until,
)


def test_the_same_bytes_each_time(cli, small, copy, tmp_path):
    assert cli("site", small, "--out=a", "-j1").code == 0
    assert cli("site", copy, "--out=b c/ü", "-j2").code == 0
    assert tree(tmp_path / "a") == tree(tmp_path / "b c/ü")
    pages = {"index.html", "f_star/0-1-2.html", "P_star/2-1-0.html", "orbit/2-1-0.html"}
    assert pages <= tree(tmp_path / "a").keys()


@pytest.mark.parametrize(
    "build", ["format1", "format2", "format2-02bce71", "format2-b7543f1"]
)
def test_released_builds(cli, tmp_path, build):
    folder = ROOT / "tests/released" / build
    assert cli("site", folder, "--out=site").code == 0
    manifest = read_manifest(folder)
    for unit in manifest["units"]:
        for family, digests in unit["digests"].items():
            for index, digest in digests.items():
                name = "any-" * ("n" in unit) + index.replace(",", "-")
                page = (tmp_path / "site" / family / f"{name}.html").read_text()
                assert (
                    f"macstar {manifest['generator_version']}, digest {digest}" in page
                )


def change_manifest(folder, change):
    manifest = read_manifest(folder)
    change(manifest)
    (folder / "manifest.json").write_text(json.dumps(manifest))


SPOILED = {
    "python": (lambda b: python_file(b, (2, 0)).write_text("1/0"), "lam_2_0.py"),
    "latex": (lambda b: latex_file(b, (2, 0)).unlink(), "macstar-2-0.tex"),
    "formula": (
        lambda b: edit(b, python_file(b, (1, 0)), replacing("= -1 / t", "= 1 / t")),
        "f*_(1,0) does not match its digest",
    ),
    "crash": (
        lambda b: edit(b, python_file(b, (1, 0)), replacing("N = 2", "N = 1 / 0")),
        "cannot read",
    ),
    "digest": (
        lambda b: change_manifest(
            b, lambda m: m["units"][0]["digests"]["f_star"].update({"0": "ab"})
        ),
        "does not match its digest",
    ),
    "stranger": (
        lambda b: change_manifest(
            b, lambda m: m["units"][0]["digests"].update(E={"0": "ab"})
        ),
        "not those of its members",
    ),
    "unfinished": (
        lambda b: change_manifest(b, lambda m: m.update(recipe=None)),
        "did not finish",
    ),
    "gone": (shutil.rmtree, "does not exist"),
}


@pytest.mark.parametrize(("spoil", "cause"), SPOILED.values(), ids=SPOILED)
def test_a_spoiled_build_writes_nothing(cli, copy, tmp_path, spoil, cause):
    spoil(copy)
    assert cli("site", copy, "--out=site", "-j1").refused(cause)
    assert not (tmp_path / "site").exists()


def test_the_manifests_text_stays_text(cli, copy, tmp_path):
    change_manifest(copy, lambda m: m.update(generator_version="<img src=x>"))
    assert cli("site", copy, "--out=site").code == 0
    assert not any(b"<img" in content for content in tree(tmp_path / "site").values())


@pytest.mark.parametrize("name", ["index.html", "f_star/0-2.js", "orbit", "site.css/a"])
def test_it_overwrites_nothing_of_anothers(cli, small, tmp_path, name):
    mine = tmp_path / "site" / name
    mine.parent.mkdir(parents=True)
    mine.write_text("mine")
    assert cli("site", small, "--out=site").refused("in the way")
    assert tree(tmp_path / "site") == {name: b"mine"}


def test_it_follows_no_link(cli, small, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "other").mkdir()
    (tmp_path / "site/f_star").symlink_to(tmp_path / "other")
    assert cli("site", small, "--out=site").refused("link")
    assert tree(tmp_path / "other") == {}


def test_it_removes_only_its_own_stale_pages(cli, small, tmp_path):
    site = tmp_path / "site"
    assert cli("site", small, "--out", site).code == 0
    shutil.copy(site / "f_star/0-2.html", site / "f_star/mine.html")
    (site / "f_star/notes.txt").write_text("mine")
    edited = site / "f_star/0-3.html"
    edited.write_text(edited.read_text().replace("Expanded", "Mine"))
    assert cli("site", small, "--out", site).refused("0-3.html", "edited")
    assert cli("build", "--partition=1,0").code == 0
    assert cli("site", "generated", "--out", site).code == 0
    assert cli("site", "generated", "--out=fresh").code == 0
    kept = tree(site).items() - tree(tmp_path / "fresh").items()
    assert {name for name, _ in kept} == {
        f"f_star/{name}" for name in ("mine.html", "notes.txt", "0-3.html")
    }


def test_a_killed_run_can_be_repeated(cli, every_family, tmp_path):
    process = start("site", every_family, "--out=site", "-j1", cwd=tmp_path)
    wait_until(lambda: (tmp_path / "site/f_star").exists())
    process.kill()
    process.communicate()
    assert not (tmp_path / "site/index.html").exists()
    assert cli("site", every_family, "--out=site").code == 0
    assert cli("site", every_family, "--out=fresh").code == 0
    assert tree(tmp_path / "site") == tree(tmp_path / "fresh")


def test_queues_are_counted_and_drawn(cli, small, tmp_path):
    assert cli("site", small, "--out=site").code == 0
    for name, count, drawn in [("0-2", 15, 15), ("0-1-2", 57, 57), ("0-0-3", 324, 0)]:
        page = (tmp_path / f"site/f_star/{name}.html").read_text()
        assert re.search(r"(\d+) signed queues", page)[1] == str(count)
        assert page.count("<svg") == drawn
