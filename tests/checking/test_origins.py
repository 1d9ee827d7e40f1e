"""Which checks a module gets depends on the manifest, and not on its private names."""

import json
import re
import shutil
from pathlib import Path

import pytest
from support import built, edit, python_file, replacing

RELEASED = Path(__file__).parents[1] / "released"
LAM = (2, 0)
NO_DIGITS_NEAR_POLES = replacing(
    "if -least <= 1.0 - q**i * t**j <= least:", "if 1.0 - q**i * t**j == 0:"
)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return built(tmp_path_factory, "--partition=2,0", "--partition=3,0")


@pytest.fixture
def copy(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def counts(done):
    return dict(re.findall(r"^([\w ]+?) +(\d+) +ok$", done.out, re.M))


def rename(folder, old, new):
    for path in folder.rglob("lam_*.py"):
        edit(folder, path, lambda text: re.sub(rf"{re.escape(old)}\b", new, text))


@pytest.mark.parametrize("name", ["_NEAR_ONE", "_NEXT_TO_POLE", "_repeated_parts"])
def test_a_rename_loses_no_check(cli, original, copy, name):
    rename(copy, name, "_renamed")
    before = counts(cli("verify", original))
    assert "calls" in before
    assert counts(cli("verify", copy)) == before


@pytest.mark.parametrize(("old", "new"), [("_TABLE", "_ALL"), (".kernel", ".sum")])
def test_kernels_that_cannot_be_found_fail(cli, copy, old, new):
    rename(copy, old, new)
    done = cli("verify", copy)
    assert done.code == 1
    assert "cannot be checked" in done.out


def test_a_built_in_engine_leaves_out_no_kernel(cli, copy):
    edit(
        copy, python_file(copy, LAM), replacing(", _SUM_REGION, _P_star_2_0_kernel", "")
    )
    assert "P*_(2,0) has no kernel" in cli("verify", copy).out


@pytest.mark.parametrize("marker", ["# The functions to call", "_BINOMIALS"])
def test_a_lost_marker_gives_more_calls(cli, original, copy, marker):
    rename(copy, marker, marker.lower())
    before, after = (int(counts(cli("verify", f))["calls"]) for f in (original, copy))
    assert after > before


def test_a_runtime_that_one_module_alone_carries_is_tried_in_full(cli, copy):
    slip = replacing("any(parts[n:])", "any(parts[n + 1 :])")
    edit(copy, python_file(copy, (3, 0)), slip)
    assert "FAILED calls: P*_(3,0)" in cli("verify", copy).out


def test_the_poles_that_each_module_lists_are_tried(cli, copy):
    def without_poles(text):
        return re.sub(r"^\w*_BINOMIALS \+= .*\n", "", text, flags=re.M)

    edit(copy, python_file(copy, (3, 0)), without_poles)
    assert "0.588235294118, 1.7)" in cli("verify", copy).out


def test_a_build_of_an_edited_generator_gets_every_check(cli, original, copy):
    path = copy / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"unit_recipe": "0"}))
    assert counts(cli("verify", copy)) == counts(cli("verify", original))


def test_only_the_old_units_of_a_folder_are_spared(cli, tmp_path):
    mixed = shutil.copytree(RELEASED / "format2-f4e2ea8", tmp_path / "mixed")
    assert cli("build", "--partition=3,0", "--out", mixed).code == 0
    done = cli("verify", mixed)
    assert done.code == 0
    assert "may have written 2 of the partitions" in done.err

    edit(mixed, python_file(mixed, (3, 0)), NO_DIGITS_NEAR_POLES)
    assert "0.588235294118, 1.7)" in cli("verify", mixed).out
