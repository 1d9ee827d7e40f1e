"""Expanding a polynomial in a triangular basis."""

from macstar.algebra.engines.queues import engine
from macstar.algebra.members import Members
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, partition_of
from macstar.families import Family


def expand(f: Quotient, family: Family) -> dict[Index, Quotient]:
    """The coefficients of f, which is a dominant part if the family is symmetric.

    Every other monomial of the member of index mu comes before x^mu in the order of
    thm:triangularity. So we subtract one member at a time, greatest first.
    """
    result = {}
    members = None
    while f:
        parts = f.parts
        mu = max(parts, key=lambda nu: (sum(nu), partition_of(nu), [-e for e in nu]))
        if members is None or members.lam != partition_of(mu):
            members = Members(partition_of(mu), None if family.symmetric else engine)
        member = members.get(family, mu)
        result[mu] = (Quotient(parts[mu], f.den) / member.coefficients()[mu]).reduced()
        f = (f - result[mu] * member).reduced()
    return result
