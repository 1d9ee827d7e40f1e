"""Reading formulas back from a generated LaTeX file.

This shares nothing with the printer, and accepts nothing that it cannot evaluate: a
file that it reads says just what it seems to say.
"""

import re

from macstar.algebra.quotient import Quotient
from macstar.checking.parse_latex import Parser
from macstar.checking.tex_formatting import uniform
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    commas,
    variable_count,
)
from macstar.families import Family

_HEAD = (
    r"\ifdefined\MsDefine\else"
    r"\documentclass{article}\usepackage[standalone]{macstar}\fi"
)
_DEFINE = re.compile(
    r"{(?P<family>\w+)}{(?P<prefix>(?:any,)?)(?P<index>\d+(?:,\d+)*)}"
    r"{(?P<form>expanded|factored)}{(?P<body>.*)}"
)
_GRID = re.compile(r"{(?P<family>\w+)}{table}{grid}{(?P<body>.*)}")
_QUOTED_LENGTH = 40
"""How much of an unreadable definition an error shows."""


class LatexFile:
    """The formulas in one partition's file. Anything unexpected raises ValueError."""

    def __init__(self, content: bytes, lam: Index) -> None:
        text = uniform(content.decode("ascii"))
        self._lam = lam
        self._n = variable_count(lam)
        self._prefix = "any," if isinstance(lam, EveryN) else ""
        tail = rf"\MsEnd{{{self._prefix}{commas(lam)}}}"
        if not text.startswith(_HEAD + r"\MsDefine") or not text.endswith(tail):
            raise ValueError("the first or last line is not macstar's")
        self._seen: dict[str, Quotient] = {}
        self._bodies: dict[tuple[str, Index, str], str] = {}
        self.grids: dict[str, str] = {}
        for block in text[len(_HEAD) : -len(tail)].split(r"\MsDefine")[1:]:
            self._keep(block)

    def _keep(self, block: str) -> None:
        """Keep the body of one definition, to be parsed when it is asked for."""
        grid = _GRID.fullmatch(block)
        if grid and grid["family"] not in self.grids:
            self.grids[grid["family"]] = grid["body"]
            return
        match = _DEFINE.fullmatch(block)
        if not match or match["prefix"] != self._prefix:
            raise ValueError(f"cannot read the definition {block[:_QUOTED_LENGTH]}")
        family, form = match["family"], match["form"]
        mu = tuple(map(int, match["index"].split(",")))
        # A member's factored form is its last: nothing may be defined after it.
        if any((family, mu, earlier) in self._bodies for earlier in (form, "factored")):
            raise ValueError(f"{family} of ({match['index']}) is defined twice")
        self._bodies[family, mu, form] = match["body"]

    def members(self) -> set[tuple[str, Index]]:
        """Return the family's name and the index of each member that it defines."""
        return {(name, mu) for name, mu, _ in self._bodies}

    def expanded(self, family: Family, index: Index) -> Quotient:
        """Return a member's expanded form, or its dominant part if it is symmetric.

        In a formula for every n, x_k stands for e*_k.
        """
        body = self._bodies.get((family.name, tuple(index), "expanded"))
        if body is None:
            raise ValueError("it is missing")
        parser = Parser(body, self._n, self._seen)
        return parser.whole(parser.terms(family.basis(index)))

    def factored(self, family: str, index: Index) -> Quotient | None:
        """Return a member's factored form multiplied out, or None if it has none."""
        body = self._bodies.get((family, tuple(index), "factored"))
        if body is None:
            return None
        parser = Parser(body, self._n, self._seen)
        return parser.whole(parser.sum())

    def factors(self, family: str, index: Index) -> list[Quotient]:
        """Return the factors in x of a member's factored form, if it has one."""
        body = self._bodies.get((family, tuple(index), "factored"))
        return [] if body is None else Parser(body, self._n, self._seen).factors()

    def grid(self, family: Family) -> dict[Index, Quotient]:
        """Return the sum of each column of the family's table, if it has a table."""
        if family.name not in self.grids:
            return {}
        indices = family.indices(self._lam)
        head = "".join(rf"\MsColumn{{{commas(mu)}}}" for mu in indices)
        rows, *legend = self.grids[family.name].split(r"\MsName")
        if not rows.startswith(head + r"\MsRow"):
            raise ValueError("its columns are not the members of the orbit")
        names: dict[str, Quotient] = {}
        for line in legend:
            Parser(line, self._n, self._seen).define(names)
        terms: list[list[Quotient]] = [[] for _ in indices]
        for line in rows.split(r"\MsRow")[1:]:
            parser = Parser(line, self._n, self._seen, names)
            row = parser.row(family.basis(self._lam), indices)
            for column, term in zip(terms, row, strict=True):
                column.append(term)
        sums = (Quotient.sum(self._n, column) for column in terms)
        return dict(zip(indices, sums, strict=True))
