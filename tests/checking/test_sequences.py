"""Slips that no single good call shows: in what is kept, refused or listed."""

import shutil

import pytest
from macstar.store import layout
from support import built, edit

# Each is the right text, the slip, and a part of what verify and diff must say.
SLIPS = {
    "t is left out of the key": (
        "parameters = (type(q), type(t), q, t)",
        "parameters = (type(q), type(t), q)",
        "0.3125, 1.125) gave factors",
    ),
    "q is left out of the key": (
        "parameters = (type(q), type(t), q, t)",
        "parameters = (type(q), type(t), t)",
        " gave ",
    ),
    "the types are left out of the key": (
        "parameters = (type(q), type(t), q, t)",
        "parameters = (q, t)",
        "Fraction(11, 8), Fraction(9, 8))",
    ),
    "n is left out of the keys": (", n]", "]", "macstar_tables.P_star("),
    "a part too many is dropped": (
        "any(parts[n:])",
        "any(parts[n + 1 :])",
        "must raise ValueError",
    ),
    "a mapping is not sorted": (
        "sorted(counts, reverse=True)",
        "list(counts)",
        "is not a partition",
    ),
    "a pole of the sum alone is taken for true": (
        "return self.by_kernel(*values)\n            except ZeroDivisionError:",
        "return self.by_kernel(*values)\n            except OverflowError:",
        ", 64) raised ZeroDivisionError",
    ),
    "a true pole gives a number": (
        "    return member.value(x, q, t)",
        "    try:\n        return member.value(x, q, t)\n"
        "    except ZeroDivisionError:\n        return 0",
        "gave 0, and must raise ZeroDivisionError",
    ),
    "the wrong list is read": (
        "in _EVERY_N.items()",
        "in _BUILT.items()",
        "available_for_every_n(None) lists",
    ),
    "the lists are exchanged": (
        "(__name__, _BUILT, _EVERY_N)",
        "(__name__, _EVERY_N, _BUILT)",
        "raised LookupError",
    ),
}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    partitions = ("--partition=2,1", "--partition=2,0,0", "--partition=2,1,0")
    return built(tmp_path_factory, *partitions)


@pytest.fixture
def copy(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def plant(folder, right, wrong):
    """Make a slip in every file that has the text, as a slip in the generator does."""
    paths = [path for path in folder.rglob("*.py") if right in path.read_text()]
    assert paths
    for path in paths:
        edit(folder, path, lambda text: text.replace(right, wrong))


@pytest.mark.parametrize("name", SLIPS)
def test_verify_and_diff_both_show_a_slip(cli, original, copy, name):
    right, wrong, said = SLIPS[name]
    plant(copy, right, wrong)
    for command in (("verify", copy, "--jobs=1"), ("diff", original, copy)):
        done = cli(*command, "--all")
        assert done.code == 1
        assert said in " ".join(done.out.split())
        assert "values agree" not in done.out


def test_a_function_of_a_family_that_is_not_built_is_called(cli, copy):
    slip = ('"E_star", mu, None, False)', '"E_star", mu, None)')
    edit(copy, copy / layout.PACKAGE, lambda text: text.replace(*slip))
    assert "macstar_tables.E_star_coefficients(" in cli("verify", copy).out
