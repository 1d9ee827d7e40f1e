"""Binomial coefficients and structure constants."""

from macstar import notation
from macstar.combinatorics.indices import Index, commas
from macstar.engines import character_products, products
from macstar.errors import MacstarError
from macstar.families import FAMILIES, family_named
from macstar.library.arguments import jack_before_family
from macstar.library.either_family import shape_or_advice
from macstar.library.families import Parts
from macstar.library.mappings import PartitionCoefficients, indexed
from macstar.library.polynomial import Polynomial, wrap


def binomial(
    lam: Parts, mu: Parts, jack: bool = False, family: str = "P_star"
) -> Polynomial:
    """Return Okounkov's binomial coefficient P*_mu(lam~) / P*_mu(mu~), or Sahi's of E*.

    lam and mu are partitions, which may be empty or end in zeros. The result is a
    Polynomial in q and t alone, or its Jack limit in alpha if `jack` is set. It is 0
    unless lam contains mu.

    If the family is "E_star", lam and mu are compositions with the same number of
    parts, and the result is E*_mu(lam~) / E*_mu(mu~). MacstarError is raised for any
    other family, or if the indices are not of the family's kind.

    >>> binomial((3, 1), (2,), jack=True)
    (5 + 3 alpha)/(1 + alpha)
    >>> binomial((1, 2), (0, 1), jack=True, family="E_star")
    (3 + 2 alpha)/(1 + alpha)
    """
    jack = jack_before_family(jack)
    match family_named(family).name:
        case "P_star":
            otherwise = "the binomial of two compositions"
            outer = shape_or_advice(lam, otherwise)
            inner = shape_or_advice(mu, otherwise)
            found = products.binomial(outer, inner, jack)
        case "E_star":
            outer, inner = _compositions(lam, mu)
            found = products.composition_binomial(outer, inner, jack)
        case other:
            raise MacstarError(
                f'{other} has no binomials: use family="P_star" for partitions, '
                'or family="E_star" for compositions'
            )
    return wrap(found, jack=jack)


def structure_constants(
    mu: Parts, nu: Parts, jack: bool = False, family: str = "P_star"
) -> dict[Index, Polynomial]:
    """Return {lam: the coefficient of P*_lam in P*_mu P*_nu}, which holds for every n.

    mu and nu are partitions, which may be empty or end in zeros. MacstarError is raised
    if either is no partition.

    Each coefficient is a Polynomial in q and t alone, or its Jack limit in alpha if
    `jack` is set. Those that are 0 are left out, and each lam is written with no zeros.
    In n variables, drop each lam with more than n parts.

    If the family is "character", the coefficients are those of theta_lam in
    theta_mu theta_nu, and no lam is to be dropped. MacstarError is raised for any other
    family.

    >>> structure_constants((1,), (1,))
    {(2,): 1, (1, 1): (1 - q) (1 + t)/(1 - q t), (1,): -(1 - q)}
    >>> structure_constants((2,), (2,), jack=True, family="character")
    {(2, 2): 1, (3,): 4 alpha, (2,): -2 alpha (1 - alpha), (1, 1): 2 alpha}
    """
    jack = jack_before_family(jack)
    engine = character_products if _means_characters(family) else products
    found = engine.structure_constants(notation.shape(mu), notation.shape(nu), jack)
    order = sorted(found, key=lambda lam: (sum(lam), lam), reverse=True)
    coefficients = {lam: wrap(found[lam], jack=jack) for lam in order}
    return indexed(coefficients, PartitionCoefficients)


def structure_constant(
    mu: Parts, nu: Parts, lam: Parts, jack: bool = False, family: str = "P_star"
) -> Polynomial:
    """Return the coefficient of P*_lam in P*_mu P*_nu, which holds for every n.

    mu, nu and lam are partitions, which may be empty or end in zeros. MacstarError is
    raised if one is no partition. The result is a Polynomial in q and t alone, or its
    Jack limit in alpha if `jack` is set. It is 0 unless lam contains mu and nu and
    |lam| <= |mu| + |nu|.

    Only the shapes inside lam are visited, so this is far quicker than finding all the
    coefficients with `structure_constants`.

    If the family is "character", the result is the coefficient of theta_lam in
    theta_mu theta_nu. It is 0 unless max(|mu|, |nu|) <= |lam| <= |mu| + |nu|. With q
    and t, no shape larger than lam is visited, but a Jack limit takes the whole
    product. MacstarError is raised for any other family.

    >>> structure_constant((2,), (2,), (3, 1), jack=True)
    8 alpha/((1 + alpha) (1 + 3 alpha))
    """
    jack = jack_before_family(jack)
    engine = character_products if _means_characters(family) else products
    mu, nu, lam = map(notation.shape, (mu, nu, lam))
    found = engine.structure_constant(mu, nu, lam, jack)
    return wrap(found, jack=jack)


def _means_characters(family: str) -> bool:
    """Return whether a family is that of the characters. The only other one is P*."""
    P_star = FAMILIES["P_star"]
    if family not in ("character", P_star.name, P_star.text, P_star.tex):
        raise MacstarError(
            f"there are no structure constants for the family {family!r}: "
            'use family="P_star" or family="character"'
        )
    return family == "character"


def _compositions(lam: Parts, mu: Parts) -> tuple[Index, Index]:
    """Return two checked compositions with equally many parts. Both may be empty."""
    lam = notation.signed_composition(lam)
    mu = notation.signed_composition(mu)
    if len(lam) != len(mu):
        raise MacstarError(
            f"({commas(lam)}) and ({commas(mu)}) must have the same number of parts, "
            f"not {len(lam)} and {len(mu)}: write out the zeros of the shorter one"
        )
    if not lam:
        return (), ()
    return notation.composition(lam), notation.composition(mu)
