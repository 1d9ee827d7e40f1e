"""Probabilities at q = 1: some weights, each divided by the weight of all states."""

from collections.abc import Sequence
from typing import Any

from macstar.algebra.quotient import Quotient
from macstar.errors import MacstarError, PoleError
from macstar.library.polynomial import Polynomial, exact, wrap
from macstar.library.summation import Summation, is_expression
from macstar.rings.points import Point
from macstar.runtime.fields import in_one_field
from macstar.runtime.kinds import kind_of
from macstar.runtime.poles import vanishes
from macstar.runtime.routes import Results
from macstar.sums.stationary import TOTAL

LEAST_TOTAL = 1e-100
"""Under a smaller total, the weights of rare states may have underflowed."""


class Law(Summation):
    """Its recursion gives the total too, under the key TOTAL."""

    def _suits(self, q: Any, t: Any) -> Any:
        """Neither t = 0 nor t = 1 is a pole of these sums."""
        return self._region.suits_kernel(q, t) | (t == 0) | (t == 1)

    def _require_no_pole(self, q: Any, t: Any) -> None:
        """The poles of a law are roots of 1, and those that floats hold are exact."""

    def _floating(self, *values: Any) -> Results:
        """The law of f is the same at any multiple of x, so choose one within range."""
        *x, q, t = in_one_field(*values)
        if self._family.homogeneous and {"array", "tensor"} & set(map(kind_of, x)):
            mean = sum(abs(v) / len(x) for v in x)
            x = [v / mean for v in x]
        return super()._floating(*x, q, t)

    def _loss(self, q: Any, t: Any) -> int:
        """Nothing cancels where the weights are probabilities."""
        return 0

    def _on_balls(self, exactly: Point, *values: Any) -> Results:
        return self._summed(*values)

    def _finished(self, found: Results) -> Results:
        total = _nonzero_total(found.pop(TOTAL))
        if isinstance(total, Polynomial):
            self._require_polynomials(found, total)
        if kind_of(total) in ("array", "tensor"):  # Out of range, all becomes nan.
            total = total / (abs(total) > LEAST_TOTAL)
        total = total + 0 * total
        return {key: weight / total for key, weight in found.items()}

    def _require_polynomials(self, weights: Results, total: Polynomial) -> None:
        for weight in weights.values():
            if _lowest(weight, total)[1] != 1:
                raise MacstarError(
                    "a law at variables x is no polynomial. For its weights, call "
                    f'values("{self._family.name}", lam, x, 1, t); for the quotients, '
                    "pass the symbols of SymPy or Sage as x"
                )

    def _expanded(self, *values: Any) -> Results:
        """FLINT cancels what it can see. SymPy sees a symbol that comes twice."""
        *x, q, t = values
        found = self._stand_ins(values)
        total = found.pop(TOTAL)
        _nonzero_total(total(x, q, t))
        law = {}
        for key, weight in found.items():
            top, bottom = _lowest(weight, total)
            law[key] = top(x, q, t) / bottom(x, q, t)
        if _independent(values):
            return law
        return {key: p.factor() if is_expression(p) else p for key, p in law.items()}


def _nonzero_total(total: Any) -> Any:
    if kind_of(total) != "array" and vanishes(total):
        raise PoleError("pole: the weights of the states sum to 0 at these x and t")
    return total


def _lowest(weight: Polynomial, total: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Their quotient in lowest terms, with 1 below unless x is there."""
    ratio = (exact(weight) / exact(total)).reduced()
    if Quotient(ratio.den).is_scalar():
        return wrap(ratio), wrap(ratio**0)
    return wrap(Quotient(ratio.num)), wrap(Quotient(ratio.den))


def _independent(values: Sequence[Any]) -> bool:
    """Whether the expressions among them are distinct letters."""
    expressions = [str(v) for v in values if is_expression(v)]
    distinct = len(set(expressions)) == len(expressions)
    return distinct and all(map(str.isidentifier, expressions))
