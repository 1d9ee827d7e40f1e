"""Evaluating the LaTeX of one formula, or of one line of a table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import prod

from macstar.algebra.quotient import Quotient, monomial, ring
from macstar.algebra.symmetric import symmetrized
from macstar.checking.tex_formatting import unspaced
from macstar.combinatorics.indices import Index, partition_from, partition_of, powers_of

_SCRIPT = r"(\d|{-?\d+})"
_POWER = re.compile(rf"\^{_SCRIPT}")
_LETTER = re.compile(
    r"(?P<parameter>[qt])"
    r"|x_(?P<x>\d|{-?\d+})"
    r"|m_{\((?P<m>\d+(?:,\d+)*)\)}"
    r"|(?P<number>\d+)(?!\^)"
)
# A polynomial in q and t with no brackets, which ends at a closing one.
_FLAT = re.compile(r"(?:[0-9qt+-]|\^(?:\d|{\d+}))+(?=\)|}|\\right)")
_FLAT_TERM = re.compile(
    rf"([+-])(?=[\dqt])(\d*)(q(?:\^{_SCRIPT})?)?(t(?:\^{_SCRIPT})?)?"
)
# The rest of a group whose braces go one deep, and its closing brace.
_SIDE = re.compile(r"((?:[^{}]++|{[^{}]*})*+)}")
_BRACKETS = {"(": ")", r"\left(": r"\right)"}
# What a table's legend defines.
_NAME = re.compile(r"[AD](?:_(?:\d|{\d+}))?")
_PRODUCT = re.compile(r"(?P<basis>e|e\^\*)_{\((?P<rho>\d+(?:,\d+)*)\)}")

_QUOTED_LENGTH = 30
"""How much of an unreadable text an error shows."""


class Parser:
    """Reads LaTeX from left to right, as polynomials in n variables.

    The text is a part of what `tex_formatting.uniform` returned.

    Each method reads on from where the last one stopped, and raises ValueError at
    anything unexpected. `seen` holds the values of texts read before, and is shared by
    a file's parsers. `names` holds the values that a table's legend defines.
    """

    def __init__(
        self,
        text: str,
        n: int,
        seen: dict[str, Quotient],
        names: Mapping[str, Quotient] | None = None,
    ) -> None:
        self._names = names or {}
        self._text = unspaced(text)
        self._at = 0
        self._n = n
        self._seen = seen

    def whole(self, value: Quotient) -> Quotient:
        """Return the value just read, after checking that no text is left."""
        if self._at < len(self._text):
            raise self._unexpected()
        return value

    def terms(self, basis: str) -> Quotient:
        """Read a run of \\MsTerm{sign}{coefficient}{monomial}, no monomial twice."""
        found: dict[Index, Quotient] = {}
        while self._take(r"\MsTerm{"):
            sign = -1 if self._take("-") else 1
            if found and sign > 0:
                self._expect("+")
            self._expect("}{")
            c = self._product(may_be_empty=True)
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
        """Read {name}{value} from a table's legend, and add it to `names`."""
        self._expect("{")
        match = _NAME.match(self._text, self._at)
        if not match or match[0] in names:
            raise self._unexpected()
        self._at = match.end()
        self._expect("}")
        names[match[0]] = self.whole(self._scalar())

    def row(self, basis: str, indices: Sequence[Index]) -> Iterator[Quotient]:
        """Read {monomial/denominator}{{cell}...}, and yield each member's term."""
        self._expect("{")
        own_monomial = basis == "x" and self._take(r"x^\mu")
        nu: Index = ()
        if not own_monomial and not self._take("1"):
            nu = self._exponents(basis)
            if not any(nu):
                raise self._unexpected()
        below: Quotient | None = Quotient.constant(self._n, 1)
        if self._take("/"):
            below = self._power_of_atom()
        if below is None or not below.is_scalar():
            raise self._unexpected()
        self._expect("}{")
        for mu in indices:
            cell = self._scalar()
            yield cell * Quotient(monomial(self._n, mu if own_monomial else nu)) / below
        self._expect("}")
        self.whole(below)

    def _scalar(self) -> Quotient:
        """Read a sum in braces that is free of x."""
        self._expect("{")
        value = self.sum()
        if not value.is_scalar():
            raise self._unexpected()
        self._expect("}")
        return value

    def sum(self) -> Quotient:
        """Read a sum of products, and return its value."""
        if self._text.startswith(r"\MsTerm", self._at):
            first = self._text[self._at :].split(r"\MsTerm", 2)[1]
            symmetric = "m_" in first
            total = self.terms("m" if symmetric else "x")
            return symmetrized(total) if symmetric else total
        flat = _FLAT.match(self._text, self._at)
        if flat:
            self._at = flat.end()
            if flat[0] not in self._seen:
                self._seen[flat[0]] = self._polynomial(flat[0])
            return self._seen[flat[0]]
        total = -self._product() if self._take("-") else self._product()
        while True:
            if self._take("+"):
                total += self._product()
            elif self._take("-"):
                total -= self._product()
            else:
                return total

    def factors(self) -> list[Quotient]:
        """Read the whole text, and return its factors in x, each as often as it occurs.

        A sum counts as one factor.
        """
        found = []
        self._take("-")
        while (atom := self._atom()) is not None:
            power = self._power()
            if not atom.is_scalar():
                found += [atom] * power
        if self._at == len(self._text):
            return found
        self._at = 0
        return [self.whole(self.sum())]

    def _product(self, may_be_empty: bool = False) -> Quotient:
        """Read factors for as long as there are any, and return their product."""
        factors = []
        while (factor := self._power_of_atom()) is not None:
            factors.append(factor)
        if not factors and not may_be_empty:
            raise self._unexpected()
        first, *rest = factors or [Quotient.constant(self._n, 1)]
        return prod(rest, start=first)

    def _power_of_atom(self) -> Quotient | None:
        """Read an atom with its exponent, or return None if no atom comes next."""
        atom = self._atom()
        if atom is None:
            return None
        power = self._power()
        return atom if power == 1 else atom**power

    def _atom(self) -> Quotient | None:
        """Read a name, a letter, a fraction or a bracket, or else return None."""
        match = _NAME.match(self._text, self._at) if self._names else None
        if match:
            if match[0] not in self._names:
                raise self._unexpected()
            self._at = match.end()
            return self._names[match[0]]
        match = _LETTER.match(self._text, self._at)
        if match:
            self._at = match.end()
            return self._letter(match)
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

    def _letter(self, match: re.Match[str]) -> Quotient:
        """Return the value of q, t, a whole number, an x_i or an m_nu."""
        if match["parameter"]:
            position = self._n + "qt".index(match["parameter"])
            return Quotient(ring(self._n).gen(position))
        if match["number"]:
            return Quotient.constant(self._n, int(match["number"]))
        x = Quotient(monomial(self._n, self._exponents_of(match)))
        return symmetrized(x) if match["m"] else x

    def _side(self) -> Quotient:
        """Read one side of a fraction and its closing brace. The same few recur."""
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
        """Read an element of the basis, and return its exponents. Nothing means 1."""
        if basis.startswith("e"):
            return self._elementary_exponents(basis)
        symmetric = basis == "m"
        letter = "m" if symmetric else "x"
        nu = (0,) * self._n
        while match := _LETTER.match(self._text, self._at):
            is_second_m = symmetric and any(nu)
            if not match[letter] or is_second_m:
                raise self._unexpected()
            self._at = match.end()
            power = 1 if symmetric else self._power()
            if power < 0:
                raise self._unexpected()
            more = self._exponents_of(match)
            nu = tuple(e + power * u for e, u in zip(nu, more, strict=True))
        return nu

    def _elementary_exponents(self, basis: str) -> Index:
        """Read e_rho or e*_rho, and return how often each k is a part of rho."""
        match = _PRODUCT.match(self._text, self._at)
        if not match:
            return (0,) * self._n
        rho = tuple(map(int, match["rho"].split(",")))
        nu = powers_of(rho, self._n)
        if match["basis"].replace("^", "") != basis or partition_from(nu) != rho:
            raise self._unexpected()
        self._at = match.end()
        return nu

    def _exponents_of(self, match: re.Match[str]) -> Index:
        """Return the n exponents of x_i, or the partition of m_nu with n parts."""
        if match["m"]:
            nu = tuple(map(int, match["m"].split(",")))
            valid = nu == partition_of(nu)
        else:
            i = _number(match["x"])
            nu = (0,) * (i - 1) + (1,)
            valid = i > 0
        if len(nu) > self._n or not valid:
            raise self._unexpected()
        return nu + (0,) * (self._n - len(nu))

    def _polynomial(self, text: str) -> Quotient:
        """Return a sum of monomials in q and t, read in one go as most text is that."""
        terms: dict[Index, int] = {}
        signed = text if text.startswith("-") else "+" + text
        zeros = (0,) * self._n
        at = 0
        while at < len(signed):
            match = _FLAT_TERM.match(signed, at)
            if not match:
                raise ValueError(f"cannot read {signed[at : at + _QUOTED_LENGTH]}")
            sign, digits, q, q_script, t, t_script = match.groups()
            key = (*zeros, _degree(q, q_script), _degree(t, t_script))
            terms[key] = terms.get(key, 0) + int(sign + (digits or "1"))
            at = match.end()
        return Quotient(ring(self._n).from_dict(terms))

    def _power(self) -> int:
        """Read a superscript, and return it, or 1 if there is none."""
        match = _POWER.match(self._text, self._at)
        if not match:
            return 1
        self._at = match.end()
        return _number(match[1])

    def _take(self, token: str) -> bool:
        """Step over the token if it comes next, and return whether it did."""
        found = self._text.startswith(token, self._at)
        if found:
            self._at += len(token)
        return found

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise self._unexpected()

    def _unexpected(self) -> ValueError:
        ahead = self._text[self._at : self._at + _QUOTED_LENGTH]
        return ValueError(f"cannot read on at {ahead!r}")


def _degree(letter: str | None, script: str | None) -> int:
    """Return the exponent of a letter that may be absent, or have no superscript."""
    if script:
        return _number(script)
    return 1 if letter else 0


def _number(script: str) -> int:
    return int(script.strip("{}"))
