"""A real Dask scheduler and two worker processes, all on loopback."""

import json
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager

import pytest
from macstar.pipeline import pieces
from macstar.workers import cluster as cluster_module
from support import (
    ROOT,
    edit,
    finished_units,
    latex_file,
    python_file,
    replacing,
    start,
    tree,
    wait_until,
)

distributed = pytest.importorskip("distributed")

REQUEST = ("build", "--max-n=4", "--max-size=4")


@pytest.fixture
def cluster(tmp_path):
    """The workers run in a folder of their own, and see none of our paths."""
    elsewhere = tmp_path / "elsewhere"
    elsewhere.mkdir()
    with running(elsewhere, 2) as found:
        yield found


@contextmanager
def running(elsewhere, count):
    with distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
    ) as local:
        address = local.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address]
        options = [
            "--host=127.0.0.1",
            "--nthreads=1",
            "--no-nanny",
            "--no-dashboard",
            "--dashboard-address=127.0.0.1:0",
        ]
        workers = [
            subprocess.Popen(
                command + options, cwd=elsewhere, stderr=subprocess.DEVNULL
            )
            for _ in range(count)
        ]
        try:
            wait_until(lambda: len(local.scheduler.workers) == count)
            yield address, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_one_partition_in_pieces(cli, cluster, monkeypatch, tmp_path):
    monkeypatch.setattr(pieces, "PIECE_SIZE", 800)
    assert cli("build", "--partition=2,1,0", "--scheduler", cluster[0]).code == 0
    assert cli("build", "--partition=2,1,0", "--jobs=1", "--out=here").code == 0
    assert tree(tmp_path / "generated") == tree(tmp_path / "here")


def test_build_and_verify(cli, cluster, small, tmp_path):
    address, _ = cluster
    assert cli("build", "--max-n=3", "--max-size=3", "--scheduler", address).code == 0
    out = tmp_path / "generated"
    assert tree(out) == tree(small)
    assert cli("verify", "--scheduler", address).out == cli("verify").out
    edit(out, latex_file(out, (2, 0)), replacing("t^2", "t^3"))
    assert cli("verify", "--scheduler", address).code == 1

    (tmp_path / "mine.py").write_text(
        "import os\ndef engine(lam): raise OSError(os.getcwd())"
    )
    done = cli("build", "--partition=4", "--engine=mine.py", "--scheduler", address)
    assert done.refused("mine.py failed", "elsewhere")


def test_a_worker_is_killed_midway(cli, cluster, tmp_path):
    address, workers = cluster
    process = start(*REQUEST, "--out=remote", "--scheduler", address, cwd=tmp_path)
    wait_until(lambda: finished_units(tmp_path / "remote"))
    workers[0].kill()
    assert len(finished_units(tmp_path / "remote")) < 38
    process.communicate(timeout=180)
    assert process.returncode == 0
    assert cli(*REQUEST, "--out=local").code == 0
    assert tree(tmp_path / "remote") == tree(tmp_path / "local")


@pytest.fixture
def package(tmp_path):
    """A copy of macstar, which a worker that runs beside it imports."""
    copy = shutil.copytree(ROOT / "generator/macstar", tmp_path / "elsewhere/macstar")
    shutil.copytree(ROOT / "templates", copy / "templates")
    return copy


@pytest.mark.parametrize(
    "name", ["engines/queues.py", "pipeline/plugin.py", "library/polynomial.py"]
)
def test_workers_that_run_other_code_are_not_trusted(cli, package, small, name):
    with open(package / name, "a") as file:
        file.write("# another version\n")
    with running(package.parent, 1) as (address, _):
        assert cli("verify", small, "--scheduler", address).refused("runs other code")
        assert cli("build", "--partition=1", "--scheduler", address).refused(
            "other code"
        )


@pytest.mark.parametrize("first", ["macstar", "macstar.sums.layers"])
def test_an_edit_that_was_undone_after_it_was_loaded(
    cli, package, small, tmp_path, first
):
    path = package / "sums/layers.py"
    original = shutil.copy2(path, tmp_path / "original")
    edited = replacing("linear(j, r - 1,", "linear(j, r,")(path.read_text())
    with (
        running(package.parent, 1) as (address, _),
        distributed.Client(address) as client,
    ):
        if first != "macstar":
            path.write_text(edited)
        client.run(lambda: __import__(first) and None)
        path.write_text(edited)
        client.run(lambda: __import__("macstar.sums.layers") and None)
        shutil.copy2(original, path)
        for command in (("build", "--partition=2,0"), ("verify", small)):
            assert cli(*command, "--scheduler", address).refused("layers.py", "Restart")
    assert not python_file(tmp_path / "generated", (2, 0)).exists()
    with running(package.parent, 1) as (address, _):
        assert cli("build", "--partition=2,0", "--scheduler", address).code == 0


def switch(link, target):
    link.unlink()
    link.symlink_to(target)


def test_a_link_to_macstar_is_switched_to_an_edited_copy(cli, package, tmp_path):
    original = package.rename(tmp_path / "original")
    edited = shutil.copytree(original, tmp_path / "edited")
    for name, change in {
        "sums/layers.py": replacing("linear(j, r - 1,", "linear(j, r,"),
        "runtime/poles.py": replacing("vanishes", "is edited"),
        "templates/python/module.py.j2": lambda text: text + "# edited\n",
    }.items():
        (edited / name).write_text(change((edited / name).read_text()))
    package.symlink_to(original)
    with (
        running(package.parent, 1) as (address, _),
        distributed.Client(address) as client,
    ):
        client.run(lambda: __import__("macstar") and None)
        switch(package, edited)
        assert cli("build", "--partition=2,0", "--scheduler", address).code == 0
    assert cli("build", "--partition=2,0", "--jobs=1", "--out=here").code == 0
    assert tree(tmp_path / "generated") == tree(tmp_path / "here")


@pytest.mark.parametrize("name", ["sums", "sums/layers.py", "templates/python"])
def test_a_link_inside_macstar_is_switched_and_switched_back(package, tmp_path, name):
    link = package / name
    original = link.rename(tmp_path / "original")
    link.symlink_to(original)
    program = (
        "from macstar import sources; sources.require_unchanged(); print(flush=True); "
        "input(); sources.require_unchanged()"
    )
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    command = [sys.executable, "-c", program]
    with subprocess.Popen(command, cwd=package.parent, text=True, **pipes) as process:
        assert process.stdout.readline() == "\n"
        switch(link, tmp_path / "another")
        switch(link, original)
        _, err = process.communicate("\n", timeout=60)
    assert f"{name} has changed" in err


def test_no_workers_and_then_no_scheduler(tmp_path):
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--port=0"]
    options = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    about = tmp_path / "scheduler.json"
    scheduler = subprocess.Popen(
        [*command, *options, "--scheduler-file", about], stderr=subprocess.DEVNULL
    )
    try:
        wait_until(lambda: about.exists() and about.read_text().endswith("}"))
        address = json.loads(about.read_text())["address"]
        process = start("build", "--partition=1", "--scheduler", address, cwd=tmp_path)
        assert "waiting for a worker" in process.stderr.readline()
    finally:
        scheduler.kill()
        scheduler.wait()
    _, err = process.communicate(timeout=120)
    assert (process.returncode, err.count("\n")) == (2, 1), err
    assert "lost the scheduler" in err


def test_no_scheduler_there(cli, monkeypatch):
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 0.5)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert cli("build", "--partition=1", "--scheduler", address).refused(
            "cannot reach"
        )


def test_the_extra_is_named_if_dask_is_missing(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert cli("build", "--partition=1", "--scheduler=unused").refused("[cluster]")
