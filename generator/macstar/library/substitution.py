"""Putting exact values for q and t, or for alpha."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from macstar.algebra import conversion
from macstar.algebra.quotient import Quotient
from macstar.algebra.specialization import VanishingFactor, specialized
from macstar.emit import text
from macstar.errors import MacstarError, PoleError
from macstar.formula import ALPHA, Q_T
from macstar.library.polynomial import Polynomial, exact, wrap


class Substitution:
    """Values for the parameters, by letter. None leaves one as it is.

    All are put in at once, but a number also goes into the other values.
    """

    def __init__(self, jack: bool, **given: Any) -> None:
        self._jack, self._letters = jack, ALPHA if jack else Q_T
        self.given = {k: v for k, v in given.items() if v is not None}
        for letter in self.given.keys() - self._letters:
            kind = "a Jack polynomial" if jack else "a polynomial in q and t"
            raise MacstarError(f"{kind} takes no value for {letter}")
        generic = Quotient.generators(0)
        values = list(generic)
        for letter, value in self.given.items():
            values[self._letters.index(letter)] = scalar(value, jack)
        pairs = zip(values, generic, strict=True)
        self._numbers = [v if v.is_number() else g for v, g in pairs]
        self.values = list(map(self.with_numbers, values))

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
            at = ", ".join(
                f"{k} = {v if isinstance(v, str) else self.polynomial(v)}"
                for k, v in self.given.items()
            )
            raise PoleError(f"pole: the factor {name} vanishes at {at}") from None

    def polynomial(self, value: Any) -> Polynomial:
        return wrap(scalar(value, self._jack), jack=self._jack)


def scalar(value: Any, jack: bool = False) -> Quotient:
    if isinstance(value, str):
        return conversion.from_text(value, 0, ALPHA if jack else Q_T)
    result = exact(value, jack=jack)
    if not result.is_scalar():
        raise MacstarError(f"this value must be free of x, unlike {value}")
    return result.in_ring(0)
