"""Reading formulas back from a generated LaTeX file.

This shares nothing with the printer, and accepts nothing that it cannot evaluate: a
file that it reads says just what it seems to say.
"""

import re

from macstar.algebra.quotient import Quotient
from macstar.checking.parse_latex import Parser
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
_DEFINE = re.compile(r"{(\w+)}{((?:any,)?)(\d+(?:,\d+)*)}{(expanded|factored)}{(.*)}")
_GRID = re.compile(r"{(\w+)}{table}{grid}{(.*)}")


class LatexFile:
    """Raises ValueError for anything unexpected."""

    def __init__(self, content: bytes, lam: Index) -> None:
        text = "".join(re.sub(r"%[^\r\n]*", "", content.decode("ascii")).split())
        self._lam, self._n = lam, variable_count(lam)
        self._start = "any," if isinstance(lam, EveryN) else ""
        tail = rf"\MsEnd{{{self._start}{commas(lam)}}}"
        if not text.startswith(_HEAD + r"\MsDefine") or not text.endswith(tail):
            raise ValueError("the first or last line is not macstar's")
        self._seen: dict[str, Quotient] = {}
        self._bodies: dict[tuple[str, Index, str], str] = {}
        self.grids: dict[str, str] = {}
        for block in text[len(_HEAD) : -len(tail)].split(r"\MsDefine")[1:]:
            if (match := _GRID.fullmatch(block)) and match[1] not in self.grids:
                self.grids[match[1]] = match[2]
                continue
            match = _DEFINE.fullmatch(block)
            if not match or match[2] != self._start:
                raise ValueError(f"cannot read the definition {block[:40]}")
            name = match[1], tuple(map(int, match[3].split(",")))
            if (*name, match[4]) in self._bodies or (*name, "factored") in self._bodies:
                raise ValueError(f"{match[1]} of ({match[3]}) is defined twice")
            self._bodies[*name, match[4]] = match[5]

    def members(self) -> set[tuple[str, Index]]:
        return {(name, mu) for name, mu, _ in self._bodies}

    def expanded(self, family: Family, index: Index) -> Quotient:
        """If symmetric, its dominant part. For every n, x_k stands for e*_k."""
        body = self._bodies.get((family.name, tuple(index), "expanded"))
        if body is None:
            raise ValueError("it is missing")
        parser = Parser(body, self._n, self._seen)
        return parser.whole(parser.terms(family.basis(index)))

    def factored(self, family: str, index: Index) -> Quotient | None:
        """The product multiplied out, if there is one."""
        body = self._bodies.get((family, tuple(index), "factored"))
        if body is None:
            return None
        parser = Parser(body, self._n, self._seen)
        return parser.whole(parser.sum())

    def grid(self, family: Family) -> dict[Index, Quotient]:
        """Each column of the family's table, added up. It is empty if there is none."""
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
            for column, term in zip(
                terms, parser.row(family.basis(self._lam), indices), strict=True
            ):
                column.append(term)
        sums = (Quotient.sum(self._n, column) for column in terms)
        return dict(zip(indices, sums, strict=True))
