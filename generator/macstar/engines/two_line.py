"""Two-line coefficients, and the extended polynomials of sec:tworow."""

from macstar.algebra.quotient import Quotient, monomial
from macstar.algebra.weights import total_weight
from macstar.combinatorics.indices import Index, lowered, partition_of
from macstar.combinatorics.queues import (
    classic_layers,
    classic_weights,
    signed_layers,
    signed_weights,
)
from macstar.combinatorics.weight import ball_weight, product
from macstar.engines.members import homogeneous_part
from macstar.engines.queues import engine


def a_coefficient(nu: Index, mu: Index) -> Quotient:
    """a^nu_mu: the pairing weights of classic layers with nu above mu."""
    layers = (layer for layer in classic_layers(mu, 2) if layer.upper == nu)
    return total_weight(0, (product(0, [*classic_weights(x, 2)]) for x in layers))


def G_coefficient(alpha: Index, mu: Index) -> Quotient:
    """G^alpha_mu: the pairing weights of signed layers with alpha above mu."""
    layers = (layer for layer in signed_layers(mu) if layer.upper == alpha)
    return total_weight(0, (product(0, [*signed_weights(x)]) for x in layers))


def extended_f(alpha: Index) -> Quotient:
    """f_alpha, from def:extendedASEP."""
    n, mu = len(alpha), tuple(map(abs, alpha))
    f = homogeneous_part(engine(partition_of(mu))[mu], sum(mu))
    negative = tuple(int(part < 0) for part in alpha)
    scale = (-Quotient.monomial(n, t=n - 1)) ** sum(negative)
    return Quotient(f.num / monomial(n, negative), f.den) / scale


def extended_h(alpha: Index) -> Quotient:
    """h_alpha, from eq:def_h."""
    n, mu = len(alpha), tuple(map(abs, alpha))
    f_star = engine(partition_of(lowered(mu)))
    terms = (
        a_coefficient(nu, mu).in_ring(n) * _hat(f_star[lowered(nu)], sum(lowered(nu)))
        for nu in {layer.upper for layer in classic_layers(mu, 2)}
    )
    return total_weight(n, [ball_weight((alpha,), n)]) * Quotient.sum(n, terms)


def _hat(f: Quotient, degree: int) -> Quotient:
    """q^degree f(x / q)."""
    return Quotient.sum(
        f.n,
        (
            homogeneous_part(f, d) * Quotient.monomial(f.n, q=degree - d)
            for d in range(degree + 1)
        ),
    )
