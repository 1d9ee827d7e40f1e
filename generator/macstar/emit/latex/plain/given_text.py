"""What users write into a table: captions, labels, heads and the names of results.

It is LaTeX, as the macros' `caption=` is, so mathematics and commands work. But it must
end where we close it. So a special character that cannot be meant as one is escaped,
and text that closes more or less than it opens is refused.
"""

import re
import unicodedata
from collections.abc import Iterator

from macstar.emit.latex.plain import characters
from macstar.errors import MacstarError

_KEY = r"[A-Za-z0-9:._/+-]+"
_ARGUMENT = r"{(?:(?!\^\^)[^{}\\])+}"
_NOTE = r"\[(?:[^][{}]|{[^{}]*})*\]"
_BEFORE_KEYS = (
    r"\\(?!hyperref|citetext)"
    r"(?:[A-Za-z]*(?:ref|url|[Cc]ite[a-z]*)|label)"
    rf" ?\*?(?: ?{_NOTE})* ?"
)
_KEYS = re.compile(
    rf"\\[A-Za-z]*refrange\*?({_ARGUMENT}{_ARGUMENT})"
    rf"|\\[A-Za-z]*[Cc]ites((?:{_ARGUMENT})+)"
    rf"|\\hyperref(\[{_KEY}\])"
    rf"|{_BEFORE_KEYS}({_ARGUMENT})"
)
"""A command that takes keys or an address, which are not text. They are its group."""
_TOKEN = re.compile(
    r"\\(?:begin|end) ?{[A-Za-z*]+}|\\ensuremath ?{"
    r"|\\[A-Za-z]+|\\.|\$\$|\^\^|."
)

_MATHEMATICS = ("$", r"\(", r"\ensuremath{")
_OPENERS = {"}": ("{", r"\ensuremath{"), r"\)": (r"\(",), "$": ("$",)}
_ESCAPED = {"%": r"\%", "#": r"\#"}
_ESCAPED_IN_TEXT = {"_": r"\_", "^": r"\textasciicircum{}"}
# TeX reads ^^ and a code as the character with that code, which may be a brace.
_REFUSED = ("\\", "$$", "^^", r"\[", r"\]", r"\begin", r"\end", r"\par", r"\endinput")
_NOT_RAW = r"has a control character: in Python, write a raw string such as r'\alpha'"


def caption(text: str) -> str:
    """Return a caption as LaTeX on one line, or raise MacstarError."""
    return _enclosed(text, "the caption", is_mathematics=False)


def standalone_caption(text: str) -> str:
    """Return a caption in the characters that our own document has, or raise."""
    composed = unicodedata.normalize("NFC", text)
    return _enclosed(composed, "the caption", is_mathematics=False, spell=True)


def mathematics(text: str) -> str:
    """Return the name of a result as mathematics with no dollars around it."""
    _check_raw(text, "the key")
    between_dollars = re.fullmatch(r"\s*\$([^$]*)\$\s*", text)
    bare = between_dollars[1] if between_dollars else text
    return _enclosed(bare, "the key", is_mathematics=True)


def heads(given: object) -> tuple[str, str]:
    """Return two heads of LaTeX text as mathematics, or raise MacstarError."""
    match given:
        case [str(first), str(second)]:
            return _head(first), _head(second)
    raise MacstarError(
        f"heads must be two strings, such as ('State', 'Probability'), not {given!r}"
    )


def label(text: str) -> str:
    """Return the text if it can be the key of a \\label, or raise MacstarError."""
    if not re.fullmatch(_KEY, text):
        raise MacstarError(
            f"{text!r} is no label: use letters, digits and any of : . _ / + -, "
            "as in tab:binomials"
        )
    return text


def _head(text: str) -> str:
    _check_raw(text, "the head")
    written = _enclosed(text, "the head", is_mathematics=False)
    return rf"\text{{{written}}}" if written else ""


def _check_raw(text: str, what: str) -> None:
    if re.search(r"[\t\n\r\f\v][A-Za-z]", text):  # "\theta" is a tab and "heta".
        raise MacstarError(f"{what} {text!r} {_NOT_RAW}")


def _enclosed(text: str, what: str, is_mathematics: bool, spell: bool = False) -> str:
    """Return the text with its stray specials escaped. `what` names it in an error.

    With `spell`, characters such as ≤ are written as commands.
    """

    def refusal(fault: str) -> MacstarError:
        return MacstarError(f"{what} {text!r} is read as LaTeX, and {fault}")

    line = " ".join(text.split())
    if not line.isprintable():
        raise refusal(_NOT_RAW)
    opened: list[str] = []
    written: list[str] = []
    for token in _tokens(line):
        name = token.replace(" ", "")
        in_environment = any(opener.startswith(r"\begin") for opener in opened)
        if token in _REFUSED or (token == r"\\" and not in_environment):
            raise refusal(f"cannot hold {token} there")
        if opened and opened[-1] in _openers_of(name):
            opened.pop()
        elif name == "$" and is_mathematics and not opened:
            raise refusal("is mathematics already: leave out its dollars")
        elif name in ("{", *_MATHEMATICS) or name.startswith(r"\begin{"):
            opened.append(name)
        elif _openers_of(name):
            raise refusal(f"its {token} closes nothing")
        in_mathematics = is_mathematics or any(o in _MATHEMATICS for o in opened)
        if token == r"\url" and written[-1:] != [r"\protect"]:
            written.append(r"\protect")  # The package url fails in a caption otherwise.
        if spell and len(token) == 1 and not token.isascii():
            written.append(_spelled(token, in_mathematics))
        else:
            written.append(_escaped(token, in_mathematics, in_environment))
    if opened:
        raise refusal(f"its {opened[-1]} is never closed")
    return "".join(written)


def _tokens(line: str) -> Iterator[str]:
    """Yield the tokens of a line. The keys of a reference, in braces, are one token."""
    start = 0
    for match in _KEYS.finditer(line):
        keys = match.lastindex or 0
        yield from _TOKEN.findall(line[start : match.start(keys)])
        # Even in an address, TeX would take these for a comment and a parameter.
        yield match[keys].translate(str.maketrans(_ESCAPED))
        start = match.end()
    yield from _TOKEN.findall(line[start:])


def _spelled(character: str, in_mathematics: bool) -> str:
    written = characters.spelled(character, in_mathematics)
    if written is None:
        raise MacstarError(
            f"a standalone document has no {characters.described(character)}: write "
            r"a LaTeX command for it in the caption, as $\alpha$ or \'e, or leave out "
            "--standalone and use a preamble of your own"
        )
    return written


def _openers_of(token: str) -> tuple[str, ...]:
    """Return the tokens that this one can close."""
    if token.startswith(r"\end{"):
        return (token.replace("end", "begin", 1),)
    return _OPENERS.get(token, ())


def _escaped(token: str, in_mathematics: bool, in_environment: bool) -> str:
    if token == "&" and not in_environment:
        return r"\&"
    if token in _ESCAPED_IN_TEXT and not in_mathematics:
        return _ESCAPED_IN_TEXT[token]
    return _ESCAPED.get(token, token)
