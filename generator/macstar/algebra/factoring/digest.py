"""A digest of a polynomial that depends on its mathematics alone (docs/formats.md)."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache, partial
from hashlib import sha256
from math import prod

from macstar.combinatorics.indices import Index, commas
from macstar.formula import Coefficient, Expansion, Factor, Powers
from macstar.runtime.monomials import polynomial_value

PRIME = 2**127 - 1
Q, T = (int(sha256(name).hexdigest(), 16) % PRIME for name in (b"q", b"t"))
_HEX_DIGITS = 32


def digest_of_residues(basis: str, residues: Mapping[Index, int]) -> str:
    """Return the digest, from each coefficient's value at (Q, T) modulo PRIME."""
    lines = [basis]
    lines += [f"{_commas(nu)}:{c}" for nu, c in sorted(residues.items()) if c]
    return sha256("\n".join(lines).encode()).hexdigest()[:_HEX_DIGITS]


class Digester:
    """Computes digests, and evaluates each factor once. Use one for each partition."""

    def __init__(self) -> None:
        fraction = cache(partial(_fraction, cache(_power)))
        self._residue = cache(partial(_residue, fraction))

    def digest(self, expansion: Expansion) -> str:
        return digest_of_residues(expansion.basis, self._residues(expansion))

    def value(self, expansion: Expansion, x: Index) -> int:
        """Return the polynomial's value at x and (Q, T), modulo PRIME."""
        residues = self._residues(expansion)
        if expansion.symmetric:
            return polynomial_value(residues, x, symmetric=True) % PRIME
        return sum(c * _power_of(x, nu) for nu, c in residues.items()) % PRIME

    def _residues(self, expansion: Expansion) -> dict[Index, int]:
        return {nu: self._residue(c) for nu, c in expansion.terms}


def _residue(fraction: Callable[[int, Powers, Powers], int], c: Coefficient) -> int:
    """Return the coefficient at (Q, T). `fraction` is a cached `_fraction`."""
    ratio = fraction(c.bottom, c.numerator, c.denominator)
    return c.top * _monomial(c.q, c.t) * ratio % PRIME


def _fraction(
    power: Callable[[Factor, int], int], bottom: int, above: Powers, below: Powers
) -> int:
    """Return above / (bottom below) at (Q, T). `power` is a cached `_power`."""
    value = pow(bottom, -1, PRIME)
    for factor, k in above:
        value *= power(factor, k)
    for factor, k in below:
        value *= power(factor, -k)
    return value % PRIME


def _power(factor: Factor, k: int) -> int:
    return pow(factor.value(_monomial), k, PRIME)


@lru_cache(maxsize=2**14)
def _monomial(a: int, b: int) -> int:
    return pow(Q, a, PRIME) * pow(T, b, PRIME) % PRIME


@lru_cache(maxsize=2**14)
def _power_of(x: Index, nu: Index) -> int:
    return prod(map(pow, x, nu))


_commas = lru_cache(maxsize=2**14)(commas)
