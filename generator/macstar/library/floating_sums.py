"""The routes by which a recursion runs on arrays and tensors."""

from collections.abc import Sequence
from functools import partial
from math import comb
from typing import Any

from macstar.library.exact_sums import through_expansion
from macstar.library.question import Question
from macstar.runtime.kinds import has_kind, kind_of
from macstar.runtime.routes import Results, Route, Routes, everywhere

MOST_MONOMIALS = 20_000
"""Tensors get an expansion where the sum would cancel, unless it has more terms."""


def floating_routes(question: Question, x: Sequence[Any], q: Any, t: Any) -> Routes:
    """Return the sum itself and then, as tensors cannot be made exact, an expansion."""
    routes = [Route(question.suits_floats, partial(_in_floating_point, question))]
    if has_kind((*x, q, t), "tensor") and _expansion_is_small(question, x):
        routes.append(Route(everywhere, partial(through_expansion, question)))
    return routes


def _in_floating_point(question: Question, *values: Any) -> Results:
    try:
        return question.summed(*question.within_range(values))
    except ZeroDivisionError:
        raise FloatingPointError("only exact arithmetic can tell a pole") from None


def _expansion_is_small(question: Question, x: Sequence[Any]) -> bool:
    """Return whether there are few monomials in those x_i that are tensors."""
    variables = sum(kind_of(v) == "tensor" for v in x)
    degree = sum(question.lam)
    return comb(variables + degree, degree) <= MOST_MONOMIALS
