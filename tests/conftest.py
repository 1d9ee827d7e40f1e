import shutil
from typing import NamedTuple

import pytest
from doors import DOORS
from hypothesis import settings
from hypothesis.internal.conjecture import providers
from macstar.cli.main import run
from support import ALL_FAMILIES, built

settings.register_profile(
    "seeded", derandomize=True, max_examples=40, deadline=None, database=None
)
settings.load_profile("seeded")
# Hypothesis would spend a minute on parsing the loaded tables for constants to try.
providers.is_local_module_file = lambda path: False


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    def refused(self, *phrases):
        """Whether this was one line of trouble that holds each phrase."""
        assert (self.code, self.err.count("\n")) == (2, 1), self
        assert all(phrase in self.err for phrase in phrases), self.err
        return True


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        capsys.readouterr()
        code = run([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    """f* and P* for n <= 3 and size <= 3. Tests must not change it."""
    return built(tmp_path_factory, "--max-n=3", "--max-size=3")


@pytest.fixture(scope="session")
def every_family(tmp_path_factory):
    families = [f"--family={name}" for name in ALL_FAMILIES]
    return built(tmp_path_factory, "--max-n=3", "--max-size=3", *families)


@pytest.fixture
def copy(small, tmp_path):
    """A copy of `small` to spoil."""
    return shutil.copytree(small, tmp_path / "copy")


@pytest.fixture(params=DOORS)
def door(request):
    """From a family and an index to a function of (x, q, t)."""
    return DOORS[request.param]


@pytest.fixture
def f_0_2(door):
    return door("f_star", (0, 2))
