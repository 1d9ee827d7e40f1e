"""Whether pdflatex has the memory for a file. docs/latex.md has the measurement."""

import re
from itertools import pairwise

MOST_CHARACTERS = 4_000_000
"""What fits beside a class and some packages into TeX Live's 5 million words."""


def needs_lualatex(tex: bytes) -> bool:
    """Return whether the file is too large for pdflatex.

    macstar.sty holds two formulas at most, and all of an export besides.
    """
    starts = [match.start() for match in re.finditer(rb"\n\\MsDefine{", tex)]
    largest = max((b - a for a, b in pairwise([*starts, len(tex)])), default=0)
    embedded = len(tex) if b"\n\\MsEmbed{" in tex else 0
    return embedded + 2 * largest > MOST_CHARACTERS


def advice(name: str) -> str:
    return f"{name} is too large for pdflatex's memory: compile it with lualatex"
