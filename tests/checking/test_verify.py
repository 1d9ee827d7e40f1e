import re
import shutil

import pytest
from support import (
    GENERATED,
    built,
    edit,
    latex_file,
    python_file,
    read_manifest,
    replacing,
    tree,
)

LAM = (2, 1, 0)


@pytest.fixture(scope="module")
def one_partition(tmp_path_factory):
    return built(tmp_path_factory, "--partition=2,1,0", "--partition=1,1,1")


@pytest.fixture
def copy(one_partition, tmp_path):
    """Each mutation is verified anew, so this build is the least that will do."""
    return shutil.copytree(one_partition, tmp_path / "copy")


MODES = pytest.mark.parametrize("mode", [(), ("--quick", "--seed=1")])


def counts(out):
    return {
        name.strip(): int(n)
        for name, n in re.findall(r"^([\w ]+?) +(\d+)  ok$", out, re.M)
    }


def test_the_shipped_tables_hold_exactly(cli):
    done = cli("verify", GENERATED)
    assert (done.code, done.err) == (0, "")
    assert "exactly in q and t" in done.out
    assert counts(done.out)["kernel"] >= 673
    assert counts(done.out)["every n"] == 92


def test_counts(cli, tmp_path):
    assert cli("build", "--partition=2,0").code == 0
    before = tree(tmp_path)
    found = counts(cli("verify").out)
    # Two f* miss four points of size at most 2, and P* misses three partitions.
    assert (found["Hecke"], found["vanishing"], found["orbit sum"]) == (2, 2 * 4 + 3, 1)
    assert (found["factored"], found["manifest"], found["integrality"]) == (2, 3, 14)
    assert found["kernel"] == 3
    assert tree(tmp_path) == before
    assert not list(tmp_path.rglob("__pycache__"))


@MODES
def test_every_family_holds(cli, every_family, mode):
    assert cli("verify", every_family, *mode).code == 0


def test_quick_prints_its_seed(cli, small):
    first = cli("verify", small, "--quick")
    seed = re.search(r"seed (\d+)", first.out)[1]
    assert cli("verify", small, "--quick", "--seed", seed) == first


def within(function, change):
    """Apply a change to one function of a module."""

    def changed(text):
        start = text.index(f"def {function}(")
        end = text.index("\n\n\n", start)
        return text[:start] + change(text[start:end]) + text[end:]

    return changed


def swap_two(text):
    a, b = '("f_star", (0, 1, 2))', '("f_star", (1, 0, 2))'
    return b.join(piece.replace(b, a) for piece in text.split(a))


MUTATIONS = {
    "flipped sign": (
        within("_f_star_0_1_2", replacing("] = -", "] = ")),
        "Hecke: f*_(0,1,2)",
    ),
    "changed exponent": (
        within("_f_star_0_1_2", replacing("(1 - t)", "(1 - t**2)")),
        "vanishing: f*_(0,1,2)",
    ),
    "dropped term": (
        within("_P_star_2_1_0", lambda s: re.sub(r"    c\[0, 0, 0\].*\n", "", s)),
        "orbit sum: P*_(2,1,0)",
    ),
    "swapped mu": (swap_two, "normalisation: f*_(1,0,2)"),
    "one factor": (
        within("_f_star_2_1_0_factored", replacing("] = -", "] = ")),
        "factored: f*_(2,1,0)",
    ),
    "not integral": (
        within(
            "_P_star_2_1_0",
            replacing("return c", "c[0, 0, 0] /= 1 + q\n    return c"),
        ),
        "integrality: P*_(2,1,0)",
    ),
    "not symmetric": (
        within("_P_star_2_1_0", replacing("_Symmetric()", "{}")),
        "symmetry: P*_(2,1,0)",
    ),
    "wrong evaluation": (
        replacing("product * value", "product + value"),
        "values: f*_(2,1,0)",
    ),
    "kernel": (
        within("_f_star_0_1_2_kernel", replacing("x3 - ", "x3 + ")),
        "kernel: f*_(0,1,2)",
    ),
    "symmetric kernel": (
        within("_P_star_2_1_0_kernel", replacing("return ", "return (x1 - x2) * q + ")),
        "kernel: P*_(2,1,0)",
    ),
    "kernel that branches": (
        within(
            "_f_star_0_1_2_kernel", replacing("return ", "return 0 if q == 9 else ")
        ),
        "kernel: f*_(2,1,0): TypeError: a kernel does not branch",
    ),
    "crash": (
        within("_f_star_0_1_2", replacing("return c", "return d")),
        "readable: f*_(0,1,2): NameError",
    ),
    "no Python": (
        lambda text: text + "def (",
        "readable: python/macstar_tables/n3/lam_2_1_0.py",
    ),
}


@MODES
@pytest.mark.parametrize("name", MUTATIONS)
def test_mutations_of_the_python(cli, copy, mode, name):
    change, named = MUTATIONS[name]
    edit(copy, python_file(copy, LAM), change)
    done = cli("verify", copy, *mode)
    assert done.code == 1
    assert f"FAILED {named}" in done.out
    assert "FAILED checksums" not in done.out


