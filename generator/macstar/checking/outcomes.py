"""A call of a public function, what it must give, and what is wrong if it does not."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple

import numpy as np

from macstar.checking.exact_values import Right
from macstar.checking.read_python import Module, PassedOn
from macstar.combinatorics.indices import Index
from macstar.errors import described

Expected = Right | list[Right]
"""What is right for a number, or for each entry of an array."""


@dataclass(frozen=True)
class Exactly:
    """A result that must be this one, with no rounding."""

    result: object


@dataclass(frozen=True)
class Raises:
    """The error with which a call must be refused."""

    error: type[Exception]


Outcome = Expected | Mapping[Index, Expected] | Exactly | Raises


class Call(NamedTuple):
    """A call of a public function, and what it must return."""

    function: str
    arguments: tuple[Any, ...]
    right: Outcome
    """For coefficients this is a mapping, and for factors it is their product."""

    def __str__(self) -> str:
        return f"{self.function}({', '.join(map(repr, self.arguments))})"


def outcomes(owner: Module, calls: Iterable[Call]) -> Iterator[tuple[bool, str]]:
    """Make calls. Yield whether each result is right, and what is wrong if not.

    A call whose result floats cannot hold is not made, and yields nothing.
    """
    for call in calls:
        if fits_floats(call.right):
            fault = fault_of_call(owner, call)
            yield (False, f"{call} {fault}") if fault else (True, "")


def fault_of_call(owner: Module, call: Call) -> str | None:
    """Make a call, and return what is wrong with its result or what it raised."""
    try:
        return _fault_of_result(call, owner.function(call.function)(*call.arguments))
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        if isinstance(call.right, Raises) and isinstance(error, call.right.error):
            return None
        return f"raised {described(error, owner.path)}{_instead(call.right)}"


def _instead(right: Outcome) -> str:
    """Return the end of a sentence on a fault, which says what is right."""
    if isinstance(right, Raises):
        return f", and must raise {right.error.__name__}"
    if isinstance(right, Exactly):
        return f", and {right.result!r} is right"
    return ""


def fits_floats(right: Outcome) -> bool:
    """Return whether floats can hold a result. If not, a module may refuse the call."""
    if isinstance(right, Exactly | Raises):
        return True
    if isinstance(right, Right):
        return right.fits_floats
    return all(map(fits_floats, right if isinstance(right, list) else right.values()))


def _fault_of_result(call: Call, found: Any) -> str | None:
    """Return what is wrong with the result of a call, or None."""
    right = call.right
    if isinstance(right, Raises):
        return f"gave {found!r}{_instead(right)}"
    if isinstance(found, PassedOn) and not isinstance(right, Exactly):
        return f"looked in the wrong module, {found.path}"
    what = ""
    if call.function.endswith("_factors"):
        found, what = prod(found), "factors whose product is "
    if isinstance(right, Exactly):
        is_right = found == right.result
        return None if is_right else f"gave {what}{found!r}{_instead(right)}"
    if not isinstance(right, Mapping):
        return _difference(found, right, what)
    if set(found) != set(right):
        return f"gave the keys {sorted(found)}, and {sorted(right)} are right"
    for nu, coefficient in right.items():
        if difference := _difference(found[nu], coefficient):
            return f"at the key {nu} {difference}"
    return None


def _difference(found: Any, right: Expected, what: str = "") -> str | None:
    """Return how a number or an array is wrong, or None. `what` introduces it."""
    if isinstance(right, Right):
        if right.admits(found):
            return None
        return f"gave {what}{found!r}, and {right} is right"
    # The first release gives a single number for whatever is the same in each entry.
    entries = np.broadcast_to(found, len(right)).tolist()
    if all(map(Right.admits, right, entries)):
        return None
    return f"gave {what}{entries}, and [{', '.join(map(str, right))}] is right"
