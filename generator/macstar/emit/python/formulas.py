"""Formulas as Python functions.

They are printed as short statements that are already in Black's style, because Black is
slow and CPython cannot compile very long expressions.
A factor is named after its content, so that changing one renames no other.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from hashlib import sha256
from itertools import groupby

from macstar.combinatorics.indices import Index
from macstar.emit.syntax import Signed, Syntax, fill
from macstar.emit.text import TEXT
from macstar.families import FAMILIES
from macstar.formula import ONE, Coefficient, Expansion, Factor, Formula, Product

WIDTH = 88
INDENT = "    "
MOST_PARTS_SPELLED = 12
"""With more variables than this, a sparse index lists only its nonzero parts."""


class _ListedPowers(Syntax):
    """q[k] and t[k] are powers, computed once in each call."""

    def power(self, base: str, exponent: int) -> str:
        if base in ("q", "t"):
            return f"{base}[{exponent}]"
        return super().power(base, exponent)


def _raised(base: str, exponent: int) -> str:
    return f"{base}**{exponent}" if base.isidentifier() else f"{base} ** {exponent}"


PYTHON = _ListedPowers(times=" * ", raised=_raised)


def blacken(source: str) -> str:
    import black

    return black.format_str(source, mode=black.Mode())


def function_name(formula: Formula) -> str:
    parts = list(map(str, formula.mu))
    if len(parts) > MOST_PARTS_SPELLED:
        parts = [f"{e}at{i}" for i, e in enumerate(formula.mu, 1) if e] or ["0"]
    return "_".join(["", formula.family, *parts])


def index_source(nu: Index) -> str:
    if len(nu) <= max(MOST_PARTS_SPELLED, 2 * sum(map(bool, nu))):
        return str(nu)
    return f"_parts({ {i: e for i, e in enumerate(nu, 1) if e} })"


def statement(line: str, before: str = "if _:\n", after: str = "") -> str:
    """The indented line, split by Black in the rare case that it is too long."""
    if len(line) <= WIDTH:
        return line
    formatted = blacken(f"{before}{line}{after}\n").rstrip("\n")
    return formatted.removeprefix(before).removesuffix(after)


def _definition(name: str, doc: str, body: Iterable[str]) -> str:
    head = f"def {name}(q, t):"
    if len(head) > WIDTH:
        head = blacken(f"{head}\n    pass\n").removesuffix("\n    pass\n")
    lines = [head, f"{INDENT}# {doc}"] if doc else [head]
    return "\n".join(lines + [statement(INDENT + line) for line in body])


class Printer:
    """Prints one module's functions, and collects the long factors that they call."""

    def __init__(self) -> None:
        self._names: dict[Factor, str] = {}
        self._named: dict[str, Factor] = {}

    def functions(self, formula: Formula) -> list[str]:
        name = function_name(formula)
        label = FAMILIES[formula.family].label(formula.mu)
        body, names = self._prelude([formula.expanded])
        body += [*_assignments(formula.expanded, names), "return c"]
        functions = [_definition(name, f"The coefficients of {label}.", body)]
        if formula.factored:
            body = self._factored(formula.factored, len(formula.mu))
            doc = f"The coefficients of each factor of {label}."
            functions.append(_definition(f"{name}_factored", doc, body))
        return functions

    def long_factors(self) -> list[str]:
        return [
            _definition(f"_{name}", "", _long_sum(factor))
            for name, factor in sorted(self._named.items())
            if _is_long(factor)
        ]

    def _factored(self, product: Product, n: int) -> list[str]:
        factors = list(product.factors)
        if product.constant != ONE:
            factors.insert(0, (Expansion(False, (((0,) * n, product.constant),)), 1))
        body, names = self._prelude([factor for factor, _ in factors])
        body.append("factors = []")
        for factor, power in factors:
            body += _assignments(factor, names)
            body.append(
                f"factors += [c] * {power}" if power > 1 else "factors.append(c)"
            )
        return [*body, "return factors"]

    def _prelude(self, parts: list[Expansion]) -> tuple[list[str], dict[Factor, str]]:
        """Statements for the powers and repeated factors, and each factor's text."""
        coefficients = [c for part in parts for _, c in part.terms]
        below = {factor for c in coefficients for factor, _ in c.denominator}
        uses = Counter(factor for c in coefficients for factor, _ in c.numerator)
        every = sorted(below | uses.keys())

        lines = [
            f'_nonzero({v}, "{v}")'
            for v in "qt"
            if any(getattr(c, v) < 0 for c in coefficients)
        ]
        corners = [(max(abs(c.q), int(c.bottom > 1)), abs(c.t)) for c in coefficients]
        corners += [factor.degrees for factor in every]
        a, b = map(max, zip(*corners, strict=True))
        if a or b:
            lines.append(f"q, t = _powers(q, {a}), _powers(t, {b})")

        texts = {}
        for factor in every:
            name = self._name(factor)
            is_long = _is_long(factor)
            value = f"_{name}(q, t)" if is_long else PYTHON.polynomial(factor.terms)
            if factor in below:
                value = f'_nonzero({value}, "{TEXT.polynomial(factor.terms)}")'
            elif uses[factor] == 1 and name.startswith("p"):
                texts[factor] = value if is_long else f"({value})"
                continue
            lines.append(f"{name} = {value}")
            texts[factor] = name
        return lines, texts

    def _name(self, factor: Factor) -> str:
        if factor not in self._names:
            c, a, b = factor.terms[-1]
            if factor.terms == ((1, 0, 0), (c, a, b)) and abs(c) == 1:
                name = f"{'b' if c < 0 else 'a'}{a}_{b}"
            else:
                name = "p" + sha256(factor.encode()).hexdigest()[:8]
            while self._named.setdefault(name, factor) != factor:
                name += "_"  # Two factors share a hash.
            self._names[factor] = name
        return self._names[factor]


