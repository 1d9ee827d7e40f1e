"""A large partition is cut into pieces, and put together again."""

import pytest
from macstar.pipeline import pieces
from macstar.pipeline.recipe import Engine, Unit
from macstar.workers.progress import Bar
from support import ALL_FAMILIES, arrangements, read_manifest, tree

FAMILIES = [f"--family={name}" for name in ALL_FAMILIES]


@pytest.fixture
def build_in_pieces(cli, monkeypatch):
    def build(*arguments):
        with monkeypatch.context() as patch:
            patch.setattr(pieces, "PIECE_SIZE", 800)
            assert cli("build", *FAMILIES, *arguments).code == 0

    return build


@pytest.mark.parametrize("lam", ["2,1,0", "3,1,1", "2,2,0,0"])
def test_the_cuts_change_no_formula(cli, build_in_pieces, tmp_path, lam):
    build_in_pieces("--partition", lam, "--jobs=1", "--out=cut")
    cli("build", *FAMILIES, "--partition", lam, "--engine=hecke", "--out=whole")
    assert cli("diff", "whole", "cut").code == cli("verify", "cut").code == 0
    cut, whole = (read_manifest(tmp_path / out)["units"][0] for out in ("cut", "whole"))
    assert cut["digests"] == whole["digests"]
    assert cut["files"] != whole["files"]  # or else nothing was cut


def test_neither_workers_nor_engines_change_the_bytes(build_in_pieces, tmp_path):
    found = []
    for option in ("--jobs=1", "--jobs=2", "--engine=hecke"):
        build_in_pieces("--partition=2,1,0", option, "--out", option[2:])
        found.append(tree(tmp_path / option[2:]) | {"manifest.json": None})
    assert found[0] == found[1] == found[2]


def test_progress_moves_within_a_partition(build_in_pieces, monkeypatch):
    seen = {}
    monkeypatch.setattr(Bar, "start", lambda self, total: seen.update({self: [total]}))
    monkeypatch.setattr(Bar, "advance", lambda self: seen[self].append("done"))
    build_in_pieces("--partition=2,1,0", "--jobs=1")
    total, *steps = next(iter(seen.values()))  # The sums' own bars come later, unseen.
    assert total == len(steps) > 2


def test_a_large_orbit_is_shared_out_once():
    lam = (4, 3, 2, 1, 0)
    tasks = pieces.tasks(Unit(lam, ("f_star", "P_star"), Engine("queues")))
    made = [piece for task in tasks for piece in task.pieces]
    assert len(tasks) == len(made) > 4
    assert sorted(mu for p in made for mu in p.types) == sorted(arrangements(lam))
    assert sum(piece.symmetric for piece in made) == 1
