"""[tool.macstar] in the pyproject.toml of the current folder."""

import codecs
import tomllib
from collections.abc import Collection
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from macstar.errors import MacstarError
from macstar.families import DEFAULT_FAMILIES, family_named


class Bound(NamedTuple):
    max_n: int | None
    """None asks for the formulas that hold for every n."""
    max_size: int


class Config(NamedTuple):
    bounds: tuple[Bound, ...] = (Bound(4, 6), Bound(5, 5), Bound(None, 8))
    families: tuple[str, ...] = DEFAULT_FAMILIES
    out: Path = Path("generated")


def load(path: Path = Path("pyproject.toml")) -> Config:
    if not path.is_file():
        return Config()
    try:
        return _parse(path.read_bytes())
    except UnicodeError:
        raise MacstarError(f"{path} is not UTF-8 text: save it as UTF-8") from None
    except (tomllib.TOMLDecodeError, MacstarError) as error:
        raise MacstarError(f"{path}: {error}") from None


def _parse(content: bytes) -> Config:
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    tools = tomllib.loads(content.decode("utf-16" if wide else "utf-8-sig")).get("tool")
    tools = tools if isinstance(tools, dict) else {}
    if "macstar" not in tools:
        for name in tools:
            if get_close_matches(name.lower(), ["macstar"], cutoff=0.8):
                raise MacstarError(f"unknown table [tool.{name}]: write [tool.macstar]")
    table = _table(tools.get("macstar", {}), "[tool.macstar]", Config._fields)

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


def _bound(value: Any) -> Bound:
    table = _table(value, "a bound", ("max-n", "max-size"))
    for key, least in (("max-n", 1), ("max-size", 0)):
        if (key, table.get(key)) == ("max-n", "any"):
            continue
        if type(table.get(key)) is not int or table[key] < least:
            raise MacstarError(
                f"each bound needs {key}, a whole number from {least} up"
                + ' or "any"' * least
            )
    return Bound(None if table["max-n"] == "any" else table["max-n"], table["max-size"])


def _table(value: Any, what: str, keys: Collection[str]) -> dict[str, Any]:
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


def _list(table: dict[str, Any], key: str, example: str) -> list[Any]:
    value = table[key]
    if not isinstance(value, list) or not value:
        raise MacstarError(f"{key} must be a list that is not empty, such as {example}")
    return value
