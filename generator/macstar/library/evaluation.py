"""Evaluating a formula in memory, by the code that generated modules carry."""

from collections.abc import Sequence
from functools import cache
from math import prod
from typing import Any

from macstar.emit.templates import render
from macstar.emit.text import TEXT
from macstar.errors import PoleError
from macstar.formula import Coefficient, Expansion, Factor


@cache
def _runtime() -> dict[str, Any]:
    namespace: dict[str, Any] = {}
    exec(render("python/evaluation.py.j2"), namespace)
    return namespace


def evaluate(expansion: Expansion, x: Sequence[Any], q: Any, t: Any) -> Any:
    runtime = _runtime()

    def coefficients(q: Any, t: Any) -> Any:
        def nonzero(value: Any, name: str) -> Any:
            try:
                return runtime["_nonzero"](value, name)
            except ZeroDivisionError as error:
                raise PoleError(str(error)) from None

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

    return runtime["_value"]((coefficients, None), x, q, t) if expansion.terms else 0
