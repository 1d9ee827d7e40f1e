"""Results by index, which find an index however it is written."""

from typing import Any

from macstar.runtime.kinds import _kind


class _Indexed(dict[Any, Any]):
    """Sage's partitions equal tuples but hash otherwise, and they drop their zeros."""

    def _finding(method: Any) -> Any:
        def call(self: Any, key: Any, *default: Any) -> Any:
            if hasattr(key, "__iter__") and not dict.__contains__(self, key := (*key,)):
                n = max((i for i, part in enumerate(key, 1) if part != 0), default=0)
                whole = key[:n] + (0,) * (len(next(iter(self), ())) - n)
                key = whole if dict.__contains__(self, whole) else key[:n]
            return method(self, key, *default)

        return call

    __getitem__, __contains__ = _finding(dict.__getitem__), _finding(dict.__contains__)
    get, pop = _finding(dict.get), _finding(dict.pop)

    def __reduce__(self) -> Any:
        return dict, (dict(self),)  # A pickle must open without this module.


def _indexed(found: dict[Any, Any]) -> dict[Any, Any]:
    """JAX returns from `jit` no subclass of dict."""
    return found if "tensor" in map(_kind, found.values()) else _Indexed(found)
