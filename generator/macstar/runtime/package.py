"""How the package of tables finds the module that holds a polynomial."""

from collections.abc import Mapping
from typing import Any

from macstar.runtime.indices import Index, _checked, _missing


class _Modules:
    """`built` gives the families of each partition, with spaces between."""

    def __init__(self, package: str, built: Mapping[Index, str]) -> None:
        self._package, self._built = package, built
        self._found: dict[Any, Any] = {}

    def find(self, family: str, index: Any, n: Any, symmetric: bool) -> Any:
        try:
            return self._found[family, index, n]
        except (KeyError, TypeError):
            index = _checked(index, n, symmetric)
        lam = tuple(sorted(index, reverse=True))
        if family not in self._built.get(lam, "").split():
            raise _missing(family, index, "these tables")
        name = f"{self._package}.n{len(lam)}.lam_{'_'.join(map(str, lam))}"
        module = self._found[family, index, n] = __import__(name, fromlist=[family])
        return module
