"""An orbit as a grid: a row for each term, and a column for each member.

A row's common denominator stands with its monomial. Denominators and long factors are
named once, underneath. macstar.sty measures the columns and splits them into panels.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from math import lcm
from operator import or_
from typing import NamedTuple

from macstar.combinatorics.indices import Index, commas, term_order
from macstar.emit.latex.formulas import TEX, denominator, monomial, script
from macstar.formula import ONE, Coefficient, Factor, Formula, Powers

MOST_ROWS = 40
MOST_CELLS = 400
MOST_NAMES = 60
"""Beyond any of these, a grid is no easier to read than the list."""

Row = Mapping[Index, Coefficient]


class Grid(NamedTuple):
    """The entries of a grid, and the names that they use, all in TeX."""

    rows: list[tuple[str, list[str]]]
    """Each term, and its entry for each member."""
    names: dict[str, str]


def grid(members: Sequence[Formula]) -> list[str]:
    """Return the lines of a data file for the members' grid, or none if it is large."""
    found = grid_of(members)
    if found is None:
        return []
    lines = [rf"\MsColumn{{{commas(member.mu)}}}" for member in members]
    for stub, cells in found.rows:
        listed = "".join(f"{{{cell}}}" for cell in cells)
        lines.append(rf"\MsRow{{{stub}}}{{{listed}}}")
    return lines + [rf"\MsName{{{k}}}{{{tex}}}" for k, tex in found.names.items()]


def grid_of(members: Sequence[Formula]) -> Grid | None:
    """Return the grid of the members of one family, or None if it is too large."""
    longest = max(len(member.expanded.terms) for member in members)
    if longest > MOST_ROWS or longest * len(members) > MOST_CELLS:
        return None
    rows = _rows(members)
    if len(rows) > MOST_ROWS or len(rows) * len(members) > MOST_CELLS:
        return None
    names = _Names(rows.values())
    if len(names.factors) > MOST_NAMES:
        return None
    listed = []
    for x, row in rows.items():
        common = _common_denominator(row.values())
        cells = [names.cell(row.get(member.mu), common) for member in members]
        listed.append((names.stub(x, common), cells))
    return Grid(listed, names.legend())


def _rows(members: Sequence[Formula]) -> dict[str, Row]:
    """Return each member's coefficient of each monomial, by the monomial's TeX."""
    by_monomial: dict[Index, dict[Index, Coefficient]] = {}
    for member in members:
        for nu, c in member.expanded.terms:
            by_monomial.setdefault(nu, {})[member.mu] = c
    rows: dict[str, Row] = {}
    basis = members[0].expanded.basis
    if len(members) > 1:
        falling = sorted(by_monomial, key=term_order, reverse=True)
        by_monomial = {nu: by_monomial[nu] for nu in falling}
        # If each x^mu is in its own member alone, one row holds them all.
        if all(by_monomial.get(f.mu, {}).keys() == {f.mu} for f in members):
            rows[r"x^\mu"] = {f.mu: by_monomial.pop(f.mu)[f.mu] for f in members}
    return rows | {monomial(nu, basis): row for nu, row in by_monomial.items()}


def _common_denominator(row: Iterable[Coefficient]) -> Coefficient:
    """Return 1 over the least common denominator."""
    row = list(row)
    factors = reduce(or_, (Counter(dict(c.denominator)) for c in row))
    return ONE._replace(
        bottom=lcm(*(c.bottom for c in row)),
        q=min(0, *(c.q for c in row)),
        t=min(0, *(c.t for c in row)),
        denominator=tuple(sorted(factors.items())),
    )


def _above(c: Coefficient, common: Coefficient) -> Powers:
    """Return the factors of c's numerator when it is over the common denominator."""
    powers = Counter(dict(common.denominator)) - Counter(dict(c.denominator))
    return tuple(sorted((powers + Counter(dict(c.numerator))).items()))


class _Names:
    """The letters that stand for denominators (D) and long factors (A)."""

    def __init__(self, rows: Iterable[Row]) -> None:
        denominators: dict[Powers, None] = {}
        factors: dict[Factor, None] = {}
        for row in rows:
            common = _common_denominator(row.values())
            if common.denominator:
                denominators[common.denominator] = None
            for c in row.values():
                factors |= {f: None for f, _ in _above(c, common) if len(f.terms) > 2}
        self.denominators = dict(
            zip(denominators, _letters("D", len(denominators)), strict=True)
        )
        self.factors = dict(zip(factors, _letters("A", len(factors)), strict=True))

    def stub(self, x: str, common: Coefficient) -> str:
        below = TEX.powers_below(common)
        if common.denominator:
            below.append(self.denominators[common.denominator])
        return TEX.fraction([x] if x else [], below)

    def cell(self, c: Coefficient | None, common: Coefficient) -> str:
        if c is None:
            return "0"
        number = c.top * common.bottom // c.bottom
        pieces = TEX.powers(number, c.q - common.q, c.t - common.t)
        powers = _above(c, common)
        if powers and powers == common.denominator:
            pieces.append(self.denominators[powers])
        else:
            pieces += TEX.factors(tuple(p for p in powers if p[0] not in self.factors))
            pieces += [
                TEX.power(self.factors[f], k) for f, k in powers if f in self.factors
            ]
        if number > 0 and len(pieces) == 1 and pieces[0].endswith(")"):
            return pieces[0][1:-1]
        text = "".join(pieces) or "1"
        return f"-{text}" if number < 0 else text

    def legend(self) -> dict[str, str]:
        values = {name: denominator(p) for p, name in self.denominators.items()}
        return values | {
            name: TEX.polynomial(f.terms) for f, name in self.factors.items()
        }


def _letters(letter: str, count: int) -> list[str]:
    if count == 1:
        return [letter]
    return [f"{letter}_{script(i)}" for i in range(1, count + 1)]
