"""The right values at floats and complex numbers, and how far a module may miss them.

They are computed in FLINT's balls, with far more digits than a float has. Coefficients
at a real q and t can also be computed at the rationals that those floats are.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import acb, fmpq, fmpz_mpoly

from macstar.algebra.quotient import Quotient
from macstar.checking.read_python import Module
from macstar.combinatorics.indices import EveryN, Index
from macstar.families import Family
from macstar.rings.balls import working_precision
from macstar.runtime.elementary import elementary_values, largest_part, sum_of_products
from macstar.runtime.monomials import polynomial_value

BITS = 512
"""The precision of the coefficients, and of the sums that are made of them."""
TOLERANCE = 1e-9
"""The error that is allowed, as a part of the size of the terms that were added up."""
SMALL_COEFFICIENT = 1e-4
"""A coefficient below this part of the largest may be so small because it cancelled."""
LARGEST_SIZE = 1e200
"""Beyond this and its inverse, a step on the way may be too much for a float."""


@dataclass(frozen=True)
class Right:
    """An exact value, rounded, and the size against which an error is measured."""

    value: complex
    size: float

    @property
    def fits_floats(self) -> bool:
        return 1 / LARGEST_SIZE < self.size < LARGEST_SIZE

    def admits(self, found: Any) -> bool:
        """Return whether a result is this value, up to rounding. A nan never is."""
        return bool(abs(found - self.value) <= TOLERANCE * self.size)

    def __str__(self) -> str:
        return repr(self.value if self.value.imag else self.value.real)


class Expansion:
    """A member's coefficients at a user's q and t, as its module gives them.

    The module is given balls. With `rational` it is given a real q and t as rationals,
    which is several times slower, and tries its route for exact numbers.
    """

    def __init__(
        self,
        module: Module,
        family: Family,
        index: Index,
        q: Any,
        t: Any,
        rational: bool,
    ) -> None:
        self._t = t
        self._family = family
        self._for_every_n = isinstance(index, EveryN)

        def in_balls(q: Any, t: Any) -> dict[Index, acb]:
            found = module.coefficients(family, index, q, t)
            return {nu: acb(exactly(c)) for nu, c in found.items()}

        # Half of these bits may cancel. If more do, the rationals have to serve.
        with working_precision(2 * BITS):
            balls = None if rational else in_balls(acb(q), acb(t))
            if balls is None or not all(map(_is_narrow, balls.values())):
                balls = in_balls(exactly(q), exactly(t))
        self._balls = balls
        self._sizes = {nu: float(abs(c)) for nu, c in balls.items()}

    def value(self, x: Sequence[Any]) -> Right:
        """Return the member's value at x."""
        c = self._balls
        symmetric = self._family.symmetric
        with working_precision(BITS):
            balls = list(map(acb, x))
            if self._for_every_n:
                # The products cancel too much for their sizes to be a measure.
                root = None if self._family.homogeneous else acb(self._t).__pow__
                e = elementary_values(balls, largest_part(c), root, acb(1))
                value = complex(sum_of_products(c, e))
                return Right(value, abs(value))
            value = complex(polynomial_value(c, balls, symmetric))
        x_sizes = [float(abs(v)) for v in x]
        return Right(value, polynomial_value(self._sizes, x_sizes, symmetric))

    def coefficients(self) -> dict[Index, Right]:
        """Return the member's coefficients."""
        least_size = SMALL_COEFFICIENT * max(self._sizes.values(), default=0)
        return {
            nu: Right(complex(c), max(self._sizes[nu], least_size))
            for nu, c in self._balls.items()
        }


class RationalExpansion:
    """A member's coefficients at a rational t, as functions of q in lowest terms.

    So they tell a true pole from a zero of a denominator that cancels.
    """

    def __init__(
        self, module: Module, family: Family, index: Index, t: Fraction | int
    ) -> None:
        n = len(index)
        q = Quotient.generators(n)[n]
        found = module.exact_coefficients(family, index, q, Quotient.constant(n, t))
        self._coefficients = {nu: c.reduced() for nu, c in found.items()}
        self._symmetric = family.symmetric

    def value(self, x: Sequence[Fraction], q: Fraction) -> Fraction | None:
        """Return the member's value, or None at a pole."""
        numbers = {}
        for nu, c in self._coefficients.items():
            denominator = _at_q(c.den, q)
            if not denominator:
                return None
            numbers[nu] = _at_q(c.num, q) / denominator
        point = [fmpq(v.numerator, v.denominator) for v in x]
        value = fmpq(polynomial_value(numbers, point, self._symmetric))
        return Fraction(int(value.p), int(value.q))


def _at_q(polynomial: fmpz_mpoly, q: Fraction) -> fmpq:
    """Return the value of a polynomial in x, q and t in which only q occurs."""
    base = fmpq(q.numerator, q.denominator)
    return sum((c * base ** powers[-2] for powers, c in polynomial.terms()), fmpq(0))


@lru_cache(maxsize=16, typed=True)
def expansion(
    module: Module, family: Family, index: Index, q: Any, t: Any, rational: bool
) -> Expansion:
    """Return a member's `Expansion`. The latest are kept, since calls share them."""
    return Expansion(module, family, index, q, t, rational)


def _is_narrow(ball: acb) -> bool:
    return bool(ball.rel_accuracy_bits() >= BITS)


def exactly(number: Any) -> fmpq | acb:
    """Return a number as one of FLINT's, with no rounding."""
    if isinstance(number, fmpq | acb):
        return number
    if isinstance(number, complex):
        return acb(number)
    return fmpq(*number.as_integer_ratio())
