"""What tells the bases apart: their names, and the engines' formulas for each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index
from macstar.engines import character_functions, character_products, symmetric_functions
from macstar.engines.symmetric_functions import Generators
from macstar.families import FAMILIES


@dataclass(frozen=True)
class Kind:
    """One kind of basis.

    `text` and `plural` name its members in messages. Sage prints a member with `prefix`
    or `jack_prefix`, and typesets it with `tex`. The members are triangular in the
    e_rho or in the p_rho, as `triangular_in` says. The last four fields are functions,
    which engines/symmetric_functions.py describes under the same names.
    """

    text: str
    plural: str
    prefix: str
    jack_prefix: str
    tex: str
    triangular_in: Generators
    in_generators: Callable[[Index, bool, Generators], dict[Index, Quotient]]
    product_coefficients: Callable[[Index, Index, bool], dict[Index, Quotient]]
    pole_factors: Callable[[Index, bool], list[Quotient]]
    dependence_factors: Callable[[int, bool], list[Quotient]]


def _of_family(name: str, prefix: str, tex: str) -> Kind:
    family = FAMILIES[name]
    return Kind(
        text=family.text,
        plural=family.text,
        prefix=prefix,
        jack_prefix=f"Jack{prefix}",
        tex=tex,
        triangular_in="e",
        in_generators=partial(symmetric_functions.in_generators, family),
        product_coefficients=partial(symmetric_functions.product_coefficients, family),
        pole_factors=partial(symmetric_functions.pole_factors, family),
        dependence_factors=partial(symmetric_functions.dependence_factors, family),
    )


KINDS = {
    "P_star": _of_family("P_star", "Pstar", "P^*"),
    "J_star": _of_family("J_star", "Jstar", "J^*"),
    "character": Kind(
        text="character",
        plural="characters",
        prefix="theta",
        jack_prefix="JackTheta",
        tex=r"\theta",
        triangular_in="p",
        in_generators=character_functions.in_generators,
        product_coefficients=character_products.structure_constants,
        pole_factors=character_functions.pole_factors,
        dependence_factors=character_functions.dependence_factors,
    ),
}
