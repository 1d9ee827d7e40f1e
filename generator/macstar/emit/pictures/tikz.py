"""Pictures in TikZ."""

from collections.abc import Iterable

from macstar.emit.latex import formulas as latex
from macstar.emit.pictures.scene import RADIUS, Scene
from macstar.emit.templates import render
from macstar.emit.text import coefficient_of


def document(scenes: Iterable[Scene], note: str = "", standalone: bool = False) -> str:
    pictures = [(scene, _weight(scene)) for scene in scenes]
    return render(
        "latex/pictures.tex.j2",
        pictures=pictures,
        radius=RADIUS,
        note=note,
        standalone=standalone,
    )


def _weight(scene: Scene) -> str:
    sign = "-" if scene.weight.sign < 0 else ""
    c = latex.coefficient(coefficient_of(scene.weight))
    return latex.term(sign, c, latex.TEX.monomial(scene.weight.x))
