"""Timing commands and calls, and printing tables."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import NamedTuple

import macstar_tables as tables

ROOT = Path(__file__).resolve().parents[1]


class Run(NamedTuple):
    seconds: float
    gigabytes: float
    """The peak of the largest process."""
    output: str
    cores: float
    """How many were busy, on average."""


Row = tuple[str, str, str, str]


def row(work: str, measured: str, target: str, met: bool) -> Row:
    return work, measured, target, "yes" if met else "**no**"


@cache
def baseline() -> float:
    """Measured once in a run."""
    return new_baseline()


def new_baseline(system: str = "sympy", interpreter: str = sys.executable) -> float:
    """The seconds of baseline.py."""
    script = Path(__file__).with_name("baseline.py")
    found = json.loads(python(script, system, 4, 6, interpreter=interpreter).output)
    if Fraction(found["value"]) != tables.f_star((0, 0, 0, 6), (5, 6, 7, 8), 2, 3):
        raise SystemExit(f"the {system} baseline computes something else")
    return float(found["seconds"])


def within(
    work: str, seconds: float, baselines: float, gigabytes: float = 0, most: float = 0
) -> Row:
    """A row whose target is a time in baselines, and perhaps the `most` memory."""
    measured = f"{seconds:.2f} s, {seconds / baseline():.2g} baselines"
    target = f"{baselines:.2g} baselines"
    if most:
        measured, target = f"{measured}; {gigabytes:.2f} GB", f"{target}; {most:g} GB"
    return row(
        work, measured, target, seconds <= baselines * baseline() and gigabytes <= most
    )


def timed(setup: str, code: str, variables: Mapping[str, str] | None = None) -> Run:
    """The code alone, in a new interpreter that has imported all of macstar."""
    run = python(
        "-c",
        f"import time, macstar; from macstar import *; {setup}\n"
        f"started = time.perf_counter(); {code}; print(time.perf_counter() - started)",
        variables=variables,
    )
    return run._replace(seconds=float(run.output.split()[-1]))


# A child inherits its parent's peak memory, so a small process starts each command.
_LAUNCHER = """
import resource, subprocess, sys, time
started = time.perf_counter()
code = subprocess.run(sys.argv[1:]).returncode
seconds = time.perf_counter() - started
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(seconds, used.ru_maxrss, used.ru_utime + used.ru_stime)
sys.exit(code)
"""


def python(
    *arguments: object,
    interpreter: str = sys.executable,
    variables: Mapping[str, str] | None = None,
) -> Run:
    command = [interpreter, *map(str, arguments)]
    launch = [sys.executable, "-c", _LAUNCHER, *command]
    done = subprocess.run(
        launch,
        stdout=subprocess.PIPE,
        text=True,
        cwd=ROOT,
        env={**os.environ, **(variables or {})},
    )
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} failed\n{done.stdout}")
    *output, last = done.stdout.splitlines()
    seconds, peak, busy = map(float, last.split())
    unit = 1e9 if sys.platform == "darwin" else 1e6
    return Run(seconds, peak / unit, "\n".join(output), busy / seconds)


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
