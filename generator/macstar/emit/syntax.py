"""What all languages share: how terms, factors and coefficients are spelled."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import TypeVar

from macstar.combinatorics.indices import Index, commas
from macstar.formula import ONE, Q_T, Coefficient, Expansion, Letters, Powers, Term

Item = TypeVar("Item")

Signed = tuple[bool, str]
"""Whether a term is negative, and its text without the sign."""

_LONG_NUMBER_BITS = 2000
"""A shorter number has under 640 digits, the lowest cap that Python can be set to."""


def digits(number: int) -> str:
    """Return the number in decimal, even if it has more digits than `str` allows."""
    if number.bit_length() < _LONG_NUMBER_BITS:
        return str(number)
    from decimal import Decimal

    return str(Decimal(number))


def literal(number: int) -> str:
    """Return the number as Python source.

    A long one is in hexadecimal, which Python reads at any length.
    """
    return str(number) if number.bit_length() < _LONG_NUMBER_BITS else f"0x{number:X}"


@dataclass(frozen=True, eq=False)
class Syntax:
    """How one language writes products, powers, sums, numbers and variables."""

    times: str
    raised: Callable[[str, int], str]
    variable: Callable[[int], str] = "x{}".format
    plus: str = " + "
    minus: str = " - "
    number: Callable[[int], str] = digits
    letters: Letters = Q_T

    def naming(self, letters: Letters) -> "Syntax":
        """Return the same syntax for parameters with those names."""
        return self if letters == self.letters else _renamed(self, letters)

    def power(self, base: str, exponent: int) -> str:
        return base if exponent == 1 else self.raised(base, exponent)

    def powers(self, c: int, a: int, b: int) -> list[str]:
        """Return the factors of |c| q^a t^b other than 1."""
        return list(self._powers(abs(c), a, b))

    @cached_property
    def _powers(self) -> Callable[[int, int, int], tuple[str, ...]]:
        return lru_cache(maxsize=2**12)(self._new_powers)

    def _new_powers(self, c: int, a: int, b: int) -> tuple[str, ...]:
        factors = [self.number(c)] if c != 1 else []
        if a:
            factors.append(self.power(self.letters[0], a))
        if b:
            factors.append(self.power(self.letters[1], b))
        return tuple(factors)

    def monomial(self, nu: Index) -> str:
        """Return x^nu, which is empty for nu = 0."""
        return self.times.join(
            self.power(self.variable(i), e) for i, e in enumerate(nu, 1) if e
        )

    def sum(self, terms: Iterable[Signed]) -> str:
        text = "".join([(self.minus if neg else self.plus) + t for neg, t in terms])
        if text.startswith(self.minus):
            return "-" + text.removeprefix(self.minus)
        return text.removeprefix(self.plus) or "0"

    def terms(self, terms: Iterable[Term]) -> list[Signed]:
        return list(map(self._term, terms))

    @cached_property
    def _term(self) -> Callable[[Term], Signed]:
        """Return a function that spells a term, and remembers it.

        Long factors are made of the same few thousand terms.
        """

        @lru_cache(maxsize=2**16)
        def spelled(term: Term) -> Signed:
            return term[0] < 0, self.times.join(self.powers(*term)) or "1"

        return spelled

    def polynomial(self, terms: Iterable[Term]) -> str:
        return self.sum(self.terms(terms))

    def factors(self, powers: Powers) -> list[str]:
        return [self.power(f"({self.polynomial(f.terms)})", k) for f, k in powers]

    def powers_above(self, c: Coefficient) -> list[str]:
        """Return the number and the powers of q and t that stand above the bar."""
        return self.powers(c.top, max(c.q, 0), max(c.t, 0))

    def powers_below(self, c: Coefficient) -> list[str]:
        return self.powers(c.bottom, max(-c.q, 0), max(-c.t, 0))

    def above(self, c: Coefficient) -> list[str]:
        """Return the factors of the numerator, without the sign."""
        return self.powers_above(c) + self.factors(c.numerator)

    def below(self, c: Coefficient) -> list[str]:
        return self.powers_below(c) + self.factors(c.denominator)

    def fraction(self, above: list[str], below: list[str], over: str = "/") -> str:
        top = self.times.join(above) or "1"
        bottom = self.times.join(below)
        if len(below) > 1:
            bottom = f"({bottom})"
        return f"{top}{over}{bottom}" if below else top


@cache
def _renamed(syntax: Syntax, letters: Letters) -> Syntax:
    return replace(syntax, letters=letters)


def is_laurent_monomial(c: Coefficient) -> bool:
    return c.bottom == 1 and not c.numerator and not c.denominator


def is_monomial(expansion: Expansion) -> bool:
    """Return whether it is one term with coefficient 1, which needs no brackets."""
    return len(expansion.terms) == 1 and expansion.terms[0][1] == ONE


def nonzero_parts(nu: Index) -> str:
    return commas(part for part in nu if part)


def fill(
    items: Iterable[Item], room: float, size: Callable[[Item], float]
) -> list[list[Item]]:
    """Break the items into lines, each as full as `room` allows and none empty."""
    lines: list[list[Item]] = []
    used = 0.0
    for item in items:
        used += size(item)
        if not lines or used > room:
            lines.append([])
            used = size(item)
        lines[-1].append(item)
    return lines
