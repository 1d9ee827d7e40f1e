"""Ordinary arguments: real numbers that a plain float stands for without any loss.

They are floats of at most 64 bits, and integers up to 2^53, of whatever library. The
tables take them past `evaluate`, which costs many times what a small kernel does.
"""

from typing import Any, Literal

from macstar.runtime.fields import LONGEST_INTEGER
from macstar.runtime.kinds import kind_of

Role = Literal["float", "integer", "other"]
ROLE_OF_TYPE: dict[type, Role] = {int: "integer"}


def ordinary_floats(x: Any, q: Any, t: Any) -> list[float] | None:
    """Return x_1, ..., x_n, q and t as plain floats, if all of them are ordinary.

    Otherwise return None. So too if all are integers, which must give an exact result.
    """
    if type(x) is not tuple and type(x) is not list:
        if type(x).__name__ != "ndarray" or x.ndim != 1 or x.dtype.kind not in "fiu":
            return None
        x = x.tolist()
    values = [*x, q, t]
    integers = 0
    for i, v in enumerate(values):
        if type(v) is not float:
            role = ROLE_OF_TYPE.get(type(v)) or learn_role(v)
            if role == "integer" and -LONGEST_INTEGER <= v <= LONGEST_INTEGER:
                integers += 1
            elif role != "float":
                return None
            values[i] = float(v)
    return values if integers < len(values) else None


def learn_role(v: Any) -> Role:
    """Return the role of a type that has not come before, and remember it."""
    from numbers import Integral, Real

    role: Role = "other"
    if kind_of(v) == "exact" and isinstance(v, Integral):
        role = "integer"
    elif kind_of(v) == "float" and isinstance(v, Real) and hasattr(v, "dtype"):
        role = "float"  # It is NumPy's. Other subclasses of float keep their type.
    ROLE_OF_TYPE[type(v)] = role
    return role
