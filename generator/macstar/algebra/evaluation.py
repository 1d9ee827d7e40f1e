"""Values of a polynomial given by its coefficients, over any commutative ring."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from flint import fmpq, fmpz

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index
from macstar.runtime.elements import R
from macstar.runtime.monomials import polynomial_value, with_last_variable

Coordinate = TypeVar("Coordinate", bound=int | tuple[int, ...])
"""What names a value of one variable, such as the (a, b) of q^a t^b."""


def value_of_quotient(f: Quotient, point: Sequence[int], symmetric: bool) -> fmpq:
    """Return f at the whole numbers x_1, ..., x_n, q and t.

    If `symmetric`, f is a dominant part.
    """
    *x, q, t = map(fmpz, point)
    without_x = [fmpz(0)] * f.n + [q, t]
    parts = {nu: c(*without_x) for nu, c in f.parts.items()}
    return fmpq(polynomial_value(parts, x, symmetric), f.den(*without_x))


def values_at(
    coefficients: Mapping[Index, R],
    points: Iterable[tuple[Coordinate, ...]],
    powers: Mapping[Coordinate, Sequence[R | None]],
    symmetric: bool,
) -> Iterator[tuple[tuple[Coordinate, ...], R | int]]:
    """Yield each point with the value there, sharing work among points that end alike.

    `powers[coordinate][e]` is the value that the coordinate names, to the e.
    """
    # stack[i] holds the coefficients once the last i variables have their values.
    stack = [coefficients]
    previous: tuple[Coordinate, ...] = ()
    for backwards in sorted(point[::-1] for point in points):
        pairs = enumerate(zip(backwards, previous, strict=False))
        shared = next((i for i, (a, b) in pairs if a != b), len(previous))
        del stack[shared + 1 :]
        for coordinate in backwards[shared:]:
            stack.append(with_last_variable(stack[-1], powers[coordinate], symmetric))
        previous = backwards
        yield backwards[::-1], stack[-1].get((), 0)
