"""The build that comes with macstar."""

from pathlib import Path

from macstar import sources
from macstar.store import layout
from macstar.store.folder import Folder

_PACKAGE = Path(sources.PACKAGE)
_MANIFEST = _PACKAGE / "shipped.json"


def shipped() -> Folder:
    """Return the build inside an installed macstar, or else a checkout's generated/."""
    if _MANIFEST.exists():
        return _Installed(_PACKAGE.parent)
    return Folder(_PACKAGE.parents[1] / "generated")


class _Installed(Folder):
    """The build in an install, which has the manifest and the Python but no LaTeX."""

    def path(self, name: str) -> Path:
        if name == layout.MANIFEST:
            return _MANIFEST
        return self.root / name.removeprefix("python/")

    def holds(self, name: str, checksum: str | None) -> bool:
        return name.startswith("latex/") or super().holds(name, checksum)
