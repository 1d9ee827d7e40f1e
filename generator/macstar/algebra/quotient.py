"""Polynomials in x_1, ..., x_n over Q(q, t), as quotients of FLINT polynomials."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from itertools import count

from flint import fmpq, fmpq_mpoly, fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from macstar.combinatorics.indices import Index, orbit


@cache
def ring(n: int) -> fmpz_mpoly_ctx:
    """Return Z[x1, ..., xn, q, t], in lexicographic order."""
    return fmpz_mpoly_ctx.get((*(f"x{i}" for i in range(1, n + 1)), "q", "t"), "lex")


def monomial(n: int, x: Index = (), q: int = 0, t: int = 0) -> fmpz_mpoly:
    return ring(n).term(1, (*(x or (0,) * n), q, t))


def binomials(n: int, pairs: Iterable[tuple[int, int]]) -> fmpz_mpoly:
    """Return the product of 1 - q^a t^b over the pairs (a, b)."""
    result = ring(n).constant(1)
    for a, b in pairs:
        result *= 1 - monomial(n, q=a, t=b)
    return result


def add_all(n: int, polynomials: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
    """Return the sum. It adds in pairs, since adding term after term is quadratic."""
    level = list(polynomials) or [ring(n).constant(0)]
    while len(level) > 1:
        pairs = zip(level[::2], level[1::2], strict=False)
        unpaired = level[-1:] if len(level) % 2 else []
        level = [a + b for a, b in pairs] + unpaired
    return level[0]


def lcm(n: int, polynomials: Iterable[fmpz_mpoly]) -> fmpz_mpoly:
    result = ring(n).constant(1)
    for polynomial in polynomials:
        result *= polynomial / result.gcd(polynomial)
    return result


def factorization(p: fmpz_mpoly) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    """Return FLINT's content and irreducible factors."""
    try:
        content, factors = p.factor()
        return int(content), [(f, int(k)) for f, k in factors]
    except OverflowError:
        # python-flint 0.9 cannot sort integer factors with coefficients beyond 32 bits.
        # Its rational factors are the same primitive polynomials.
        rational, pairs = fmpq_mpoly(p).factor()
        terms = [({e: c.p for e, c in f.terms()}, k) for f, k in pairs]
        return int(rational.p), [(p.context().from_dict(f), int(k)) for f, k in terms]


def _split(polynomial: fmpz_mpoly, blocks: Index) -> dict[Index, fmpz_mpoly]:
    """Return the nonzero coefficient of each x^nu, as a polynomial in q and t.

    The polynomial is symmetric within runs of variables, of the lengths in `blocks`. So
    we find the terms whose exponents fall within each run, and the others share their
    coefficients.
    """
    parts = _falling_parts(polynomial, blocks)
    start = 0
    for length in blocks:
        end = start + length
        if length > 1:
            parts = {
                nu[:start] + run + nu[end:]: part
                for nu, part in parts.items()
                for run in _arrangements(nu[start:end])
            }
        start = end
    return parts


def _falling_parts(polynomial: fmpz_mpoly, blocks: Index) -> dict[Index, fmpz_mpoly]:
    """Return the coefficients of the x^nu in which nu falls weakly within each block.

    Repeated division by the variables keeps the loop over terms inside FLINT.
    """
    parts: dict[Index, fmpz_mpoly] = {} if polynomial.is_zero() else {(): polynomial}
    places_in_block = [place for length in blocks for place in range(length)]
    for x, place in zip(polynomial.context().gens(), places_in_block, strict=False):
        finer = {}
        for nu, rest in parts.items():
            exponents = count() if place == 0 else range(nu[-1] + 1)
            for exponent in exponents:
                rest, part = divmod(rest, x)
                if not part.is_zero():
                    finer[(*nu, exponent)] = part
                if rest.is_zero():
                    break
        parts = finer
    return parts


@lru_cache(maxsize=4096)
def _arrangements(run: Index) -> list[Index]:
    return list(orbit(run))


def join(n: int, parts: Mapping[Index, fmpz_mpoly]) -> fmpz_mpoly:
    """Return the sum of each part times its x^nu."""
    return add_all(n, (part * monomial(n, nu) for nu, part in parts.items()))


class Keyed:
    """A FLINT polynomial as a dictionary key. Its text would be far slower."""

    __slots__ = ("polynomial", "_hash")

    def __init__(self, polynomial: fmpz_mpoly) -> None:
        self.polynomial = polynomial
        length = len(polynomial)
        if length:  # A few terms are enough to tell most polynomials apart.
            middle = length // 2
            sample = (
                polynomial.coefficient(middle),
                polynomial.coefficient(length // 3),
                polynomial.monomial(middle),
            )
            self._hash = hash((length, sample))
        else:
            self._hash = 0

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Keyed) and self.polynomial == other.polynomial


