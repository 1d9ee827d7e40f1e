"""A digest of a polynomial that depends on its mathematics alone (docs/formats.md)."""

from collections.abc import Mapping
from functools import lru_cache
from hashlib import sha256

from macstar.combinatorics.indices import Index, commas
from macstar.formula import Coefficient, Expansion, Factor

PRIME = 2**127 - 1
Q, T = (int(sha256(name).hexdigest(), 16) % PRIME for name in (b"q", b"t"))


def digest_of_residues(basis: str, residues: Mapping[Index, int]) -> str:
    """The digest, from each coefficient's value at (Q, T) modulo PRIME."""
    lines = [basis]
    lines += [f"{commas(nu)}:{c}" for nu, c in sorted(residues.items()) if c]
    return sha256("\n".join(lines).encode()).hexdigest()[:32]


class Digester:
    """Evaluates each factor once. Use one for each partition."""

    def __init__(self) -> None:
        self._powers: dict[tuple[Factor, int], int] = {}

    def digest(self, expansion: Expansion) -> str:
        residues = {nu: self._residue(c) for nu, c in expansion.terms}
        return digest_of_residues(expansion.basis, residues)

    def _residue(self, c: Coefficient) -> int:
        value = c.top * pow(c.bottom, -1, PRIME) * _monomial(c.q, c.t)
        for factor, power in c.numerator:
            value *= self._power(factor, power)
        for factor, power in c.denominator:
            value *= self._power(factor, -power)
        return value % PRIME

    def _power(self, factor: Factor, power: int) -> int:
        if (factor, power) not in self._powers:
            value = sum(c * _monomial(a, b) for c, a, b in factor.terms)
            self._powers[factor, power] = pow(value, power, PRIME)
        return self._powers[factor, power]


@lru_cache(maxsize=2**14)
def _monomial(a: int, b: int) -> int:
    return pow(Q, a, PRIME) * pow(T, b, PRIME) % PRIME
