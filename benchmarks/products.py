"""Structure constants, against `expand` and against an outside table."""

import gzip
import re
import time
from collections.abc import Iterator
from functools import cache
from math import prod
from pathlib import Path
from typing import Any

import macstar
from macstar.algebra.conversion import from_text
from macstar.combinatorics.indices import Index, arms_and_legs
from macstar.library.polynomial import wrap
from measure import Row, baseline, row, timed, within

_ROW = re.compile(
    r"JackJStructureConstant\[{{(.*?)}, {(.*?)}, {(.*?)}}\]:=(.*?);", re.S
)


def rows(table: Path | None) -> Iterator[Row]:
    ours = timed("", "structure_constants((3, 2, 1), (2, 1, 1))").seconds
    product = "P_star((3, 2, 1), 6) * P_star((2, 1, 1), 6)"
    ratio = timed("", f"expand({product}, 'P_star')").seconds / ours
    measured = f"{ours:.2f} s, {ratio:.0f}x faster than `expand`"
    yield row("Constants of (3,2,1) with (2,1,1)", measured, "30x", ratio >= 30)
    seconds = timed("", "structure_constants((3, 2, 1), (3, 2, 1))").seconds
    yield within("Constants of (3,2,1) with itself", seconds, 0.5)
    if table:
        started = time.perf_counter()
        agreements = list(_compared(table))
        seconds = time.perf_counter() - started
        yield row(
            "Alexandersson's Jack constants",
            f"{sum(agreements):,} of {len(agreements):,} rows agree; {seconds:.1f} s, "
            f"{seconds / baseline():.2g} baselines",
            "all; 1 baseline",
            all(agreements) and seconds <= baseline(),
        )


def _compared(table: Path) -> Iterator[bool]:
    """A row holds alpha^(|lam| - |mu| - |nu|) c(mu, nu, lam) H'_lam H_mu H_nu."""
    content = table.read_bytes()
    text = (gzip.decompress(content) if table.suffix == ".gz" else content).decode()
    found = _ROW.findall(text)
    if not found or len(found) != text.count("JackJStructureConstant"):
        raise SystemExit(f"cannot read all the rows of {table}")
    alpha = _in_alpha("a")
    constants = cache(lambda mu, nu: macstar.structure_constants(mu, nu, jack=True))

    @cache
    def hook(lam: Index, upper: bool) -> Any:
        last = alpha if upper else 1
        return prod(
            alpha * arm + leg + last for arm, leg in arms_and_legs(lam).values()
        )

    for *indices, value in found:
        mu, nu, lam = (tuple(map(int, index.split(","))) for index in indices)
        scale = alpha ** (sum(lam) - sum(mu) - sum(nu)) * hook(lam, True)
        g = constants(mu, nu).get(lam, 0) * scale * hook(mu, False) * hook(nu, False)
        yield g == _in_alpha(value)


def _in_alpha(text: str) -> macstar.Polynomial:
    return wrap(from_text(" ".join(text.split()), 0, ("a",)), jack=True)
