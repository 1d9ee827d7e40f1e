"""The families of polynomials, and what tells them apart."""

from difflib import get_close_matches
from typing import Literal, NamedTuple, assert_never

from macstar.combinatorics.indices import EveryN, Index, commas, in_words, orbit
from macstar.errors import MacstarError

Kind = Literal["f", "P", "E"]
"""Which of f*, P* and E* a family is made from. Each has a recursion of its own."""


class Family(NamedTuple):
    """One of f*, P* and E*, as it is, times hook_lambda, or cut to its top degree."""

    name: str
    kind: Kind
    text: str
    tex: str
    title: str
    integral: bool = False
    homogeneous: bool = False

    @property
    def symmetric(self) -> bool:
        match self.kind:
            case "P":
                return True
            case "f" | "E":
                return False
            case _:
                assert_never(self.kind)

    def basis(self, index: Index) -> str:
        """Return the name of the basis in which a member is expanded."""
        if isinstance(index, EveryN):
            return "e" if self.homogeneous else "e*"
        return "m" if self.symmetric else "x"

    def indices(self, lam: Index) -> list[Index]:
        """Return the indices of the members that belong to the partition."""
        return [lam] if self.symmetric else list(orbit(lam))

    def identifier(self, index: Index) -> str:
        """Return the member's name in a program, such as f_star_0_2."""
        return "_".join([self.name, *map(str, index)])

    def tex_label(self, index: Index) -> str:
        """Return the member's name in TeX, such as f^*_{(0,2)}."""
        return f"{self.tex}_{{({commas(index)})}}"

    def label(self, index: Index) -> str:
        """Return the member's name in plain text, such as f*_(0,2)."""
        return f"{self.text}_{in_words(index)}"


FAMILIES = {
    family.name: family
    for family in (
        Family("f_star", "f", "f*", "f^*", "the interpolation ASEP polynomial"),
        Family("P_star", "P", "P*", "P^*", "the interpolation Macdonald polynomial"),
        Family("E_star", "E", "E*", "E^*", "the nonsymmetric interpolation polynomial"),
        Family("J_star", "P", "J*", "J^*", "the integral form of P*", integral=True),
        Family(
            "f_star_integral",
            "f",
            "hook f*",
            r"\mathrm{hook}_\lambda\,f^*",
            "the integral form of f*",
            integral=True,
        ),
        Family("f", "f", "f", "f", "the ASEP polynomial", homogeneous=True),
        Family("P", "P", "P", "P", "the Macdonald polynomial", homogeneous=True),
        Family(
            "E",
            "E",
            "E",
            "E",
            "the nonsymmetric Macdonald polynomial",
            homogeneous=True,
        ),
    )
}

DEFAULT_FAMILIES = ("f_star", "P_star")


def family_named(name: str) -> Family:
    """Look a family up by its name, or by the way that we print it."""
    for family in FAMILIES.values():
        if name in (family.name, family.text, family.tex):
            return family
    close = get_close_matches(str(name).replace("*", "_star"), FAMILIES, n=1)
    hint = f"did you mean {close[0]}? " if close else ""
    raise MacstarError(
        f"unknown family {name!r}: {hint}The families are {', '.join(FAMILIES)}"
    )


def in_order(names: set[str]) -> tuple[str, ...]:
    """Return the names in the order in which files list them."""
    return tuple(name for name in FAMILIES if name in names)
