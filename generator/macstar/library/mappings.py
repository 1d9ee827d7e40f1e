"""The mappings that the library returns. Pickles name this module."""

from collections.abc import Iterator, KeysView, Mapping
from typing import Any, TypeVar

from macstar.errors import MacstarError
from macstar.runtime.mappings import IndexedDict, by_index

Key = TypeVar("Key")
Value = TypeVar("Value")


class ResultDict(IndexedDict):
    """A dict that also finds Sage's partitions and compositions, with any zeros.

    Unlike the tables' mapping, it has this power in `keys()` too, raises our own error,
    and is pickled under its own name.
    """

    def _parts_of(self, key: Any) -> tuple[Any, ...]:
        try:
            return super()._parts_of(key)
        except ValueError as error:
            raise MacstarError(str(error)) from None

    def keys(self) -> Any:
        return _Keys(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self.items()),)


Indexed = ResultDict
"""The name in released pickles. SymPy's printers take a class so named for theirs."""


class Coefficients(ResultDict):
    """The coefficients of an expansion. `macstar.latex` heads their table so."""


class PartitionCoefficients(Coefficients):
    """Coefficients whose indices are partitions, so zeros at the end mean nothing."""


class Probabilities(ResultDict):
    """The probabilities of a chain's states. `macstar.latex` heads their table so."""


class ByLabels(ResultDict):
    """A dict by the labels at some sites, which finds them by any sequence.

    Here 0 is a label like the others, so a key is never padded or trimmed.
    """

    def _holds_partitions(self) -> bool:
        return False

    def _with_stored_zeros(self, index: tuple[Any, ...]) -> tuple[Any, ...]:
        return index


class Densities(ResultDict):
    """The list of each label's probabilities, by site. `macstar.latex` heads it so."""


class _Keys(KeysView[Any]):
    """A view that looks like a dict's keys, but asks its mapping what it contains."""

    _mapping: ResultDict

    def __reversed__(self) -> Iterator[Any]:
        return reversed(self._mapping)

    def __repr__(self) -> str:
        return repr(dict.keys(self._mapping))


def indexed(
    found: Mapping[Key, Value], wrapper: type[ResultDict] = ResultDict
) -> dict[Key, Value]:
    """Wrap results so that any spelling of a key finds them."""
    plain: dict[Any, Any] = dict(found)
    result: dict[Any, Any] = by_index(plain)
    if isinstance(result, IndexedDict):
        return wrapper(result)
    return result  # Tensors stay in a plain dict, for the reason that `by_index` gives.
