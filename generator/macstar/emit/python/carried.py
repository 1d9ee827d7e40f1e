"""The part of runtime/ that some generated code needs, as source for it to carry."""

import ast
import re
from functools import cache
from typing import NamedTuple

from macstar.emit.templates import PACKAGE

_PRIVATE_NAME = re.compile(r"(?<![\w.])_[A-Za-z]\w*")


class _Definition(NamedTuple):
    source: str
    uses: frozenset[str]


@cache
def carried(*names: str) -> str:
    """Those definitions and all that they use, each before its helpers."""
    definitions = _definitions()
    found: dict[str, str] = {}

    def visit(name: str) -> None:
        if name in definitions and name not in found:
            found[name] = definitions[name].source
            for other in definitions:
                if other in definitions[name].uses:
                    visit(other)

    for name in names:
        visit(name)
    return "\n\n\n".join(found.values())


@cache
def _definitions() -> dict[str, _Definition]:
    definitions = {}
    for path in sorted((PACKAGE / "runtime").glob("*.py")):
        text = path.read_text(encoding="utf-8")
        lines = text.splitlines()
        for node in ast.parse(text).body:
            match node:
                case (
                    ast.FunctionDef(name=name)
                    | ast.ClassDef(name=name)
                    | ast.Assign(targets=[ast.Name(name)])
                ) if name.startswith("_"):
                    source = _without_types(node, lines)
                    uses = frozenset(_PRIVATE_NAME.findall(source))
                    definitions[name] = _Definition(source, uses)
    return definitions


def _without_types(definition: ast.stmt, lines: list[str]) -> str:
    """Annotations would need imports, which cost a module more than all the rest."""
    kept = dict(enumerate(lines[: definition.end_lineno], 1))

    def rewrite(node: ast.stmt, last: int | None, text: str) -> None:
        for number in range(node.lineno + 1, (last or 0) + 1):
            del kept[number]
        kept[node.lineno] = " " * node.col_offset + text

    for node in _statements(definition):
        match node:
            case ast.FunctionDef(returns=ast.expr(end_lineno=last)):
                for argument in filter(None, (*node.args.args, node.args.vararg)):
                    argument.annotation = None
                rewrite(node, last, f"def {node.name}({ast.unparse(node.args)}):")
            case ast.ClassDef(bases=[ast.Subscript(value=base)]):
                rewrite(node, node.lineno, f"class {node.name}({ast.unparse(base)}):")
            case ast.AnnAssign(value=ast.expr(col_offset=start)):
                value = kept[node.lineno][start:]
                rewrite(node, node.lineno, f"{ast.unparse(node.target)} = {value}")
    return "\n".join(line for i, line in kept.items() if i >= definition.lineno)


def _statements(node: ast.stmt) -> list[ast.stmt]:
    inner = [
        child for child in ast.iter_child_nodes(node) if isinstance(child, ast.stmt)
    ]
    return [node, *(statement for child in inner for statement in _statements(child))]
