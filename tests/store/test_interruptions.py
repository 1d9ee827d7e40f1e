"""Builds that are killed, interrupted, starved of disk or run at once."""

import itertools
import multiprocessing
import os
import pty
import resource
import signal
import subprocess
import time

import psutil
import pytest
from macstar import MacstarError
from macstar.cli.main import run
from macstar.store import folder as folder_module
from macstar.workers.pool import Workers
from support import (
    COMMAND,
    finished_units,
    sha256,
    start,
    tree,
    vouched_for,
    wait_until,
)

REQUEST = ("build", "--max-n=4", "--max-size=4")


@pytest.fixture(scope="module")
def complete(tmp_path_factory):
    out = tmp_path_factory.mktemp("complete")
    assert run([*REQUEST, "--jobs=1", f"--out={out}"]) == 0
    return tree(out)


def assert_truthful(out):
    if (out / "manifest.json").exists():
        for path, checksum in vouched_for(out).items():
            assert sha256((out / path).read_bytes()) == checksum


def assert_resumes(cli, out, complete):
    assert_truthful(out)
    for path, content in tree(out).items():
        if "lam_" in path or "macstar-" in path:
            assert content == complete[path]
    done = finished_units(out)
    assert 0 < len(done) < 38
    kept = {path: (out / path).stat().st_mtime_ns for u in done for path in u["files"]}
    assert f"({len(done)} current)" in cli(*REQUEST, "--out", out).out
    assert {path: (out / path).stat().st_mtime_ns for path in kept} == kept
    assert tree(out) == complete


@pytest.fixture
def running(tmp_path):
    """A build on two workers that has finished a few partitions."""
    process = start(
        *REQUEST, "--jobs=2", "--out", tmp_path / "out", start_new_session=True
    )
    wait_until(lambda: len(finished_units(tmp_path / "out")) >= 2)
    children = psutil.Process(process.pid).children()
    yield process, [child for child in children if "spawn_main" in str(child.cmdline())]
    process.kill()


def test_a_killed_build_resumes(cli, tmp_path, complete, running):
    process, workers = running
    process.kill()
    process.communicate(timeout=60)  # This returns once the workers have gone too.
    assert len(workers) == 2
    assert "did not finish" in cli("verify", tmp_path / "out", "--quick").err
    assert_resumes(cli, tmp_path / "out", complete)


def test_ctrl_c(cli, tmp_path, complete, running):
    process, _ = running
    os.killpg(process.pid, signal.SIGINT)
    _, err = process.communicate(timeout=60)
    assert (process.returncode, err) == (
        130,
        "macstar: interrupted. What was finished is kept\n",
    )
    assert_resumes(cli, tmp_path / "out", complete)


def test_a_worker_dies(cli, tmp_path, complete, running):
    process, workers = running
    workers[0].kill()
    _, err = process.communicate(timeout=60)
    assert (process.returncode, err.count("\n")) == (2, 1)
    assert "a worker process died" in err
    assert "What was finished is kept" in err
    assert_resumes(cli, tmp_path / "out", complete)


@pytest.mark.parametrize("delay", [0, 0.01, 0.03])
def test_workers_that_die_while_sending_do_not_hang_us(delay):
    results = Workers(jobs=2).map(bytes, [30_000_000] * 50, seconds=60)
    assert len(next(results)) == 30_000_000
    time.sleep(delay)  # Nobody reads meanwhile, so results stick in the pipes.
    for worker in multiprocessing.active_children():
        worker.kill()
    with pytest.raises(MacstarError, match="a worker process died") as raised:
        list(results)
    assert "kept" not in str(raised.value)  # Only the command can know that.


def test_a_full_disk(cli, tmp_path, complete):
    out = tmp_path / "out"
    assert cli("build", "--partition=1,0", "--out", out).code == 0

    process = start(*REQUEST, "--jobs=1", "--out", out)
    resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (50_000, 50_000))
    _, err = process.communicate(timeout=60)
    assert (process.returncode, err.count("\n")) == (2, 1)
    assert "cannot write" in err
    assert tree(out).keys() <= complete.keys()
    assert_resumes(cli, out, complete)


class Crash(BaseException):
    pass


def test_a_crash_between_any_two_writes(cli, tmp_path, monkeypatch):
    """One build here replaces, adds and prunes files."""
    before = ("build", "--partition=1,0", "--partition=2")
    after = (
        "build",
        "--partition=1,0",
        "--partition=0^3",
        "--family=E_star",
        "--prune",
    )
    assert cli(*after, "--out=expected").code == 0
    write = folder_module.write_whole
    for allowed in itertools.count():
        out, writes = tmp_path / str(allowed), itertools.count()
        assert cli(*before, "--out", out).code == 0

        def crashing(*arguments, writes=writes, allowed=allowed):
            if next(writes) == allowed:
                raise Crash
            write(*arguments)

        with monkeypatch.context() as patch:
            patch.setattr(folder_module, "write_whole", crashing)
            try:
                cli(*after, "--out", out)
                break
            except Crash:
                pass
        assert_truthful(out)
        assert cli(*after, "--out", out).code == 0
        assert tree(out) == tree(tmp_path / "expected")
    assert allowed > 10


def test_builds_into_one_folder_at_once(tmp_path, complete):
    requests = [
        REQUEST,
        ("build", "--max-n=3", "--max-size=4"),
        ("build", "--max-n=4", "--max-size=3"),
    ]
    processes = [start(*request, "--out", tmp_path) for request in requests]
    for process in processes:
        process.communicate(timeout=120)
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert tree(tmp_path) == complete


def test_a_terminal_gets_a_progress_bar(tmp_path):
    screen, terminal = pty.openpty()
    command = [*COMMAND, "build", "--partition=1,0"]
    subprocess.run(
        command,
        cwd=tmp_path,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        check=True,
    )
    assert b"Building" in os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
