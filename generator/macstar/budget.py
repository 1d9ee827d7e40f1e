"""The limits on time and memory, and the refusal of work that passes them."""

from typing import NamedTuple

from macstar.combinatorics.indices import Index, commas
from macstar.errors import MacstarError

MOST_SECONDS = 3600
"""Of one core's time, for all that a command has to do."""
MOST_GIGABYTES = 8
"""For any one partition."""
MOST_SECONDS_IF_MISTYPED = 20
"""For a lone part such as 210, which more likely means 2,1,0."""


class Cost(NamedTuple):
    seconds: float
    gigabytes: float = 0.05

    @property
    def affordable(self) -> bool:
        return self.seconds <= MOST_SECONDS and self.gigabytes <= MOST_GIGABYTES

    def excess(self) -> str:
        return (
            f"needs an estimated {self.seconds / 3600:.3g} core-hours and "
            f"{self.gigabytes:.3g} GB, and the limits are {MOST_SECONDS / 3600:g} hour "
            f"and {MOST_GIGABYTES} GB"
        )

    def plus(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, max(self.gigabytes, other.gigabytes))


class Budget:
    """Adds up costs, and refuses once they pass a limit."""

    def __init__(self, limited: bool) -> None:
        self._limited, self._spent, self._items = limited, Cost(0), 0

    def spend(
        self, index: Index, cost: Cost, advice: str = "pass --no-limit to try anyway"
    ) -> None:
        self._spent, self._items = self._spent.plus(cost), self._items + 1
        seconds = self._spent.seconds
        if not self._limited:
            return
        lone = index[0] if len(index) == 1 == self._items else 0
        if 9 < lone < 10**9:
            advice = (
                f"for separate parts write {','.join(str(lone))}; otherwise {advice}"
            )
        if self._spent.affordable:
            if 99 < lone < 10**5 and seconds > MOST_SECONDS_IF_MISTYPED:
                raise MacstarError(
                    f"({lone}) is one part, and needs an estimated {seconds:.0f} "
                    f"seconds: {advice}"
                )
            return
        name = (
            commas(index)
            if len(index) <= 12
            else f"{commas(index[:8])},... with {len(index)} parts"
        )
        what = f"({name})" if self._spent == cost else f"the work up to ({name})"
        raise MacstarError(f"{what} {self._spent.excess()}: {advice}")
