"""The part of runtime/ that some generated code needs, as source for it to carry."""

import ast
import re
from functools import cache
from typing import NamedTuple

from macstar.emit.templates import PACKAGE

_PRIVATE_NAME = re.compile(r"(?<![\w.])_[A-Za-z]\w*")


class _Definition(NamedTuple):
    source: str
    bases: list[str]


@cache
def carried(*names: str) -> str:
    """Those definitions and all they use: each before its helpers, constants last."""
    definitions = _definitions()
    found: dict[str, str] = {}

    def place(name: str) -> list[str]:
        if name in found or name not in definitions:
            return []
        bases = [new for base in definitions[name].bases for new in place(base)]
        found[name] = definitions[name].source
        return [*bases, name]

    def visit(name: str) -> None:
        for new in place(name):
            for helper in _PRIVATE_NAME.findall(found[new]):
                visit(helper)

    for name in names:
        visit(name)
    code = [text for text in found.values() if text.startswith(("def ", "class "))]
    constants = [text for text in found.values() if text not in code]
    return "\n\n\n".join(filter(None, [*code, "\n".join(constants)]))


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
                    | ast.AnnAssign(target=ast.Name(name))
                ) if name.startswith("_"):
                    bases = list(map(ast.unparse, getattr(node, "bases", ())))
                    definitions[name] = _Definition(_stripped(node, lines), bases)
    return definitions


def _stripped(definition: ast.stmt, lines: list[str]) -> str:
    """Annotations would need slow imports, and remarks would take room in each copy."""
    kept = dict(enumerate(lines[: definition.end_lineno], 1))

    def rewrite(node: ast.stmt, last: int | None, text: str = "") -> None:
        for number in range(node.lineno, (last or 0) + 1):
            kept[number] = "#"
        if text:
            kept[node.lineno] = " " * node.col_offset + text

    for node in _statements(definition):
        match node:
            case ast.FunctionDef(returns=ast.expr(end_lineno=last)):
                for argument in filter(None, (*node.args.args, node.args.vararg)):
                    argument.annotation = None
                arguments = ast.unparse(node.args).replace("'", '"')
                rewrite(node, last, f"def {node.name}({arguments}):")
            case ast.ClassDef(bases=[ast.Subscript(value=base)]):
                rewrite(node, node.lineno, f"class {node.name}({ast.unparse(base)}):")
            case ast.AnnAssign(value=ast.expr(col_offset=start)):
                value = kept[node.lineno][start:]
                rewrite(node, node.lineno, f"{ast.unparse(node.target)} = {value}")
            case ast.AnnAssign() | ast.Expr(value=ast.Constant(str())):
                alone = getattr(definition, "body", ()) == [node]
                rewrite(node, node.end_lineno, "pass" * alone)
    source = "\n".join(line for i, line in kept.items() if i >= definition.lineno)
    return re.sub(r":\n+", ":\n", re.sub(r"\n *#.*|  # .*", "", source))


def _statements(node: ast.stmt) -> list[ast.stmt]:
    inner = [c for c in ast.iter_child_nodes(node) if isinstance(c, ast.stmt)]
    return [node, *(statement for child in inner for statement in _statements(child))]
