"""The folder of a site, which may hold other files too.

Each file that we write ends in a seal: a hash of its address and its content. So it can
be told from all others with no list that a kill could spoil, and an edited one is no
longer ours.
"""

from collections.abc import Collection, Iterable
from pathlib import Path

from macstar.errors import MacstarError
from macstar.store import files, layout
from macstar.store.folder import Folder
from macstar.store.manifest import checksum

_SEAL_DIGITS = 32


class Site(Folder):
    """A folder in which only sealed files are overwritten or removed."""

    def require_free(self, addresses: Iterable[str]) -> None:
        """Raise if a file that is not ours is in the way of any of the addresses.

        It also raises if one of their folders is read-only.
        """
        folders = {self.root}
        for address in addresses:
            self._require_free(address)
            folders.add((self.root / address).parent)
        for folder in sorted(folders):
            files.require_writable_folder(folder)

    def publish(self, address: str, text: str) -> None:
        """Write the text with its seal, or raise if another's file is in the way."""
        self._require_free(address)
        self.write(address, _sealed(address, text.encode()))

    def prune(self, folders: Iterable[str], kept: Collection[str]) -> None:
        """Remove our files from those folders, unless `kept` or write-protected."""
        for folder in folders:
            if (self.root / folder).is_symlink():
                continue
            names = [path.name for path in (self.root / folder).glob("*")]
            for name in names:
                address = f"{folder}/{name}"
                is_spare = address not in kept and self._is_ours(address)
                if is_spare and not files.is_protected(self.root / address):
                    self.remove(address)

    def _require_free(self, address: str) -> None:
        path = self.root / address
        if path.parent.exists() and not path.parent.is_dir():
            raise _in_the_way(path.parent)
        taken = path.exists() or path.is_symlink()
        if taken and not self._is_ours(address):
            raise _in_the_way(path)
        self.path(address)  # It refuses a link that leads outside.

    def _is_ours(self, address: str) -> bool:
        """Return whether the address holds a file that ends in its right seal."""
        path = self.root / address
        if path.suffix not in (".html", ".css", ".js") or path.is_symlink():
            return False
        if not path.is_file():
            return False
        content = self.read(address) or b""
        start_of_last_line = content.rfind(b"\n", 0, -1) + 1
        body = content[:start_of_last_line]
        return content == _sealed(address, body)


def _in_the_way(path: Path) -> MacstarError:
    return MacstarError(
        f"{path} is in the way: macstar site did not write it, or it has been "
        "edited. Move it, or choose another --out"
    )


def _sealed(address: str, body: bytes) -> bytes:
    """Return the body with its seal, which is a comment on a last line of its own."""
    body = body.removesuffix(b"\n") + b"\n"
    seal = checksum(address.encode() + b"\n" + body)[:_SEAL_DIGITS].encode()
    frame = b"<!-- %s -->\n" if address.endswith(".html") else b"/* %s */\n"
    return body + frame % (layout.MARK + b" site. Seal: " + seal)
