"""Evaluating a formula in memory, by the code that generated modules carry."""

from collections.abc import Callable, Sequence
from functools import cache
from math import prod
from types import CodeType
from typing import Any

from macstar.emit.templates import render
from macstar.emit.text import TEXT
from macstar.errors import PoleError
from macstar.formula import Coefficient, Expansion, Factor

Evaluator = Callable[[Sequence[Any], Any, Any], Any]


@cache
def _runtime() -> CodeType:
    return compile(render("python/evaluation.py.j2"), "<macstar evaluation>", "exec")


def evaluator(expansion: Expansion) -> Evaluator:
    """A function of (x, q, t). What it remembers between calls goes when it does."""
    if not expansion.terms:
        return lambda x, q, t: 0
    runtime: dict[str, Any] = {}
    exec(_runtime(), runtime)

    def nonzero(value: Any, name: str) -> Any:
        try:
            return runtime["_nonzero"](value, name)
        except ZeroDivisionError as error:
            raise PoleError(str(error)) from None

    def coefficients(q: Any, t: Any) -> Any:
        @cache
        def factor(p: Factor) -> Any:
            return sum(c * q**a * t**b for c, a, b in p.terms)

        def value(c: Coefficient) -> Any:
            result = c.top * q**0 * prod(factor(p) ** k for p, k in c.numerator)
            for name, base, k in (("q", q, c.q), ("t", t, c.t)):
                result = (
                    result * base**k if k >= 0 else result / nonzero(base, name) ** -k
                )
            for p, k in c.denominator:
                result = result / nonzero(factor(p), TEXT.polynomial(p.terms)) ** k
            return result / c.bottom

        basis = runtime["_Symmetric"] if expansion.symmetric else dict
        return basis((nu, value(c)) for nu, c in expansion.terms)

    return lambda x, q, t: runtime["_value"]((coefficients, None), x, q, t)
