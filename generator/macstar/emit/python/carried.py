"""The part of runtime/ that some generated code needs, as source for it to carry.

The copy means what the original does, but it is shorter and keeps out of the way:
`carried_source.py` drops its annotations and remarks, and hides each top-level name
behind an underscore. This file chooses the definitions, and puts them in order.
"""

import ast
from collections.abc import Iterable, Iterator
from functools import cache

from macstar.emit.python.carried_source import Copy, Source
from macstar.emit.templates import PACKAGE


@cache
def carried(*names: str) -> str:
    """Return the runtime's definitions of those names, with all that they use."""
    return _runtime().source_of(names)


@cache
def _runtime() -> "Definitions":
    paths = sorted((PACKAGE / "runtime").glob("*.py"))
    return Definitions(path.read_text(encoding="utf-8") for path in paths)


class Definitions:
    """The top-level functions, classes and constants of some files, by name."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._places: dict[str, tuple[Source, ast.stmt]] = {}
        self._copies: dict[str, Copy] = {}
        for source in map(Source, texts):
            for name, statement in _named_statements(source.tree):
                if name in self._places:
                    raise ValueError(f"the runtime defines {name} twice")
                self._places[name] = source, statement

    def source_of(self, names: Iterable[str]) -> str:
        """Return those definitions and all that they use, in an order that runs.

        Each stands before its helpers. Constants come last, unless a definition needs
        one at once, as it does a base class, a decorator or a default value.
        """
        wanted = self._with_helpers(names)
        constants_last = sorted(wanted, key=self._is_constant)
        text = ""
        after_constant = False
        for name in self._in_running_order(constants_last):
            is_constant = self._is_constant(name)
            if text:
                text += "\n" if is_constant and after_constant else "\n\n\n"
            text += self._copy(name).text
            after_constant = is_constant
        return text

    def _with_helpers(self, names: Iterable[str]) -> list[str]:
        found: dict[str, None] = {}

        def visit(name: str) -> None:
            if name not in found:
                found[name] = None
                for helper in self._copy(name).uses:
                    visit(helper)

        for name in names:
            visit(name)
        return list(found)

    def _in_running_order(self, names: Iterable[str]) -> list[str]:
        placed: dict[str, None] = {}

        def place(name: str) -> None:
            if name not in placed:
                for needed in self._copy(name).needs_at_once:
                    place(needed)
                placed[name] = None

        for name in names:
            place(name)
        return list(placed)

    def _copy(self, name: str) -> Copy:
        if name not in self._copies:
            source, statement = self._places[name]
            self._copies[name] = source.copy(statement, self._places.keys())
        return self._copies[name]

    def _is_constant(self, name: str) -> bool:
        _, statement = self._places[name]
        return isinstance(statement, ast.Assign | ast.AnnAssign)


def _named_statements(tree: ast.Module) -> Iterator[tuple[str, ast.stmt]]:
    """Yield each top-level definition. Raises ValueError at what cannot be carried."""
    for statement in tree.body:
        match statement:
            case (
                ast.FunctionDef(name=name)
                | ast.ClassDef(name=name)
                | ast.Assign(targets=[ast.Name(name)])
                | ast.AnnAssign(target=ast.Name(name))
            ):
                yield name, statement
            case ast.ImportFrom() | ast.Expr(value=ast.Constant(str())):
                pass
            case _:
                raise ValueError(f"cannot carry `{ast.unparse(statement)}`")
