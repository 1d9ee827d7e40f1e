"""What users stored with earlier releases. Never regenerate the files beside this."""

import pickle
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from pkgutil import resolve_name

import macstar
import pytest
from support import (
    GENERATED,
    by_definition,
    printed_f_star_0_2,
    read_manifest,
    sha256,
    value,
)
from tex import assert_clean, compile_tex, document, needs_tex, printed

HERE = Path(__file__).parent
STORED = [
    "stored",
    "stored-02bce71",
    "stored-b7543f1",
    "stored-8a1928e",
    "stored-f4e2ea8",
]
RELEASES = pytest.mark.parametrize("stored", STORED)
SINCE_B7543F1 = pytest.mark.parametrize("stored", STORED[2:])


def unpickled(stored, name):
    return pickle.loads((HERE / stored / f"{name}.pickle").read_bytes())


@RELEASES
def test_pickled_polynomials(stored):
    f, P = unpickled(stored, "polynomial"), unpickled(stored, "symmetric")
    assert f((5, 7), 2, 3) == Fraction(118, 3)
    assert P((5, 7, 11), 2, 3) == Fraction(35855456, 12393)
    assert (f, P) == (macstar.f_star((0, 2)), macstar.P_star((2, 1, 0)))
    assert repr(P) == repr(macstar.P_star((2, 1, 0)))
    assert f.factors() == macstar.f_star((0, 2)).factors()


def test_pickles_of_what_02bce71_added():
    _, q, t = macstar.variables(0)
    jack, constants, law, function, error = (
        unpickled("stored-02bce71", name)
        for name in ("jack", "constants", "law", "function", "error")
    )
    assert jack((1, 2), 3) == 6
    assert constants == {(2,): 1, (1, 1): (1 - q) * (1 + t) / (1 - q * t), (1,): q - 1}
    assert law[2, 1, 0] == (2 + t) / (9 + 9 * t)
    assert (function, type(error)) == (macstar.value, macstar.PoleError)


@SINCE_B7543F1
def test_a_pickled_jack_polynomial(stored):
    """P_(2) is m_(2) + 2 / (1 + alpha) m_(1,1)."""
    jack = unpickled(stored, "jack")
    assert jack((1, 2), 3) == 6
    assert jack == macstar.jack("P", (2, 0))


@SINCE_B7543F1
def test_pickled_laws(stored):
    _, _, t = macstar.variables(0)
    law = unpickled(stored, "law")
    assert law[2, 1, 0] == (2 + t) / (9 + 9 * t)
    assert law[2, 1] == law[2, 1, 0]

    # On three sites, the labels at two of them give the state. Here t = 1/2.
    marginal = unpickled(stored, "marginal")
    assert marginal[2, 1] == Fraction(5, 27)
    assert sum(marginal.values()) == 1

    densities = unpickled(stored, "densities")
    assert densities == {label: [Fraction(1, 3)] * 3 for label in (0, 1, 2)}


@SINCE_B7543F1
def test_pickled_coefficients(stored):
    expected = by_definition("f", (0, 2), 2, 3)
    assert unpickled(stored, "table_coefficients") == expected

    coefficients = unpickled(stored, "coefficients")
    assert {nu: c((), 2, 3) for nu, c in coefficients.items()} == expected


@SINCE_B7543F1
def test_pickled_values_expansions_and_constants(stored):
    _, q, t = macstar.variables(0)
    values = unpickled(stored, "values")
    assert values[0, 2] == printed_f_star_0_2(5, 7, Fraction(2), Fraction(3))
    assert unpickled(stored, "expansion") == {(2, 0): 1, (0, 2): 1}

    constants = unpickled(stored, "constants")
    assert constants == {(2,): 1, (1, 1): (1 - q) * (1 + t) / (1 - q * t), (1,): q - 1}
    assert constants[2, 0, 0] == 1


@SINCE_B7543F1
def test_pickled_errors(stored):
    bad_index, pole = unpickled(stored, "errors")
    assert type(bad_index) is macstar.MacstarError
    assert type(pole) is macstar.PoleError
    assert "1 - q t" in str(pole)


