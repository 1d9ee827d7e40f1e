"""Putting exact values for q and t, or for alpha."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.algebra.quotient import Quotient
from macstar.algebra.specialization import VanishingFactor, specialized
from macstar.emit import text
from macstar.errors import MacstarError, PoleError
from macstar.formula import ALPHA, Q_T


class Substitution:
    """Values for the parameters, by letter. None leaves one as it is.

    All are put in at once, but a number also goes into the other values.
    `read(value, jack)` makes each a scalar.
    """

    def __init__(
        self, read: Callable[[Any, bool], Quotient], jack: bool, **given: Any
    ) -> None:
        self._letters = ALPHA if jack else Q_T
        self.given = {k: v for k, v in given.items() if v is not None}
        for letter in self.given.keys() - self._letters:
            kind = "a Jack polynomial" if jack else "a polynomial in q and t"
            raise MacstarError(f"{kind} takes no value for {letter}")
        self._read = {k: read(v, jack) for k, v in self.given.items()}
        generic = dict(zip((*self._letters, ""), Quotient.generators(0), strict=False))
        values = {k: self._read.get(k, g) for k, g in generic.items()}
        self._numbers = [v if v.is_number() else generic[k] for k, v in values.items()]
        self.values = list(map(self.with_numbers, values.values()))

    def with_numbers(self, value: Quotient) -> Quotient:
        with self.naming_poles():
            return specialized(value, *self._numbers)

    def put(self, f: Quotient) -> Quotient:
        with self.naming_poles():
            return specialized(f, *self.values) if self.given else f

    @contextmanager
    def naming_poles(self) -> Iterator[None]:
        try:
            yield
        except VanishingFactor as pole:
            name = text.TEXT.naming(self._letters).polynomial(pole.factor.terms)
            at = ", ".join(f"{k} = {self._shown(k)}" for k in self.given)
            raise PoleError(f"pole: the factor {name} vanishes at {at}") from None

    def _shown(self, letter: str) -> str:
        if isinstance(typed := self.given[letter], str):
            return typed
        value = self._read[letter].reduced()
        return text.formula(Canonicalizer(self._letters).expansion(value, False))
