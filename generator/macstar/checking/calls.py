"""Calling a module's public functions as a user does, and comparing with exact values.

The other checks read formulas with exact numbers and symbols. Floats and arrays take
other routes through the runtime that a module carries, so these calls try each route.
The points are fixed, and so the outcome does not depend on a seed.

The rungs of the ladder are floats, more digits and exact arithmetic, and beside them
stands the expansion: see docs/numbers.md. The short cut takes ordinary arguments
straight to the first two rungs: see runtime/member.py.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from math import prod
from typing import Any, NamedTuple

import numpy as np

from macstar.checking.exact_values import Expansion, Right, exactly, expansion
from macstar.checking.read_python import Module, Package
from macstar.combinatorics.indices import EveryN, Index, padded, partition_of
from macstar.combinatorics.strips import without_zeros
from macstar.errors import described
from macstar.families import Family
from macstar.runtime.ladder import FEWEST_ENTRIES

Parameters = tuple[Any, Any]
"""q and t."""

# All these parameters but NEAR_POLE have few binary digits, which keeps exact values
# short. At none of them is any q^a t^b equal to 1.
BELOW_ONE = (0.3125, 0.8125)
"""Floats take the short cut, complex x the kernel, and arrays of x the expansion."""
ABOVE_ONE = (1.375, 1.125)
"""Floats take the short cut, by its branch for q and t above 1."""
LARGE_Q = (101.5, 0.8125)
"""No kernel is trusted: real numbers get more digits, and complex x the expansion."""
NEAR_ONE = (1 - 2**-12, 1 - 2**-11)
"""The expansion would cancel, so coefficients and factors get more digits."""
NEAR_POLE = (0.588235294118, 1.7)
"""Here 1 - q t is about 1e-12, so a rung that lacks its extra digits shows it."""
COMPLEX = (0.25 + 0.125j, 0.75 - 0.25j)
"""With these even the coefficients are complex."""

MANY_VARIABLES = 20
"""A formula for every n is also tried with this many."""
LONG_INTEGER = -(2**53) - 1
"""No float holds this x_i, so the whole value is computed exactly, and then rounded."""


Expected = Right | list[Right]
"""What is right for a number, or for each entry of an array."""


class Call(NamedTuple):
    """A call of a public function, and what it must return."""

    function: str
    arguments: tuple[Any, ...]
    right: Expected | Mapping[Index, Expected]
    """For coefficients this is a mapping, and for factors it is their product."""

    def __str__(self) -> str:
        return f"{self.function}({', '.join(map(repr, self.arguments))})"


def disagreements(module: Module, family: Family, mu: Index) -> Iterator[str]:
    """Yield a sentence for each call about one member that gives a wrong result.

    What is right comes from the module's own coefficients, read exactly.
    """
    yield from _causes(module, partial(findings, module, family, mu))


def package_disagreements(
    package: bytes, module: Module, family: Family, mu: Index
) -> Iterator[str]:
    """Yield the same for the package, given the bytes of its __init__.py.

    `module` is the one that holds the member, and is all that the package may import.
    """
    yield from _causes(module, partial(package_findings, package, module, family, mu))


def _causes(
    module: Module, find: Callable[[], Iterator[tuple[bool, str]]]
) -> Iterator[str]:
    """Yield the cause of each finding that fails. An error is one more cause."""
    try:
        yield from (cause for holds, cause in find() if not holds)
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        yield described(error, module.path)


def findings(module: Module, family: Family, mu: Index) -> Iterator[tuple[bool, str]]:
    """Yield whether each call of the module is right, and what is wrong if not."""
    calls = _Calls(module, family, mu)
    if _stands_for_its_orbit(family, mu):
        yield from _outcomes(module, calls.of_module())
        return
    # The exact value is quick to get, but only the expansion can show that a
    # difference is more than rounding.
    quick = calls.commonest_by_exact_value()
    if _fits_floats(quick.right) and not _fault_of_call(module, quick):
        yield True, ""
    else:
        yield from _outcomes(module, [calls.commonest()])


def package_findings(
    source: bytes, module: Module, family: Family, mu: Index
) -> Iterator[tuple[bool, str]]:
    """Yield whether each call of the package is right, and what is wrong if not."""
    if not _stands_for_its_orbit(family, mu):
        return
    package = Package(source, module)
    built = package.function("available")(family.name)
    calls = _Calls(module, family, mu)
    if isinstance(mu, EveryN):
        # The package prefers a module for a fixed n, so take an n that has none.
        n = len(mu) + 1
        while padded(mu, n) in built:
            n += 1
        calls = _Calls(module, family, mu, n)
    else:
        yield partition_of(mu) in built, f"available({family.name!r}) leaves it out"
    for holds, cause in _outcomes(package, calls.of_package()):
        yield holds, cause and f"macstar_tables.{cause}"


def _stands_for_its_orbit(family: Family, mu: Index) -> bool:
    """Return whether this is the member of its orbit on which every route is tried.

    The members share the runtime, so one will do. The increasing one is taken, since
    it shows if an index is sorted or reversed on its way.
    """
    return family.symmetric or list(mu) == sorted(mu)


class _Calls:
    """The calls to make about one member. A formula for every n is given an n."""

    def __init__(
        self, module: Module, family: Family, mu: Index, n: int | None = None
    ) -> None:
        self._module = module
        self._family = family
        self._mu = mu
        self._for_every_n = isinstance(mu, EveryN)
        self._index = padded(mu, n or len(mu) + 1) if self._for_every_n else mu
        self._x = _some_x(len(self._index))

    def commonest(self) -> Call:
        """Return the call for a value at plain floats."""
        return self._value(self._x, BELOW_ONE)

    def commonest_by_exact_value(self) -> Call:
        """Return the same call, held against the function's own value at rationals."""
        *x, q, t = map(exactly, (*self._x, *BELOW_ONE))
        value = float(self._module.value(self._family, self._mu, x, q, t))
        arguments = (self._mu, self._x, *BELOW_ONE)
        return Call(self._family.name, arguments, Right(value, abs(value)))

    def of_module(self) -> Iterator[Call]:
        """Yield calls that between them take every route."""
        x = self._x
        yield self.commonest()
        complex_x = (complex(x[0], 0.5), *x[1:])
        yield self._value(x, ABOVE_ONE)
        yield self._value(complex_x, BELOW_ONE)
        yield from self._all_functions(x, LARGE_Q)
        yield self._value(complex_x, LARGE_Q)
        whole_x = np.array([round(4 * v) for v in x])  # These are ordinary arguments.
        call = self._value(whole_x.tolist(), BELOW_ONE)
        yield call._replace(arguments=(tuple(self._mu), whole_x, *BELOW_ONE))
        yield from self._all_functions(complex_x, COMPLEX)
        # The other x_i are as large as the long one, so that each of them counts.
        large_x = [v * abs(LONG_INTEGER) for v in complex_x[:-1]]
        yield self._value((*large_x, LONG_INTEGER), BELOW_ONE)
        if self._module.is_accurate_near_one:
            yield from self._all_functions(x, NEAR_ONE)
        if self._module.is_accurate_near_poles:
            yield from self._with_more_digits()
        yield from self._on_arrays()
        yield from self._other_spellings()
        if self._for_every_n:
            yield self._coefficients(self._index, BELOW_ONE)
            many_x = _some_x(max(MANY_VARIABLES, len(self._index)))
            yield self._value(many_x, LARGE_Q)

    def of_package(self) -> Iterator[Call]:
        """Yield a call of each function. The package only passes the numbers on."""
        yield from self._all_functions(self._x, BELOW_ONE)
        yield from self._other_spellings()
        if self._for_every_n:
            yield self._coefficients(self._index, BELOW_ONE)

    def _expansion(self, index: Index, q_t: Parameters) -> Expansion:
        """Return the right coefficients. Rationals are slow, and so are tried once."""
        rational = q_t == BELOW_ONE and index == self._mu
        return expansion(self._module, self._family, index, *q_t, rational)

    def _value(self, x: Sequence[Any], q_t: Parameters) -> Call:
        """Return the call for the member's value."""
        right = self._expansion(self._mu, q_t).value(x)
        return Call(self._family.name, (tuple(self._mu), x, *q_t), right)

    def _coefficients(self, index: Index, q_t: Parameters) -> Call:
        """Return the call for the coefficients: of the e*_rho, if it is for every n."""
        right = self._expansion(index, q_t).coefficients()
        name = self._family.name
        if isinstance(index, EveryN):
            return Call(f"{name}_e_coefficients", (tuple(index), *q_t), right)
        leading = (index, len(index)) if self._family.symmetric else (index,)
        return Call(f"{name}_coefficients", (*leading, *q_t), right)

    def _all_functions(self, x: Sequence[Any], q_t: Parameters) -> Iterator[Call]:
        """Yield the calls for the value, the factors and the coefficients."""
        yield from self._with_factors(self._value(x, q_t))
        yield self._coefficients(self._mu, q_t)

    def _with_factors(self, value: Call) -> Iterator[Call]:
        """Yield a call for a value, and the same call for its factors if it has any."""
        yield value
        if not self._for_every_n:
            yield value._replace(function=f"{value.function}_factors")

    def _other_spellings(self) -> Iterator[Call]:
        """Yield calls that go through the reader of indices, as a tuple need not."""
        index = self._index
        spellings: list[Any] = [list(index), np.array(index)]
        if self._family.symmetric:
            spellings.append(without_zeros(index))
            if self._module.reads_multiplicities:
                spellings.append({part: index.count(part) for part in index})
        value = self.commonest()
        for spelling in spellings:
            yield value._replace(arguments=(spelling, *value.arguments[1:]))

    def _with_more_digits(self) -> Iterator[Call]:
        """Yield a call that needs Decimals, and one that needs pairs of floats."""
        value = self._value(self._x, NEAR_POLE)
        yield value
        q, t = NEAR_POLE
        arguments = (*value.arguments[:2], np.full(FEWEST_ENTRIES, q), t)
        assert isinstance(value.right, Right)
        yield Call(value.function, arguments, [value.right] * FEWEST_ENTRIES)

    def _on_arrays(self) -> Iterator[Call]:
        """Yield calls with an array for x_1, and calls with arrays for q and t."""
        name = self._family.name
        mu = self._mu
        x = self._x
        below = self._expansion(mu, BELOW_ONE)
        large = self._expansion(mu, LARGE_Q)

        other_x = (x[0] - 1, *x[1:])
        arrays = (np.array([x[0], other_x[0]]), *x[1:])
        right = [below.value(x), below.value(other_x)]
        yield from self._with_factors(
            Call(name, (tuple(mu), arrays, *BELOW_ONE), right)
        )

        # The two entries of these arrays take different routes.
        q, t = np.array([BELOW_ONE, LARGE_Q]).T
        yield Call(name, (tuple(mu), x, q, t), [below.value(x), large.value(x)])
        first, second = below.coefficients(), large.coefficients()
        call = self._coefficients(mu, BELOW_ONE)
        yield call._replace(
            arguments=(*call.arguments[:-2], q, t),
            right={nu: [first[nu], second[nu]] for nu in first},
        )


