"""Compiling documents. Tests that do are skipped without TeX, except in CI."""

import os
import re
import shutil
import subprocess

import pytest
from support import GENERATED

TOOLS = ("pdflatex", "lualatex", "pdftotext")
needs_tex = pytest.mark.skipif(
    not all(map(shutil.which, TOOLS)) and not os.environ.get("CI"),
    reason="needs TeX Live and pdftotext",
)
PROGRAMS = pytest.mark.parametrize("program", ["pdflatex", "lualatex"])


def commas(lam):
    return ",".join(map(str, lam))


def compile_tex(folder, source, program="pdflatex", build=GENERATED, passes=1):
    """The log. `source` is a file or a document's text."""
    if isinstance(source, str):
        (folder / "paper.tex").write_text(source)
        source = folder / "paper.tex"
    inputs = f"{build / 'latex'}{os.pathsep}" if build else ""
    command = [
        program,
        "-interaction=nonstopmode",
        "-no-shell-escape",
        "-jobname=out",
        source,
    ]
    environment = os.environ | {"TEXINPUTS": inputs, "max_print_line": "1000"}
    for _ in range(passes):
        subprocess.run(command, cwd=folder, env=environment, capture_output=True)
    return (folder / "out.log").read_text(errors="replace")


def assert_clean(log):
    assert re.findall(r"^(?:! |Overfull|Missing character).*", log, re.M) == []
    assert "Output written" in log


def document(body, kind="{article}", preamble=r"\usepackage{macstar}"):
    head = rf"\documentclass{kind}{preamble}\usepackage{{hyperref}}"
    return rf"{head}\begin{{document}}{body}\end{{document}}"


def printed(folder):
    """The characters of the PDF, in the order in which they were set."""
    text = subprocess.run(
        ["pdftotext", "-raw", "out.pdf", "-"],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=True,
    ).stdout
    return "".join(text.split()).replace("\N{MINUS SIGN}", "-")
