"""Single characters, whole tables and products, each from a cold start."""

from collections.abc import Iterator

from measure import Row, figure, in_baselines, timed, within

LARGE = (30, 25, 20, 15, 10, 5)


def rows() -> Iterator[Row]:
    """Yield the costs of single characters, of all up to a size, and of products."""
    for k, baselines in ((8, 0.03), (10, 0.12)):
        seconds = timed("", f"character(({k},), {LARGE}, jack=True)").seconds
        work = f"Jack character of ({k}) at (30,25,20,15,10,5)"
        yield within(work, seconds, baselines)

    seconds = timed("", "character((7,), (8, 6, 4, 2))").seconds
    yield within("Character of (7) at (8,6,4,2)", seconds, baselines=0.03)

    yield _table("All characters up to size 8", 8, jack=False)
    yield _table("All Jack characters up to size 10", 10, jack=True)

    yield _product(4, 4, jack=False, baselines=0.04)
    yield _product(5, 4, jack=False, baselines=0.15)
    yield _product(10, 10, jack=True, baselines=0.04)


def _product(j: int, k: int, jack: bool, baselines: float) -> Row:
    code = f"structure_constants(({j},), ({k},), {jack}, family='character')"
    characters = "Jack characters" if jack else "characters"
    work = f"Product of the {characters} of ({j}) and ({k})"
    return within(work, timed("", code).seconds, baselines)


def _table(work: str, size: int, jack: bool) -> Row:
    setup = (
        "from macstar.combinatorics.indices import partitions_up_to; "
        f"shapes = list(partitions_up_to({size}, {size}))"
    )
    code = f"[character(mu, lam, {jack}) for mu in shapes for lam in shapes]"
    return figure(work, in_baselines(timed(setup, code).seconds))
