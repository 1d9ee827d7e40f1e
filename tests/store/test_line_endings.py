from support import git, latex_file, python_file


def test_a_clone_with_crlf_is_the_same_build(cli, tmp_path):
    request = ("build", "--partition=2,0", "--partition=1")
    assert cli(*request, "--out=theirs/tables").code == 0
    git("-C", "theirs", "init")
    git("-C", "theirs", "add", ".")
    git("-C", "theirs", "commit", "-m", "Tables")
    git("clone", "-c", "core.autocrlf=true", "theirs", "clone")
    clone = tmp_path / "clone" / "tables"
    assert b"\r\n" in python_file(clone, (2, 0)).read_bytes()

    assert cli("verify", clone).code == cli("diff", clone, "theirs/tables").code == 0
    assert cli(*request, "--out", clone, "--check").code == 0
    assert cli("build", "--partition=1", "--out", clone, "--prune").err == ""
    assert not latex_file(clone, (2, 0)).exists()
