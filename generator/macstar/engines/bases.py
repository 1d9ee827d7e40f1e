"""Expanding a polynomial in a triangular basis."""

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, partition_of
from macstar.engines.members import members_of
from macstar.families import Family


def expand(f: Quotient, family: Family, jack: bool) -> dict[Index, Quotient]:
    """The coefficients of f, which is a dominant part if the family is symmetric.

    Every other monomial of the member of index mu comes before x^mu in the order of
    thm:triangularity. So we subtract one member at a time, greatest first.
    """
    result = {}
    while f:
        parts = f.parts
        mu = max(parts, key=lambda nu: (sum(nu), partition_of(nu), [-e for e in nu]))
        members = members_of(partition_of(mu), jack)
        member = members.get(family, mu)
        result[mu] = (Quotient(parts[mu], f.den) / member.coefficients()[mu]).reduced()
        f = (f - result[mu] * member).reduced()
    return result
