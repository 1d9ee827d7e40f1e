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
    """What one command cost, and what it printed."""

    seconds: float
    gigabytes: float
    """The peak of the largest process."""
    output: str
    cores: float
    """How many were busy, on average."""


Row = tuple[str, str, str, str]
"""The work, what was measured, the target, and whether it was met."""


def row(work: str, measured: str, target: str, met: bool) -> Row:
    """Return a row that has a target."""
    return work, measured, target, "yes" if met else "**no**"


def figure(work: str, measured: str) -> Row:
    """Return a row that has no target."""
    return work, measured, "", ""


@cache
def baseline() -> float:
    """Return the seconds of the SymPy baseline, which is measured once in a run."""
    return new_baseline()


def new_baseline(system: str = "sympy", interpreter: str = sys.executable) -> float:
    """Run baseline.py afresh, check its value, and return its seconds."""
    script = Path(__file__).with_name("baseline.py")
    found = json.loads(python(script, system, 4, 6, interpreter=interpreter).output)
    if Fraction(found["value"]) != tables.f_star((0, 0, 0, 6), (5, 6, 7, 8), 2, 3):
        raise SystemExit(f"the {system} baseline computes something else")
    return float(found["seconds"])


def within(work: str, seconds: float, baselines: float) -> Row:
    """Return a row whose target is a time, counted in baselines."""
    met = seconds <= baselines * baseline()
    return row(work, in_baselines(seconds), f"{baselines:.2g} baselines", met)


def within_budget(work: str, run: Run, baselines: float, gigabytes: float) -> Row:
    """Return a row whose target is both a time, in baselines, and a peak of memory."""
    measured = f"{in_baselines(run.seconds)}; {run.gigabytes:.2f} GB"
    target = f"{baselines:.2g} baselines; {gigabytes:g} GB"
    met = run.seconds <= baselines * baseline() and run.gigabytes <= gigabytes
    return row(work, measured, target, met)


def in_baselines(seconds: float, decimals: int = 2) -> str:
    """Return a time as text, both in seconds and in baselines."""
    return f"{seconds:.{decimals}f} s, {seconds / baseline():.2g} baselines"


def timed(setup: str, code: str, variables: Mapping[str, str] | None = None) -> Run:
    """Time the code alone, in a new interpreter that has imported all of macstar.

    The `setup` runs first, and `variables` are added to the environment.
    """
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

# macOS reports the peak in bytes, and Linux in kilobytes.
_PEAK_UNITS_IN_A_GIGABYTE = 1e9 if sys.platform == "darwin" else 1e6


def python(
    *arguments: object,
    interpreter: str = sys.executable,
    variables: Mapping[str, str] | None = None,
) -> Run:
    """Run an interpreter with these arguments. If it fails, the benchmark stops."""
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
    return Run(
        seconds, peak / _PEAK_UNITS_IN_A_GIGABYTE, "\n".join(output), busy / seconds
    )


def macstar(*arguments: object) -> Run:
    """Run the macstar command with these arguments."""
    return python("-m", "macstar", *arguments)


def megabytes(folder: Path) -> float:
    """Return the size of all the files under a folder."""
    files = [path for path in folder.rglob("*.*") if path.is_file()]
    return sum(path.stat().st_size for path in files) / 1e6


def table(head: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""
    names = list(head)
    print()
    print("| " + " | ".join(names) + " |")
    print("|---" * len(names) + "|")
    for cells in rows:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
