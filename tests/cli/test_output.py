"""What -o does with files, folders, links and streams."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from macstar.engines import members
from macstar.publishing.site import Task
from macstar.tabulating import computing

TABULATE = ("tabulate", "P_star", "--max-size=1")
EXPORT = ("export", "f_star", "0,1")
each_command = pytest.mark.parametrize("command", [TABULATE, EXPORT])
NOBODY = 65534


@pytest.fixture
def no_work(monkeypatch):
    def fail(*arguments):
        pytest.fail("the work began")

    monkeypatch.setattr(computing, "entries_of", fail)
    monkeypatch.setattr(members, "alone", fail)
    monkeypatch.setattr(Task, "checked", fail)


@each_command
def test_a_write_protected_file_is_refused_at_once(cli, command, no_work):
    Path("out").write_text("mine")
    Path("out").chmod(0o444)
    assert cli(*command, "-o", "out").refused("write-protected")
    assert Path("out").read_text() == "mine"


@each_command
@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_file_keeps_its_mode_and_its_link(cli, command, mode):
    assert cli(*command, "-o", "out").code == 0
    Path("out").chmod(mode)
    Path("link").symlink_to("out")
    assert cli(*command, "-o", "link").code == 0
    assert Path("link").is_symlink()
    assert Path("out").stat().st_mode & 0o777 == mode


@each_command
@pytest.mark.parametrize("stream", ["/dev/stdout", "/dev/fd/1"])
def test_a_stream_keeps_its_earlier_lines(cli, command, stream):
    Path("log").write_text("earlier\n")
    with open("log", "a") as log:
        arguments = [sys.executable, "-m", "macstar", *command, "-o", stream]
        subprocess.run(arguments, stdout=log, check=True)
    assert Path("log").read_text() == "earlier\n" + cli(*command).out


@each_command
@pytest.mark.parametrize("name", ["new/", "new/.", "new/.."])
def test_the_name_of_a_folder_is_refused(cli, command, name):
    assert cli(*command, "-o", name).refused("names a folder")
    assert not os.listdir()


@pytest.mark.parametrize("command", [TABULATE, EXPORT, ("site",), ("build",)])
@pytest.mark.parametrize("name", ["loop", "loop/out"])
def test_a_loop_of_links_is_refused(cli, command, name):
    Path("loop").symlink_to("loop")
    assert cli(*command, "--out", name).refused("loop of links")


@pytest.mark.parametrize("command", [TABULATE, EXPORT, ("site",)])
def test_a_folder_that_cannot_be_made_is_refused_at_once(cli, command, no_work):
    Path("file").touch()
    assert cli(*command, "-o", "file/new/out").refused("cannot write in")


@each_command
def test_a_read_only_folder_is_refused_at_once(cli, command, no_work):
    Path("folder").mkdir(mode=0o555)
    user = os.geteuid()
    os.seteuid(user or NOBODY)  # Root may write anywhere.
    try:
        done = cli(*command, "-o", "folder/out")
    finally:
        os.seteuid(user)
    assert done.refused("Permission denied")


def test_a_site_respects_the_modes_of_its_pages(cli):
    def publish(partition):
        assert cli("build", "--partition", partition).code == 0
        return cli("site", "generated", "-o", "site")

    index = Path("site/index.html")
    assert publish("1").code == 0
    first = index.read_bytes()
    index.chmod(0o444)
    assert publish("1,0").refused("write-protected")
    assert index.read_bytes() == first
    index.chmod(0o600)
    assert publish("1,0").code == 0
    assert index.read_bytes() != first
    assert index.stat().st_mode & 0o777 == 0o600
