"""The formulas that hold for every n, in the tables and everywhere else."""

import json
import runpy
import shutil
from fractions import Fraction
from itertools import combinations, product
from math import prod

import macstar
import macstar_tables as tables
import mpmath
import numpy as np
import pytest
import sympy
from doors import shown
from support import (
    GENERATED,
    X,
    edit,
    partitions,
    point,
    read_manifest,
    replacing,
    tree,
)

Q, T = Fraction(2, 3), Fraction(7, 5)
SHAPES = tables.available_for_every_n()


def module(lam, folder=GENERATED):
    name = "_".join(map(str, lam or (0,)))
    return folder / "python" / "macstar_tables" / "every_n" / f"lam_{name}.py"


def e_star(k, x, t):
    """The definition of sec:factorization."""
    n = len(x)
    return sum(
        prod(x[i] - t ** (i - place - n + 1) for place, i in enumerate(subset))
        for subset in combinations(range(n), k)
    )


def test_what_is_shipped():
    assert [sum(sum(lam) == d for lam in SHAPES) for d in range(10)] == [
        *(1, 1, 2, 3, 5, 7, 11, 15, 22, 0)
    ]
    assert tables.available_for_every_n("f_star") == []


def test_known_formulas_and_values():
    assert tables.P_star_e_coefficients((2, 1), Q, T) == {
        (2, 1): 1,
        (3,): -(1 - Q) * (1 + T + T**2) / (1 - Q * T**2),
        (2,): (1 - Q) * (1 + T) / T,
    }
    assert len(tables.P_star_e_coefficients((3, 2, 1, 0), Q, T)) == 13
    assert tables.P_star_e_coefficients((), Q, T) == {(): 1}
    x = (*X, 19)
    assert tables.P_star((2, 1), x, 2, 3) == Fraction(28865842878560, 243931419)


@pytest.mark.parametrize("lam", SHAPES[::3])
def test_the_definition(lam):
    n, c = 6 if len(lam) < 6 else 9, tables.P_star_e_coefficients(lam, Q, T)
    x = range(3, 3 + n)
    e = [e_star(k, x, T) for k in range(9)]
    expected = sum(v * prod(e[k] for k in rho) for rho, v in c.items())
    assert tables.P_star(lam, x, Q, T) == expected
    floats = [*map(float, x)], float(Q), float(T)
    assert tables.P_star(lam, *floats) == pytest.approx(expected, rel=1e-12, abs=0)
    for nu in partitions(3, sum(lam)):
        zero = tables.P_star(lam, point(nu + (0,) * (n - 3), Q, T), Q, T) == 0
        assert zero == (tuple(filter(None, nu)) != lam)


@pytest.mark.parametrize("lam", [(), (2,), (2, 1), (3, 1, 1), (2, 2, 1, 1)])
def test_coefficients_for_any_n(lam):
    expected = macstar.P_star(lam, 7).coefficients()
    found = tables.P_star_coefficients(lam, 7, Q, T)
    assert list(found.items()) == [(nu, c((), Q, T)) for nu, c in expected.items()]


@pytest.mark.parametrize("lam", [(3,), (2, 1), (3, 1), (2, 2), (4,)])
def test_the_poles_are_those_of_the_other_tables(lam):
    alone = runpy.run_path(str(module(lam)))["P_star"]
    half = Fraction(1, 2)
    for n in range(len(lam), 5):
        for q, t in [
            (1, 1),
            (2, 0),
            (0, 3),
            (half, 2),
            (half**2, 2),
            (half, 4),
            (-1, 1),
        ]:
            for kind in (Fraction, float):
                arguments = lam, X[:n], kind(q), kind(t)
                try:
                    expected = tables.P_star(*arguments)
                except ZeroDivisionError:
                    with pytest.raises(ZeroDivisionError, match="the factor"):
                        alone(*arguments)
                else:
                    assert alone(*arguments) == pytest.approx(
                        expected, rel=1e-13, abs=0
                    )


