"""Reading formulas back from a generated module, which means running it."""

import builtins
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import prod
from types import CodeType, SimpleNamespace
from typing import Any

from flint import fmpz_mod_ctx

from macstar.algebra.factoring.digest import PRIME, Q, T, digest_of_residues
from macstar.algebra.quotient import Quotient
from macstar.checking.compiling import compiled
from macstar.checking.origins import Origin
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
from macstar.store import layout

_PACKAGE_NAME = "macstar_tables"

# Floats at which a formula is evaluated cheaply, only to count its factors.
_SOME_X = 1.5
_SOME_Q = 0.3
_SOME_T = 0.45


class _Parameter(Quotient):
    """q or t, which remembers its powers, since formulas ask for the same few."""

    def __init__(self, value: Quotient) -> None:
        super().__init__(value.num, value.den)
        self._power = cache(value.__pow__)

    def __pow__(self, exponent: int) -> Quotient:
        return self._power(exponent)


class Module:
    """A module, run from the given bytes and never from cached bytecode.

    Formulas are read by its public functions, so any release can read any other's.
    They take any kind of number, and an edited one may return anything at all.

    `source` is the file's content, or the `code` of a Module that was made from it.
    """

    def __init__(
        self,
        source: bytes | tuple[CodeType, ...],
        path: str,
        origin: Origin | None = None,
    ) -> None:
        self.path = path
        self.origin = origin or Origin()
        self.code = compiled(source, path) if isinstance(source, bytes) else source
        self.names = self._first_names()
        for block in self.code:
            exec(block, self.names)

    def _first_names(self) -> dict[str, Any]:
        """Return the global names with which the code starts to run."""
        return {"__name__": "macstar_module"}

    def function(self, name: str) -> Any:
        """Return the function that a user would import under this name."""
        return self.names[name]

    @property
    def is_since_1_5(self) -> bool:
        """Whether it must pass every check, with those of its digits near a pole."""
        return not self.origin.may_be_earlier

    @property
    def is_since_1_4(self) -> bool:
        """Whether it must keep its digits near q = t = 1, and read multiplicities.

        Version 1.4 was the first whose modules state their FORMAT.
        """
        return self.is_since_1_5 or "FORMAT" in self.names

    def coefficients(
        self, family: Family, index: Index, q: Any, t: Any
    ) -> dict[Index, Any]:
        """Return a member's coefficients at q and t, after checking their indices."""
        if isinstance(index, EveryN):
            found = dict(self.names[f"{family.name}_e_coefficients"](index, q, t))
            for rho in found:
                if rho != partition_from(powers_of(rho, variable_count(index))):
                    raise ValueError(f"{rho} is no index of a product here")
            return found
        function = self.names[f"{family.name}_coefficients"]
        if family.symmetric:
            found = dict(function(index, len(index), q, t))
        else:
            found = dict(function(index, q, t))
        for nu in found:
            if len(nu) != len(index) or any(type(e) is not int or e < 0 for e in nu):
                raise ValueError(f"{nu} are not exponents of {len(index)} variables")
        return found

    def digest(self, family: Family, index: Index) -> str:
        """Return a member's digest, from its coefficients at one point."""
        field = fmpz_mod_ctx(PRIME)
        found = self.coefficients(family, index, field(Q), field(T))
        residues = {nu: int(field(0) + value) for nu, value in found.items()}
        return digest_of_residues(family.basis(index), residues)

    def exact_coefficients(
        self, family: Family, index: Index, q: Any, t: Any
    ) -> dict[Index, Quotient]:
        """Return a member's coefficients at an exact q and t, as quotients."""
        if isinstance(q, Quotient):
            q, t = _Parameter(q), _Parameter(t)
        found = self.coefficients(family, index, q, t)
        return {
            nu: as_quotient(variable_count(index), value) for nu, value in found.items()
        }

    def expanded(self, family: Family, index: Index, q: Any, t: Any) -> Quotient:
        """Return a member's expanded form, or its dominant part if it is symmetric.

        In a formula for every n, x_k stands for e*_k.
        """
        n = variable_count(index)
        c = self.exact_coefficients(family, index, q, t)
        if isinstance(index, EveryN):
            c = {powers_of(rho, n): value for rho, value in c.items()}
        return Quotient.from_coefficients(n, c)

    def value(
        self, family: Family, index: Index, x: Sequence[Any], q: Any, t: Any
    ) -> Any:
        """Return a member's value at x, q and t."""
        return self.names[family.name](index, x, q, t)

    def factors(
        self, family: Family, index: Index, x: Sequence[Any], q: Any, t: Any
    ) -> list[Any]:
        """Return the values of a member's factors at x, q and t."""
        return list(self.names[f"{family.name}_factors"](index, x, q, t))

    def kernels(
        self, family: Family, indices: Iterable[Index], n: int
    ) -> dict[Index, Kernel]:
        """Return the kernels of those members that have one, in n variables.

        They are traced into one program, so that they share their work.
        """
        recorder = Recorder(n)
        outputs = {}
        for mu in indices:
            function = self._kernel(family, mu)
            if function is not None:
                outputs[mu] = function(recorder.x, recorder.q, recorder.t)
        each = recorder.kernel(outputs.values()).each()
        return dict(zip(outputs, each, strict=True))

    def _kernel(self, family: Family, mu: Index) -> Any:
        """Return the function that is a member's kernel, or None if it may have none.

        No public function gives it, so a module that hides it raises ValueError.
        """
        key = without_zeros(mu) if isinstance(mu, EveryN) else mu
        try:
            function = self.names["_TABLE"][family.name, key].kernel
        except (KeyError, AttributeError):
            if not self.is_since_1_4:
                return None  # The first release has no kernels.
            raise ValueError(
                f"the kernel of {family.label(mu)} cannot be checked, since it is not "
                "at _TABLE[family, index].kernel"
            ) from None
        if function is None and self.origin.has_all_kernels:
            raise ValueError(f"{family.label(mu)} has no kernel")
        return function

    def product(
        self, family: Family, index: Index, q: Quotient, t: Quotient
    ) -> Quotient | None:
        """Return the factored form multiplied out, or None if it has one factor."""
        n = len(index)
        if len(self.factors(family, index, [_SOME_X] * n, _SOME_Q, _SOME_T)) == 1:
            return None
        factors = self.factors(family, index, Quotient.generators(n)[:n], q, t)
        return prod((as_quotient(n, f) for f in factors), start=Quotient.constant(n, 1))


