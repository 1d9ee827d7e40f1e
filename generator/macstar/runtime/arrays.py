"""Evaluating on NumPy's arrays, with or without masks."""

from collections.abc import Iterable, Sequence
from typing import Any

from macstar.runtime.fields import is_long_integer
from macstar.runtime.kinds import ARRAY_KINDS, kind_of
from macstar.runtime.pandas import entries_and_gaps
from macstar.runtime.routes import (
    Evaluate,
    Results,
    Route,
    RouteDeclines,
    Routes,
    everywhere,
)
from macstar.runtime.trust import is_sound

BLOCK = 8192
"""Entries at a time, so that temporaries stay in the processor's cache."""
HARMLESS = 1009
"""Whole numbers from here on are no pole of any formula."""

# NumPy's letters for its types.
INTEGER_CODES = "?bBhHiIlLqQ"
REAL_CODES = "efd"
COMPLEX_CODES = "FD"


def on_arrays(again: Evaluate, routes: Routes, values: Sequence[Any]) -> Results:
    """Compute entry by entry. Each route takes what it can, and `again` the rest."""
    entries = Entries(values)
    if entries.dtype is not object:
        for route in routes:
            for block in entries.waiting_blocks(route.fewest):
                entries.try_route(route, block)
    for i in entries.np.flatnonzero(entries.waiting):
        entries.keep(i, again(entries.unrounded(i)))
    if not entries.results:  # There is no entry, and any point will give the keys.
        keys = again(range(HARMLESS, HARMLESS + len(values)))
        entries.keep(slice(0), dict.fromkeys(keys, 0))
    return {key: entries.shaped(flat) for key, flat in entries.results.items()}


class Entries:
    """The arguments, broadcast and flattened, and the results that are found so far.

    An argument that is a single number stays one. `waiting` marks the entries that
    still need their results, and `where` is always an index into the flat arrays.
    An entry that is `missing` from an array of pandas gives nan. No route is offered
    an entry that `has_long_integer`, since `values` holds that integer rounded.
    """

    def __init__(self, values: Sequence[Any]) -> None:
        from sys import modules

        np = self.np = modules["numpy"]
        self.places = {i for i, v in enumerate(values) if kind_of(v) in ARRAY_KINDS}
        self.masks = [v.mask for v in values if kind_of(v) == "masked"]
        self.values = list(values)
        gaps = []
        for i in self.places:
            if hasattr(values[i], "isna"):
                self.values[i], absent = entries_and_gaps(values[i])
                gaps.append(absent)
            else:
                self.values[i] = np.asarray(values[i])
        self.dtype = self.result_type()
        self.shape = np.broadcast_shapes(*{self.values[i].shape for i in self.places})
        self.given = list(self.values)
        for i in self.places:
            self.values[i] = self.flattened(self.values[i])
        self.hidden = self.union(self.masks)
        self.missing = self.union(gaps).ravel()
        self.has_long_integer = self.union(map(is_long_integer, self.given)).ravel()
        self.size = self.hidden.size
        self.waiting = ~(self.hidden.ravel() | self.missing)
        self.results: Results = {}

    def result_type(self) -> type:
        """Return float or complex if NumPy's doubles suit the values, else object.

        They do not if all values are exact, or if some have more digits or are symbols.
        Then no route is tried, and each entry is computed by itself.
        """
        inexact = [v for v in self.values if kind_of(v) != "exact"]
        codes = {self.np.asarray(v).dtype.char for v in inexact} - set(INTEGER_CODES)
        if not codes or not codes.issubset(REAL_CODES + COMPLEX_CODES):
            return object
        return float if codes.issubset(REAL_CODES) else complex

    def union(self, marks: Iterable[Any]) -> Any:
        """Return where some of the marks is true, in the shape of the arguments."""
        marked = self.np.zeros(self.shape, bool)
        for mark in marks:
            if mark is not False:
                marked |= mark
        return marked

    def flattened(self, array: Any) -> Any:
        """Return an argument's entries in a row, as floats if routes will be tried."""
        if self.dtype is not object:
            array = array.astype(self.np.result_type(array, float), copy=False)
        return self.np.broadcast_to(array, self.shape).ravel()

    def picked(self, where: Any) -> list[Any]:
        """Return the arguments at some entries, as a route takes them."""
        return [v[where] if i in self.places else v for i, v in enumerate(self.values)]

    def unrounded(self, entry: int) -> list[Any]:
        """Return the arguments at one entry, each at its exact value."""
        point = self.picked(entry)
        if self.has_long_integer[entry]:
            for i in self.places:
                point[i] = self.np.broadcast_to(self.given[i], self.shape).flat[entry]
        return point

    def keep(self, where: Any, found: Results) -> None:
        for key, r in found.items():
            if key not in self.results:
                self.results[key] = self.np.zeros(self.size, self.dtype)
            self.results[key][where] = r

    def waiting_blocks(self, fewest: int) -> list[Any]:
        """Return the entries to offer a route, in blocks, unless they are too few."""
        offered = self.waiting & ~self.has_long_integer
        if self.np.count_nonzero(offered) < fewest:
            return []
        if offered.all():  # A slice picks entries without copying them.
            return [slice(i, i + BLOCK) for i in range(0, self.size, BLOCK)]
        numbers = self.np.flatnonzero(offered)
        return [numbers[i : i + BLOCK] for i in range(0, len(numbers), BLOCK)]

    def try_route(self, route: Route, block: Any) -> None:
        """Compute those entries of one block for which the route is trusted."""
        try:
            with self.np.errstate(all="ignore"):  # What overflows is found, and redone.
                q, t = self.picked(block)[-2:]
                trusted = self.np.asarray(route.trusts(q, t), bool)
                if trusted.all():
                    self.compute(route, block)
                elif trusted.any():
                    chosen = self.np.flatnonzero(trusted)
                    is_slice = type(block) is slice
                    where = block.start + chosen if is_slice else block[chosen]
                    self.compute(route, where)
        except (RouteDeclines, OverflowError):
            pass  # The whole block goes on to the next route.

    def compute(self, route: Route, where: Any) -> None:
        """Keep the route's results. Entries at which they are unsound go on waiting."""
        *x, q, t = self.picked(where)
        found = route.compute(*x, q, t)
        self.keep(where, found)
        checks_itself = route.trusts is everywhere  # Its bound covers any underflow.
        may_underflow = [] if checks_itself else x
        self.waiting[where] = self.np.logical_not(is_sound(found, may_underflow))

    def shaped(self, flat: Any) -> Any:
        """Return one result in the shape of the arguments, under their masks."""
        np = self.np
        flat[self.missing] = np.nan
        native = {float, complex, np.longdouble}
        if self.dtype is object and set(map(type, flat)) <= native:
            flat = np.array(flat.tolist())
        result = flat.reshape(self.shape)
        if self.masks:  # Indexing by () turns an array of no dimension into its entry.
            return np.ma.array(result, mask=self.hidden.copy())[()]
        return result
