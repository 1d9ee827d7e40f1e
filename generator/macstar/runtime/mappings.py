"""Results by index, which find an index however it is written."""

from typing import Any

from macstar.runtime.indices import is_mapping, listed_parts
from macstar.runtime.kinds import has_kind
from macstar.runtime.routes import Results


class IndexedDict(dict[Any, Any]):
    """A dict that finds its tuples by any sequence, with any zeros at the end.

    Sage's partitions equal tuples but hash otherwise, and they drop their zeros. If
    all the keys are partitions, a mapping {part: multiplicity} finds one too. Any other
    mapping, or a set of several parts, raises ValueError.
    """

    def _stored_key(self, key: Any) -> Any:
        """Return the key as this dict would spell it."""
        if not hasattr(key, "__iter__"):
            return key
        index = self._parts_of(key)
        if dict.__contains__(self, index):
            return index
        return self._with_stored_zeros(index)

    def _parts_of(self, key: Any) -> tuple[Any, ...]:
        if type(key) is tuple:
            return key
        is_partition = is_mapping(key) and self._holds_partitions()
        return listed_parts(key, is_partition, self._width())

    def _holds_partitions(self) -> bool:
        return all(list(key) == sorted(key, reverse=True) for key in self)

    def _width(self) -> int:
        """Return the length of the first key. Keys that are padded all have it."""
        return len(next(iter(self), ()))

    def _with_stored_zeros(self, index: tuple[Any, ...]) -> tuple[Any, ...]:
        """Return the index padded as the keys are, or else with no zeros at its end."""
        while index and index[-1] == 0:
            index = index[:-1]
        padded = index + (0,) * (self._width() - len(index))
        return padded if dict.__contains__(self, padded) else index

    def __getitem__(self, key: Any) -> Any:
        return dict.__getitem__(self, self._stored_key(key))

    def __contains__(self, key: Any) -> bool:
        return dict.__contains__(self, self._stored_key(key))

    def get(self, key: Any, *default: Any) -> Any:
        return dict.get(self, self._stored_key(key), *default)

    def pop(self, key: Any, *default: Any) -> Any:
        return dict.pop(self, self._stored_key(key), *default)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)  # A pickle must open without this module.


def by_index(found: Results) -> Results:
    """Wrap results so that any spelling of an index finds them."""
    if has_kind(found.values(), "tensor"):
        return found  # JAX cannot return a subclass of dict from `jit`.
    return IndexedDict(found)
