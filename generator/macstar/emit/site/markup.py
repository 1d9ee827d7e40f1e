"""MathML for the short runs of TeX that our LaTeX printer makes.

So the two agree on every order, sign and merged denominator.
"""

import re
from functools import lru_cache

_TOKEN = re.compile(r"[_^](?:{[^{}]*}|\\[a-z]+|.)|\\mathrm{\w+}|\\[a-z]+|\\,|\d+|.")
_SCRIPT_TAGS = {"_": "msub", "^": "msup", "_^": "msubsup"}
_SYMBOLS = {
    "-": "<mo>\N{MINUS SIGN}</mo>",
    "+": "<mo>+</mo>",
    "=": "<mo>=</mo>",
    ",": '<mo rspace="0">,</mo>',
    "*": "<mo>\N{ASTERISK OPERATOR}</mo>",
    "/": '<mo lspace="0" rspace="0">/</mo>',
    "(": '<mo stretchy="false">(</mo>',
    ")": '<mo stretchy="false">)</mo>',
    r"\,": '<mspace width="0.17em"></mspace>',
    r"\cdot": "<mo>\N{DOT OPERATOR}</mo>",
    r"\cdots": "<mo>\N{MIDLINE HORIZONTAL ELLIPSIS}</mo>",
    r"\mu": "<mi>\N{GREEK SMALL LETTER MU}</mi>",
    r"\nu": "<mi>\N{GREEK SMALL LETTER NU}</mi>",
    r"\lambda": "<mi>\N{GREEK SMALL LETTER LAMDA}</mi>",
}


@lru_cache(maxsize=2**15)
def elements(tex: str) -> str:
    """Return the MathML of the TeX, in which a bracket need not have its partner."""
    rows: list[list[str]] = [[]]
    tokens = _TOKEN.findall(tex)
    while tokens:
        token = tokens.pop(0)
        if token[0] in "^_":
            scripts = {token[0]: token[1:]}
            if tokens and tokens[0][0] in "^_":
                token = tokens.pop(0)
                scripts[token[0]] = token[1:]
            rows[-1][-1] = _scripted(rows[-1][-1], scripts)
        elif token == "(":
            rows.append([_SYMBOLS[token]])
        elif token == ")" and len(rows) > 1:
            inside = "".join(rows.pop())
            rows[-1].append(f"<mrow>{inside}{_SYMBOLS[token]}</mrow>")
        else:
            rows[-1].append(_SYMBOLS.get(token) or _leaf(token))
    return "".join(element for row in rows for element in row)


def one(tex: str) -> str:
    """Return the MathML of the TeX as a single element."""
    if len(_TOKEN.findall(tex)) == 1:
        return elements(tex)
    return f"<mrow>{elements(tex)}</mrow>"


def _leaf(token: str) -> str:
    if token.isdigit():
        return f"<mn>{token}</mn>"
    if token.startswith(r"\mathrm"):
        word = token.removeprefix(r"\mathrm{").removesuffix("}")
        return f"<mtext>{word}</mtext>"
    if not token.isalpha():
        raise ValueError(f"there is no MathML for {token}")
    return f"<mi>{token}</mi>"


def _scripted(base: str, scripts: dict[str, str]) -> str:
    """Return the base with its scripts, which are keyed by their marks _ and ^."""
    marks = "".join(mark for mark in "_^" if mark in scripts)
    tag = _SCRIPT_TAGS[marks]
    parts = (one(scripts[mark].strip("{}")) for mark in marks)
    return f"<{tag}>{base}{''.join(parts)}</{tag}>"
