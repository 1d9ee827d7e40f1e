"""Sentences that the notes of several kinds of table share."""

from macstar.emit.latex.plain import lists
from macstar.formula import Expansion
from macstar.tabulating.parameters import Parameters
from macstar.tabulating.table import Words

JACK_LIMIT = r"We work in the Jack limit, with parameter~$\alpha$."

CHARACTER = Words(
    "The character theta_mu(lam) is the value at lam~ of the symmetric "
    "function whose top degree is the power sum p_mu, and which vanishes at "
    "the point of each partition with fewer cells than mu.",
    r"The character $\theta_\mu(\lambda)$ is the value at $\widetilde\lambda$ "
    r"of the symmetric function whose top degree is the power sum $p_\mu$, and "
    r"which vanishes at the point of each partition with fewer cells "
    r"than~$\mu$.",
)

_CHARACTERIZATIONS = {
    "P": r"The polynomial $P^*_\mu$ is monic, and vanishes at $\widetilde\lambda$ for "
    r"each partition $\lambda\ne\mu$ with $|\lambda|\le|\mu|$.",
    "E": r"The polynomial $E^*_\mu$ has the coefficient~$1$ at $x^\mu$, and vanishes "
    r"at $\widetilde\lambda$ for each composition $\lambda\ne\mu$ with "
    r"$|\lambda|\le|\mu|$.",
    "f": r"The polynomial $f^*_\mu$ vanishes at $\widetilde\lambda$ for each "
    r"composition $\lambda$ with $|\lambda|\le|\mu|$ outside the orbit of~$\mu$. Of "
    r"the orbit's monomials it has only $x^\mu$, with the coefficient~$1$.",
}


def normalization(letter: str, jack: bool) -> list[str]:
    """Return the LaTeX that fixes P*, E* or f*, by its zeros and a coefficient."""
    point = point_of_partition if letter == "P" else point_of_composition
    return [characterization(letter), point(jack).tex]


def characterization(letter: str) -> str:
    """Return the first of those sentences, for a note that gives the point itself."""
    return _CHARACTERIZATIONS[letter]


def point_of_partition(jack: bool) -> Words:
    text, tex = "q^(lam_i) t^(1 - i)", r"q^{\lambda_i}t^{1-i}"
    if jack:
        text, tex = "alpha lam_i + 1 - i", r"\alpha\lambda_i+1-i"
    return Words(
        f"The point lam~ has the coordinates {text}.",
        rf"The point $\widetilde\lambda$ has coordinates ${tex}$.",
    )


def point_of_composition(jack: bool) -> Words:
    text, tex = "q^(lam_i) t^(-k_i)", r"q^{\lambda_i}t^{-k_i}"
    if jack:
        text, tex = "alpha lam_i - k_i", r"\alpha\lambda_i-k_i"
    return Words(
        f"The point lam~ has the coordinates {text}, where k_i counts the j < i "
        "with lam_j > lam_i and the j > i with lam_j >= lam_i.",
        rf"The point $\widetilde\lambda$ has coordinates ${tex}$, where $k_i$ "
        r"counts the $j<i$ with $\lambda_j>\lambda_i$ and the $j>i$ with "
        r"$\lambda_j\ge\lambda_i$.",
    )


def about_values(parameters: Parameters, width: float) -> str:
    """Return the LaTeX that tells the values which were given to the parameters.

    It writes q = 0, but not q = 1/q, which would read as an equation to be solved.
    """
    values = {
        r"\alpha" if letter == "alpha" else letter: _breakable(value, width)
        for letter, value in parameters.replacements().items()
    }
    if parameters.are_equations():
        equations = [f"${name}={value}$" for name, value in values.items()]
        return f"Here {' and '.join(equations)}."
    changes = [f"${name}$ is replaced by ${value}$" for name, value in values.items()]
    return f"Here {', and at the same time '.join(changes)}."


def _breakable(value: Expansion, width: float) -> str:
    """Return the value, without its outer dollars, so that TeX can break it.

    Each row is mathematics of its own, and a line may end at the space between two.
    After {}, a leading sign is spaced as one between terms. A row takes at most half a
    line, so that the paragraph has room to break.
    """
    return "$ ${}".join(lists.rows_of(value, width / 2))
