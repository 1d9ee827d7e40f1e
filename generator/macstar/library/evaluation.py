"""Evaluating a formula in memory, by the runtime that generated modules carry."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from math import prod
from typing import Any

from macstar.emit.text import TEXT
from macstar.errors import MacstarError, PoleError
from macstar.formula import Q_T, Coefficient, Expansion, Factor, limits_of
from macstar.runtime.horner import _Symmetric
from macstar.runtime.member import _Member
from macstar.runtime.poles import _nonzero
from macstar.runtime.trust import _Limits


def evaluator(expansion: Expansion) -> _Member:
    degree, binomials = limits_of([expansion])
    return _Member(
        _Limits(degree, sorted(binomials)), partial(_coefficients, expansion)
    )


@contextmanager
def poles_as_errors() -> Iterator[None]:
    """The runtime knows Python's errors alone, and the library promises its own."""
    try:
        yield
    except ZeroDivisionError as error:
        raise (
            error if isinstance(error, MacstarError) else PoleError(str(error))
        ) from None


def _coefficients(expansion: Expansion, q: Any, t: Any) -> dict[Any, Any]:
    one = 1 - 0 * q

    @cache
    def monomial(a: int, b: int) -> Any:
        return prod((v**k for v, k in ((q, a), (t, b)) if k > 0), start=one)

    @cache
    def factor(p: Factor) -> Any:
        return sum(c * monomial(a, b) for c, a, b in p.terms)

    def value(c: Coefficient) -> Any:
        above = (factor(p) ** k for p, k in c.numerator)
        below = (factor(p) ** k for p, k in c.denominator)
        top = prod(above, start=c.top * monomial(c.q, c.t))
        return top / prod(below, start=c.bottom * monomial(-c.q, -c.t))

    coefficients = [c for _, c in expansion.terms]
    for field, name, base in zip(Q_T, expansion.letters, (q, t), strict=False):
        if any(getattr(c, field) < 0 for c in coefficients):
            _nonzero(base, name)
    for p in sorted({p for c in coefficients for p, _ in c.denominator}):
        _nonzero(factor(p), TEXT.naming(expansion.letters).polynomial(p.terms))
    basis = _Symmetric if expansion.symmetric else dict
    return basis((nu, value(c)) for nu, c in expansion.terms)
