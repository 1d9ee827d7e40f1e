"""Results by index, which find an index however it is written."""

from collections.abc import Iterator
from typing import Any

from macstar.runtime.indices import is_mapping, listed_parts
from macstar.runtime.kinds import has_kind
from macstar.runtime.routes import Results

KNOWN_TO_JAX: list[type] = []
"""The classes that `register_with_jax` has registered."""


class IndexedDict(dict[Any, Any]):
    """A dict that finds its tuples by any sequence, with any zeros at the end.

    Sage's partitions equal tuples but hash otherwise, and they drop their zeros. If
    all the keys are partitions, a mapping {part: multiplicity} finds one too. Any other
    mapping, or a set of several parts, raises ValueError.

    Its copies, its pickles and the results of | find their keys in the same way.
    """

    def __init__(self, *entries: Any) -> None:
        dict.__init__(self, *entries)
        register_with_jax(type(self))

    def _stored_key(self, key: Any) -> Any:
        """Return the key as this dict would spell it."""
        if not hasattr(key, "__iter__") or self._holds_as_spelled(key):
            return key
        index = self._parts_of(key)
        if dict.__contains__(self, index):
            return index
        return self._with_stored_zeros(index)

    def _holds_as_spelled(self, key: Any) -> bool:
        try:
            return dict.__contains__(self, key)
        except TypeError:  # It has no hash.
            return False

    def _parts_of(self, key: Any) -> tuple[Any, ...]:
        if type(key) is tuple:
            return key
        is_partition = is_mapping(key) and self._holds_partitions()
        return listed_parts(key, is_partition, self._width())

    def _indices(self) -> Iterator[tuple[Any, ...]]:
        """Yield the keys that are tuples. A user may have added others."""
        return (key for key in self if isinstance(key, tuple))

    def _holds_partitions(self) -> bool:
        return all(list(key) == sorted(key, reverse=True) for key in self._indices())

    def _width(self) -> int:
        """Return the length of the first index. Those that are padded all have it."""
        return len(next(self._indices(), ()))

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

    def copy(self) -> Any:
        return type(self)(self)

    def __or__(self, other: Any) -> Any:
        if not isinstance(other, dict):
            return NotImplemented
        return type(self)({**self, **other})

    def __ror__(self, other: Any) -> Any:
        if not isinstance(other, dict):
            return NotImplemented
        return type(self)({**other, **self})

    def __reduce__(self) -> tuple[Any, ...]:
        return ClassOrDict(type(self)), (dict(self),)

    def _latex_(self) -> Any:
        """Answer Sage's `latex`, which knows dict but none of its subclasses."""
        from sys import modules

        return modules["sage.misc.latex"].latex(dict(self))


class ClassOrDict:
    """A class that is unpickled as itself where it can be imported, and else as dict.

    A pickle must open where the tables are missing, or were only pasted into a script.
    So it calls nothing but the standard library to look for the class.
    """

    def __init__(self, cls: type) -> None:
        self._cls = cls

    def __call__(self, entries: Any) -> Any:
        # pickle demands a callable, and `copy.copy` calls this one without pickling it.
        return self._cls(entries)

    def __reduce__(self) -> tuple[Any, ...]:
        # Unpickling runs getattr(module, name, dict), which is dict if module is None.
        return getattr, (ModuleOrNone(self._cls.__module__), self._cls.__name__, dict)


class ModuleOrNone:
    """A module's name, which is unpickled as the module, or as None if it is absent."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __reduce__(self) -> tuple[Any, ...]:
        from pydoc import locate

        return locate, (self._name,)


def register_with_jax(cls: type) -> None:
    """If JAX is loaded, make it look inside a subclass of dict, as it does a dict."""
    from sys import modules

    tree_util = modules.get("jax.tree_util")
    if tree_util is None or cls in KNOWN_TO_JAX:
        return
    KNOWN_TO_JAX.append(cls)
    # JAX takes a node apart into one child, a plain dict, and builds it back from that.
    tree_util.register_pytree_node(
        cls, lambda node: ([dict(node)], None), lambda _, children: cls(*children)
    )


def by_index(found: Results) -> Results:
    """Wrap results so that any spelling of an index finds them."""
    if has_kind(found.values(), "tensor"):
        return found  # Not every library of tensors can trace a subclass of dict.
    return IndexedDict(found)
