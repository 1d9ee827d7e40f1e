"""The door through which a user's arguments come in. `kinds.py` lists the rules.

Only `BaseMember.short_cut`, for the arguments of `ordinary.py`, goes round it.
"""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.arrays import on_arrays
from macstar.runtime.fields import PYTHON_FLOATS, exact_number
from macstar.runtime.kinds import ARRAY_KINDS, kind_of, prevailing_kind
from macstar.runtime.labels import on_labels
from macstar.runtime.operators import on_own_operators
from macstar.runtime.points import at_floats, at_rationals, at_symbols
from macstar.runtime.routes import Compute, FindRoutes, FloatRule, Results


def evaluate(  # noqa: RET503  (Every kind has a case, as mypy checks.)
    exact: Compute,
    find_routes: FindRoutes,
    x: Any,
    q: Any,
    t: Any,
    float_rule: FloatRule | None = None,
) -> Results:
    """Compute a formula at a user's arguments, by the rule for their kinds.

    `exact` computes it in any field, and `find_routes` gives ways in floating point.
    Single floats go to `float_rule`. Generated modules leave that out, and so use the
    routes, while the library passes a rule that certifies the result with balls.
    """

    def again(values: Sequence[Any]) -> Results:
        """Come in once more, with the labels taken off or with one entry picked."""
        *x, q, t = values
        return evaluate(exact, find_routes, x, q, t, float_rule)

    given = read_arguments(x, q, t)
    kind = prevailing_kind(given)
    # Other libraries' rationals do not mix with every kind, so they become Fractions.
    values = [exact_number(v, kinds=("exact",)) for v in given]
    if kind == "exact":
        return at_rationals(exact, values, given)
    if kind in ("float", "digits"):
        if float_rule:
            return float_rule(exact, values)
        return at_floats(exact, find_routes(values), values)
    if kind in ("symbol", "ball"):
        return at_symbols(exact, values)
    if kind in ("array", "masked"):
        return on_arrays(again, find_routes(values), values)
    if kind == "labelled":
        return on_labels(again, values)
    if kind in ("tensor", "other"):
        return on_own_operators(exact, find_routes(values), values)
    if kind == "refused":  # With this test, mypy notices a kind that has no rule.
        raise not_a_number(given)


def read_arguments(x: Any, q: Any, t: Any) -> list[Any]:
    """Return x_1, ..., x_n, q and t in one list, each in its plainest type."""
    is_data_frame = hasattr(x, "columns")
    if isinstance(x, (dict, set, frozenset)) or is_data_frame:
        raise TypeError(f"x is a sequence of its n entries, not a {type(x).__name__}")
    return [v if type(v) in PYTHON_FLOATS else plainest(v) for v in (*x, q, t)]


def plainest(v: Any) -> Any:
    """Return an integer as a Fraction, and NumPy's single numbers as Python's."""
    from numbers import Integral

    kind = kind_of(v)
    if kind == "refused":
        raise not_a_number([v])
    if kind in ARRAY_KINDS and v.shape == ():
        is_hidden = kind == "masked" and v.mask
        return v if is_hidden else plainest(v.item())
    if kind == "float":
        return v.item() if hasattr(v, "item") else v
    if isinstance(v, Integral) or type(v).__name__ in ("Fraction", "fmpz", "bool"):
        return exact_number(v)
    return v


def not_a_number(values: Sequence[Any]) -> TypeError:
    """Return the error for the first value that is refused."""
    refused = next(v for v in values if kind_of(v) == "refused")
    return TypeError(f"x_i, q and t are numbers, arrays or symbols, not {refused!r}")
