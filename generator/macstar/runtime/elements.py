"""What the recursions ask of the things that they add and multiply.

These names serve annotations alone, so no generated module carries them.
"""

from typing import Protocol, Self, TypeVar


class RingElement(Protocol):
    """An element of a commutative ring. It also combines with Python's ints."""

    def __add__(self, other: Self | int, /) -> Self: ...

    def __radd__(self, other: int, /) -> Self: ...

    def __sub__(self, other: Self | int, /) -> Self: ...

    def __rsub__(self, other: int, /) -> Self: ...

    def __mul__(self, other: Self | int, /) -> Self: ...

    def __rmul__(self, other: int, /) -> Self: ...

    def __neg__(self) -> Self: ...


class FieldElement(RingElement, Protocol):
    """One that can also be divided: by anything but 0, or at least by its divisors."""

    def __truediv__(self, other: Self, /) -> Self: ...


R = TypeVar("R", bound=RingElement)
F = TypeVar("F", bound=FieldElement)
R_co = TypeVar("R_co", bound=RingElement, covariant=True)
"""The R of a protocol that only gives elements out, and takes none in."""
