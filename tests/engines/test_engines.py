from fractions import Fraction
from math import prod

import macstar
import pytest
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import symmetrized
from macstar.engines import branching, enumerate, hecke, members, queues
from macstar.families import FAMILIES
from support import (
    ALL_FAMILIES,
    ROOT,
    arrangements,
    by_definition,
    compositions,
    load,
    partitions,
    read_manifest,
    tree,
    value,
)


@pytest.mark.parametrize(
    "lam",
    [
        *partitions(2, 5),
        *partitions(3, 4),
        *partitions(4, 3),
        (2, 1, 1, 0),
        (2, 2, 0, 0),
        (2, 2, 1, 0),
        (2, 1, 0, 0, 0),
    ],
)
def test_the_layer_sum_is_the_literal_sum(lam):
    assert queues.engine(lam) == enumerate.engine(lam)


@pytest.mark.parametrize("lam", [*partitions(1, 6), *partitions(4, 6), (2, 2, 1, 0, 0)])
def test_three_routes_agree(lam):
    orbit = queues.engine(lam)
    assert orbit == hecke.engine(lam)
    P_star = symmetrized(branching.dominant_part_of_P_star(lam))
    assert P_star == Quotient.sum(len(lam), orbit.values())


@pytest.mark.parametrize("mu", [*compositions(2, 4), *compositions(3, 3), (2, 0, 1, 1)])
def test_against_the_definition_by_vanishing(mu):
    q, t = Fraction(2, 7), Fraction(5, 3)
    for kind, family in (("f", macstar.f_star), ("E", macstar.E_star)):
        found = {nu: c((), q, t) for nu, c in family(mu).coefficients().items()}
        assert found == by_definition(kind, mu, q, t)


def formula_files(folder):
    return {
        path: content
        for path, content in tree(folder).items()
        if path != "manifest.json"
    }


@pytest.mark.parametrize(
    "engine", ["hecke", "enumerate", ROOT / "docs" / "tableau_engine.py"]
)
def test_every_engine_writes_the_same_bytes(cli, every_family, tmp_path, engine):
    families = [f"--family={name}" for name in ALL_FAMILIES]
    assert (
        cli("build", "--max-n=3", "--max-size=3", "--engine", engine, *families).code
        == 0
    )
    assert formula_files(tmp_path / "generated") == formula_files(every_family)
    assert str(engine).endswith(read_manifest(tmp_path / "generated")["engine"])


def test_symmetric_builds_use_branching_and_give_the_same_bytes(cli, tmp_path):
    request = [
        "build",
        "--max-n=4",
        "--max-size=4",
        "--family=P_star",
        "--family=J_star",
        "--family=P",
    ]
    assert cli(*request, "--out=default").code == 0
    assert cli(*request, "--out=queues", "--engine=queues").code == 0
    assert read_manifest(tmp_path / "default")["engine"] == "branching"
    assert read_manifest(tmp_path / "queues")["engine"] == "queues"
    assert formula_files(tmp_path / "default") == formula_files(tmp_path / "queues")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = 1", "must define a function engine"),
        ("def engine(lam:", "SyntaxError"),
        (
            "def engine(lam):\n    return 1 / 0",
            "ZeroDivisionError: division by zero (line 2)",
        ),
        ("def engine(lam):\n    return {lam: 1}", "every arrangement"),
        ("def engine(lam):\n    return {(1, 0): 0.5, (0, 1): 1}", "not exact"),
        ("def engine(lam):\n    return {(1, 0): 0, (0, 1): 1}", "is 0"),
    ],
)
def test_a_faulty_engine_is_reported(cli, tmp_path, source, cause):
    (tmp_path / "mine.py").write_text(source)
    assert cli("build", "--partition=1,0", "--engine=mine.py").refused("mine.py", cause)


def test_engines_that_cannot_do_the_job(cli):
    assert cli("build", "--engine=quues").refused("unknown engine", "queues")
    assert cli("build", "--engine=absent.py").refused("absent.py", "No such file")
    assert cli("build", "--engine=branching").refused("symmetric families only")


def test_a_module_gives_the_values_of_its_own_engine(cli, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import macstar\n"
        "def engine(lam):\n"
        "    return {mu: macstar.f_star(mu) / 2 for mu in [(2, 0), (0, 2)]}"
    )
    assert cli("build", "--partition=2,0", "--engine=mine.py").code == 0
    module = load(tmp_path / "generated", (2, 0))
    other = value(by_definition("f", (2, 0), 2, 3), (5, 7)) / 2
    for kind in (int, float):
        arguments = (kind(5), kind(7)), kind(2), kind(3)
        assert module["f_star"]((0, 2), *arguments) == pytest.approx(59 / 3)
        assert module["P_star"]((2, 0), *arguments) == pytest.approx(59 / 3 + other)


@pytest.mark.parametrize(
    "lam", [(2, 2, 1, 0), (3, 1, 1, 0), (2, 2, 0, 0, 0), (3, 2, 1)]
)
def test_one_member_is_as_in_its_orbit(lam):
    assert hecke.engine(lam) == {
        mu: members.member(FAMILIES["f_star"], mu) for mu in arrangements(lam)
    }


@pytest.mark.parametrize("lam", ["9", "2,2,2", "4,3,3", "4,2", "2,1,1,1", "1^6"])
def test_known_factors_are_those_that_factoring_finds(cli, tmp_path, lam):
    """The Hecke engine assumes neither full columns nor any symmetry."""
    request = ["build", "--partition", lam, *(f"--family={f}" for f in ALL_FAMILIES)]
    assert cli(*request, "--out=known").code == 0
    assert cli(*request, "--out=found", "--engine=hecke").code == 0
    assert formula_files(tmp_path / "known") == formula_files(tmp_path / "found")


def test_a_long_row_in_one_variable(cli, tmp_path):
    names = ["J_star", "P_star", "f_star_integral"]
    assert cli("build", "--partition=40", *(f"--family={f}" for f in names)).code == 0
    module, q, t = load(tmp_path / "generated", (40,)), Fraction(2, 3), Fraction(5, 7)
    roots = [5 - q**j for j in range(40)]
    hook = prod(1 - q**j * t for j in range(40))
    assert sorted(module["P_star_factors"]((40,), (5,), q, t)) == roots
    for name in ("J_star", "f_star_integral"):
        assert prod(module[f"{name}_factors"]((40,), (5,), q, t)) == hook * prod(roots)
    assert value(module["J_star_coefficients"]((40,), 1, q, t), (5,)) == hook * prod(
        roots
    )
