"""Reading formulas back from a generated module, which means running it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from math import prod
from types import CodeType
from typing import Any

from flint import fmpz_mod_ctx

from macstar.algebra.factoring.digest import PRIME, Q, T, digest_of_residues
from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    partition_from,
    powers_of,
    variable_count,
)
from macstar.combinatorics.strips import without_zeros
from macstar.families import Family
from macstar.kernel import Kernel
from macstar.rings.recorder import Recorder


class _Parameter(Quotient):
    """q or t. Formulas raise them to the same few powers again and again."""

    def __init__(self, value: Quotient) -> None:
        super().__init__(value.num, value.den)
        self._power = cache(value.__pow__)

    def __pow__(self, exponent: int) -> Quotient:
        return self._power(exponent)


class Module:
    """A module, run from the given bytes and never from cached bytecode.

    Formulas are read by its public functions, so any release can read any other's.
    """

    def __init__(self, source: bytes | CodeType, path: str) -> None:
        if isinstance(source, bytes):
            source = compile(source, path, "exec", dont_inherit=True)
        self.code = source
        self._names: dict[str, Any] = {"__name__": "macstar_module"}
        exec(source, self._names)

    def coefficients(
        self, family: Family, index: Index, q: Any, t: Any
    ) -> dict[Index, Any]:
        if isinstance(index, EveryN):
            found = dict(self._names[f"{family.name}_e_coefficients"](index, q, t))
            for rho in found:
                if rho != partition_from(powers_of(rho, variable_count(index))):
                    raise ValueError(f"{rho} is no index of a product here")
            return found
        n = [len(index)] if family.symmetric else []
        found = dict(self._names[f"{family.name}_coefficients"](index, *n, q, t))
        for nu in found:
            if len(nu) != len(index) or any(type(e) is not int or e < 0 for e in nu):
                raise ValueError(f"{nu} are not exponents of {len(index)} variables")
        return found

    def digest(self, family: Family, index: Index) -> str:
        """From its coefficients at one point, with no algebra."""
        field = fmpz_mod_ctx(PRIME)
        found = self.coefficients(family, index, field(Q), field(T))
        residues = {nu: int(field(0) + value) for nu, value in found.items()}
        return digest_of_residues(family.basis(index), residues)

    def exact_coefficients(
        self, family: Family, index: Index, q: Any, t: Any
    ) -> dict[Index, Quotient]:
        if isinstance(q, Quotient):
            q, t = _Parameter(q), _Parameter(t)
        found = self.coefficients(family, index, q, t)
        return {
            nu: as_quotient(variable_count(index), value) for nu, value in found.items()
        }

    def expanded(self, family: Family, index: Index, q: Any, t: Any) -> Quotient:
        """If symmetric, its dominant part. For every n, x_k stands for e*_k."""
        n, c = variable_count(index), self.exact_coefficients(family, index, q, t)
        if isinstance(index, EveryN):
            c = {powers_of(rho, n): value for rho, value in c.items()}
        return Quotient.from_coefficients(n, c)

    def value(
        self, family: Family, index: Index, x: Sequence[Any], q: Any, t: Any
    ) -> Any:
        return self._names[family.name](index, x, q, t)

    def factors(
        self, family: Family, index: Index, x: Sequence[Any], q: Any, t: Any
    ) -> list[Any]:
        return list(self._names[f"{family.name}_factors"](index, x, q, t))

    def kernels(
        self, family: Family, indices: Iterable[Index], n: int
    ) -> dict[Index, Kernel]:
        """Those that it has, traced into one program so that they share their work."""
        recorder, outputs = Recorder(n), {}
        for mu in indices:
            key = without_zeros(mu) if isinstance(mu, EveryN) else mu
            member = self._names.get("_TABLE", {}).get((family.name, key))
            if function := getattr(member, "kernel", None):
                outputs[mu] = function(recorder.x, recorder.q, recorder.t)
        each = recorder.kernel(outputs.values()).each()
        return dict(zip(outputs, each, strict=True))

    def product(
        self, family: Family, index: Index, q: Quotient, t: Quotient
    ) -> Quotient | None:
        """The factored form multiplied out, or None if there is only one factor."""
        n = len(index)
        if len(self.factors(family, index, [1.5] * n, 0.3, 0.45)) == 1:
            return None
        factors = self.factors(family, index, Quotient.generators(n)[:n], q, t)
        return prod((as_quotient(n, f) for f in factors), start=Quotient.constant(n, 1))


def as_quotient(n: int, value: Any) -> Quotient:
    if isinstance(value, Quotient):
        return value
    if not hasattr(value, "denominator"):
        raise ValueError(f"exact arguments gave {value!r}")
    return Quotient.constant(n, Fraction(int(value.numerator), int(value.denominator)))
