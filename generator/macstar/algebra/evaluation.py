"""Values of a polynomial given by its coefficients, over any commutative ring."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from flint import fmpq

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index

Coefficients = Mapping[Index, Any]


def substitute_last(
    coefficients: Coefficients, powers: Sequence[Any], symmetric: bool
) -> dict[Index, Any]:
    """Put a value for the last variable: `powers[e]` stands for its e-th power.

    In the monomial symmetric basis, each distinct part of nu can be its exponent.
    """
    result: dict[Index, Any] = {}
    for nu, c in coefficients.items():
        for i in map(nu.index, set(nu)) if symmetric else [len(nu) - 1]:
            rest, term = nu[:i] + nu[i + 1 :], c * powers[nu[i]]
            result[rest] = result[rest] + term if rest in result else term
    return result


def value_at(coefficients: Coefficients, point: Sequence[Any], symmetric: bool) -> Any:
    degree = max((max(nu, default=0) for nu in coefficients), default=0)
    for x in reversed(point):
        powers = [x**e for e in range(degree + 1)]
        coefficients = substitute_last(coefficients, powers, symmetric)
    return coefficients.get((), 0)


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
            stack.append(substitute_last(stack[-1], powers[key], symmetric))
        previous = backwards
        yield backwards[::-1], stack[-1].get((), 0)
