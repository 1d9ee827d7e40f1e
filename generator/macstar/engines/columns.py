"""Full columns, which factor out of f*, E* and P* alike.

With c of them, g_(mu + c^n)(x) is q^(c |mu|) g_mu(x / q^c), times x_i - q^j t^(1-n) for
each i and each j < c. The top degree just gains the factor (x_1 ... x_n)^c.
"""

from macstar.algebra.factoring.canonical import Split
from macstar.algebra.quotient import Quotient, join, monomial
from macstar.algebra.symmetric import symmetrized
from macstar.families import Family


def with_columns(g: Quotient, degree: int, c: int, family: Family) -> Split:
    """From g_mu and |mu|."""
    n = g.n
    parts = {nu: v * monomial(n, q=c * (degree - sum(nu))) for nu, v in g.parts.items()}
    core = Quotient(join(n, parts), g.den)
    roots = [
        Quotient.monomial(n, q=j, t=1 - n) * int(not family.homogeneous)
        for j in range(c)
    ]
    linear = [[x - root for root in roots] for x in Quotient.generators(n)[:n]]
    whole = symmetrized(core) if family.symmetric else core
    for i, factors in enumerate(linear):
        for factor in factors:
            whole *= factor.reduced()
        if family.symmetric and i:  # Later factors leave x_1, ..., x_i alone.
            kept = {nu: v for nu, v in whole.parts.items() if nu[i - 1] >= nu[i]}
            whole = Quotient(join(n, kept), whole.den)
    return Split(whole, core, tuple(f for factors in linear for f in factors))
