"""How the package of tables finds the module that holds a polynomial."""

from collections.abc import Mapping
from types import ModuleType
from typing import Any

from macstar.runtime.indices import Index, checked_index, nonzero_parts, not_built

Built = Mapping[Index, str]
"""The families of each partition, with spaces between."""
Located = tuple[ModuleType, Index]
"""A module, and the index to give it. The caller's own may be a spent iterator."""


class Modules:
    """The modules of a package: those for a `fixed` n, and those for `every_n`."""

    def __init__(self, package: str, fixed: Built, every_n: Built) -> None:
        self._package = package
        self._fixed = fixed
        self._every_n = every_n
        self._found: dict[tuple[str, Any, Any], Located] = {}

    def find(self, family: str, index: Any, n: Any, symmetric: bool) -> Located:
        """Locate a polynomial in the module for this n, or else in that for every n."""
        try:
            return self._found[family, index, n]
        except (KeyError, TypeError):
            parts = checked_index(index, n, symmetric)
        lam = tuple(sorted(parts, reverse=True))
        has_own = is_built(self._fixed, family, lam)
        has_general = is_built(self._every_n, family, nonzero_parts(lam, None))
        if has_general and not has_own:
            located = self.for_every_n(family, lam)
        else:
            located = self.for_one_n(family, parts, n, symmetric)
        key = index if type(index) is tuple else parts
        self._found[family, key, n] = located
        return located

    def for_one_n(self, family: str, index: Any, n: Any, symmetric: bool) -> Located:
        index = checked_index(index, n, symmetric)
        lam = tuple(sorted(index, reverse=True))
        if not is_built(self._fixed, family, lam):
            raise not_built(family, index, "these tables")
        return self._imported(f"n{len(lam)}", lam), index

    def for_every_n(self, family: str, lam: Any) -> Located:
        lam = nonzero_parts(lam, None)
        if not is_built(self._every_n, family, lam):
            raise not_built(family, lam, "these tables", "--max-n any ")
        return self._imported("every_n", lam or (0,)), lam

    def _imported(self, folder: str, lam: Index) -> ModuleType:
        name = f"{self._package}.{folder}.lam_{'_'.join(map(str, lam))}"
        return __import__(name, fromlist=["LAMBDA"])  # importlib is slow to load.


def is_built(built: Built, family: str, lam: Index) -> bool:
    return family in built.get(lam, "").split()
