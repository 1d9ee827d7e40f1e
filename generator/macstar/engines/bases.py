"""Expanding a polynomial in a triangular basis."""

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, partition_of
from macstar.engines.members import members_of
from macstar.families import Family


def expand(f: Quotient, family: Family, jack: bool) -> dict[Index, Quotient]:
    """Return the coefficient of each member of the family in f.

    If the family is symmetric, f is a dominant part. Every other monomial of the member
    of index mu comes before x^mu in the order of thm:triangularity. So we subtract one
    member at a time, greatest first.
    """
    result = {}
    while f:
        mu = max(f.parts, key=_triangular_order)
        member = members_of(partition_of(mu), jack).get(family, mu)
        leading = Quotient(f.parts[mu], f.den)
        result[mu] = (leading / member.coefficients()[mu]).reduced()
        f = (f - result[mu] * member).reduced()
    return result


def _triangular_order(nu: Index) -> tuple[int, Index, list[int]]:
    """Return a sort key for x^nu that refines the order of thm:triangularity."""
    return sum(nu), partition_of(nu), [-e for e in nu]
