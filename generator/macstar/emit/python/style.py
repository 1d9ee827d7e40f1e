"""Lines that are already in Black's style.

Black is slow to import and to run, so it sees only the rare line that is too long.
"""

from collections.abc import Iterable

from macstar.combinatorics.indices import Index
from macstar.emit.syntax import Syntax, literal

WIDTH = 88
INDENT = "    "
MOST_PARTS_SPELLED = 12
"""With more variables than this, a sparse index lists only its nonzero parts."""


def _raised(base: str, exponent: int) -> str:
    return f"{base}**{exponent}" if base.isidentifier() else f"{base} ** {exponent}"


PYTHON = Syntax(times=" * ", raised=_raised, number=literal)


def blacken(source: str) -> str:
    import black

    return black.format_str(source, mode=black.Mode())


def statement(line: str, before: str = "if _:\n", after: str = "") -> str:
    """The line, split by Black if need be. `before` and `after` give it its context."""
    if len(line) <= WIDTH:
        return line
    formatted = blacken(f"{before}{line}{after}\n").rstrip("\n")
    return formatted.removeprefix(before).removesuffix(after)


def definition(head: str, doc: str, body: Iterable[str]) -> str:
    lines = [statement(f"def {head}:", "", "\n    pass")]
    if doc:
        lines.append(f"{INDENT}# {doc}")
    return "\n".join(lines + [statement(INDENT + line) for line in body])


def negated(factor: str) -> str:
    """After a minus sign, Black puts a power in brackets."""
    is_power = factor.rpartition("**")[2].strip().isdigit() and "**" in factor
    return f"-({factor})" if is_power else f"-{factor}"


def accumulated(name: str, first: str, rest: Iterable[str]) -> list[str]:
    """Statements that leave `first` and the operations in `rest` in a variable.

    They also keep each expression short: CPython cannot compile a very long one.
    """
    lines = [f"{name} = {first}"]
    for piece in rest:
        if len(INDENT) + len(lines[-1]) + len(piece) > WIDTH:
            lines.append(f"{name} = {name}")
        lines[-1] += piece
    return lines


def index_source(nu: Index) -> str:
    if len(nu) <= max(MOST_PARTS_SPELLED, 2 * sum(map(bool, nu))):
        return str(nu)
    return f"_sparse_index({len(nu)}, { {i: e for i, e in enumerate(nu, 1) if e} })"