@MODES
@pytest.mark.parametrize(
    "change",
    [
        replacing(r"\MsTerm{-}", r"\MsTerm{+}"),
        replacing(r"\MsTerm{+}", r"\MsTerm{}"),
        replacing("t^2", "t^3"),
        replacing("t^2", "t^21"),
        replacing("{x_1x_2}", "{x_1x_3}"),
        replacing("m_{(1,1)}", "x_1x_2"),
        replacing(r"\MsName{D}{1-qt^2}", r"\MsName{D}{1-qt}"),
        replacing("{-A_1}", "{-A_2}"),
        replacing("{-A_1}", "{-A_9}"),
        replacing("{{-1}{-t}{0}", "{{-1}{0}{-t}"),
        replacing("x_1^2/t^2", "x_1^2/t"),
        replacing("/(t^2D)", "/t^2D"),
        replacing(r"\MsRow{x^\mu}{{1}", r"\MsRow{x^\mu}{{1}{1}"),
        replacing(r"\MsColumn{2,0,1}", r"\MsColumn{1,2,0}"),
        replacing(r"\MsDefine{P_star}{table}", r"\MsDefine{P}{table}"),
        replacing("(x_1-t^{-2})", "(x_1-t^{-1})"),
        replacing(r"\MsTerm{-}", r"%\MsTerm{-}"),
        replacing(r"\MsDefine{P_star}", r"\def\frac#1#2{#2}\MsDefine{P_star}"),
        replacing(r"\MsEnd", r"\MsDefine{E}{2,1,0}{expanded}{\MsTerm{}{}{}}\MsEnd"),
        lambda text: re.sub(
            r"(?s)\\MsDefine{f_star}{2,1,0}{factored}.*?\n}\n", "", text
        ),
    ],
)
def test_an_edit_in_the_latex_alone(cli, copy, mode, change):
    edit(copy, latex_file(copy, LAM), change)
    done = cli("verify", copy, *mode)
    assert done.code == 1
    assert set(re.findall(r"^FAILED (\w+):", done.out, re.M)) == {"LaTeX"}


@MODES
@pytest.mark.parametrize(
    ("formula", "failing"),
    [("2 * macstar.f_star(mu)", {"normalisation"}), ("macstar.f(mu)", {"vanishing"})],
)
def test_a_consistent_build_that_is_wrong(cli, tmp_path, mode, formula, failing):
    """A multiple of f*, or its top degree, obeys the Hecke relations."""
    (tmp_path / "wrong.py").write_text(
        "import itertools, macstar\n"
        "def engine(lam):\n"
        f"    return {{mu: {formula} for mu in itertools.permutations(lam)}}"
    )
    assert cli("build", "--partition=2,1,0", "--engine=wrong.py").code == 0
    done = cli("verify", *mode)
    assert done.code == 1
    assert set(re.findall(r"^FAILED (\w+):", done.out, re.M)) == failing


@pytest.mark.parametrize(
    ("function", "named"),
    [
        ("_E_star_0_1_2", "Hecke: E*_("),
        ("_J_star_2_1_0", "vanishing: J*_(2,1,0)"),
        ("_f_star_integral_0_1_2", "Hecke: hook f*_(0,1,2)"),
        ("_f_0_1_2", "top degree: f_(0,1,2)"),
        ("_P_2_1_0", "top degree: P_(2,1,0)"),
        ("_E_0_1_2", "top degree: E_(0,1,2)"),
    ],
)
def test_mutations_of_the_other_families(cli, tmp_path, function, named):
    family = re.match(r"_(\w+?)_\d", function)[1]
    assert cli("build", "--partition=2,1,0", "--family", family).code == 0
    copy = shutil.copytree("generated", tmp_path / "copy")
    edit(
        copy,
        python_file(copy, LAM),
        within(function, replacing("c[1, 1, 1] = ", "c[1, 1, 1] = 2 * ")),
    )
    assert f"FAILED {named}" in cli("verify", copy, "--jobs=1").out
    assert "1 changed" in cli("diff", "generated", copy).out


@MODES
def test_an_edited_digest(cli, copy, mode):
    digest = read_manifest(copy)["units"][-1]["digests"]["f_star"]["1,1,1"]
    manifest = copy / "manifest.json"
    manifest.write_text(manifest.read_text().replace(digest, "0" * 32))
    assert "FAILED manifest: f*_(1,1,1)" in cli("verify", copy, *mode).out


def test_missing_and_changed_files(cli, copy):
    python_file(copy, LAM).unlink()
    (copy / "latex" / "macstar.sty").write_text("")
    done = cli("verify", copy)
    assert done.code == 1
    assert "lam_2_1_0.py: the file is missing" in done.out
    assert "macstar.sty: the file has changed" in done.out
    assert cli("verify", "nowhere").refused("nowhere does not exist")


def test_a_large_symmetric_kernel_is_tried_at_a_point(cli, tmp_path):
    assert cli("build", "--family=P_star", "--partition=2,1,1,0^15").code == 0
    assert counts(cli("verify").out)["kernel value"] == 1
    out = tmp_path / "generated"
    edit(out, python_file(out, (2, 1, 1) + (0,) * 15), replacing("x9 - ", "x9 + "))
    assert "FAILED kernel value" in cli("verify").out