@SINCE_B7543F1
def test_every_public_function_and_class_pickled_by_reference(stored):
    public = unpickled(stored, "public")
    assert {"macstar.value", "macstar.Queue", "macstar_tables.f"} <= public.keys()
    for name, found in public.items():
        assert found is resolve_name(name), name


def test_every_public_method_pickled_by_reference():
    methods = unpickled("stored-8a1928e", "methods")
    assert {"macstar.Polynomial.to_sage", "macstar.Queue.weight"} <= methods.keys()
    for name, found in methods.items():
        assert found == resolve_name(name), name


def test_pickled_e_coefficients():
    """P*_(2) is a sum of these products of the e*_k, here in two variables."""
    x1, x2, q, t = 5, 7, Fraction(2), Fraction(3)
    e1, e2 = x1 + x2 - 1 - 1 / t, (x1 - 1 / t) * (x2 - 1 / t)
    products = {(1, 1): e1 * e1, (2,): e2, (1,): e1}

    coefficients = unpickled("stored-8a1928e", "e_coefficients")
    found = sum(c((), q, t) * products[rho] for rho, c in coefficients.items())
    members = [by_definition("f", mu, q, t) for mu in [(2, 0), (0, 2)]]
    assert found == sum(value(member, (x1, x2)) for member in members)


def test_pickled_mappings_keep_their_rule_for_zeros():
    keys = unpickled("stored-8a1928e", "keys")
    assert set(keys) == {(2,), (1, 1), (1,)}
    assert (2, 0, 0) in keys

    marginal = unpickled("stored-8a1928e", "marginal")
    assert marginal[[2, 0]] == Fraction(4, 27)
    assert (2,) not in marginal


@RELEASES
def test_a_pickled_queue_and_tableau(stored):
    queue, tableau = unpickled(stored, "queue"), unpickled(stored, "tableau")
    _, q, t = macstar.variables(0)
    assert queue in list(macstar.signed_queues((0, 1)))
    assert (queue.rows, queue.weight()) == (((0, 1), (-1, 0)), (1 - t) / t)
    assert tableau == macstar.Tableau([(2, -1, 2, 2)], n=2)
    assert macstar.Tab(macstar.Tab_inverse(tableau)) == tableau


@pytest.mark.parametrize(
    ("n", "count", "digest"),
    [
        (None, 673, "c7afc232b0d9d9551dbeea0b897ae49556b603f11f9cedc6cbd50da61898233d"),
        ("any", 67, "68484357bcc204d42a9ac825a3ff09beb0197ee47521b1ea9a7b98672132c72a"),
    ],
)
def test_digests_never_change(n, count, digest):
    lines = sorted(
        f"{name} {index} {digest}"
        for unit in read_manifest(GENERATED)["units"]
        if unit.get("n") == n
        for name, digests in unit["digests"].items()
        for index, digest in digests.items()
    )
    assert (len(lines), sha256("\n".join(lines).encode())) == (count, digest)


@pytest.mark.parametrize(
    ("build", "same"),
    [
        ("format2", 5),
        ("format2-02bce71", 16),
        ("format2-b7543f1", 14),
        ("format2-8a1928e", 14),
        ("format2-f4e2ea8", 14),
    ],
)
def test_format_2_verifies_diffs_and_can_be_built_on(cli, tmp_path, build, same):
    old = HERE / build
    assert read_manifest(old)["format_version"] == 2
    assert cli("verify", old).code == 0
    copy = shutil.copytree(old, tmp_path / "copy")
    assert cli("build", "--max-n=any", "--max-size=3", "--out", copy).code == 0
    assert cli("build", "--partition=2,0", "--out", copy).code == 0
    assert cli("verify", copy).code == 0
    assert cli("diff", old, copy).out.endswith(
        f" 0 removed, 0 changed, {same} the same.\n"
    )