class Quotient:
    """num / den, where den is free of x. Only `reduced` cancels common factors."""

    __slots__ = ("num", "den", "_parts", "blocks")

    def __init__(self, num: fmpz_mpoly, den: fmpz_mpoly | None = None) -> None:
        self.num = num
        self.den = num.context().constant(1) if den is None else den
        self.blocks: Index = ()
        """The lengths of runs of variables in which it is known to be symmetric."""
        self._parts: dict[Index, fmpz_mpoly] | None = None

    @staticmethod
    def constant(n: int, value: int | Fraction | fmpq) -> Quotient:
        top, bottom = value.numerator, value.denominator
        return Quotient(ring(n).constant(top), ring(n).constant(bottom))

    @staticmethod
    def monomial(n: int, x: Index = (), q: int = 0, t: int = 0) -> Quotient:
        """Return x^x q^q t^t, where q and t may be negative."""
        num = monomial(n, x, max(q, 0), max(t, 0))
        return Quotient(num, monomial(n, (), max(-q, 0), max(-t, 0)))

    @staticmethod
    def generators(n: int) -> list[Quotient]:
        """Return x1, ..., xn, q and t."""
        return [Quotient(generator) for generator in ring(n).gens()]

    @staticmethod
    def sum(n: int, terms: Iterable[Quotient]) -> Quotient:
        """Return the sum over the least common denominator, meeting each one once."""
        groups: dict[Keyed, list[fmpz_mpoly]] = {}
        for term in terms:
            groups.setdefault(Keyed(term.den), []).append(term.num)
        common = lcm(n, (den.polynomial for den in groups))
        scaled = (
            add_all(n, nums) * (common / den.polynomial) for den, nums in groups.items()
        )
        return Quotient(add_all(n, scaled), common)

    @staticmethod
    def from_coefficients(n: int, coefficients: Mapping[Index, Quotient]) -> Quotient:
        """Return the sum of each coefficient times its x^nu."""
        terms = coefficients.items()
        return Quotient.sum(
            n, (Quotient(c.num * monomial(n, nu), c.den) for nu, c in terms)
        )

    @staticmethod
    def from_parts(parts: Mapping[Index, fmpz_mpoly], den: fmpz_mpoly) -> Quotient:
        """Return the quotient with these `parts`, which it then need not find again."""
        result = Quotient(join(den.context().nvars() - 2, parts), den)
        result._parts = {nu: part for nu, part in parts.items() if not part.is_zero()}
        return result

    @property
    def n(self) -> int:
        return self.num.context().nvars() - 2

    @property
    def parts(self) -> Mapping[Index, fmpz_mpoly]:
        """The numerator's coefficient of each x^nu."""
        if self._parts is None:
            self._parts = _split(self.num, self.blocks or (1,) * self.n)
        return self._parts

    def with_denominator(self, den: fmpz_mpoly) -> Quotient:
        """Return the same numerator over another denominator."""
        result = Quotient(self.num, den)
        result._parts = self._parts
        return result

    def coefficients(self) -> dict[Index, Quotient]:
        """Return the coefficient of each x^nu, not in lowest terms."""
        return {nu: Quotient(part, self.den) for nu, part in self.parts.items()}

    def is_scalar(self) -> bool:
        """Return whether it is free of x."""
        return all(degree <= 0 for degree in self.num.degrees()[:-2])

    def is_number(self) -> bool:
        """Return whether both sides are free of x, q and t."""
        return self.num.is_constant() and self.den.is_constant()

    def number(self) -> fmpq:
        """Return the value of a quotient that is a number."""
        return fmpq(self.num.leading_coefficient(), self.den.leading_coefficient())

    def in_ring(self, n: int) -> Quotient:
        """Return the same value among n variables, which include all that occur."""
        if n == self.n:
            return self
        target = ring(n)
        num, den = (p.project_to_context(target) for p in (self.num, self.den))
        return Quotient(num, den)

    def reduced(self) -> Quotient:
        """Return it in lowest terms, with a positive leading coefficient below."""
        common = self.num.gcd(self.den)
        if self.den.leading_coefficient() < 0:
            common = -common
        if common.is_one():
            return self
        return Quotient(self.num / common, self.den / common)

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int):
            return self.num == self.den * other
        if not isinstance(other, Quotient):
            return NotImplemented
        if self.den == other.den:
            return self.num == other.num
        return not self - other

    def __neg__(self) -> Quotient:
        return Quotient(-self.num, self.den)

    def __add__(self, other: Quotient | int) -> Quotient:
        if isinstance(other, int):
            return Quotient(self.num + self.den * other, self.den)
        if self.den == other.den:
            return Quotient(self.num + other.num, self.den)
        common = self.den.gcd(other.den)
        mine, theirs = other.den / common, self.den / common
        return Quotient(self.num * mine + other.num * theirs, self.den * mine)

    def __sub__(self, other: Quotient | int) -> Quotient:
        return self + -other

    def __rsub__(self, other: int) -> Quotient:
        return -self + other

    def __mul__(self, other: Quotient | int) -> Quotient:
        if isinstance(other, int):
            return Quotient(self.num * other, self.den)
        return Quotient(self.num * other.num, self.den * other.den)

    def __truediv__(self, other: Quotient | int) -> Quotient:
        """Divide by a nonzero element of Q(q, t)."""
        if not other:
            raise ZeroDivisionError("division by zero")
        if isinstance(other, int):
            return Quotient(self.num, self.den * other)
        return Quotient(self.num * other.den, self.den * other.num)

    def __rtruediv__(self, other: int) -> Quotient:
        return Quotient.constant(self.n, other) / self

    def __pow__(self, exponent: int) -> Quotient:
        base = self if exponent >= 0 else 1 / self
        return Quotient(base.num ** abs(exponent), base.den ** abs(exponent))

    __radd__ = __add__
    __rmul__ = __mul__

    def __repr__(self) -> str:
        return f"({self.num}) / ({self.den})"


def from_rational_polynomial(p: fmpq_mpoly) -> Quotient:
    """Return a polynomial over Q in x, q and t, as a quotient by a whole number."""
    whole = ring(p.context().nvars() - 2)
    coefficients = p.coeffs()
    den = fmpz(1)
    for c in coefficients:
        den = den.lcm(c.q)
    terms = zip(p.monoms(), ((c * den).p for c in coefficients), strict=True)
    return Quotient(whole.from_dict(dict(terms)), whole.constant(den))
