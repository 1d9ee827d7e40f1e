"""Expanding a polynomial in a basis."""

from typing import Any

from macstar import notation
from macstar.algebra.symmetric import dominant_part, is_symmetric
from macstar.combinatorics.indices import Index, elementary_order, partition_from
from macstar.engines import bases
from macstar.engines.elementary import in_elementary
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.mappings import indexed
from macstar.library.polynomial import Polynomial, exact, is_jack, wrap
from macstar.rings.jack import generic


def expand(polynomial: Any, basis: str, n: int = 0) -> dict[Index, Polynomial]:
    """{index: coefficient} in the basis "f_star", "E_star", "P_star" or another family.

    "e_star" and "e" are the products e*_rho and e_rho, where rho has no zeros.
    A Jack polynomial is expanded in the basis' limit.
    A SymPy expression needs its number of variables n.

    >>> import macstar
    >>> expand(macstar.P_star((1,)) ** 2, "P_star")
    {(2,): 1, (1,): -(1 - q)}
    """
    family = None if basis in ("e_star", "e*", "e") else family_named(basis)
    jack = is_jack(polynomial)
    f = exact(polynomial, notation.whole(n, "n"), jack)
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
        found = bases.expand(f, family, jack)
    else:
        form = in_elementary(f, generic(f.n, basis == "e", jack))
        terms = {partition_from(p): c for p, c in form.coefficients().items()}
        found = {r: terms[r] for r in sorted(terms, key=elementary_order, reverse=True)}
    return indexed({mu: wrap(c.in_ring(0), jack=jack) for mu, c in found.items()})
