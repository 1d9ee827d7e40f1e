"""Calls that show a fault which is known already, for a user to repeat.

A fault is found at a large random point. Small numbers nearly always show it too, and
are easier to read, so they are tried first.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from flint import fmpq, fmpq_poly

from macstar.checking import kernels
from macstar.checking.read_python import Module
from macstar.combinatorics.indices import EveryN, Index, variable_count
from macstar.families import Family
from macstar.runtime.elementary import elementary_values, sum_of_products
from macstar.runtime.monomials import polynomial_value

Point = Sequence[int]
"""(x_1, ..., x_n, q, t)."""


def of_kernels(old: Module, new: Module, family: Family, mu: Index) -> str:
    """Return a remark with a call at which two kernels differ, and both results."""

    def result(module: Module, point: Point) -> Any:
        programs = module.kernels(family, [mu], len(point) - 2)
        if programs:
            return kernels.at_point(programs, point)[mu]
        return _by_coefficients(module, family, mu, point)

    n = variable_count(mu) + 2 if isinstance(mu, EveryN) else len(mu)
    large = Random(n).sample(range(2, 2**30), n + 2)
    found = _first_difference(large, lambda at: (result(old, at), result(new, at)))
    if found is None:
        return ""
    (*x, q, t), was, now = found
    call = _call(family, mu, x, q, t)
    if isinstance(mu, EveryN):  # Only floats would take the call to its kernel.
        call = f"the kernel for {call}"
    return f"{call} gives {was} in the old build, and {now} in the new"


def of_value(
    module: Module, family: Family, mu: Index, point: Point, as_symbols: bool = False
) -> str:
    """Return a clause on a call whose result contradicts the coefficients.

    The call at `point` is known to do so. With `as_symbols`, q and t are passed as
    constant polynomials.
    """

    def results(at: Point) -> tuple[Any, Any]:
        *x, q, t = at
        if as_symbols:
            value = module.value(family, mu, x, fmpq_poly([q]), fmpq_poly([t]))
        else:
            value = module.value(family, mu, x, q, t)
        return value, _by_coefficients(module, family, mu, at)

    found = _first_difference(point, results)
    if found is None:
        return ""
    (*x, q, t), value, expected = found
    parameters = [f"fmpq_poly([{v}])" if as_symbols else v for v in (q, t)]
    call = _call(family, mu, x, *parameters)
    return f": {call} gives {value}, and they give {expected}"


def _first_difference(
    large: Point, results: Callable[[Point], tuple[Any, Any]]
) -> tuple[Point, Any, Any] | None:
    """Return a small point, or else the large one, and its two differing results."""
    # No x is of the form q^a t^b, where members tend to vanish.
    small = [*(5 + 6 * i for i in range(len(large) - 2)), 2, 3]
    for point in (small, large):
        try:
            one, other = map(_comparable, results(point))
        except ZeroDivisionError:
            continue
        if one != other:
            return point, one, other
    return None


def _comparable(value: Any) -> Any:
    """Return a Fraction as FLINT's rational, which prints however long it is."""
    if isinstance(value, Fraction):
        return fmpq(value.numerator, value.denominator)
    return value


def _by_coefficients(module: Module, family: Family, mu: Index, point: Point) -> Any:
    """Return the value that a member's coefficients give at a point."""
    *x, q, t = map(fmpq, point)
    c = module.coefficients(family, mu, q, t)
    if not isinstance(mu, EveryN):
        return polynomial_value(c, x, family.symmetric)
    root = None if family.homogeneous else t.__pow__
    return sum_of_products(c, elementary_values(x, variable_count(mu), root, fmpq(1)))


def _call(family: Family, mu: Index, x: Sequence[int], *q_t: object) -> str:
    """Return a call of a module's function, as a user would type it."""
    arguments = [tuple(mu), tuple(x), *q_t]
    return f"{family.name}({', '.join(map(str, arguments))})"
