"""The calls that show whether the package lists its modules, and finds each."""

from collections.abc import Iterator

from macstar.checking.member_calls import BELOW_ONE, UNBUILT_PART, some_x
from macstar.checking.origins import Listing
from macstar.checking.outcomes import Call, Exactly, Raises
from macstar.checking.read_python import Package, PassedOn
from macstar.combinatorics.indices import EveryN, Index, padded
from macstar.combinatorics.strips import without_zeros
from macstar.families import FAMILIES, Family
from macstar.store import layout


def lists(package: Package, listing: Listing) -> Iterator[tuple[bool, str]]:
    """Yield whether each list of partitions is the manifest's, and how it is not."""
    for name in (None, *FAMILIES):
        held = [lam for lam, names in listing if name in (None, *names)]
        right = {"available": [lam for lam in held if not isinstance(lam, EveryN)]}
        every_n = [without_zeros(lam) for lam in held if isinstance(lam, EveryN)]
        if every_n or package.is_since_1_4:
            right["available_for_every_n"] = every_n
        for function, partitions in right.items():
            found = package.function(function)(name)
            call = f"{function}({name!r})"
            stray = sorted(set(found) - set(partitions))
            missing = sorted(set(partitions) - set(found))
            if stray:
                yield False, f"{call} lists {stray[0]}, which is not built"
            elif missing:
                yield False, f"{call} leaves out {missing[0]}"
            else:
                yield len(found) == len(partitions), f"{call} repeats a partition"


def with_other_n(family: Family, lam: Index, listing: Listing) -> Iterator[Call]:
    """Yield calls that change only n, each of which belongs to another module.

    They follow a call with the same partition that `lam`'s own module has answered.
    """
    parts = without_zeros(lam)
    held = [other for other, names in listing if family.name in names]
    paths = set(map(layout.python_path, held))
    for n in range(max(len(parts), 1), len(lam) + 3):
        own, general = map(layout.python_path, (padded(parts, n), EveryN.of(lam)))
        path = own if own in paths else general
        arguments = (parts, some_x(n), *BELOW_ONE)
        if path not in paths:
            yield Call(family.name, arguments, Raises(LookupError))
        elif path != layout.python_path(lam):
            yield Call(family.name, arguments, Exactly(PassedOn(path)))


def beyond_the_tables() -> Iterator[Call]:
    """Yield a call of each function of each family, with an index that is not built."""
    index = (UNBUILT_PART,)
    refused = Raises(LookupError)
    for name, family in FAMILIES.items():
        for function in (name, f"{name}_factors"):
            yield Call(function, (index, some_x(1), *BELOW_ONE), refused)
        if family.symmetric:
            yield Call(f"{name}_coefficients", (index, 1, *BELOW_ONE), refused)
            yield Call(f"{name}_e_coefficients", (index, *BELOW_ONE), refused)
        else:
            yield Call(f"{name}_coefficients", (index, *BELOW_ONE), refused)
