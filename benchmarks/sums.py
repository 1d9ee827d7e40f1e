"""Values without an expansion, and how far a minute reaches."""

from collections.abc import Callable, Iterator

from measure import Row, Run, macstar, table, timed, within

MINUTE = 60


def rows() -> Iterator[Row]:
    run = _values((5, 4, 3, 2, 1), 6)
    yield within("`values` of (5,4,3,2,1,0), exact", run.seconds, 1 / 50)
    run = _values((4, 3, 2, 1), 10)
    work = "`values` of (4,3,2,1), n = 10, exact"
    yield within(work, run.seconds, 1 / 4, run.gigabytes, 1)
    command = "show f_star 0,1,2,3,4,5 --q 1 --t 1/2"
    run = macstar(*command.split())
    yield within(f"`{command}`", run.seconds, 1 / 4, run.gigabytes, 1)


def reach() -> None:
    def staircase(n: int) -> tuple[int, ...]:
        return tuple(range(n - 1, 0, -1))

    found = [
        ("`values` of (3,2,1)", _largest(lambda n: _values((3, 2, 1), n), 16, 2)),
        (
            "`values` of the staircase",
            _largest(lambda n: _values(staircase(n), n), 7, 1),
        ),
    ]
    table(("Exact, at q = 2 and t = 3", "Within a minute"), found)


def _values(lam: tuple[int, ...], n: int) -> Run:
    return timed("", f"values('f_star', {lam}, range(5, {5 + n}), 2, 3)")


def _largest(run_for: Callable[[int], Run], n: int, step: int) -> str:
    """Raise n until the last ratio of times foretells well over a minute."""
    runs = {n - step: run_for(n - step), n: run_for(n)}
    while runs[n].seconds ** 2 / runs[n - step].seconds < 1.2 * MINUTE:
        n += step
        runs[n] = run_for(n)
    n = max(n for n, run in runs.items() if run.seconds <= MINUTE)
    return f"n = {n}: {runs[n].seconds:.0f} s, {runs[n].gigabytes:.1f} GB"
