"""Telling a partition of `tabulate` that was typed without its commas."""

from macstar import notation
from macstar.budget import LIKELY_MISTYPED, MOST_SECONDS_IF_MISTYPED, SPLITTABLE, Cost
from macstar.errors import MacstarError


def may_lack_commas(text: str) -> bool:
    """Return whether the text is a single part that may be meant as several.

    A table costs far more than one polynomial. So besides the parts that `show` doubts,
    we doubt any whose digits spell a partition, as those of 21 do.
    """
    part, *others = notation.parse_index(text)
    if others or part not in SPLITTABLE:
        return False
    digits = list(str(part))
    return part in LIKELY_MISTYPED or digits == sorted(digits, reverse=True)


def refuse_if_slow(text: str, cost: Cost) -> None:
    """Raise MacstarError if the table of that single part would be slow."""
    if cost.affordable and cost.seconds <= MOST_SECONDS_IF_MISTYPED:
        return
    (part,) = notation.parse_index(text)
    needs = f"needs an estimated {cost.seconds:.0f} seconds"
    raise MacstarError(
        f"({part}) is one part, and its table "
        f"{needs if cost.affordable else cost.excess()}: for separate parts write "
        f"{','.join(str(part))}; otherwise pass --no-limit to try anyway"
    )
