"""A digest of a polynomial that depends on its mathematics alone (docs/formats.md)."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache, partial
from hashlib import sha256
from math import prod

from macstar.algebra.evaluation import value_at
from macstar.combinatorics.indices import Index, commas
from macstar.formula import Coefficient, Expansion, Factor, Powers

PRIME = 2**127 - 1
Q, T = (int(sha256(name).hexdigest(), 16) % PRIME for name in (b"q", b"t"))


def digest_of_residues(basis: str, residues: Mapping[Index, int]) -> str:
    """The digest, from each coefficient's value at (Q, T) modulo PRIME."""
    lines = [basis]
    lines += [f"{_commas(nu)}:{c}" for nu, c in sorted(residues.items()) if c]
    return sha256("\n".join(lines).encode()).hexdigest()[:32]


class Digester:
    """Evaluates each factor once. Use one for each partition."""

    def __init__(self) -> None:
        fraction = cache(partial(_fraction, cache(_power)))
        self._residue = cache(partial(_residue, fraction))

    def digest(self, expansion: Expansion) -> str:
        return digest_of_residues(expansion.basis, self._residues(expansion))

    def value(self, expansion: Expansion, x: Index) -> int:
        """At x and (Q, T), modulo PRIME."""
        residues = self._residues(expansion)
        if expansion.symmetric:
            return int(value_at(residues, x, symmetric=True)) % PRIME
        return sum(c * _power_of(x, nu) for nu, c in residues.items()) % PRIME

    def _residues(self, expansion: Expansion) -> dict[Index, int]:
        return {nu: self._residue(c) for nu, c in expansion.terms}


def _residue(fraction: Callable[[int, Powers, Powers], int], c: Coefficient) -> int:
    ratio = fraction(c.bottom, c.numerator, c.denominator)
    return c.top * _monomial(c.q, c.t) * ratio % PRIME


def _fraction(
    power: Callable[[Factor, int], int], bottom: int, above: Powers, below: Powers
) -> int:
    value = pow(bottom, -1, PRIME)
    for factor, k in above:
        value *= power(factor, k)
    for factor, k in below:
        value *= power(factor, -k)
    return value % PRIME


def _power(factor: Factor, k: int) -> int:
    return pow(sum([c * _monomial(a, b) for c, a, b in factor.terms]), k, PRIME)


@lru_cache(maxsize=2**14)
def _monomial(a: int, b: int) -> int:
    return pow(Q, a, PRIME) * pow(T, b, PRIME) % PRIME


@lru_cache(maxsize=2**14)
def _power_of(x: Index, nu: Index) -> int:
    return prod(map(pow, x, nu))


_commas = lru_cache(maxsize=2**14)(commas)
