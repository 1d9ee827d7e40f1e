"""Expanding a polynomial in a basis."""

from typing import Any

from macstar import notation
from macstar.algebra.symmetric import dominant_part, is_symmetric
from macstar.combinatorics.indices import Index, elementary_order, partition_from
from macstar.engines import bases
from macstar.engines.elementary import in_elementary
from macstar.engines.polynomials import Generic
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.polynomial import Polynomial, exact, wrap


def expand(polynomial: Any, basis: str, n: int = 0) -> dict[Index, Polynomial]:
    """{index: coefficient} in the basis "f_star", "E_star", "P_star" or another family.

    "e_star" and "e" are the products e*_rho and e_rho, where rho has no zeros.
    A SymPy expression needs its number of variables n.

    >>> import macstar
    >>> expand(macstar.P_star((1,)) ** 2, "P_star")
    {(2,): 1, (1,): -(1 - q)}
    """
    family = None if basis in ("e_star", "e*", "e") else family_named(basis)
    f = exact(polynomial, notation.whole(n, "n"))
    if f.n == 0:
        raise MacstarError("pass the number of variables, as in expand(p, basis, n=2)")
    if family is None or family.symmetric:
        if not is_symmetric(f):
            raise MacstarError(
                f"the polynomial is not symmetric, so {basis} cannot span it: "
                "use f_star or E_star"
            )
        f = dominant_part(f)
    if family:
        found = bases.expand(f, family)
    else:
        form = in_elementary(f, Generic(f.n, top=basis == "e"))
        terms = {partition_from(p): c for p, c in form.coefficients().items()}
        found = {r: terms[r] for r in sorted(terms, key=elementary_order, reverse=True)}
    return {index: wrap(c.in_ring(0)) for index, c in found.items()}