@pytest.mark.parametrize("kind", [float, complex, mpmath.mpf, lambda v: np.array([v])])
@pytest.mark.parametrize(("q", "t"), [(1 - 1e-8, 1 - 2e-8), (1e-3, 0.999), (30.0, 0.2)])
def test_floats_are_accurate_where_the_products_cancel(kind, q, t):
    x = [2.0 + i for i in range(24)]
    exact = macstar.value("P_star", (8,), [*map(Fraction, x)], Fraction(q), Fraction(t))
    found = complex(np.sum(tables.P_star((8,), x, kind(q), kind(t))))
    assert found == pytest.approx(float(exact), rel=1e-12, abs=0)


def test_a_thousand_variables():
    x = [3.0 + i / 1000 for i in range(1000)]
    for q, t in [(0.5, 0.999), (0.5, 3.0), (1 / 1.1**2 + 1e-9, 1.1)]:
        with mpmath.workdps(60):  # The formula for (2,1), with e*_k by its recurrence.
            a, b, e = mpmath.mpf(q), mpmath.mpf(t), [1, 0, 0, 0]
            for i, k in product(range(1000, 0, -1), (3, 2, 1)):
                e[k] += e[k - 1] * (x[i - 1] - b ** (2 - i - k))
            expected = e[2] * e[1] + (1 - a) * (1 + b) / b * e[2]
            expected -= (1 - a) * (1 + b + b * b) / (1 - a * b * b) * e[3]
        assert tables.P_star((2, 1), x, q, t) == pytest.approx(
            float(expected), rel=1e-11, abs=0
        )
    with pytest.raises(OverflowError, match="too large"):
        tables.P_star((3, 2, 1), x, 0.5, 0.3)
    with pytest.raises(ZeroDivisionError, match="1 - q t "):
        tables.P_star((2,), x, 0.1, 10.0)
    m = tables.P_star_coefficients((1,), 1000, 0.3, 0.99)
    assert m[(0,) * 1000] == pytest.approx(-sum(0.99**-k for k in range(1000)))


def test_symbols_and_errors():
    *x, q, t = sympy.symbols("x1:7 q t")
    expected = macstar.P_star((1, 1), 6).to_sympy()
    assert sympy.expand(tables.P_star((1, 1), x, q, t) - expected) == 0
    with pytest.raises(LookupError, match="--max-n any --partition 9 "):
        tables.P_star_e_coefficients((9,), 2, 3)
    with pytest.raises(LookupError, match="--partition 2,1,0,0,0,0"):
        tables.P_star_factors((2, 1), x, 2, 3)
    with pytest.raises(ValueError, match="more nonzero parts"):
        tables.P_star((1,) * 7, x, 2, 3)
    with pytest.raises(ValueError, match="not a partition"):
        tables.P_star_e_coefficients((1, 2), 2, 3)


def test_expand_in_products():
    _, q, t = macstar.variables(0)
    expected = {(1, 1): 1, (2,): -(1 - q) * (1 + t) / (1 - q * t), (1,): 1 - q}
    assert macstar.expand(macstar.P_star((2,), 3), "e_star") == expected
    p = macstar.e_star(2, 3) ** 2 * macstar.e_star(3, 3) / t + q
    assert macstar.expand(p, "e_star") == {(3, 2, 2): 1 / t, (): q}
    assert macstar.expand(macstar.P((1, 1, 0)), "e") == {(2,): 1}


