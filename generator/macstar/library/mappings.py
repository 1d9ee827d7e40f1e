"""The mappings that the library returns. Pickles name this module."""

from collections.abc import KeysView, Mapping
from typing import Any

from macstar.runtime.mappings import IndexedDict, by_index


class Indexed(IndexedDict):
    """A dict that also finds Sage's partitions and compositions, with any zeros."""

    def keys(self) -> Any:
        return _Keys(self)

    def __reduce__(self) -> Any:
        return Indexed, (dict(self.items()),)

    def copy(self) -> "Indexed":
        return Indexed(self)


class _Keys(KeysView[Any]):
    _mapping: Indexed

    def __reversed__(self) -> Any:
        return reversed(self._mapping)

    def __repr__(self) -> str:
        return repr(dict.keys(self._mapping))


def indexed(found: Mapping[Any, Any]) -> dict[Any, Any]:
    result = by_index(dict(found))
    return Indexed(result) if isinstance(result, IndexedDict) else result
