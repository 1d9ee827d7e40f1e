"""Telling a caller, before a sum starts, that it would pass an hour or 8 GB."""

from collections.abc import Sequence
from typing import Any
from warnings import warn

from macstar.budget import Cost
from macstar.combinatorics.indices import Index
from macstar.errors import MacstarError
from macstar.runtime.fields import exact_number
from macstar.runtime.kinds import kind_of
from macstar.sums.work import Work

BITS_OF_A_LENGTH = 400
"""Exact numbers of this many bits take about the unit of `Work.cost`."""
TERMS_OF_A_LENGTH = 2


def length(lam: Index, x: Sequence[Any], q: Any, t: Any) -> float:
    """How long the values in a sum grow: t has a degree of about n for each cell."""
    kinds, degree = set(map(kind_of, (*x, q, t))), min(sum(lam), 10**6)
    if "symbol" in kinds:
        return len(x) * degree / TERMS_OF_A_LENGTH
    if kinds != {"exact"}:
        return 1
    x_bits, q_bits, t_bits = (max(map(_bits, v), default=0) for v in (x, [q], [t]))
    bits = degree * (x_bits + min(lam[0], 10**6) * q_bits + len(x) * t_bits)
    return float(max(bits / BITS_OF_A_LENGTH, 1) ** 1.2)


def warn_if_vast(
    work: Work, lam: Index, x: Sequence[Any], q: Any, t: Any, advice: str = ""
) -> None:
    cost = work.cost(length(lam, x, q, t))
    if not cost.affordable:
        message = f"this {cost.excess()}; it goes on until you stop it. {advice}"
        warn(message.strip(), RuntimeWarning, stacklevel=3)


def refuse_if_vast(cost: Cost, advice: str = "") -> None:
    if not cost.affordable:
        insist = "pass no_limit=True to try anyway"
        raise MacstarError(
            f"this {cost.excess()}: {advice}{', or ' * bool(advice)}{insist}"
        )


def _bits(v: Any) -> int:
    return sum(
        max(side.bit_length() - 1, 0) for side in exact_number(v).as_integer_ratio()
    )
