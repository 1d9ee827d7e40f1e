"""The calls to make about one member, each with what it must give.

The rungs of the ladder are floats, more digits and exact arithmetic, and beside them
stands the expansion: see docs/numbers.md. The short cut takes ordinary arguments
straight to the first two rungs: see runtime/member.py.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from macstar.checking.exact_values import (
    Expansion,
    RationalExpansion,
    Right,
    exactly,
    expansion,
)
from macstar.checking.outcomes import Call, Exactly, Raises
from macstar.checking.read_python import Module
from macstar.combinatorics.indices import EveryN, Index, padded
from macstar.combinatorics.strips import without_zeros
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
UNBUILT_PART = 10**6
"""No build holds a partition with so large a part."""
LONG_INTEGER = -(2**53) - 1
"""No float holds this x_i, so the whole value is computed exactly, and then rounded."""

T_AT_POLES = 2**6
Q_AT_POLES = sorted(
    {Fraction(1, 2 ** (6 * b // a)) for a in (1, 2, 3) for b in (1, 2, 3)}
)
"""These make q^a t^b equal to 1. Each is a true pole, one of the sum alone, or none."""


class MemberCalls:
    """The calls to make about one member. A formula for every n is given an n."""

    def __init__(
        self, module: Module, family: Family, mu: Index, n: int | None = None
    ) -> None:
        self._module = module
        self._family = family
        self._mu = mu
        self._for_every_n = isinstance(mu, EveryN)
        self._index = padded(mu, n or len(mu) + 1) if self._for_every_n else mu
        self._x = some_x(len(self._index))

    def against_expansion(self, q_t: Parameters) -> Call:
        """Return the call for a value at plain floats."""
        return self._value(self._x, q_t)

    def against_exact_value(self, q_t: Parameters) -> Call:
        """Return a call at floats, held against the same function at rationals."""
        *x, q, t = map(exactly, (*self._x, *q_t))
        value = float(self._module.value(self._family, self._mu, x, q, t))
        arguments = (tuple(self._mu), self._x, *q_t)
        return Call(self._family.name, arguments, Right(value, abs(value)))

    def of_module(self) -> Iterator[Call]:
        """Yield calls that between them take every route."""
        x = self._x
        yield self._value(x, BELOW_ONE)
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
        if self._module.is_since_1_4:
            yield from self._all_functions(x, NEAR_ONE)
        if self._module.is_since_1_5:
            yield from self._with_more_digits()
        yield from self._on_arrays()
        yield from self._other_spellings()
        if self._for_every_n:
            yield self._coefficients(self._index, BELOW_ONE)
            many_x = some_x(max(MANY_VARIABLES, len(self._index)))
            yield self._value(many_x, LARGE_Q)
        yield from self._one_change_at_a_time()
        yield from self._refusals()

    def of_package(self) -> Iterator[Call]:
        """Yield a call of each function. The package only passes the numbers on."""
        yield from self._all_functions(self._x, BELOW_ONE)
        yield from self._other_spellings()
        if self._for_every_n:
            yield self._coefficients(self._index, BELOW_ONE)
        yield from self._refusals()

    def at_poles(self) -> Iterator[Call]:
        """Yield calls at which only a true pole may raise, and it must."""
        x = tuple(map(Fraction, self._x))
        right = RationalExpansion(self._module, self._family, self._index, T_AT_POLES)
        for q in Q_AT_POLES:
            value = right.value(x, q)
            exact = (tuple(self._mu), x, q, T_AT_POLES)
            if value is not None:
                yield Call(self._family.name, exact, Exactly(value))
                continue
            floats = (tuple(self._mu), self._x, float(q), float(T_AT_POLES))
            for arguments in (exact, floats):
                yield Call(self._family.name, arguments, Raises(ZeroDivisionError))

    def _one_change_at_a_time(self) -> Iterator[Call]:
        """Yield calls that would show a result kept from the call before.

        They change t, then q, then x, and last only the type of the numbers.
        """
        x = self._x
        other_x = (x[0] - 1, *x[1:])
        other_t = (BELOW_ONE[0], ABOVE_ONE[1])
        for q_t in (BELOW_ONE, other_t, ABOVE_ONE):
            yield from self._all_functions(x, q_t)
        yield from self._with_factors(self._value(other_x, ABOVE_ONE))

        exact_x = tuple(map(Fraction, other_x))
        q, t = map(Fraction, ABOVE_ONE)
        right = RationalExpansion(self._module, self._family, self._index, t)
        arguments = (tuple(self._mu), exact_x, q, t)
        yield from self._with_factors(
            Call(self._family.name, arguments, Exactly(right.value(exact_x, q)))
        )

    def _refusals(self) -> Iterator[Call]:
        """Yield calls with indices that are nearly the member's, but are none."""
        index = self._index
        wrong: list[Any] = [(*index[:-1], -1), (index[0] + 0.5, *index[1:])]
        if self._family.symmetric:
            wrong.append((*(max(part, 1) for part in index), 1))  # One part too many.
            if index != index[::-1]:
                wrong.append(index[::-1])
        else:
            wrong += [(*index, 0), index[:-1]]
        for mu in wrong:
            yield from self._refused(mu, ValueError)
        yield from self._refused((UNBUILT_PART, *index[1:]), LookupError)

    def _refused(self, mu: Any, error: type[Exception]) -> Iterator[Call]:
        """Yield the calls for the value and the factors at an index that has none."""
        arguments = (mu, self._x, *BELOW_ONE)
        return self._with_factors(Call(self._family.name, arguments, Raises(error)))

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
            if self._module.is_since_1_4:
                for parts in (index, index[::-1]):
                    spellings.append({part: index.count(part) for part in parts})
        value = self._value(self._x, BELOW_ONE)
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


def some_x(n: int) -> tuple[float, ...]:
    """Return n different floats. They are negative, so that no x_i - t^-k cancels."""
    return tuple(-0.75 - i / 2 for i in range(n))
