"""Flags, counts and points, as the library's functions take them."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol, SupportsIndex, cast

from macstar import notation
from macstar.errors import MacstarError
from macstar.families import FAMILIES
from macstar.runtime.kinds import kind_of

Count = SupportsIndex
"""An integer of any library."""

_FAMILY_NAMES = {
    spelling: family.name
    for family in FAMILIES.values()
    for spelling in (family.name, family.text)
} | {"character": "character"}


class Point(Protocol):
    """The x_1, ..., x_n, as a tuple, a list, an array or a vector."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Any]: ...
    def __getitem__(self, i: int, /) -> Any: ...


def as_sequence(x: Point) -> Sequence[Any]:
    """Return x itself, under the type that the rest of the code uses."""
    return cast(Sequence[Any], x)


def optional_count(n: Count | None) -> int | None:
    """Return a number of variables as an int, or None if it is not given."""
    return None if n is None else notation.whole(n, "n")


def flag(given: object, name: str) -> bool:
    """Return a truth value of any library, or 0, 1 or None, as a bool.

    Anything else raises MacstarError. It is an argument that has slipped into the place
    of the flag, and would count as true.
    """
    if given is None or type(given) is bool:
        return bool(given)
    is_sympys = type(given).__name__ in ("BooleanTrue", "BooleanFalse")
    is_number = kind_of(given) in ("exact", "float")
    if is_sympys or (is_number and given in (0, 1)):
        return bool(given)
    raise MacstarError(f"{name} must be True or False, not {given!r}")


def jack_before_family(jack: object) -> bool:
    """Return the flag `jack` of a function whose next argument is a family."""
    if isinstance(jack, str) and jack in _FAMILY_NAMES:
        name = _FAMILY_NAMES[jack]
        raise MacstarError(
            f'{jack!r} stands in the place of jack: write family="{name}"'
        )
    return flag(jack, "jack")
