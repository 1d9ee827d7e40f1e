"""The folder of a site, which may hold other files too.

Each file that we write ends in a seal: a hash of its address and its content. So it can
be told from all others with no list that a kill could spoil, and an edited one is no
longer ours.
"""

from collections.abc import Collection, Iterable

from macstar.errors import MacstarError
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import checksum


class Site(Folder):
    def require_free(self, addresses: Iterable[str]) -> None:
        for address in addresses:
            self._require_free(address)

    def publish(self, address: str, text: str) -> None:
        self._require_free(address)
        self.write(address, _sealed(address, text.encode()))

    def prune(self, folders: Iterable[str], kept: Collection[str]) -> None:
        """Remove the other files of ours in those folders."""
        for folder in folders:
            paths = (
                ()
                if (self.root / folder).is_symlink()
                else (self.root / folder).glob("*")
            )
            for address in [f"{folder}/{path.name}" for path in paths]:
                if address not in kept and self._is_ours(address):
                    self.remove(address)

    def _require_free(self, address: str) -> None:
        path = self.root / address
        if path.parent.exists() and not path.parent.is_dir():
            path = path.parent
        elif not (path.exists() or path.is_symlink()) or self._is_ours(address):
            self.path(address)  # It refuses a link that leads outside.
            return
        raise MacstarError(
            f"{path} is in the way: macstar site did not write it, or it has been "
            "edited. Move it, or choose another --out"
        )

    def _is_ours(self, address: str) -> bool:
        path = self.root / address
        if path.suffix not in (".html", ".css", ".js") or path.is_symlink():
            return False
        content = (self.read(address) or b"") if path.is_file() else b""
        body = content[: content.rfind(b"\n", 0, -1) + 1]
        return content == _sealed(address, body)


def _sealed(address: str, body: bytes) -> bytes:
    body = body.removesuffix(b"\n") + b"\n"
    seal = checksum(address.encode() + b"\n" + body)[:32].encode()
    frame = b"<!-- %s -->\n" if address.endswith(".html") else b"/* %s */\n"
    return body + frame % (layout.MARK + b" site. Seal: " + seal)