def _is_long(factor: Factor) -> bool:
    return len(factor.terms) > 2


def _assignments(expansion: Expansion, texts: Mapping[Factor, str]) -> list[str]:
    lines = ["c = _Symmetric()" if expansion.symmetric else "c = {}"]
    for nu, c in expansion.terms:
        key = index_source(nu)
        key = key[1:-1] if len(nu) > 1 and key.startswith("(") else key
        lines += _assignment(f"c[{key}]", c, texts)
    return lines


def _assignment(target: str, c: Coefficient, texts: Mapping[Factor, str]) -> list[str]:
    above = PYTHON.powers_above(c)
    above += [PYTHON.power(texts[factor], k) for factor, k in c.numerator]
    below = PYTHON.powers_below(c)
    below += [PYTHON.power(texts[factor], k) for factor, k in c.denominator]
    if c.bottom > 1:  # Dividing one int by another would give a float.
        above.append("q[1] ** 0")
    above = above or ["1"]
    if c.top < 0:
        above[0] = f"-({above[0]})" if "**" in above[0] else f"-{above[0]}"

    line = f"{target} = {PYTHON.fraction(above, below, ' / ')}"
    if len(INDENT + line) <= WIDTH:
        return [line]
    lines = _accumulate("top", above[0], [f" * {piece}" for piece in above[1:]])
    line = f"{target} = {PYTHON.fraction(['top'], below, ' / ')}"
    if below and len(INDENT + line) > WIDTH:
        lines += _accumulate("bottom", below[0], [f" * {piece}" for piece in below[1:]])
        line = f"{target} = top / bottom"
    return [*lines, line]


def _long_sum(factor: Factor) -> list[str]:
    """The factor by powers of q, in as few lines as will hold it."""
    room = WIDTH - len(f"{INDENT}p = p + q[100] * ()")
    pieces: list[Signed] = []
    for a, row in groupby(sorted(factor.terms, key=lambda t: t[1:]), lambda t: t[1]):
        terms = list(row)
        inner = PYTHON.terms((c, 0, b) for c, _, b in terms)
        if a == 0 or len(terms) == 1:
            pieces += PYTHON.terms(terms)
            continue
        for group in fill(inner, room, lambda term: len(term[1]) + 3):
            negative = group[0][0]
            text = PYTHON.sum((sign != negative, term) for sign, term in group)
            text = f"({text})" if len(group) > 1 else text
            pieces.append((negative, f"q[{a}] * {text}"))
    rest = [(" - " if negative else " + ") + text for negative, text in pieces[1:]]
    lines = _accumulate("p", PYTHON.sum(pieces[:1]), rest)
    last = "return " + lines[-1].removeprefix("p = ")
    return [*lines[:-1], last] if len(INDENT + last) <= WIDTH else [*lines, "return p"]


def _accumulate(name: str, first: str, rest: Iterable[str]) -> list[str]:
    """Statements that leave `first` and the operations in `rest` in a variable."""
    lines = [f"{name} = {first}"]
    for piece in rest:
        if len(INDENT) + len(lines[-1]) + len(piece) > WIDTH:
            lines.append(f"{name} = {name}")
        lines[-1] += piece
    return lines
