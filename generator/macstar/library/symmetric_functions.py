"""The symmetric families for every n at once: as formulas, and as bases in Sage."""

from contextlib import suppress
from importlib import import_module
from typing import Any

from macstar import notation
from macstar.combinatorics.indices import Index
from macstar.combinatorics.strips import without_zeros
from macstar.engines.symmetric_functions import e_star_coefficients
from macstar.errors import MacstarError
from macstar.families import family_named
from macstar.library.arguments import flag
from macstar.library.families import Parts
from macstar.library.mappings import PartitionCoefficients, indexed
from macstar.library.polynomial import Polynomial, wrap


def e_coefficients(
    family: str, lam: Parts, jack: bool = False
) -> dict[Index, Polynomial]:
    """Return the formula for every n of a symmetric member, as {rho: coefficient}.

    The member is the sum of each coefficient times e*_rho, which is the product of the
    e*_k over the parts k of rho. For "P" the factors are the ordinary e_k. In n
    variables, drop each rho with a part above n before you put in values for q and t.

    Args:
        family: "P_star", "J_star" or "P".
        lam: A partition, which may be empty or end in zeros.
        jack: Whether to take the Jack limit, whose parameter is alpha.

    Returns:
        A dict from partitions with no zeros to Polynomials that are free of x. None of
        them is 0.

    Raises:
        MacstarError: The family is not symmetric, or lam is no partition.

    >>> e_coefficients("P_star", (2,))
    {(1, 1): 1, (2,): -(1 - q) (1 + t)/(1 - q t), (1,): (1 - q)}
    """
    named = family_named(family)
    if not named.symmetric:
        raise MacstarError(
            f"only P_star, J_star and P have a formula for every n, not {named.name}"
        )
    jack = flag(jack, "jack")
    parts = notation.partition(notation.parts_of_partition(lam) or (0,))
    found = e_star_coefficients(named, without_zeros(parts), jack)
    coefficients = {rho: wrap(c, jack=jack) for rho, c in found.items()}
    return indexed(coefficients, PartitionCoefficients)


def sage_basis(
    Sym: Any,
    family: str = "P_star",
    jack: bool = False,
    q: Any = "q",
    t: Any = "t",
    alpha: Any = "alpha",
) -> Any:
    """Return the P*_lam, the J*_lam or the characters as a basis in Sage.

    P*_lam is Macdonald's P_lam plus terms of lower degree, and the character theta_lam
    is p_lam plus such terms. The basis converts to and from every other basis of `Sym`.
    Its method `at(f, x)` gives any symmetric function at the variables x of this
    library. The same arguments give the same object.

    Args:
        Sym: `SymmetricFunctions(K)`, for an exact field K.
        family: "P_star", "J_star" or "character".
        jack: Whether to take the Jack limit, whose parameter is alpha.
        q: An element of K, or its name, as in Sage's `Sym.macdonald(q=, t=)`.
        t: The same for t.
        alpha: The same for the Jack parameter. Sage's own is `alpha="t"`.

    Raises:
        MacstarError: `Sym` or the family is another one, K is not an exact field, or a
            parameter is not in K or does not belong to this basis, or Sage is older
            than 10.4.
        PoleError: Later, when a conversion or a product needs a member that has a pole
            at these values, or needs the members to be a basis where they are none.

    >>> K = QQ["q,t"].fraction_field()  # doctest: +SKIP
    >>> Sym = SymmetricFunctions(K)  # doctest: +SKIP
    >>> Pstar = sage_basis(Sym, q=2, t=3)  # doctest: +SKIP
    >>> Sym.schur()(Pstar[2])  # doctest: +SKIP
    -9/5*s[1] + 1/5*s[1, 1] + s[2]
    """
    jack = flag(jack, "jack")
    name = _name_of_basis(family)
    field = _base_field(Sym)
    _require_recent_sage()
    given = {"q": q, "t": t, "alpha": alpha}
    letters = ("alpha",) if jack else ("q", "t")
    for letter, value in given.items():
        is_default = value is None or (isinstance(value, str) and value == letter)
        if letter not in letters and not is_default:
            advice = "pass alpha instead" if jack else "pass jack=True with it"
            raise MacstarError(f"this basis takes no value for {letter}: {advice}")
    parameters = tuple(_element(field, letter, given[letter]) for letter in letters)

    # These import Sage.
    from macstar.library.sage_bases import InterpolationBasis
    from macstar.library.sage_bases.scalars import UnsuitableRingError, field_under

    if field_under(field, parameters) is None:
        raise UnsuitableRingError(
            f"a change of basis would lose digits in {field}: use an exact field, such "
            "as QQ"
        )
    return InterpolationBasis(Sym, name, parameters)


def _name_of_basis(family: str) -> str:
    """Return "P_star", "J_star" or "character", for any spelling of a family."""
    if family == "character":
        return family
    with suppress(MacstarError):
        name = family_named(family).name
        if name in ("P_star", "J_star"):
            return name
    raise MacstarError(
        f'a basis needs "P_star", "J_star" or "character", not {family!r}'
    )


def _base_field(Sym: Any) -> Any:
    """Return the base ring of Sage's symmetric functions, if it is a field."""
    of_sage = type(Sym).__module__.startswith("sage.")
    if not (of_sage and hasattr(Sym, "macdonald")):
        raise MacstarError(f"Sym must be Sage's SymmetricFunctions(K), not {Sym!r}")
    field = Sym.base_ring()
    if not field.is_field():
        raise MacstarError(
            f"the coefficients are fractions, which {field} lacks: use its "
            "fraction_field()"
        )
    return field


def _require_recent_sage() -> None:
    """Refuse a Sage that lacks the functor by which a basis changes its base ring."""
    if not hasattr(import_module("sage.combinat.sf.sfa"), "SymmetricFunctionsFunctor"):
        version = import_module("sage.version").version
        raise MacstarError(f"sage_basis needs Sage 10.4 or later, not {version}")


def _element(field: Any, letter: str, value: Any) -> Any:
    """Return a parameter's value or name as an element. None is its own name."""
    if value is None:  # Sage would read it as 0.
        value = letter
    try:
        return field(value)
    except (TypeError, ValueError, NameError, SyntaxError, ZeroDivisionError):
        raise MacstarError(
            f"{letter} = {value!r} is not in {field}: pass {letter}= a number or an "
            "element of that field, or its name"
        ) from None
