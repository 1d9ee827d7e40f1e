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
    """Return a^nu_mu, the total pairing weight of classic layers with nu above mu."""
    layers = (layer for layer in classic_layers(mu, 2) if layer.upper == nu)
    weights = (product(0, list(classic_weights(layer, 2))) for layer in layers)
    return total_weight(0, weights)


def G_coefficient(alpha: Index, mu: Index) -> Quotient:
    """Return G^alpha_mu, the same for the signed layers with alpha above mu."""
    layers = (layer for layer in signed_layers(mu) if layer.upper == alpha)
    weights = (product(0, list(signed_weights(layer))) for layer in layers)
    return total_weight(0, weights)


def extended_f(alpha: Index) -> Quotient:
    """Return f_alpha, from def:extendedASEP."""
    n = len(alpha)
    mu = tuple(map(abs, alpha))
    f = homogeneous_part(engine(partition_of(mu))[mu], sum(mu))
    # Each negative part trades its x_i for -1 / t^(n-1).
    negative = tuple(1 if part < 0 else 0 for part in alpha)
    scale = (-Quotient.monomial(n, t=n - 1)) ** sum(negative)
    return Quotient(f.num / monomial(n, negative), f.den) / scale


def extended_h(alpha: Index) -> Quotient:
    """Return h_alpha, from eq:def_h."""
    n = len(alpha)
    mu = tuple(map(abs, alpha))
    f_star = engine(partition_of(lowered(mu)))
    terms = []
    for nu in {layer.upper for layer in classic_layers(mu, 2)}:
        nu_minus = lowered(nu)
        f_hat = _hat(f_star[nu_minus], sum(nu_minus))
        terms.append(a_coefficient(nu, mu).in_ring(n) * f_hat)
    return total_weight(n, [ball_weight((alpha,), n)]) * Quotient.sum(n, terms)


def _hat(f: Quotient, degree: int) -> Quotient:
    """Return q^degree f(x / q)."""
    terms = (
        homogeneous_part(f, d) * Quotient.monomial(f.n, q=degree - d)
        for d in range(degree + 1)
    )
    return Quotient.sum(f.n, terms)
