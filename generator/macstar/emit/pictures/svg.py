"""Pictures in SVG."""

from collections.abc import Iterable
from typing import NamedTuple

from macstar.emit.pictures.scene import RADIUS, Scene
from macstar.emit.syntax import Syntax
from macstar.emit.templates import render
from macstar.emit.text import coefficient_of

UNIT = 36
PAGE = 900
LETTER = 7.5

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_UNICODE = Syntax(
    times="",
    raised=lambda base, exponent: base + str(exponent).translate(_RAISED),
    variable=lambda i: "x" + str(i).translate(_LOWERED),
    minus="\N{MINUS SIGN}",
)


class _Fraction(NamedTuple):
    above: str
    below: str

    @property
    def width(self) -> float:
        return LETTER * max(map(len, self))


def document(scenes: Iterable[Scene], note: str = "") -> str:
    """The scenes in a grid."""
    pictures = [(scene, _weight(scene)) for scene in scenes]
    wide = max((UNIT * (s.width + 1.9) + w.width for s, w in pictures), default=UNIT)
    high = max((UNIT * (s.height + 1.6) for s, _ in pictures), default=0)
    columns = max(1, min(len(pictures), int(PAGE // wide)))
    rows = -(-len(pictures) // columns)
    return render(
        "svg/pictures.svg.j2",
        pictures=pictures,
        columns=columns,
        wide=wide,
        high=high,
        width=round(max(columns * wide, LETTER * len(note))),
        height=round(rows * high + (24 if note else 0)),
        unit=UNIT,
        radius=RADIUS * UNIT,
        note=note,
    )


def _weight(scene: Scene) -> _Fraction:
    c = coefficient_of(scene.weight)
    above = "".join(_UNICODE.above(c)) + _UNICODE.monomial(scene.weight.x) or "1"
    return _Fraction(_UNICODE.minus * (c.top < 0) + above, "".join(_UNICODE.below(c)))
