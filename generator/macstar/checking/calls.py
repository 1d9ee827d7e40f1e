"""Calling a module's public functions as a user does, and comparing with exact values.

The other checks read formulas with exact numbers and symbols. Floats and arrays take
other routes through the runtime that a module carries, so these calls try each route.
The points are fixed, and so the outcome does not depend on a seed.

A runtime is tried `in_full` on only a few of the modules that carry it: see trials.py.
The others get the calls that show a slip in what is their own.
"""

from collections.abc import Callable, Iterator
from functools import partial

from macstar.checking import package_calls
from macstar.checking.member_calls import (
    BELOW_ONE,
    LARGE_Q,
    NEAR_POLE,
    MemberCalls,
    Parameters,
)
from macstar.checking.outcomes import (
    Call,
    Exactly,
    fault_of_call,
    fits_floats,
    outcomes,
)
from macstar.checking.read_python import Module, Package
from macstar.combinatorics.indices import EveryN, Index, padded, partition_of
from macstar.combinatorics.strips import without_zeros
from macstar.errors import described
from macstar.families import Family

Findings = Iterator[tuple[bool, str]]
"""Whether each call is right, and what is wrong if not."""


def disagreements(
    module: Module, family: Family, mu: Index, in_full: bool = True
) -> Iterator[str]:
    """Yield a sentence for each call about one member that gives a wrong result.

    What is right comes from the module's own coefficients, read exactly.
    """
    yield from _causes(module, partial(findings, module, family, mu, in_full))


def package_disagreements(
    package: bytes, module: Module, family: Family, mu: Index
) -> Iterator[str]:
    """Yield the same for the package, given the bytes of its __init__.py.

    `module` is the one that holds the member, and is all that the package may import.
    """
    yield from _causes(module, partial(package_findings, package, module, family, mu))


def _causes(module: Module, find: Callable[[], Findings]) -> Iterator[str]:
    """Yield the cause of each finding that fails. An error is one more cause."""
    try:
        yield from (cause for holds, cause in find() if not holds)
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        yield described(error, module.path)


def findings(
    module: Module, family: Family, mu: Index, in_full: bool = True
) -> Findings:
    """Yield whether each call of the module is right, and what is wrong if not."""
    calls = MemberCalls(module, family, mu)
    stands_for_orbit = _stands_for_its_orbit(family, mu)
    if stands_for_orbit and in_full:
        # The right results are all found first, so that nothing runs between calls.
        yield from outcomes(
            module, [*calls.of_module(), *_available(module, family, mu)]
        )
    else:
        points = [BELOW_ONE]
        if stands_for_orbit:  # These rest on the module's own degrees and poles.
            points += [LARGE_Q, NEAR_POLE] if module.is_since_1_5 else [LARGE_Q]
        for q_t in points:
            yield from _at_floats(module, calls, q_t)
    # The two ends of an orbit differ most in their poles.
    if in_full and (stands_for_orbit or mu == partition_of(mu)):
        yield from outcomes(module, calls.at_poles())


def _at_floats(module: Module, calls: MemberCalls, q_t: Parameters) -> Findings:
    """Yield the finding on one value at floats.

    The exact value is quick to get, but only the expansion can show that a difference
    is more than rounding.
    """
    quick = calls.against_exact_value(q_t)
    if fits_floats(quick.right) and not fault_of_call(module, quick):
        yield True, ""
    else:
        yield from outcomes(module, [calls.against_expansion(q_t)])


def _available(module: Module, family: Family, mu: Index) -> Iterator[Call]:
    """Yield the calls that ask a module what it holds."""
    if module.is_since_1_5:
        every_n = isinstance(mu, EveryN)
        function = "available_for_every_n" if every_n else "available"
        held = Exactly([without_zeros(mu) if every_n else partition_of(mu)])
        yield Call(function, (), held)
        yield Call(function, (family.name,), held)
        yield Call(function, ("no family",), Exactly([]))


def package_findings(
    source: bytes, module: Module, family: Family, mu: Index, in_full: bool = True
) -> Findings:
    """Yield whether each call of the package is right, and what is wrong if not."""
    if _stands_for_its_orbit(family, mu):
        package = Package(source, module)
        for holds, cause in _of_package(package, module, family, mu, in_full):
            yield holds, cause and f"macstar_tables.{cause}"


def _of_package(
    package: Package, module: Module, family: Family, mu: Index, in_full: bool
) -> Findings:
    built = package.function("available")(family.name)
    n = len(mu)
    if isinstance(mu, EveryN):
        # The package prefers a module for a fixed n, so take an n that has none.
        n += 1
        while padded(mu, n) in built:
            n += 1
    else:
        yield partition_of(mu) in built, f"available({family.name!r}) leaves it out"
    calls = MemberCalls(module, family, mu, n)
    if not in_full:
        yield from _at_floats(package, calls, BELOW_ONE)
        return

    yield from outcomes(package, calls.of_package())
    if package.is_since_1_4:
        yield from outcomes(package, package_calls.beyond_the_tables())
    listing = module.origin.listing
    if listing is not None:
        yield from package_calls.lists(package, listing)
        if family.symmetric:
            yield from outcomes(
                package, package_calls.with_other_n(family, mu, listing)
            )


def _stands_for_its_orbit(family: Family, mu: Index) -> bool:
    """Return whether this is the member of its orbit on which every route is tried.

    The members share the runtime, so one will do. The increasing one is taken, since
    it shows if an index is sorted or reversed on its way.
    """
    return family.symmetric or list(mu) == sorted(mu)