@needs_tex
@pytest.mark.parametrize("build", sorted(path.name for path in HERE.glob("format2*")))
def test_data_files_of_format_2_under_the_new_package(tmp_path, build):
    for path in [
        *HERE.glob(f"{build}/latex/macstar-*"),
        GENERATED / "latex/macstar.sty",
    ]:
        shutil.copy(path, tmp_path)
    body = r"\MacstarP[n=any]{2,1}\MacstarTable{2,0}"
    assert_clean(compile_tex(tmp_path, document(body), build=None))
    assert printed(tmp_path).startswith("P∗(2,1)=e∗(2,1)-")
    assert "D=1-qt" in printed(tmp_path)


def test_format_1_verifies_diffs_and_can_be_built_on(cli, every_family, tmp_path):
    old = HERE / "format1"
    assert read_manifest(old)["format_version"] == 1
    assert cli("verify", old).code == 0
    assert cli("diff", old, every_family).out.endswith(
        " 0 removed, 0 changed, 24 the same.\n"
    )
    copy = shutil.copytree(old, tmp_path / "copy")
    assert cli("build", "--partition=3,0", "--out", copy).code == 0
    assert cli("build", "--max-n=any", "--partition=2", "--out", copy).code == 0
    assert cli("verify", copy).code == 0
    code = "import macstar_tables as m; print(m.f_star((0, 2), (5, 7), 2, 3))"
    command = [sys.executable, "-S", "-c", code]
    assert subprocess.check_output(command, cwd=copy / "python").strip() == b"118/3"


@needs_tex
def test_old_data_files_under_the_new_package(tmp_path):
    for path in [*HERE.glob("format1/latex/macstar-*"), *HERE.glob("stored/macstar-*")]:
        shutil.copy(path, tmp_path)
    shutil.copy(GENERATED / "latex" / "macstar.sty", tmp_path)
    body = (
        r"\MacstarF{1,0}\MacstarF[factored]{0,3}\MacstarP{2,1,0}\MacstarTable{2,1,0}"
        r"$A\MacstarCoefficient{0,2}{1,1}B$"
    )
    assert_clean(compile_tex(tmp_path, document(body), build=None))
    text = printed(tmp_path)
    assert text.startswith("f∗(1,0)=x1-t-1f∗(0,3)=")
    assert "f∗(0,1,2)" in text
    assert "A1-t1-qtB" in text
    assert_clean(compile_tex(tmp_path, tmp_path / "macstar-3-0.tex", build=None))


@needs_tex
@pytest.mark.parametrize("order", [("old", "new"), ("new", "old")])
def test_an_old_export_beside_a_new_one(cli, tmp_path, order):
    shutil.copy(HERE / "stored" / "export.tex", tmp_path / "old.tex")
    assert cli("export", "f_star", "0,1", "--orbit", "-o", "new.tex").code == 0
    preamble = "".join(rf"\input{{{name}}}" for name in order)
    body = r"\MacstarF[factored]{1,0}\MacstarF{0,2}\MacstarTable{2,0}\MacstarTable{1,0}"
    assert_clean(compile_tex(tmp_path, document(body, preamble=preamble), build=None))
    assert printed(tmp_path).startswith("f∗(1,0)=x1-t-1f∗(0,2)=x22+1-t1-qtx1x2")


@needs_tex
@pytest.mark.parametrize("order", [("old", "new"), ("new", "old")])
@pytest.mark.parametrize("stored", STORED[1:])
def test_an_export_with_a_grid_beside_a_new_one(cli, tmp_path, stored, order):
    shutil.copy(HERE / stored / "export.tex", tmp_path / "old.tex")
    assert cli("export", "f_star", "0,1", "--orbit", "-o", "new.tex").code == 0
    preamble = "".join(rf"\input{{{name}}}" for name in order)
    body = r"\MacstarF{1,0}\MacstarTable{2,0}\MacstarTable{1,0}"
    assert_clean(compile_tex(tmp_path, document(body, preamble=preamble), build=None))
    assert printed(tmp_path).startswith("f∗(1,0)=x1-t-1")
    assert "D=1-qt" in printed(tmp_path)
