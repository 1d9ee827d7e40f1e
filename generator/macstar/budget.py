"""The budget of time and memory, and the refusal of work that would pass it."""

from typing import NamedTuple

from macstar.combinatorics.indices import Index, commas
from macstar.errors import MacstarError

MOST_SECONDS = 3600
"""The time of one core, for all that a command has to do."""
MOST_GIGABYTES = 8
"""The memory for any one partition."""
BASE_GIGABYTES = 0.05
"""The memory that a process takes before it does any work."""

SPLITTABLE = range(10, 10**9)
"""A refusal of a lone part in this range shows how to write its digits as parts."""
LIKELY_MISTYPED = range(100, 10**5)
"""A lone part in this range, such as 210, more likely means 2,1,0."""
MOST_SECONDS_IF_MISTYPED = 20
"""The time for such a part."""

MOST_PARTS_NAMED = 12
FIRST_PARTS_NAMED = 8
"""A refusal names a longer index by its first parts."""

SECONDS_PER_HOUR = 3600


class Cost(NamedTuple):
    """An estimate of one core's time, and of the peak of memory."""

    seconds: float
    gigabytes: float = BASE_GIGABYTES

    @property
    def affordable(self) -> bool:
        """Whether both are within the budget."""
        return self.seconds <= MOST_SECONDS and self.gigabytes <= MOST_GIGABYTES

    def excess(self) -> str:
        """Return the words that set this cost against the budget, without a subject."""
        hours = self.seconds / SECONDS_PER_HOUR
        most_hours = MOST_SECONDS / SECONDS_PER_HOUR
        return (
            f"needs an estimated {hours:.3g} core-hours and {self.gigabytes:.3g} GB, "
            f"and the limits are {most_hours:g} hour and {MOST_GIGABYTES} GB"
        )

    def plus(self, other: "Cost") -> "Cost":
        """Return the cost of doing one after the other, which frees its memory."""
        return Cost(self.seconds + other.seconds, max(self.gigabytes, other.gigabytes))


class Budget:
    """The running total of a command's or a call's costs.

    Unless it is `limited`, it refuses nothing.
    """

    def __init__(self, limited: bool) -> None:
        self._limited = limited
        self._spent = Cost(0)
        self._items = 0

    def spend(
        self,
        index: Index | None,
        cost: Cost,
        advice: str = "pass --no-limit to try anyway",
    ) -> None:
        """Add a cost to the total, and raise MacstarError if that passes the budget.

        The message names the `index` that the work is for, and ends with the `advice`.
        A call from Python gives None for the index: its traceback shows what was asked,
        and its parts were not typed as digits that may have run together.
        """
        self._spent = self._spent.plus(cost)
        self._items += 1
        if not self._limited:
            return

        lone = self._lone_part(index)
        if lone in SPLITTABLE:
            separate = ",".join(str(lone))
            advice = f"for separate parts write {separate}; otherwise {advice}"

        if not self._spent.affordable:
            what = _named(index)
            if self._spent != cost:
                what = f"the work up to {what}"
            raise MacstarError(f"{what} {self._spent.excess()}: {advice}")

        seconds = self._spent.seconds
        if lone in LIKELY_MISTYPED and seconds > MOST_SECONDS_IF_MISTYPED:
            raise MacstarError(
                f"({lone}) is one part, and needs an estimated {seconds:.0f} "
                f"seconds: {advice}"
            )

    def _lone_part(self, index: Index | None) -> int:
        """Return the part if the first index has only one, and otherwise 0."""
        if index is not None and len(index) == 1 and self._items == 1:
            return index[0]
        return 0


def _named(index: Index | None) -> str:
    """Return the words for an index in a refusal."""
    if index is None:
        return "this"
    if len(index) <= MOST_PARTS_NAMED:
        return f"({commas(index)})"
    return f"({commas(index[:FIRST_PARTS_NAMED])},... with {len(index)} parts)"
