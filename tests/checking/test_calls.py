"""Slips in the carried runtime and in the package, which no formula shows."""

import re
import shutil

import pytest
from macstar.checking import exact_values
from macstar.checking.calls import disagreements, findings
from macstar.checking.read_python import Module
from macstar.families import FAMILIES
from support import built, edit, printed_f_star_0_2, python_file, replacing

LAM = (2, 0)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return built(tmp_path_factory, "--partition=2,0", "--partition=1,1,0")


@pytest.fixture
def copy(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def failing(done):
    return set(re.findall(r"^FAILED ([\w ]+):", done.out, re.M))


SHORT_CUT = ("result = self.kernel(x, q, t)", "result = self.kernel(x, t, q)")

# Each is the right text, the slip, and a part of the first call that must show it.
SLIPS = {
    "short cut": (*SHORT_CUT, "f_star((0, 2), (-0.75, -1.25), 0.3125, 0.8125)"),
    "kernel": (
        "_Route(self.sum_region.suits_sum, self.by_kernel)",
        "_Route(self.sum_region.suits_sum, lambda *v: self.by_kernel(*v[::-1]))",
        "f_star((0, 2), ((-0.75+0.5j), -1.25), 0.3125, 0.8125)",
    ),
    "expansion": (
        "_Route(self.region.in_range, self.by_expansion)",
        "_Route(self.region.in_range, self.factor_values)",
        "f_star((0, 2), ((-0.75+0.5j), -1.25), 101.5, 0.8125)",
    ),
    "ordinary arguments": (
        "values[i] = float(v)",
        "values[i] = float(abs(v))",
        "f_star((0, 2), array([-3, -5]), 0.3125, 0.8125)",
    ),
    "Decimals": (
        "float(result.real) + 0.0",
        "float(-result.real) + 0.0",
        "f_star((0, 2), (-0.75, -1.25), 101.5, 0.8125)",
    ),
    "floats near a pole": (
        "if -least <= 1.0 - q**i * t**j <= least:",
        "if 1.0 - q**i * t**j == 0:",
        "f_star((0, 2), (-0.75, -1.25), 0.588235294118, 1.7)",
    ),
    "pairs": (
        "(a * c - high) + a * d + b * c + b * d",
        "0.0",
        "f_star((0, 2), (-0.75, -1.25), array([0.588235",
    ),
    "expansion on arrays": (
        "_Route(self.region.suits_coefficients, self.by_expansion)",
        "_Route(self.region.suits_coefficients, self.factor_values)",
        "f_star((0, 2), (array(",
    ),
    "exact": (
        "exact(*map(_exact_number, values))",
        "exact(*map(_exact_number, reversed(values)))",
        "-9007199254740993)",
    ),
    "complex rounding": (
        "complex(number.real, number.imag)",
        "complex(number.real, -number.imag)",
        "j), -9007199254740993)",
    ),
    "entries of arrays": (
        "self.results[key][where] = r",
        "self.results[key][where] = abs(r)",
        "array(",
    ),
    "factors": (
        "_Route(self.region.in_range, self.checked_factors)",
        "_Route(self.region.in_range, lambda *v: self.factor_values(*v[::-1]))",
        "f_star_factors(",
    ),
    "reader of indices": (
        "if type(index) in (tuple, list):\n        return tuple(index)",
        "if type(index) is list:\n        return tuple(sorted(index, reverse=True))",
        "f_star([0, 2], ",
    ),
}


@pytest.mark.parametrize("mode", [(), ("--quick", "--seed=1")])
@pytest.mark.parametrize("name", SLIPS)
def test_slips_in_the_runtime(cli, copy, mode, name):
    old, new, call = SLIPS[name]
    edit(copy, python_file(copy, LAM), replacing(old, new))
    done = cli("verify", copy, *mode)
    assert done.code == 1
    assert failing(done) <= {"calls", "package"}
    assert call in re.search(r"FAILED calls: f\*_\(0,2\): (.*)", done.out)[1]


def test_a_disagreement_gives_the_call_and_both_values(original):
    source = python_file(original, LAM).read_text()
    f_star = FAMILIES["f_star"]
    assert not list(disagreements(Module(source.encode(), "a.py"), f_star, (0, 2)))

    slipped = Module(source.replace(*SHORT_CUT).encode(), "a.py")
    first = next(disagreements(slipped, f_star, (0, 2)))
    pattern = r"f_star\(\(0, 2\), \((.*), (.*)\), (.*), (.*)\) gave (.*), and (.*) is"
    x1, x2, q, t, gave, right = map(float, re.match(pattern, first).groups())
    assert right == pytest.approx(printed_f_star_0_2(x1, x2, q, t))
    assert gave == pytest.approx(printed_f_star_0_2(x1, x2, t, q))
    assert list(disagreements(slipped, f_star, (2, 0)))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("module.f_star(mu, x, q, t)", "module.f_star(mu, x, t, q)"),
        ("module.f_star_factors(mu, x,", "module.f_star_factors(mu[::-1], x,"),
        ("P_star_coefficients(lam, n, q, t)\n", "P_star_coefficients(lam, n, t, q)\n"),
        ('f"n{len(lam)}"', 'f"n{len(lam) + 1}"'),
        ('(2, 0): "f_star P_star"', '(2, 0): "f_star"'),
    ],
)
def test_slips_in_the_package(cli, copy, old, new):
    edit(copy, copy / "python" / "macstar_tables" / "__init__.py", replacing(old, new))
    assert failing(cli("verify", copy)) == {"package"}