@dataclass(frozen=True)
class PassedOn:
    """The result of a call that the package gave to a module that is not at hand."""

    path: str

    def __repr__(self) -> str:
        return f"the result of {self.path}"


class _StandIn:
    """A module that is not at hand. Each of its functions only says where it is."""

    def __init__(self, path: str) -> None:
        self._result = PassedOn(path)

    def __getattr__(self, function: str) -> Any:
        return lambda *arguments: self._result


class Package(Module):
    """The __init__.py of the tables, run so that it can import one given module.

    Any other module is a stand-in. Nothing is read from disk, and any tables that are
    installed stay out of it.
    """

    def __init__(self, source: bytes, module: Module) -> None:
        self._module = module
        super().__init__(source, layout.PACKAGE, module.origin)

    @property
    def is_since_1_4(self) -> bool:
        """A package states no FORMAT, but it is written after its modules."""
        return self._module.is_since_1_4

    def _first_names(self) -> dict[str, Any]:
        own_builtins = vars(builtins) | {"__import__": self._import}
        return {"__name__": _PACKAGE_NAME, "__builtins__": own_builtins}

    def _import(self, name: str, *arguments: Any, **options: Any) -> Any:
        if name.partition(".")[0] != _PACKAGE_NAME:
            return __import__(name, *arguments, **options)
        path = f"python/{name.replace('.', '/')}.py"
        if path != self._module.path:
            return _StandIn(path)
        return SimpleNamespace(**self._module.names)


def as_quotient(n: int, value: Any) -> Quotient:
    """Return an exact value as a quotient in n variables, or raise ValueError."""
    if isinstance(value, Quotient):
        return value
    if not hasattr(value, "denominator"):
        raise ValueError(f"exact arguments gave {value!r}")
    return Quotient.constant(n, Fraction(int(value.numerator), int(value.denominator)))
