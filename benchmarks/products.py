"""Binomials and structure constants, against `expand`, the release and a table."""

import gzip
import re
import time
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

import macstar
from macstar.algebra.conversion import from_text
from macstar.combinatorics.indices import Index, arms_and_legs, partitions
from macstar.combinatorics.strips import without_zeros
from macstar.library.polynomial import wrap
from measure import Row, baseline, in_baselines, row, timed, within
from releases import in_turns, unpacked

_ROW = re.compile(
    r"JackJStructureConstant\[{{(.*?)}, {(.*?)}, {(.*?)}}\]:=(.*?);", re.S
)

_COMPARED = "8a1928e"
"""The release against which the targets for speed were set."""

_REQUESTS = [
    ("Binomial of (20,15,10,5) over (2,1)", "binomial((20, 15, 10, 5), (2, 1))", 0.005),
    (
        "Jack binomial of (30,25,20,15,10,5) over (3,2)",
        "binomial((30, 25, 20, 15, 10, 5), (3, 2), jack=True)",
        0.005,
    ),
    (
        "One Jack constant: (5,3,2,1), (4,3,2,1), (7,5,4,3,2)",
        "structure_constant((5, 3, 2, 1), (4, 3, 2, 1), (7, 5, 4, 3, 2), jack=True)",
        0.03,
    ),
]
"""The name of each request, its code, and its target in baselines."""


def rows(table: Path | None) -> Iterator[Row]:
    """Yield the costs of the products, and check the constants against any `table`."""
    ours = timed("", "structure_constants((3, 2, 1), (2, 1, 1))").seconds
    product = "P_star((3, 2, 1), 6) * P_star((2, 1, 1), 6)"
    ratio = timed("", f"expand({product}, 'P_star')").seconds / ours
    measured = f"{ours:.2f} s, {ratio:.0f}x faster than `expand`"
    yield row("Constants of (3,2,1) with (2,1,1)", measured, "30x", met=ratio >= 30)

    seconds = timed("", "structure_constants((3, 2, 1), (3, 2, 1))").seconds
    yield within("Constants of (3,2,1) with itself", seconds, baselines=0.5)

    for work, code, baselines in _REQUESTS:
        yield within(work, timed("", code).seconds, baselines)
    printing = timed("b = binomial((80,), (40,))", "str(b)").seconds
    yield within("Printing the binomial of (80) over (40)", printing, baselines=0.02)
    yield from _beside_the_release()

    if table:
        yield _beside_the_table(table)


def _beside_the_release() -> Iterator[Row]:
    """Yield the rows whose target is a ratio to the speed of an earlier release."""
    shapes = [lam for size in range(1, 9) for lam in partitions(size, size)]
    requests = [
        (
            "All Jack binomials up to size 8",
            "[binomial(lam, mu, jack=True) for lam in shapes for mu in shapes]",
            1,
        ),
        (
            "Jack constants of (4,3,1) with (4,2,1,1)",
            "structure_constants((4, 3, 1), (4, 2, 1, 1), jack=True)",
            2,
        ),
    ]
    setup = f"shapes = {list(map(without_zeros, shapes))}"
    with TemporaryDirectory() as scratch:
        release = unpacked(_COMPARED, Path(scratch))
        for work, code, target in requests:
            run = partial(timed, setup, code)
            ours, theirs = in_turns(run, partial(run, release))
            ratio = theirs / ours
            measured = f"{ours:.2f} s, {ratio:.1f}x as fast as {_COMPARED}"
            yield row(work, measured, f"{target}x", met=ratio >= target)


def _beside_the_table(table: Path) -> Row:
    started = time.perf_counter()
    agreements = list(_agreements(table))
    seconds = time.perf_counter() - started
    count = f"{agreements.count(True):,} of {len(agreements):,} rows agree"
    return row(
        "Alexandersson's Jack constants",
        f"{count}; {in_baselines(seconds, decimals=1)}",
        "all; 1 baseline",
        met=all(agreements) and seconds <= baseline(),
    )


def _agreements(table: Path) -> Iterator[bool]:
    """Yield, for each row of the table, whether macstar finds the same constant.

    A row holds alpha^(|lam| - |mu| - |nu|) c(mu, nu, lam) H'_lam H_mu H_nu.
    """
    alpha = _in_alpha("a")
    one = _in_alpha("1")

    @cache
    def constants(mu: Index, nu: Index) -> dict[Index, macstar.Polynomial]:
        return macstar.structure_constants(mu, nu, jack=True)

    @cache
    def hook(lam: Index, upper: bool) -> macstar.Polynomial:
        """Return H'_lam if `upper`, and otherwise H_lam."""
        corner = alpha if upper else one
        product = one
        for arm, leg in arms_and_legs(lam).values():
            product *= alpha * arm + leg + corner
        return product

    for *indices, value in _read(table):
        mu, nu, lam = (tuple(map(int, index.split(","))) for index in indices)
        scaled = constants(mu, nu).get(lam, 0) * alpha ** (sum(lam) - sum(mu) - sum(nu))
        hooks = hook(lam, upper=True) * hook(mu, upper=False) * hook(nu, upper=False)
        yield scaled * hooks == _in_alpha(value)


def _read(table: Path) -> list[tuple[str, str, str, str]]:
    """Return the text of mu, nu, lam and the constant, for each row of the table."""
    content = table.read_bytes()
    if table.suffix == ".gz":
        content = gzip.decompress(content)
    text = content.decode()
    found = _ROW.findall(text)
    if not found or len(found) != text.count("JackJStructureConstant"):
        raise SystemExit(f"cannot read all the rows of {table}")
    return found


def _in_alpha(text: str) -> macstar.Polynomial:
    """Read a rational function of alpha, which the table calls a."""
    return wrap(from_text(" ".join(text.split()), 0, ("a",)), jack=True)
