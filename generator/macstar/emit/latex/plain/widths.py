"""How wide TeX sets mathematics, in points.

A width does not tell which font fills it, so each symbol counts as the wider of its
two forms at 11pt: Computer Modern, and the sans serif of beamer. The figures are
pdflatex's own, rounded up. At 10pt a formula is about a tenth narrower.
"""

import re
from functools import lru_cache

from macstar.errors import MacstarError

DEFAULT_WIDTH = 345.0


def _set_of(symbols: str) -> frozenset[str]:
    return frozenset(symbols.split())


_NARROWEST = 150
_WIDEST = 5000
_POINTS_PER_UNIT = {
    "pt": 1,
    "bp": 72.27 / 72,
    "pc": 12,
    "in": 72.27,
    "cm": 72.27 / 2.54,
    "mm": 72.27 / 25.4,
}

_SYMBOLS_BY_WIDTH = {
    -1.8: r"\!",
    0.0: r"\displaystyle \textstyle \limits \nolimits \mathrm \mathit \mathsf \bar "
    r"\hat \tilde \widehat \widetilde \overline \underline \vec \dot $",
    1.83: r"\,",
    3.05: r", . ; : | \cdot \; \: \vert \lvert \rvert \mid",
    3.17: "[ ] '",
    3.8: r"i l ! ~ \iota",
    4.26: "( )",
    4.76: "t",
    5.48: r"0 1 2 3 4 5 6 7 8 9 * / \ast \emptyset \{ \} \| \langle \rangle \circ"
    r" \backslash",
    5.8: r"a c e j r s z I \ell \epsilon \varepsilon \zeta \theta \xi \rho \tau",
    6.12: r"b h p q \nu",
    6.27: r"k o u v x y",
    6.7: r"d f g n \lambda \mu \delta \eta \kappa \gamma",
    7.06: r"\alpha \beta \pi \sigma \chi \phi",
    7.7: r"J L S \omega \psi \varphi",
    8.53: r"A + - = < > \times \pm \mp \le \ge \leq \geq \ne \neq \in \otimes "
    r"\oplus \cup \cap \subset \subseteq \approx \sim \equiv \varnothing",
    8.75: r"w C E F G P R Z \Gamma \Theta \Lambda \Xi \Sigma \Phi \Psi \Omega",
    9.62: r"m B D O Q T U V Y \Delta \Pi",
    10.1: "H K N X",
    10.95: r"\quad \infty \to \mapsto \sqrt",
    12.2: "M W",
    17.0: r"\dots \ldots \cdots",
    19.5: r"\sum \prod \int",
    21.9: r"\qquad",
}
_SYMBOLS = {
    symbol: width
    for width, symbols in _SYMBOLS_BY_WIDTH.items()
    for symbol in symbols.split()
}
_UNKNOWN_SYMBOL = 11.0
_LETTER_OF_A_NAME = 6.5  # An unknown command counts as its name, as \det is set.
_WORD_SPACE = 3.8

_OPERATORS = _set_of(r"+ - * \ast \cdot \times \pm \mp \circ \otimes \oplus \cup \cap")
_RELATIONS = _set_of(
    r"= < > : \le \ge \leq \geq \ne \neq \in \to \mapsto \mid \subset \subseteq "
    r"\approx \sim \equiv"
)
_PUNCTUATION = frozenset(",;")
_BEFORE_A_SIGN = _RELATIONS | _PUNCTUATION | {"(", "["}
"""After these, a + or - is a sign, which has no space around it."""
_AROUND_OPERATOR = 4.87
_AROUND_RELATION = 6.09
_AFTER_PUNCTUATION = 1.83
_AFTER_SCRIPT = 0.5

_SCALES = (1.0, 0.79, 0.7)
"""The sizes of the text, of a script, and of a script's script."""

_DELIMITERS = {
    rf"\{size}{side}": width
    for size, width in {"big": 5.03, "Big": 6.55, "bigg": 8.07, "Bigg": 8.7}.items()
    for side in ("", "l", "r")
} | {r"\left": 10.6, r"\right": 10.6}
_WIDER_DELIMITER = 2.5  # Braces and angles are wider than round brackets.

