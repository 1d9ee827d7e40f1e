"""Values of a polynomial given by its coefficients, over any commutative ring."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from flint import fmpq

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index
from macstar.runtime.monomials import polynomial_value, with_last_variable

Coefficients = Mapping[Index, Any]

value_at = polynomial_value


def value_of_quotient(f: Quotient, point: Sequence[Any], symmetric: bool) -> fmpq:
    """At whole numbers x_1, ..., x_n, q and t. If symmetric, f is a dominant part."""
    scalars = (*(0,) * f.n, *point[-2:])
    parts = {nu: c(*scalars) for nu, c in f.parts.items()}
    return fmpq(value_at(parts, point[:-2], symmetric), f.den(*scalars))


def values_at(
    coefficients: Coefficients,
    points: Iterable[tuple[Any, ...]],
    powers: Mapping[Any, Sequence[Any]],
    symmetric: bool,
) -> Iterator[tuple[tuple[Any, ...], Any]]:
    """The value at each point, sharing work among points that end alike.

    A point's coordinates are sortable keys of `powers`.
    """
    stack = [coefficients]
    previous: tuple[Any, ...] = ()
    for backwards in sorted(point[::-1] for point in points):
        pairs = enumerate(zip(backwards, previous, strict=False))
        shared = next((i for i, (a, b) in pairs if a != b), len(previous))
        del stack[shared + 1 :]
        for key in backwards[shared:]:
            stack.append(with_last_variable(stack[-1], powers[key], symmetric))
        previous = backwards
        yield backwards[::-1], stack[-1].get((), 0)