def _some_x(n: int) -> tuple[float, ...]:
    """Return n different floats. They are negative, so that no x_i - t^-k cancels."""
    return tuple(-0.75 - i / 2 for i in range(n))


def _outcomes(owner: Module, calls: Iterable[Call]) -> Iterator[tuple[bool, str]]:
    """Make calls. Yield whether each result is right, and what is wrong if not.

    A call whose result floats cannot hold is not made, and yields nothing.
    """
    for call in calls:
        if _fits_floats(call.right):
            fault = _fault_of_call(owner, call)
            yield (False, f"{call} {fault}") if fault else (True, "")


def _fault_of_call(owner: Module, call: Call) -> str | None:
    """Make a call, and return what is wrong with its result or what it raised."""
    try:
        return _fault_of_result(call, owner.function(call.function)(*call.arguments))
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        return f"raised {described(error, owner.path)}"


def _fits_floats(right: Expected | Mapping[Index, Expected]) -> bool:
    """Return whether floats can hold a result. If not, a module may refuse the call."""
    if isinstance(right, Right):
        return right.fits_floats
    return all(map(_fits_floats, right if isinstance(right, list) else right.values()))


def _fault_of_result(call: Call, found: Any) -> str | None:
    """Return what is wrong with the result of a call, or None."""
    right = call.right
    if not isinstance(right, Mapping):
        if call.function.endswith("_factors"):
            return _difference(prod(found), right, "factors whose product is ")
        return _difference(found, right)
    if set(found) != set(right):
        return f"gave the keys {sorted(found)}, and {sorted(right)} are right"
    for nu, coefficient in right.items():
        if difference := _difference(found[nu], coefficient):
            return f"at the key {nu} {difference}"
    return None


def _difference(found: Any, right: Expected, what: str = "") -> str | None:
    """Return how a number or an array is wrong, or None. `what` introduces it."""
    if isinstance(right, Right):
        if right.admits(found):
            return None
        return f"gave {what}{found!r}, and {right} is right"
    # The first release gives a single number for whatever is the same in each entry.
    entries = np.broadcast_to(found, len(right)).tolist()
    if all(map(Right.admits, right, entries)):
        return None
    return f"gave {what}{entries}, and [{', '.join(map(str, right))}] is right"