def test_show(cli):
    assert cli("show", "P_star", "2", "-n", "any").out == (
        "P*_(2) for every n =\n    e*_(1,1)\n"
        "  - (1 - q) (1 + t)/(1 - q t) * e*_(2)\n  + (1 - q) e*_(1)\n"
    )
    assert cli("show", "P*", "3,1,0", "-n", "any", "--q=1").out.endswith("e*_(2,1,1)\n")
    assert cli("show", "f_star", "2", "-n", "any").refused("only P_star")
    found = json.loads(shown("P", "2", "-n", "any", "--format=json"))
    assert (found["n"], found["basis"]) == ("any", "e")
    assert (
        shown("P*", "1,1", "-n", "any", "--format=maple") == "P_star_1_1 := estar2;\n"
    )
    names = {}
    exec(shown("P_star", "2,1", "-n", "any", "--format=python"), names)
    assert names["P_star_2_1"]((5, 7), Fraction(1, 4), 2) == Fraction(10881, 32)
    assert names["P_star_2_1"]((5.0, 7.0), 0.25, 2.0) == 10881 / 32


@pytest.mark.parametrize("family", ["P_star", "J_star", "P"])
def test_show_for_many_variables(family):
    expected = repr(getattr(macstar, family)((2, 1), 9))
    found = shown(family, "2,1", "-n", "9").split(" =", 1)[1]
    assert "".join(found.split()) == "".join(expected.split())


@pytest.fixture
def build(cli, tmp_path):
    families = [f"--family={name}" for name in ("P_star", "J_star", "P")]
    assert cli("build", "--max-n=any", "--partition=2,1", *families).code == 0
    assert cli("build", "--partition=2,1", "--partition=2,1,0,0", *families).code == 0
    return tmp_path / "generated"


def test_building(cli, build, tmp_path):
    assert "every n              6  ok" in cli("verify").out
    assert cli("verify", "--quick").code == 0
    units = read_manifest(build)["units"]
    assert [(u["partition"], u.get("n")) for u in units[:2]] == [
        ([2, 1], "any"),
        ([2, 1], None),
    ]
    (tmp_path / "pyproject.toml").write_text(
        '[tool.macstar]\nbounds = [{ max-n = "any", max-size = 2 }]'
    )
    assert cli("build", "--prune").code == cli("build", "--check").code == 0
    assert cli("build", "--max-n=any", "--max-size=2", "--out=again", "-j2").code == 0
    assert tree(build) == tree(tmp_path / "again")
    assert cli("build", "--family=E").refused("only P_star")
    assert cli("build", "--engine=hecke").refused("branching")
    assert cli("build", "--max-n=any").refused("--max-size")
    assert cli("build", "--max-n=any", "--max-size=60").refused("estimated")


@pytest.mark.parametrize(
    ("old", "new", "failing", "where"),
    [
        ("= (1 - q) * (1 + t) / t", "= (1 - q) / t", "vanishing", "expanded"),
        ("c[2, 1] = 1", "c[2, 1] = 2", "normalisation", "expanded"),
        ("if n < 3:", "if n < 5:", "every n", None),
        ("u = t ** (1 - k)", "u = t ** (2 - k)", "kernel", "kernel"),
    ],
)
def test_mutations(cli, build, tmp_path, old, new, failing, where):
    shutil.copytree(build, tmp_path / "old")
    edit(build, module((2, 1), build), replacing(old, new))
    assert f"FAILED {failing}: P*_(2,1" in cli("verify").out
    if where:
        assert f"for every n  [Python, {where}]" in cli("diff", "old", build).out


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("self.kernel(x, q, t)", "self.kernel(x[1:], q, t)"),
        ("n), x, self.root(t))", "n), x, self.root(q))"),
        ("1 / t**-b if b else 1", "1 / t**-b if b else t"),
    ],
    ids=["short cut", "more digits", "roots"],
)
def test_slips_in_the_runtime(cli, build, old, new):
    edit(build, module((2, 1), build), replacing(old, new))
    done = cli("verify", "--all")
    assert done.code == 1
    assert "FAILED calls: P*_(2,1) for every n: P_star(" in done.out


def test_a_mutation_of_the_latex(cli, build):
    path = build / "latex" / "macstar-any-2-1.tex"
    edit(build, path, replacing("e^*_{(3)}", "e_{(3)}"))
    assert "FAILED LaTeX: P*_(2,1) for every n" in cli("verify").out
