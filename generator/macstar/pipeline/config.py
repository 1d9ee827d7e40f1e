"""Reading [tool.macstar] from the pyproject.toml of the current folder."""

import codecs
import tomllib
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from macstar.errors import MacstarError
from macstar.families import DEFAULT_FAMILIES, family_named

_LIKENESS_OF_A_TYPO = 0.8
"""A tool whose name is this like "macstar", by difflib's ratio, is a misspelling."""


class Bound(NamedTuple):
    """All partitions of size at most `max_size`, in at most `max_n` variables."""

    max_n: int | None
    """None asks for the formulas that hold for every n."""
    max_size: int


class Config(NamedTuple):
    """What `macstar build` makes, and where, unless its options say otherwise."""

    bounds: tuple[Bound, ...] = (Bound(4, 6), Bound(5, 5), Bound(None, 8))
    families: tuple[str, ...] = DEFAULT_FAMILIES
    out: Path = Path("generated")


def load(path: Path = Path("pyproject.toml")) -> Config:
    """Return the file's settings, with the defaults for all that it leaves out.

    There need be no such file. One that cannot be understood raises MacstarError.
    """
    if not path.is_file():
        return Config()
    try:
        return _parse(path.read_bytes())
    except UnicodeError:
        raise MacstarError(f"{path} is not UTF-8 text: save it as UTF-8") from None
    except (tomllib.TOMLDecodeError, MacstarError) as error:
        raise MacstarError(f"{path}: {error}") from None


def _parse(content: bytes) -> Config:
    table = _our_table(content)
    config = Config()
    if "bounds" in table:
        listed = _list(table, "bounds", "[{ max-n = 4, max-size = 6 }]")
        config = config._replace(bounds=tuple(map(_bound, listed)))
    if "families" in table:
        listed = _list(table, "families", '["f_star", "P_star"]')
        names = tuple(family_named(str(name)).name for name in listed)
        config = config._replace(families=names)
    if "out" in table:
        if not isinstance(table["out"], str) or not table["out"].strip("\0"):
            raise MacstarError('out must name a folder, as in out = "generated"')
        config = config._replace(out=Path(table["out"]))
    return config


def _our_table(content: bytes) -> dict[str, Any]:
    """Return [tool.macstar], which is empty if the file has no such table."""
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    tools = tomllib.loads(text).get("tool")
    if not isinstance(tools, dict):
        return {}
    if "macstar" in tools:
        return _table(tools["macstar"], "[tool.macstar]", Config._fields)
    for name in tools:
        if get_close_matches(name.lower(), ["macstar"], cutoff=_LIKENESS_OF_A_TYPO):
            raise MacstarError(f"unknown table [tool.{name}]: write [tool.macstar]")
    return {}


def _bound(value: object) -> Bound:
    """Return the bound that a table such as { max-n = 4, max-size = 6 } stands for."""
    table = _table(value, "a bound", ("max-n", "max-size"))
    max_n = table.get("max-n")
    if max_n == "any":
        max_n = None
    elif type(max_n) is not int or max_n < 1:
        raise MacstarError('each bound needs max-n, a whole number from 1 up or "any"')
    max_size = table.get("max-size")
    if type(max_size) is not int or max_size < 0:
        raise MacstarError("each bound needs max-size, a whole number from 0 up")
    return Bound(max_n, max_size)


def _table(value: object, what: str, keys: Collection[str]) -> dict[str, Any]:
    """Return the value if it is a table with only these keys. Errors call it `what`."""
    if not isinstance(value, dict):
        raise MacstarError(f"{what} must be a table with the keys {', '.join(keys)}")
    for key in value:
        if key not in keys:
            close = get_close_matches(key.lower(), keys, n=1)
            fix = f"did you mean {close[0]}?" if close else f"use {', '.join(keys)}"
            if key.startswith("max") and "bounds" in keys:
                fix = "write bounds = [{ max-n = 4, max-size = 6 }]"
            raise MacstarError(f"unknown key {key!r} in {what}: {fix}")
    return value


def _list(table: dict[str, Any], key: str, example: str) -> list[object]:
    """Return `table[key]` if it is a list that is not empty."""
    value = table[key]
    if not isinstance(value, list) or not value:
        raise MacstarError(f"{key} must be a list that is not empty, such as {example}")
    return value
