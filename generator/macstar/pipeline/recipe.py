"""Units of work, and fingerprints of everything that decides their bytes."""

from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from macstar import sources
from macstar.combinatorics.indices import Index
from macstar.emit import templates
from macstar.errors import MacstarError
from macstar.families import FAMILIES

ENGINES = ("queues", "hecke", "enumerate", "branching")


class Engine(NamedTuple):
    """A built-in engine, or a user's file, whose text travels to every worker."""

    name: str
    source: bytes = b""

    @staticmethod
    def named(name: str) -> "Engine":
        if name in ENGINES:
            return Engine(name)
        if not name.endswith(".py"):
            raise MacstarError(
                f"unknown engine {name!r}: use {', '.join(ENGINES)}, or a .py file"
            )
        return Engine(Path(name).name, Path(name).read_bytes())

    @staticmethod
    def default_for(families: Iterable[str]) -> "Engine":
        symmetric = all(FAMILIES[name].symmetric for name in families)
        return Engine("branching" if symmetric else "queues")


class Unit(NamedTuple):
    """What is built or not as a whole: the two files of a partition."""

    lam: Index
    families: tuple[str, ...]
    engine: Engine

    @property
    def is_direct(self) -> bool:
        """Whether each family has its own recursion, rather than all come from f*."""
        return self.engine == Engine.default_for(self.families)

    def recipe(self) -> str:
        """The same for all units of a build, so that a manifest states it once."""
        source = self.engine.source  # A user's engine may call all of the library.
        return fingerprint(source, _whole_code()) if source else fingerprint(source)


def fingerprint(*inputs: object) -> str:
    """A hash of the inputs, the templates and the code that turns them into files."""
    return sha256(_sources() + repr(inputs).encode()).hexdigest()[:16]


def require_same_code(theirs: str, work: str) -> None:
    if theirs != _whole_code():
        raise MacstarError(
            f"the worker that {work} runs other code than this macstar. Install the "
            "same version everywhere"
        )


def running_code() -> str:
    """What a worker sends back. It asks after its work, which may import more."""
    code = _whole_code()
    sources.require_unchanged()
    return code


@cache
def _whole_code() -> str:
    paths = _files(templates.PACKAGE, "*.py") + _files(templates.FOLDER, "*.j2")
    return _hash_of(paths).hex()


@cache
def _sources() -> bytes:
    package = templates.PACKAGE
    paths = [
        package / f"{name}.py"
        for name in ("conventions", "families", "formula", "kernel")
    ]
    for name in ("assembly", "compiler", "pieces"):
        paths.append(package / "pipeline" / f"{name}.py")
    for name in (
        "runtime",
        "combinatorics",
        "emit",
        "algebra",
        "rings",
        "sums",
        "engines",
    ):
        paths += _files(package / name, "*.py")
    return _hash_of(paths + _files(templates.FOLDER, "*.j2"))


def _files(folder: Path, pattern: str) -> list[Path]:
    return sorted(folder.rglob(pattern), key=Path.as_posix)


def _hash_of(paths: list[Path]) -> bytes:
    content = b"\0".join(path.read_bytes() for path in paths)
    return sha256(content.replace(b"\r\n", b"\n")).digest()
