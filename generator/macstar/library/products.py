"""Binomial coefficients and structure constants. Neither depends on n."""

from macstar import notation
from macstar.combinatorics.indices import Index
from macstar.combinatorics.strips import without_zeros
from macstar.engines import products
from macstar.library.families import Parts
from macstar.library.mappings import indexed
from macstar.library.polynomial import Polynomial, wrap


def binomial(lam: Parts, mu: Parts, jack: bool = False) -> Polynomial:
    """Okounkov's binomial coefficient P*_mu(lam~) / P*_mu(mu~), or its Jack limit.

    >>> binomial((3, 1), (2,), jack=True)
    (5 + 3 alpha)/(1 + alpha)
    """
    return wrap(products.binomial(_shape(lam), _shape(mu), bool(jack)), jack=bool(jack))


def structure_constants(
    mu: Parts, nu: Parts, jack: bool = False
) -> dict[Index, Polynomial]:
    """{lam, with no zeros: the coefficient of P*_lam in P*_mu P*_nu}, for every n.

    Zeros are left out. In n variables, drop each lam with more than n parts.

    >>> structure_constants((1,), (1,))
    {(2,): 1, (1, 1): (1 - q) (1 + t)/(1 - q t), (1,): -(1 - q)}
    """
    found = products.structure_constants(_shape(mu), _shape(nu), bool(jack))
    order = sorted(found, key=lambda lam: (sum(lam), lam), reverse=True)
    return indexed({lam: wrap(found[lam], jack=bool(jack)) for lam in order})


def _shape(given: Parts) -> Index:
    return without_zeros(notation.partition(notation.signed_composition(given) or (0,)))
