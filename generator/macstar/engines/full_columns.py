"""Full columns, which factor out of f*, E* and P* alike.

With c of them, g_(mu + c^n)(x) is q^(c |mu|) g_mu(x / q^c), times x_i - q^j t^(1-n) for
each i and each j < c. The top degree just gains the factor (x_1 ... x_n)^c.
"""

from functools import reduce
from math import prod

from flint import fmpz_mpoly

from macstar.algebra.factoring.canonical import Split
from macstar.algebra.quotient import Quotient, add_all, monomial
from macstar.combinatorics.indices import Index, padded
from macstar.combinatorics.strips import without_zeros
from macstar.families import Family
from macstar.runtime.elementary import times_e


def with_columns(g: Quotient, degree: int, c: int, family: Family) -> Split:
    """From g_mu and |mu|."""
    n = g.n
    parts = {nu: v * monomial(n, q=c * (degree - sum(nu))) for nu, v in g.parts.items()}
    core = Quotient.from_parts(parts, g.den)
    roots = [
        Quotient.monomial(n, q=j, t=1 - n) * int(not family.homogeneous)
        for j in range(c)
    ]
    linear = tuple(x - root for x in Quotient.generators(n)[:n] for root in roots)
    if family.symmetric:
        return Split(reduce(_times_column, roots, core), core, linear)
    return Split(prod((f.reduced() for f in linear), start=core), core, linear)


def _times_column(dominant: Quotient, root: Quotient) -> Quotient:
    """The product of all x_i - root is the sum of (-root)^(n-k) e_k."""
    n = dominant.n
    terms: dict[Index, list[fmpz_mpoly]] = {}
    for k in range(0 if root else n, n + 1):
        weight = (-root.num) ** (n - k) * root.den**k
        for nu, c in dominant.parts.items():
            weighted = c * weight
            for larger, count in times_e(without_zeros(nu), k, n):
                terms.setdefault(padded(larger, n), []).append(weighted * count)
    parts = {nu: add_all(n, found) for nu, found in terms.items()}
    return Quotient.from_parts(parts, dominant.den * root.den**n)
