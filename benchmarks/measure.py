"""Timing commands and calls, and printing tables."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]


class Run(NamedTuple):
    seconds: float
    gigabytes: float
    """The peak of the largest process."""
    output: str


def python(*arguments: object, interpreter: str = sys.executable) -> Run:
    started = time.perf_counter()
    command = [interpreter, *map(str, arguments)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=ROOT
    ) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed\n{output}")
    unit = 1e9 if sys.platform == "darwin" else 1e6
    return Run(time.perf_counter() - started, usage.ru_maxrss / unit, output)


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
