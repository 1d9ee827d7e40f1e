"""Pictures in TikZ."""

from collections.abc import Iterable, Sequence

from macstar.emit.latex import formulas as latex
from macstar.emit.pictures.scene import RADIUS, Scene
from macstar.emit.templates import render
from macstar.emit.text import coefficient_of
from macstar.errors import MacstarError

UNIT = 22.8  # points, as in the template
PAGE = 480, 680  # the text of a standalone document
LARGEST = 16000  # TeX has no longer length than 16,383 points.
_POINTS_PER_CM = 28.45
_SPARE_WIDTH = 1.2  # in columns, beside a picture and its weight


def trouble_with_size(scenes: Sequence[Scene]) -> str:
    """Return a remark if a picture overflows a page, and otherwise no text.

    Raise MacstarError if a picture is too large for TeX to set at all.
    """
    width = max(
        (UNIT * (s.width + _SPARE_WIDTH) + latex.set_width(_weight(s)) for s in scenes),
        default=0,
    )
    height = max((UNIT * (s.height + 1) for s in scenes), default=0)
    size = (
        f"a picture is about {width / _POINTS_PER_CM:.0f} cm "
        f"by {height / _POINTS_PER_CM:.0f} cm"
    )
    if max(width, height) > LARGEST:
        raise MacstarError(f"{size}, and TeX stops at 575 cm: use --format svg")
    page_width, page_height = PAGE
    if width > page_width or height > page_height:
        return f"{size}, which overflows a page: scale it, or use --format svg"
    return ""


def document(scenes: Iterable[Scene], note: str = "", standalone: bool = False) -> str:
    pictures = [(scene, _weight(scene)) for scene in scenes]
    return render(
        "latex/pictures.tex.j2",
        pictures=pictures,
        radius=RADIUS,
        note=note,
        standalone=standalone,
    )


def picture(scene: Scene) -> str:
    """Return one tikzpicture, with nothing round it."""
    text = document([scene])
    return text[text.index(r"\begin{tikzpicture}") : text.rindex(r"\qquad")]


def _weight(scene: Scene) -> str:
    sign = "-" if scene.weight.sign < 0 else ""
    c = latex.coefficient(coefficient_of(scene.weight))
    return latex.term(sign, c, latex.TEX.monomial(scene.weight.x))
