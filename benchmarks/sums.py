"""Values without an expansion, and how far a minute reaches."""

from collections.abc import Callable, Iterator

from measure import Row, Run, macstar, table, timed, within, within_budget

MINUTE = 60
WELL_OVER_A_MINUTE = 1.2 * MINUTE


def rows() -> Iterator[Row]:
    """Yield the costs of exact values that need no expansion."""
    run = _values((5, 4, 3, 2, 1), 6)
    yield within("`values` of (5,4,3,2,1,0), exact", run.seconds, baselines=1 / 50)

    run = _values((4, 3, 2, 1), 10)
    work = "`values` of (4,3,2,1), n = 10, exact"
    yield within_budget(work, run, baselines=1 / 4, gigabytes=1)

    command = "show f_star 0,1,2,3,4,5 --q 1 --t 1/2"
    run = macstar(*command.split())
    yield within_budget(f"`{command}`", run, baselines=1 / 4, gigabytes=1)


def reach() -> None:
    """Print the largest n at which a whole orbit's values take at most a minute."""

    def three_parts(n: int) -> Run:
        return _values((3, 2, 1), n)

    def staircase(n: int) -> Run:
        return _values(tuple(range(n - 1, 0, -1)), n)

    found = [
        ("`values` of (3,2,1)", _largest(three_parts, start=16, step=2)),
        ("`values` of the staircase", _largest(staircase, start=7, step=1)),
    ]
    table(("Exact, at q = 2 and t = 3", "Within a minute"), found)


def _values(lam: tuple[int, ...], n: int) -> Run:
    return timed("", f"values('f_star', {lam}, range(5, {5 + n}), 2, 3)")


def _largest(run_for: Callable[[int], Run], start: int, step: int) -> str:
    """Describe the run of the largest n that takes at most a minute.

    It raises n until the last ratio of times foretells well over a minute.
    """
    runs = {n: run_for(n) for n in (start - step, start)}

    def foretold_after(n: int) -> float:
        growth = runs[n].seconds / runs[n - step].seconds
        return runs[n].seconds * growth

    n = start
    while foretold_after(n) < WELL_OVER_A_MINUTE:
        n += step
        runs[n] = run_for(n)

    largest = max(n for n, run in runs.items() if run.seconds <= MINUTE)
    run = runs[largest]
    return f"n = {largest}: {run.seconds:.0f} s, {run.gigabytes:.1f} GB"
