"""P* as a symmetric function in Sage, and its formula for every n in the library."""

from collections.abc import Iterator
from pathlib import Path

from measure import Row, figure, python, row, timed

SCRIPT = Path(__file__).with_name("in_sage.py")
LEAST_SPEEDUP = 3


def rows(sage: str | None) -> Iterator[Row]:
    """Yield the costs. Those in Sage need its interpreter."""
    run = timed("", "e_coefficients('P_star', (4, 3, 2))")
    yield figure("`e_coefficients` of P*_(4,3,2)", f"{run.seconds:.2f} s")
    if sage is None:
        return
    ours, our_value = _in_sage(sage, "macstar", 7)
    theirs, their_value = _in_sage(sage, "sage", 7)
    if our_value != their_value:
        raise SystemExit("the two routes to P* in the power sums disagree")
    yield row(
        "Every P* of size 7 in Sage's power sums",
        f"{ours:.1f} s, {theirs / ours:.1f} times as fast as Sage alone",
        f"{LEAST_SPEEDUP} times",
        met=theirs >= LEAST_SPEEDUP * ours,
    )
    larger, _ = _in_sage(sage, "macstar", 9)
    yield figure("The same for size 9", f"{larger:.0f} s")


def _in_sage(sage: str, route: str, size: int) -> tuple[float, str]:
    """Return the seconds of one route, and the value that checks it."""
    seconds, value = python(SCRIPT, route, size, interpreter=sage).output.split()
    return float(seconds), value
