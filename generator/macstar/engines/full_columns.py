"""Full columns, which factor out of f*, E* and P* alike.

With c of them, g_(mu + c^n)(x) is q^(c |mu|) g_mu(x / q^c), times x_i - q^j t^(1-n) for
each i and each j < c. The top degree just gains the factor (x_1 ... x_n)^c.
"""

from flint import fmpz_mpoly

from macstar.algebra.factoring.canonical import Split
from macstar.algebra.quotient import Quotient, add_all, monomial
from macstar.combinatorics.indices import Index, padded
from macstar.combinatorics.strips import without_zeros
from macstar.families import Family
from macstar.runtime.elementary import times_e


def with_columns(g: Quotient, degree: int, c: int, family: Family) -> Split:
    """Return g_(mu + c^n) with its linear factors, from g = g_mu and degree = |mu|."""
    n = g.n
    parts = {nu: v * monomial(n, q=c * (degree - sum(nu))) for nu, v in g.parts.items()}
    core = Quotient.from_parts(parts, g.den)
    roots = [Quotient.monomial(n, q=j, t=1 - n) for j in range(c)]
    if family.homogeneous:
        roots = [0 * root for root in roots]
    linear = tuple(x - root for x in Quotient.generators(n)[:n] for root in roots)

    whole = core
    if family.symmetric:
        for root in roots:
            whole = _times_column(whole, root)
    else:
        for factor in linear:
            whole = whole * factor.reduced()
    return Split(whole, core, linear)


def _times_column(dominant: Quotient, root: Quotient) -> Quotient:
    """Return the dominant part of a symmetric polynomial times every x_i - root.

    The product of all x_i - root is the sum of (-root)^(n-k) e_k.
    """
    n = dominant.n
    degrees = range(n + 1) if root else [n]
    terms: dict[Index, list[fmpz_mpoly]] = {}
    for k in degrees:
        weight = (-root.num) ** (n - k) * root.den**k
        for nu, c in dominant.parts.items():
            weighted = c * weight
            for larger, count in times_e(without_zeros(nu), k, n):
                terms.setdefault(padded(larger, n), []).append(weighted * count)
    parts = {nu: add_all(n, found) for nu, found in terms.items()}
    return Quotient.from_parts(parts, dominant.den * root.den**n)
