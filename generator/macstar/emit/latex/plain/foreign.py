"""LaTeX that SymPy or Sage wrote, in a form that can be broken into lines."""

from macstar.emit.latex.plain.widths import tokens, width_of

_SIZES = (r"\big", r"\bigg", r"\Bigg")
"""The brackets for a plain line, for a fraction, and for a fraction of fractions."""
_STACKS = (r"\frac", r"\binom")
_LARGE_OPERATORS = (r"\sum", r"\prod", r"\int")


def breakable(tex: str, room: float) -> str:
    """Return the same formula, in which a line can end between any two terms.

    TeX breaks neither \\left(...\\right) nor a fraction. So the brackets get a fixed
    size that suits what they hold, and a fraction that is wider than the room becomes
    (a)(b)^{-1}. A formula that fits stays as it is.
    """
    return tex if width_of(tex) <= room else _opened(tex, room)


def _opened(tex: str, room: float) -> str:
    """Rewrite the outer brackets and fractions. An exponent or a root stays whole."""
    unread = tokens(tex)[::-1]
    written = ""
    while unread:
        token = unread.pop()
        following = unread[-1] if unread else ""
        if token == r"\frac" and following == "{":
            above = _group(unread, unread.pop())
            below = _group(unread, unread.pop())
            written += _fraction(above[1:-1], below[1:-1], room)
        elif token == r"\left" and following == "(":
            written += _fixed(_delimited(unread), room)
        elif token == "{":
            group = _group(unread, token)
            # Sage puts braces around the brackets of a product, and they mean nothing.
            is_factor = group.startswith(r"{\left(") and written[-1:] in " -("
            written += _opened(group[1:-1], room) if is_factor else group
        else:
            written += token
    return written


def _group(unread: list[str], opening: str) -> str:
    """Read up to the brace that matches the opening one, and return all with both."""
    group = opening
    while (token := unread.pop()) != "}":
        group += _group(unread, token) if token == "{" else token
    return group + token


def _delimited(unread: list[str]) -> str:
    """Read what follows a \\left up to its \\right, and return all with both."""
    whole = r"\left"
    while (token := unread.pop()) != r"\right":
        whole += _delimited(unread) if token == r"\left" else token
    return whole + token + unread.pop()


def _fixed(delimited: str, room: float) -> str:
    """Give round brackets a fixed size, unless they are those of a matrix."""
    if not delimited.endswith(")") or r"\begin" in delimited:
        return delimited
    return _bracketed(delimited.removeprefix(r"\left(").removesuffix(r"\right)"), room)


def _bracketed(tex: str, room: float) -> str:
    inside = _opened(tex, room - width_of(r"\biggl(\biggr)"))
    size = _SIZES[min(_height(inside), len(_SIZES) - 1)]
    return f"{size}l({inside}{size}r)"


def _height(tex: str) -> int:
    """Return how deep fractions are nested. Those in scripts are small, and count 0."""
    unread = tokens(tex)[::-1]
    height = 0
    while unread:
        token = unread.pop()
        opens_group = unread[-1:] == ["{"]
        if token in ("^", "_") and opens_group:
            _group(unread, unread.pop())
        elif token in _STACKS and opens_group:
            above = _group(unread, unread.pop())
            below = _group(unread, unread.pop())
            height = max(height, 1 + _height(above + below))
        elif token in _LARGE_OPERATORS:
            height = max(height, 1)
    return height


def _fraction(above: str, below: str, room: float) -> str:
    whole = rf"\frac{{{above}}}{{{below}}}"
    if width_of(whole) <= room:
        return whole
    inverse = _bracketed(below, room) + "^{-1}"
    return inverse if above == "1" else _bracketed(above, room) + inverse
