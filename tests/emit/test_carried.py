"""What generated code carries of the runtime means what the runtime means."""

import ast
import sys
from pathlib import Path

import macstar.runtime
import pytest
from doors import shown
from macstar.emit.python import carried_source
from macstar.emit.python.carried import Definitions

TEXTS = [path.read_text() for path in Path(*macstar.runtime.__path__).glob("*.py")]

AWKWARD = '''
"""A file with all that cutting by patterns would spoil."""

from typing import Any

LABEL: str = "x  # y"  # é, a remark
STEP = 2
"""A constant's docstring."""


def twice(function: Any) -> Any:
    return lambda *a, **k: 2 * function(*a, **k)


@twice
def scaled(v: int, by: int = STEP, *more: int, shift: int = 0, **rest: Any) -> int:
    """Return v times by."""
    # A remark on a line of its own.
    total: int = v * by

    return total + shift + len(more) + len(rest)


class Empty(dict[str, int]):
    """It has nothing else."""

    size: int


def described(
    v: int,
) -> str:
    text = """scaled:

# no remark
"""
    return f"é {scaled(v)} {LABEL} " + text + Empty(STEP="STEP")["STEP"]
'''


def test_awkward_code_runs_as_it_did():
    original, copy = {}, {}
    exec(AWKWARD, original)
    source = Definitions([AWKWARD]).source_of(["described"])
    exec(source, copy)
    expected = "é 12 x  # y scaled:\n\n# no remark\nSTEP"
    assert original["described"](3) == copy["_described"](3) == expected
    assert copy["_scaled"](1, 5, 0, shift=7, other=0) == 2 * (5 + 7 + 1 + 1)
    assert all(name.startswith("_") for name in copy)
    assert "a remark" not in source.lower()
    assert "Any" not in source


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (["def f(g):\n    return g\n\n\ng = 1\n"], "f has a local named g"),
        (["f = 1\n", "f = 2\n"], "defines f twice"),
        (["f = g = 1\n"], "cannot carry `f = g = 1`"),
    ],
)
def test_what_cannot_be_carried_is_refused(texts, cause):
    with pytest.raises(ValueError, match=cause):
        Definitions(texts).source_of(["f"])


class Hidden(ast.NodeTransformer):
    """The changes that carrying should make, done on the tree and not on the text."""

    def __init__(self, names):
        self.names = names

    def visit_Name(self, node):
        return ast.Name("_" + node.id, node.ctx) if node.id in self.names else node

    def visit_arg(self, node):
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node):
        if node.value:
            return self.visit(ast.Assign([node.target], node.value, lineno=0))
        return None

    def visit_FunctionDef(self, node):
        node.returns = None
        return self.visit_ClassDef(node)

    def visit_ClassDef(self, node):
        if ast.get_docstring(node):
            node.body = node.body[1:] or [ast.Pass()]
        if isinstance(node, ast.ClassDef):
            node.bases = [getattr(base, "value", base) for base in node.bases]
        if node.col_offset == 0:
            node.name = "_" + node.name
        return self.generic_visit(node)


def by_name(texts):
    found = {}
    for node in (node for text in texts for node in ast.parse(text).body):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found[node.name] = node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            (target,) = getattr(node, "targets", None) or [node.target]
            found[target.id] = node
    return found


def test_every_carried_definition_has_the_tree_of_its_original(monkeypatch):
    monkeypatch.setattr(carried_source, "blacken", None)  # It would slow each build.
    roots = ["Member", "MemberForEveryN", "Modules", "find_member", "find_for_every_n"]
    copies = by_name([Definitions(TEXTS).source_of([*roots, "Region", "sparse_index"])])
    originals = by_name(TEXTS)
    assert {"_evaluate", "_Gaussian", "_TYPE_NAMES"} < copies.keys()
    for name, copy in copies.items():
        expected = Hidden(originals.keys()).visit(originals[name[1:]])
        assert ast.unparse(copy) == ast.unparse(expected)


@pytest.mark.parametrize("arguments", ["f_star 0,2", "P_star 2,1 -n any"])
def test_pasted_code_adds_one_plain_name(arguments):
    names = {}
    exec(shown(*arguments.split(), "--format=python"), names)
    assert len([name for name in names if not name.startswith("_")]) == 1


def test_the_runtime_imports_the_standard_library_and_itself_alone():
    for node in (node for text in TEXTS for node in ast.walk(ast.parse(text))):
        assert not isinstance(node, ast.Import)
        if isinstance(node, ast.ImportFrom) and "macstar.runtime." not in node.module:
            assert node.module.partition(".")[0] in sys.stdlib_module_names
