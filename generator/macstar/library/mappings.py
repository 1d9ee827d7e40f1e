"""The mappings that the library returns. Pickles name this module."""

from collections.abc import Iterator, KeysView, Mapping
from typing import Any, TypeVar

from macstar.runtime.mappings import IndexedDict, by_index

Key = TypeVar("Key")
Value = TypeVar("Value")


class Indexed(IndexedDict):
    """A dict that also finds Sage's partitions and compositions, with any zeros.

    Unlike the tables' mapping, it keeps this power in its keys, copies and pickles.
    """

    def keys(self) -> Any:
        return _Keys(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Indexed, (dict(self.items()),)

    def copy(self) -> "Indexed":
        return Indexed(self)


class _Keys(KeysView[Any]):
    """A view that looks like a dict's keys, but asks its mapping what it contains."""

    _mapping: Indexed

    def __reversed__(self) -> Iterator[Any]:
        return reversed(self._mapping)

    def __repr__(self) -> str:
        return repr(dict.keys(self._mapping))


def indexed(found: Mapping[Key, Value]) -> dict[Key, Value]:
    """Wrap results so that any spelling of an index finds them."""
    plain: dict[Any, Any] = dict(found)
    result: dict[Any, Any] = by_index(plain)
    if isinstance(result, IndexedDict):
        return Indexed(result)
    return result  # Tensors stay in a plain dict, for the reason that `by_index` gives.
