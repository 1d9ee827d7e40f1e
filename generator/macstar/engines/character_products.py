"""Products of characters: the g_rho in theta_mu theta_nu = the sum of g_rho theta_rho.

The top term is that of all the parts of mu and nu together, with the coefficient 1.
The others have max(|mu|, |nu|) <= |rho| < |mu| + |nu|. Partitions here have no zeros.
"""

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, partition_of
from macstar.engines import lax_operator, orthogonality


def structure_constants(mu: Index, nu: Index, jack: bool) -> dict[Index, Quotient]:
    """Return {rho: g_rho}, or its Jack limit, in lowest terms and with no g_rho = 0."""
    top = {partition_of(mu + nu): Quotient.constant(0, 1)}
    if not mu or not nu:
        return top
    if jack:
        return lax_operator.product(mu, nu)
    return top | orthogonality.terms_up_to(sum(mu) + sum(nu) - 1, mu, nu, jack=False)


def structure_constant(mu: Index, nu: Index, rho: Index, jack: bool) -> Quotient:
    """Return one g_rho, or its Jack limit."""
    zero = Quotient.constant(0, 0)
    if sum(rho) >= sum(mu) + sum(nu) or not mu or not nu:
        return Quotient.constant(0, int(rho == partition_of(mu + nu)))
    if sum(rho) < max(sum(mu), sum(nu)):
        return zero
    if jack:
        return lax_operator.product(mu, nu).get(rho, zero)
    return orthogonality.terms_up_to(sum(rho), mu, nu, jack=False).get(rho, zero)
