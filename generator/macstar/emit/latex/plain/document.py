"""A whole document around plain LaTeX."""

import re

from macstar.emit.templates import render

_MARGIN = 72.0
_A4_WIDTH = 597.5

_BEGIN = r"\begin{document}"
_PREAMBLE_FOR = {
    # LuaLaTeX, which has \Umathchar, needs no help with accented letters.
    r"[^\x00-\x7f]|\\k\b": r"\ifdefined\Umathchar\else"
    r"\usepackage[T1]{fontenc}\usepackage{lmodern}\fi",
    r"\\math(?:bb|frak)\b": r"\usepackage{amssymb}",
    r"\\[Cc]ite(?:[pt]|al[pt]|author|year)\b": r"\usepackage{natbib}",
    r"\\(?:url|href|nolinkurl|autoref|hyperref)\b": r"\usepackage[hidelinks]{hyperref}",
    r"\\[Cc]ref(?:range)?\b": r"\usepackage{cleveref}",
}
"""What a caption may hold, and the line that the preamble then needs."""


def standalone(body: str, width: float) -> str:
    """Return a document whose text has that width, on A4 paper or on wider paper."""
    paper_width = max(_A4_WIDTH, width + 2 * _MARGIN)
    document = render(
        "latex/standalone.tex.j2",
        body=body.rstrip("\n"),
        width=width,
        paper_width=paper_width,
    ).rstrip("\n")
    needed = [line for sign, line in _PREAMBLE_FOR.items() if re.search(sign, body)]
    return document.replace(_BEGIN, "\n".join([*needed, _BEGIN]), 1)
