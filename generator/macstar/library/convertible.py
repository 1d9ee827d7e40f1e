"""How Python, Jupyter, Sage and SymPy print or convert a Polynomial."""

from fractions import Fraction
from typing import Any, NoReturn

from macstar.emit import text
from macstar.emit.latex import formulas as latex
from macstar.library.stored import StoredPolynomial


class Convertible(StoredPolynomial):
    """A stored polynomial that prints itself, and is a number if it is constant."""

    def __repr__(self) -> str:
        return text.formula(self._expanded)

    def _latex_(self) -> str:
        """Return LaTeX for Sage's `latex`, which sets it in mathematics."""
        rows = latex.aligned_lines(self._expanded, "")
        if "\n" not in rows:
            return rows.removeprefix("&")
        return f"\\begin{{aligned}}{rows}\\end{{aligned}}"

    def _repr_latex_(self) -> str:
        """Return LaTeX for Jupyter."""
        rows = latex.aligned_lines(self._expanded, "")
        return f"$\\displaystyle\\begin{{aligned}}{rows}\\end{{aligned}}$"

    def _number(self) -> Fraction:
        """Return the value of a rational constant, and refuse anything else."""
        if not self._stored.is_number():
            raise TypeError(
                "only a constant converts to a number: first give values, as in "
                "p(x, q, t) or p.specialize(q=2, t=3)"
            )
        number = self._stored.number()
        return Fraction(int(number.p), int(number.q))

    def __int__(self) -> int:
        return int(self._number())

    def __float__(self) -> float:
        return float(self._number())

    def _rational_(self) -> Any:
        """Return the constant for Sage's `QQ`."""
        from sage.rings.rational import Rational

        return Rational(self._number())

    def _integer_(self, integers: Any) -> Any:
        """Return the constant for Sage's `ZZ`."""
        return integers(self._rational_())

    def _sympy_(self) -> NoReturn:
        """Refuse `sympify`, which would otherwise round whatever has a `__float__`."""
        from sympy import SympifyError

        raise SympifyError("a macstar.Polynomial: call its to_sympy()")
