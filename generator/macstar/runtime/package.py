"""How the package of tables finds the module that holds a polynomial."""

from collections.abc import Mapping
from typing import Any

from macstar.runtime.indices import Index, _checked, _missing, _without_zeros

Built = Mapping[Index, str]
"""The families of each partition, with spaces between."""


class _Modules:
    def __init__(self, package: str, fixed: Built, every_n: Built) -> None:
        self._package, self._fixed, self._every_n = package, fixed, every_n
        self._found: dict[Any, Any] = {}

    def find(self, family: str, index: Any, n: Any, symmetric: bool) -> Any:
        """The module for this n, or else the one for every n."""
        try:
            return self._found[family, index, n]
        except (KeyError, TypeError):
            parts = _checked(index, n, symmetric)
        lam = tuple(sorted(parts, reverse=True))
        held = self._every_n.get(tuple(part for part in lam if part), "").split()
        if family in held and family not in self._fixed.get(lam, "").split():
            module = self.for_every_n(family, lam)
        else:
            module = self.for_one_n(family, parts, n, symmetric)
        self._found[family, index if type(index) is tuple else parts, n] = module
        return module

    def for_one_n(self, family: str, index: Any, n: Any, symmetric: bool) -> Any:
        index = _checked(index, n, symmetric)
        lam = tuple(sorted(index, reverse=True))
        if family not in self._fixed.get(lam, "").split():
            raise _missing(family, index, "these tables")
        return self._imported(f"n{len(lam)}", lam)

    def for_every_n(self, family: str, lam: Any) -> Any:
        lam = _without_zeros(lam, None)
        if family not in self._every_n.get(lam, "").split():
            raise _missing(family, lam, "these tables", "--max-n any ")
        return self._imported("every_n", lam or (0,))

    def _imported(self, folder: str, lam: Index) -> Any:
        name = f"{self._package}.{folder}.lam_{'_'.join(map(str, lam))}"
        return __import__(name, fromlist=["LAMBDA"])