def test_modules_that_share_a_runtime_name_their_own_lines(cli, copy):
    lines = []
    for lam in (LAM, (1, 1, 0)):
        path = python_file(copy, lam)
        edit(copy, path, replacing(SHORT_CUT[0], "result = misspelt"))
        lines.append(path.read_text().split("misspelt")[0].count("\n") + 1)
    assert lines[0] != lines[1]
    out = cli("verify", copy, "--jobs=1", "--all").out
    for label, line in zip(("P*_(2,0)", "P*_(1,1,0)"), lines, strict=True):
        cause = re.search(rf"FAILED calls: {re.escape(label)}: (.*)", out)[1]
        assert f"'misspelt' is not defined (line {line})" in cause


def test_a_module_that_cannot_be_cut_into_parts_runs_whole():
    text = "\n# The machinery\n\n\n_BINOMIALS = []\n"
    assert Module(f"text = '''{text}'''".encode(), "a.py").names["text"] == text


def test_an_import_from_the_future_holds_for_the_whole_module():
    source = b"from __future__ import annotations\n\n\ndef f(x: Unknown): pass\n"
    assert Module(source, "a.py").names["f"].__annotations__ == {"x": "Unknown"}


@pytest.mark.parametrize("mu", [(0, 2), (2, 0)])
def test_a_call_that_is_left_out_is_not_counted(original, monkeypatch, mu):
    module = Module(python_file(original, LAM).read_bytes(), "a.py")
    assert list(findings(module, FAMILIES["f_star"], mu, in_full=False))
    monkeypatch.setattr(exact_values, "LARGEST_SIZE", 1)  # No result fits.
    assert not list(findings(module, FAMILIES["f_star"], mu, in_full=False))


def test_wide_balls_give_way_to_rationals():
    source = b"""
def f_star_coefficients(mu, q, t):
    return {(1,): (1 + q / 3**1000 - 1) * 3**1000}
"""
    member = Module(source, "a.py"), FAMILIES["f_star"], (1,)
    found = exact_values.Expansion(*member, 0.5, 0.75, rational=False)
    assert found.coefficients()[1,].value == 0.5


def test_failures_come_smallest_first(cli, copy):
    for lam in (LAM, (1, 1, 0)):
        edit(copy, python_file(copy, lam), replacing(*SHORT_CUT))
    python_file(copy, (1, 1, 0)).write_text("")
    out = cli("verify", copy, "--all").out
    assert out.startswith("FAILED calls: P*_(2,0)")
    assert out.rindex("_(0,2)") < out.index("FAILED checksums")


@pytest.mark.parametrize(
    ("path", "pattern"),
    [
        ("python/macstar_tables/n2/lam_2_0.py", r'(?<=\(0, 2\): ")\w{32}'),
        ("latex/macstar-2-0.tex", r"(?<=% Digest of f_star \(0,2\): )\w{32}"),
    ],
)
def test_an_edited_stamp(cli, copy, path, pattern):
    edit(copy, copy / path, lambda text: re.sub(pattern, "0" * 32, text))
    done = cli("verify", copy)
    assert failing(done) == {"stamps"}
    assert f"FAILED stamps: {path}" in done.out
