"""The table of the products of characters, in every format."""

import json
from fractions import Fraction

import macstar
import pytest
from tex import assert_clean, compile_tex, needs_tex, printed

COMMAND = ("tabulate", "product", "--family=character", "--jobs=1")


def number(value):
    """The rational that an entry of JSON holds, once its parameters have values."""
    (term,) = value["terms"]
    return Fraction(*term["coefficient"]["rational"])


def test_text(cli):
    """At alpha = 1, two transpositions are disjoint, share a point, or cancel."""
    out = cli(*COMMAND, "--partition=2", "--jack", "--alpha=1").out
    assert "= theta_(2,2) + 4 theta_(3) + 2 theta_(1,1) The" in " ".join(out.split())


@pytest.mark.parametrize("n", [[], ["-n", "2"]])
@pytest.mark.parametrize(("q", "t"), [(2, 3), (0, 2), (1, 2), (2, 1), (1, 1), (-1, -1)])
def test_each_product_holds_at_a_partition(cli, q, t, n):
    done = cli(*COMMAND, "--max-size=3", *n, f"--q={q}", f"--t={t}", "--format=json")

    def theta(mu):
        return macstar.character(mu, (4, 3))((), q, t)

    sums = {}
    for entry in json.loads(done.out)["entries"]:
        mu, nu, rho = map(tuple, entry["indices"])
        assert entry["value"]["family"] == "character"
        sums[mu, nu] = sums.get((mu, nu), 0) + number(entry["value"]) * theta(rho)
    assert len(sums) == (15 if n else 21)
    assert sums == {(mu, nu): theta(mu) * theta(nu) for mu, nu in sums}


@needs_tex
def test_latex(cli, tmp_path):
    done = cli(*COMMAND, "--max-size=3", "--format=latex", "--standalone")
    assert_clean(compile_tex(tmp_path, done.out, build=None))
    assert "θ(1)θ(1)=θ(1,1)-(1-q)θ(1)" in printed(tmp_path)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--max-size=2", "--t=0"], "theta_(1) itself"),
        (["--max-size=12"], "smaller range"),
        (["--max-size=40", "--jack"], "smaller range"),
        (["--max-size=2", "--family=E_star"], "use P_star or character"),
    ],
)
def test_refusals(cli, arguments, cause):
    done = cli(*COMMAND, *arguments)
    assert (done.code, done.out) == (2, "")
    assert cause in done.err
