"""What a diff makes of the carried runtime, and of TeX that it cannot read."""

import pytest
from macstar.checking.diff import diff
from macstar.checking.read_partition import Files
from macstar.store import layout
from macstar.store.folder import Folder
from support import edit, latex_file, python_file, replacing

LAM = (2, 0)
EXCHANGE = replacing("result = self.kernel(x, q, t)", "result = self.kernel(x, t, q)")


def compared(old, new, **options):
    return diff(Folder(old), Folder(new), **options)


def labels(found):
    return {change.family.label(change.mu) for change in found.changed}


def test_q_and_t_exchanged_in_the_short_cut(cli, small, copy):
    edit(copy, python_file(copy, LAM), EXCHANGE)
    found = compared(small, copy)
    assert labels(found) == {"f*_(2,0)", "f*_(0,2)", "P*_(2,0)"}
    assert (found.unchanged, found.runtime_only) == (48, 0)
    for change in found.changed:
        assert (change.where, change.terms) == ("Python, values", [])
        assert change.remark.startswith("in the new build")
    assert cli("diff", small, copy).code == 1


def test_mending_a_slip_is_a_change_too(small, copy):
    edit(copy, python_file(copy, LAM), EXCHANGE)
    assert compared(copy, small).changed[0].remark.startswith("in the old build")


@pytest.mark.parametrize(
    ("right", "wrong", "where"),
    [
        ("(self.expanded, q, t)", "(self.expanded, t, q)", "Python, expanded"),
        (
            "routes, x, q, t).values())",
            "routes, x, q, t).values()) + [2]",
            "Python, factored",
        ),
        ("product = product * value", "product = product + value", "Python, values"),
    ],
)
def test_a_runtime_that_spoils_the_same_formulas(small, copy, right, wrong, where):
    edit(copy, python_file(copy, LAM), replacing(right, wrong))
    assert compared(small, copy).changed[0].where == where


def test_a_slip_in_the_package(small, copy):
    slip = replacing("module.f_star(mu, x, q, t)", "module.f_star(mu, x, t, q)")
    edit(copy, copy / layout.PACKAGE, slip)
    found = compared(small, copy)
    assert {change.where for change in found.changed} == {"Python, package"}
    assert "f*_(0,2)" in labels(found)
    assert found.unchanged + len(found.changed) == 51


def test_another_runtime_is_no_change_and_expands_nothing(small, copy, monkeypatch):
    monkeypatch.delattr(Files, "python_forms")
    monkeypatch.delattr(Files, "latex_forms")
    reworded = replacing("a whole number >= 1", "a positive integer")
    edit(copy, python_file(copy, LAM), reworded)
    edit(copy, copy / layout.PACKAGE, reworded)
    edit(copy, latex_file(copy, LAM), lambda text: "% A comment.\n" + text)
    found = compared(small, copy)
    assert (found.changed, found.unchanged, found.runtime_only) == ([], 51, 2)


def test_two_empty_lines_within_a_statement(small, copy):
    edit(copy, python_file(copy, LAM), lambda text: text + "_ = (\n\n\n1)\n")
    assert compared(small, copy).changed == []


def test_unreadable_tex_is_listed_and_the_rest_is_compared(small, copy):
    edit(copy, latex_file(copy, (1, 0)), lambda text: "nonsense")
    edit(copy, latex_file(copy, LAM), replacing(r"\frac", r"\unknown"))
    edit(copy, latex_file(copy, LAM), replacing("(x_2-q)", "(x_2-t)"))
    found = compared(small, copy)
    first, second = found.unreadable
    assert "macstar-1-0.tex" in first
    assert "macstar-2-0.tex" in second
    assert labels(found) == {"f*_(0,2)"}


def test_common_leaves_out_what_one_side_holds(cli, small, tmp_path):
    assert cli("build", "--partition=2,0", "--partition=4", "--out=few").code == 0
    whole = compared(small, tmp_path / "few")
    assert (len(whole.added), len(whole.removed)) == (2, 48)
    common = compared(small, tmp_path / "few", common=True)
    assert common == ([], [], [], 3, 0, [], [], [])