_STACKS = {
    r"\frac": 2.4,
    r"\dfrac": 2.4,
    r"\tfrac": 2.4,
    r"\binom": 16.2,
    r"\dbinom": 16.2,
    r"\tbinom": 16.2,
    r"\genfrac": 16.5,
}
"""What each command adds to the wider of the two arguments that it stacks."""

_WORDS = _set_of(r"\text \textrm \textit \textbf \mbox \operatorname")
_WIDE_FONTS = _set_of(r"\mathbf \boldsymbol \mathcal \mathbb \mathfrak")
_WIDE_FONT_SCALE = 1.3

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)


def points(length: str) -> float:
    """Return a line's width, given as a TeX length such as 229pt or 12cm, in points."""
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]{2})\s*", length)
    if not match or match[2] not in _POINTS_PER_UNIT:
        raise MacstarError(
            f"{length!r} is not a width: give a number and one of the units "
            f"{', '.join(_POINTS_PER_UNIT)}, such as 229pt. In your document, "
            r"\the\linewidth prints the width"
        )
    width = float(match[1]) * _POINTS_PER_UNIT[match[2]]
    if not _NARROWEST <= width <= _WIDEST:
        raise MacstarError(
            f"a width must be between {_NARROWEST}pt and {_WIDEST}pt, "
            f"and {length.strip()} is not"
        )
    return width


def tokens(tex: str) -> list[str]:
    """Return the commands and the single characters of the TeX, with its spaces."""
    return _TOKEN.findall(tex)


@lru_cache(maxsize=2**16)
def width_of(tex: str) -> float:
    """Return a width that the mathematics does not exceed in display style.

    What a macro of the user's own sets is unknown, so it counts as its name.
    """
    return _Ruler(tex).group(level=0)


class _Ruler:
    """Reads TeX from left to right. A `level` counts the scripts that it is inside."""

    def __init__(self, tex: str) -> None:
        self._unread = tokens(tex)[::-1]

    def group(self, level: int, space: float = 0.0) -> float:
        """Read up to the closing brace, and return the width of what was read.

        `space` is the width of a blank, which is 0 in mathematics.
        """
        width = 0.0
        after_operand = False
        while self._unread and (token := self._unread.pop()) != "}":
            if token.isspace():
                width += space
            elif token in "^_":
                width += self._scripts(level)
            else:
                width += self._atom(token, level)
                if level == 0:
                    width += _spacing(token, after_operand)
                after_operand = token not in _BEFORE_A_SIGN
        return width

    def _atom(self, token: str, level: int) -> float:
        """Return the width of the token, and of the arguments that it takes."""
        scale = _SCALES[min(level, 2)]
        if token in _SYMBOLS:
            return scale * _SYMBOLS[token]
        if token == "{":
            return self.group(level)
        if token in _STACKS:
            if token == r"\genfrac":
                for _ in ("left", "right", "thickness", "style"):
                    self._argument(level)
            return _STACKS[token] + max(self._argument(level), self._argument(level))
        if token in _DELIMITERS:
            is_narrow = self._next() in ("(", ")", "[", "]", "|", ".")
            return _DELIMITERS[token] + (0 if is_narrow else _WIDER_DELIMITER)
        if token in _WORDS:
            return self._argument(level, _WORD_SPACE) + _WORD_SPACE
        if token in _WIDE_FONTS:
            return _WIDE_FONT_SCALE * self._argument(level)
        return scale * max(_UNKNOWN_SYMBOL, _LETTER_OF_A_NAME * len(token))

    def _scripts(self, level: int) -> float:
        """Return the width of a script, or of two that stand above each other."""
        width = self._argument(level + 1)
        if self._unread and self._unread[-1] in "^_":
            self._unread.pop()
            width = max(width, self._argument(level + 1))
        return width + _AFTER_SCRIPT

    def _argument(self, level: int, space: float = 0.0) -> float:
        token = self._next()
        if token == "{":
            return self.group(level, space)
        return self._atom(token, level)

    def _next(self) -> str:
        """Read the next token that is not a space. It is empty at the end."""
        while self._unread:
            token = self._unread.pop()
            if not token.isspace():
                return token
        return ""


def _spacing(token: str, after_operand: bool) -> float:
    if token in _OPERATORS:
        return _AROUND_OPERATOR if after_operand else 0
    if token in _RELATIONS:
        return _AROUND_RELATION
    return _AFTER_PUNCTUATION if token in _PUNCTUATION else 0
