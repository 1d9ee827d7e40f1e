"""Evaluating the LaTeX of one formula, or of one line of a table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import prod

from macstar.algebra.quotient import Quotient, monomial, ring
from macstar.algebra.symmetric import symmetrized
from macstar.combinatorics.indices import Index, partition_from, partition_of, powers_of

_SCRIPT = r"(\d|{-?\d+})"
_POWER = re.compile(rf"\^{_SCRIPT}")
_LETTER = re.compile(rf"([qt])|x_{_SCRIPT}|m_{{\((\d+(?:,\d+)*)\)}}|(\d+)(?!\^)")
_FLAT = re.compile(r"(?:[0-9qt+-]|\^(?:\d|{\d+}))+(?=\)|}|\\bigr)")
_FLAT_TERM = re.compile(
    rf"([+-])(?=[\dqt])(\d*)(q(?:\^{_SCRIPT})?)?(t(?:\^{_SCRIPT})?)?"
)
_SIDE = re.compile(r"((?:[^{}]++|{[^{}]*})*+)}")
_BRACKETS = {"(": ")", r"\bigl(": r"\bigr)", r"\biggl(": r"\biggr)"}
_NAME = re.compile(r"[AD](?:_(?:\d|{\d+}))?")
_PRODUCT = re.compile(r"(e|e\^\*)_{\((\d+(?:,\d+)*)\)}")


class Parser:
    def __init__(
        self,
        text: str,
        n: int,
        seen: dict[str, Quotient],
        names: Mapping[str, Quotient] | None = None,
    ) -> None:
        self._names = names or {}
        self._text, self._at, self._n, self._seen = text, 0, n, seen

    def whole(self, value: Quotient) -> Quotient:
        if self._at < len(self._text):
            raise self._unexpected()
        return value

    def terms(self, basis: str) -> Quotient:
        """A run of \\MsTerm{sign}{coefficient}{monomial}, each monomial once."""
        found: dict[Index, Quotient] = {}
        while self._take(r"\MsTerm{"):
            sign = -1 if self._take("-") else 1
            if found and sign > 0:
                self._expect("+")
            self._expect("}{")
            c = self._product(empty=True)
            self._expect("}{")
            nu = self._exponents(basis)
            if nu in found or not c.is_scalar():
                raise self._unexpected()
            self._expect("}")
            found[nu] = c * sign
        if not found:
            raise self._unexpected()
        return Quotient.from_coefficients(self._n, found)

    def define(self, names: dict[str, Quotient]) -> None:
        """{name}{value}, of a table's legend."""
        self._expect("{")
        match = _NAME.match(self._text, self._at)
        if not match or match[0] in names:
            raise self._unexpected()
        self._at = match.end()
        self._expect("}")
        names[match[0]] = self.whole(self._scalar())

    def row(self, basis: str, indices: Sequence[Index]) -> Iterator[Quotient]:
        """{monomial/denominator}{{cell}...}: the term of each member."""
        self._expect("{")
        own = basis == "x" and self._take(r"x^\mu")
        nu = () if own or self._take("1") else self._exponents(basis)
        if not (own or any(nu) or self._text.startswith("{1")):
            raise self._unexpected()
        below = (
            self._power_of_atom() if self._take("/") else Quotient.constant(self._n, 1)
        )
        if below is None or not below.is_scalar():
            raise self._unexpected()
        self._expect("}{")
        for mu in indices:
            yield (
                self._scalar() * Quotient(monomial(self._n, mu if own else nu)) / below
            )
        self._expect("}")
        self.whole(below)

    def _scalar(self) -> Quotient:
        self._expect("{")
        value = self.sum()
        if not value.is_scalar():
            raise self._unexpected()
        self._expect("}")
        return value

    def sum(self) -> Quotient:
        if self._text.startswith(r"\MsTerm", self._at):
            first = self._text[self._at :].split(r"\MsTerm", 2)[1]
            symmetric = "m_" in first
            total = self.terms("m" if symmetric else "x")
            return symmetrized(total) if symmetric else total
        if flat := _FLAT.match(self._text, self._at):
            self._at = flat.end()
            if flat[0] not in self._seen:
                self._seen[flat[0]] = self._polynomial(flat[0])
            return self._seen[flat[0]]
        total = -self._product() if self._take("-") else self._product()
        while sign := 1 if self._take("+") else -1 if self._take("-") else 0:
            total += self._product() * sign
        return total

    def _product(self, empty: bool = False) -> Quotient:
        factors = []
        while (factor := self._power_of_atom()) is not None:
            factors.append(factor)
        if not factors and not empty:
            raise self._unexpected()
        first, *rest = factors or [Quotient.constant(self._n, 1)]
        return prod(rest, start=first)

    def _power_of_atom(self) -> Quotient | None:
        atom = self._atom()
        return atom if atom is None or (power := self._power()) == 1 else atom**power

    def _atom(self) -> Quotient | None:
        if self._names and (match := _NAME.match(self._text, self._at)):
            if match[0] not in self._names:
                raise self._unexpected()
            self._at = match.end()
            return self._names[match[0]]
        if match := _LETTER.match(self._text, self._at):
            self._at = match.end()
            if match[1]:
                return Quotient(ring(self._n).gen(self._n + "qt".index(match[1])))
            if match[4]:
                return Quotient.constant(self._n, int(match[4]))
            x = Quotient(monomial(self._n, self._unit(match)))
            return symmetrized(x) if match[3] else x
        if self._take(r"\frac{"):
            top = self._side()
            self._expect("{")
            bottom = self._side()
            if not bottom or not bottom.is_scalar():
                raise self._unexpected()
            return top / bottom
        for opening, closing in _BRACKETS.items():
            if self._take(opening):
                inside = self.sum()
                self._expect(closing)
                return inside
        return None

    def _side(self) -> Quotient:
        """One side of a fraction and its closing brace. The same few recur."""
        match = _SIDE.match(self._text, self._at)
        if not match:
            raise self._unexpected()
        if match[1] not in self._seen:
            value = self.sum()
            self._expect("}")
            self._seen[match[1]] = value
        self._at = match.end()
        return self._seen[match[1]]

    def _exponents(self, basis: str) -> Index:
        nu, symmetric = (0,) * self._n, basis == "m"
        if basis.startswith("e"):
            if match := _PRODUCT.match(self._text, self._at):
                rho = tuple(map(int, match[2].split(",")))
                nu = powers_of(rho, self._n)
                if match[1].replace("^", "") != basis or partition_from(nu) != rho:
                    raise self._unexpected()
                self._at = match.end()
            return nu
        while match := _LETTER.match(self._text, self._at):
            if not match[3 if symmetric else 2] or (symmetric and any(nu)):
                raise self._unexpected()
            self._at = match.end()
            power = 1 if symmetric else self._power()
            if power < 0:
                raise self._unexpected()
            nu = tuple(
                e + power * u for e, u in zip(nu, self._unit(match), strict=True)
            )
        return nu

    def _unit(self, match: re.Match[str]) -> Index:
        """The exponents of x_i, or the partition of m_nu."""
        if match[3]:
            nu = tuple(map(int, match[3].split(",")))
        else:
            nu = (0,) * (_number(match[2]) - 1) + (1,)
        valid = nu == partition_of(nu) if match[3] else _number(match[2]) > 0
        if len(nu) > self._n or not valid:
            raise self._unexpected()
        return nu + (0,) * (self._n - len(nu))

    def _polynomial(self, text: str) -> Quotient:
        """A sum of monomials in q and t, read in one go because most text is that."""
        terms: dict[Index, int] = {}
        signed, at = text if text.startswith("-") else "+" + text, 0
        zeros = (0,) * self._n
        while at < len(signed):
            match = _FLAT_TERM.match(signed, at)
            if not match:
                raise ValueError(f"cannot read {signed[at : at + 30]}")
            sign, digits, q, a, t, b = match.groups()
            key = (
                *zeros,
                _number(a) if a else int(bool(q)),
                _number(b) if b else int(bool(t)),
            )
            terms[key] = terms.get(key, 0) + int(sign + (digits or "1"))
            at = match.end()
        return Quotient(ring(self._n).from_dict(terms))

    def _power(self) -> int:
        match = _POWER.match(self._text, self._at)
        if not match:
            return 1
        self._at = match.end()
        return _number(match[1])

    def _take(self, token: str) -> bool:
        found = self._text.startswith(token, self._at)
        self._at += len(token) * found
        return found

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise self._unexpected()

    def _unexpected(self) -> ValueError:
        return ValueError(f"cannot read on at {self._text[self._at : self._at + 30]!r}")


def _number(script: str) -> int:
    return int(script.strip("{}"))
