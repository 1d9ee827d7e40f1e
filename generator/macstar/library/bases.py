"""Expanding a polynomial in a basis."""

from typing import Any

from macstar import notation
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric
from macstar.algebra.sympy_conversion import is_sympy
from macstar.combinatorics.indices import (
    Index,
    in_words,
    partition_of,
    partitions_up_to,
)
from macstar.engines import bases
from macstar.engines.elementary import by_partition, in_elementary
from macstar.engines.members import members_of
from macstar.errors import MacstarError, PoleError
from macstar.families import Family, family_named
from macstar.library.arguments import Count, flag
from macstar.library.mappings import Coefficients, PartitionCoefficients, indexed
from macstar.library.polynomial import Polynomial, wrap
from macstar.library.polynomial.coercion import is_jack, to_polynomial, to_quotient
from macstar.library.polynomial.substitution import Substitution
from macstar.library.symbols import hook
from macstar.rings.generic import generic
from macstar.rings.polynomials import GenericPoint

_ELEMENTARY_BASES = ("e_star", "e*", "e")
_PASS_N = "pass the number of variables, as in expand(p, basis, n=2)"


def expand(
    polynomial: Any,
    basis: str,
    n: Count = 0,
    jack: bool = False,
    q: Any = None,
    t: Any = None,
    alpha: Any = None,
) -> dict[Index, Polynomial]:
    """Return {index: coefficient} for a polynomial in a basis, with no 0 among them.

    `polynomial` is a Polynomial, a rational number, or an expression of SymPy's or
    Sage's, in variables named x1, ..., xn, and q and t or alpha. n is the number of
    variables x. A Polynomial knows it, and so does a polynomial ring of Sage's. For
    anything of SymPy's, pass n.

    A Jack polynomial is expanded in the Jack limit of the basis. That is one from
    `macstar.jack`, from a ring over alpha, or in which alpha occurs. Set `jack` or give
    `alpha` for any other, such as SymPy's x1 + x2 + 1.

    `basis` names a family, such as "f_star", "E_star" or "P_star". It may also be
    "e_star" or "e", for the products e*_rho or e_rho, where rho has no zeros.

    A polynomial does not remember that it was specialised. So p.specialize(q=0) is
    expanded in the generic basis, and q is back in the coefficients. Pass q=0 as well
    to get the basis at that value. `q`, `t` and `alpha` take what `specialize` takes.
    They go into the basis alone, and the polynomial is left as it is: with the basis
    "P" and q="t", any symmetric polynomial is expanded in Schur polynomials.

    PoleError is raised if the expansion needs a member that has a pole at the values.
    It is also raised if the integral forms up to the polynomial's degree are no basis
    there, because a hook product vanishes.

    MacstarError is raised for an unknown basis, for a polynomial that is not exact or
    has variables of other names, if n is needed and missing, if the basis is symmetric
    and the polynomial is not, and for a value that `specialize` would refuse.

    >>> import macstar
    >>> expand(macstar.P_star((1,)) ** 2, "P_star")
    {(2,): 1, (1,): -(1 - q)}
    >>> p = macstar.P((2, 0)).specialize(q=0)
    >>> expand(p, "P", q=0)
    {(2, 0): 1}
    >>> expand(p, "P")
    {(2, 0): 1, (1, 1): -q (1 - t) (1 + t)/(1 - q t)}
    """
    family = None if basis in _ELEMENTARY_BASES else family_named(basis)
    jack = flag(jack, "jack") or is_jack(polynomial) or alpha is not None
    n = notation.whole(n, "n")
    if n == 0 and is_sympy(polynomial):
        raise MacstarError(_PASS_N)  # Converting it would complain of x1 instead.
    f = to_polynomial(polynomial, n, jack)
    if f.n == 0:
        raise MacstarError(_PASS_N)
    at = Substitution(jack, q=q, t=t, alpha=alpha)
    by_partitions = family is None or family.symmetric
    if by_partitions:
        if not is_symmetric(f):
            raise MacstarError(
                f"the polynomial is not symmetric, so {basis} cannot span it: "
                "use f_star or E_star"
            )
        f = dominant_part(f)
    if family is None:
        found = _in_products(f, generic(f.n, top=basis == "e", jack=jack), at)
    else:
        found = _in_family(f, family, jack, at)
    coefficients = {mu: wrap(c.in_ring(0), jack=jack) for mu, c in found.items()}
    wrapper = PartitionCoefficients if by_partitions else Coefficients
    return indexed(coefficients, wrapper)


def _in_family(
    f: Quotient, family: Family, jack: bool, at: Substitution
) -> dict[Index, Quotient]:
    """Return the coefficients of f in the members of a family, taken at the values.

    The values go into each member before it is subtracted. Putting them into the
    generic coefficients would lose one that vanishes but multiplies a member with a
    pole.
    """

    def member(mu: Index) -> Quotient:
        generic_member = members_of(partition_of(mu), jack).get(family, mu)
        try:
            return at.put(generic_member)
        except PoleError as pole:
            needed = family.label(mu)
            raise PoleError(f"{pole}, in {needed}, which the expansion needs") from None

    if family.integral and at.given:
        _require_nonzero_hooks(f, family, jack, at)
    return bases.expand(f, member)


def _require_nonzero_hooks(
    f: Quotient, family: Family, jack: bool, at: Substitution
) -> None:
    """Raise PoleError unless the integral forms up to the degree of f are a basis."""
    degree = max(map(sum, f.parts), default=0)
    for lam in partitions_up_to(degree, f.n):
        try:
            at.put(1 / to_quotient(hook(lam, jack), jack=jack))
        except PoleError as pole:
            raise PoleError(
                f"{pole}, in the hook product of {in_words(lam)}, "
                f"so {family.name} is no basis there"
            ) from None


def _in_products(
    f: Quotient, point: GenericPoint, at: Substitution
) -> dict[Index, Quotient]:
    """Return the coefficients of a dominant part in the point's e*_rho or e_rho."""
    if "t" not in at.given:  # No other parameter occurs in the e*_k.
        return by_partition(in_elementary(f, point))
    # The value must not reach f's own t, so each m_nu is converted by itself.
    forms = (
        c * at.put(in_elementary(Quotient.monomial(f.n, nu), point))
        for nu, c in f.coefficients().items()
    )
    return by_partition(Quotient.sum(f.n, forms))
