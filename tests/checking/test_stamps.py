"""The format version and the digests that a file states of itself."""

import re

import pytest
from macstar.checking import stamps
from macstar.checking.read_python import Module
from macstar.combinatorics.indices import EveryN
from macstar.families import FAMILIES
from macstar.version import __version__
from support import edit, latex_file, python_file

# docs/formats.md computes this from the definition of a digest.
F_STAR_0_2 = "e30f5a78c84bc6e0a35bc00d8644041d"
STAMP = f"% Digest of f_star (0,2): {F_STAR_0_2}\n"
VERSION = "% Format version: 2\n"


def causes(findings):
    return [cause for holds, cause in findings if not holds]


@pytest.fixture(scope="module")
def digests(small):
    module = Module(python_file(small, (2, 0)).read_bytes(), "module")
    members = [("f_star", (2, 0)), ("f_star", (0, 2)), ("P_star", (2, 0))]
    return {(name, mu): module.digest(FAMILIES[name], mu) for name, mu in members}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_data_file_states_what_it_is(small, digests, newline):
    text = latex_file(small, (2, 0)).read_text()
    assert STAMP in text and VERSION in text and __version__ not in text
    findings = stamps.in_latex(text.replace("\n", newline).encode(), digests)
    assert [holds for holds, _ in findings] == [True] * 4


def test_an_export_states_what_it_is(cli, digests):
    text = cli("export", "f_star", "0,2", "P_star", "2,0", "--orbit").out
    assert STAMP in text and VERSION in text and __version__ not in text
    assert causes(stamps.in_latex(text.encode(), digests)) == []


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (F_STAR_0_2, "0" * 32, "of f_star (0,2) is not that of the formula"),
        (F_STAR_0_2, "", "of f_star (0,2) is not that of the formula"),
        (STAMP, "", "no digest of f_star (0,2)"),
        (STAMP, STAMP * 2, "more than one digest of f_star (0,2)"),
        (STAMP, STAMP + STAMP.replace("0,2", "1,1"), "(1,1), which it does not hold"),
        (VERSION, "", "no format version"),
        (VERSION, VERSION.replace("2", "1"), "format 1, not 2"),
        (VERSION, VERSION.replace("2", "3"), "format 3, not 2"),
    ],
)
def test_a_wrong_comment_fails(small, digests, old, new, cause):
    text = latex_file(small, (2, 0)).read_text().replace(old, new)
    [found] = set(causes(stamps.in_latex(text.encode(), digests)))
    assert cause in found


def test_a_file_with_no_stamp_passes(small, digests):
    text = re.sub(r"% (Digest|Format).*\n", "", latex_file(small, (2, 0)).read_text())
    assert list(stamps.in_latex(text.encode(), digests)) == []
    assert list(stamps.in_module({"f_star": None}, digests)) == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"FORMAT": 3}, "format 3, not 2"),
        ({"FORMAT": "2"}, "format '2', not 2"),
        ({"DIGESTS": {"f_star": {(0, 2): "b"}}}, "is not that of the formula"),
        ({"DIGESTS": {}}, "no digest of f_star (0, 2)"),
        ({"DIGESTS": {"f_star": {(0, 2): "a"}, "P": {(2,): "a"}}}, "does not hold"),
        ({"DIGESTS": {"f_star": "a"}}, "not a dict"),
    ],
)
def test_a_wrong_constant_fails(change, cause):
    names = {"FORMAT": 2, "DIGESTS": {"f_star": {(0, 2): "a"}}}
    computed = {("f_star", (0, 2)): "a"}
    assert causes(stamps.in_module(names, computed)) == []
    [found] = causes(stamps.in_module(names | change, computed))
    assert cause in found


def test_indices_for_every_n():
    computed = {("P", EveryN.of(())): "a", ("P", EveryN.of((2, 1))): None}
    names = {"FORMAT": 2, "DIGESTS": {"P": {(): "a", (2, 1): "b"}}}
    text = VERSION + "% Digest of P (any,0): a\n% Digest of P (any,2,1): b\n"
    assert [holds for holds, _ in stamps.in_module(names, computed)] == [True] * 2
    assert [holds for holds, _ in stamps.in_latex(text.encode(), computed)] == [
        True
    ] * 2


def test_a_module_of_the_present_generator_needs_its_stamps(cli, copy):
    def renamed(text):
        return text.replace("\nFORMAT =", "\n_F =").replace("\nDIGESTS =", "\n_D =")

    edit(copy, python_file(copy, (2, 0)), renamed)
    assert "it states neither its format nor its digests" in cli("verify", copy).out
