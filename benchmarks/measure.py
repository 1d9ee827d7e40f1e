"""Timing commands and calls, and printing tables."""

import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]


class Run(NamedTuple):
    seconds: float
    gigabytes: float
    """The peak of the largest process."""
    output: str


# A child inherits its parent's peak memory, so a small process starts each command.
_LAUNCHER = """
import resource, subprocess, sys, time
started = time.perf_counter()
code = subprocess.run(sys.argv[1:]).returncode
seconds = time.perf_counter() - started
print(seconds, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(code)
"""


def python(*arguments: object, interpreter: str = sys.executable) -> Run:
    command = [interpreter, *map(str, arguments)]
    launch = [sys.executable, "-c", _LAUNCHER, *command]
    done = subprocess.run(launch, stdout=subprocess.PIPE, text=True, cwd=ROOT)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} failed\n{done.stdout}")
    *output, last = done.stdout.splitlines()
    seconds, peak = map(float, last.split())
    unit = 1e9 if sys.platform == "darwin" else 1e6
    return Run(seconds, peak / unit, "\n".join(output))


def macstar(*arguments: object) -> Run:
    return python("-m", "macstar", *arguments)


def megabytes(folder: Path) -> float:
    return (
        sum(path.stat().st_size for path in folder.rglob("*.*") if path.is_file()) / 1e6
    )


def table(head: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Markdown, printed row by row."""
    names = list(head)
    print("\n| " + " | ".join(names) + " |\n" + "|---" * len(names) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
