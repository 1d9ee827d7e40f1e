"""Print the figures of docs/performance.md: all, or the parts that are named."""

import os
import platform
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import accuracy
import builds
import calls
import certified
import click
import cold
import every_n
import flint
import growth
import large_rings
import products
import sums
import sympy
import website
from measure import ROOT, Row, baseline, new_baseline, python, table

TARGETS = (
    "cold",
    "builds",
    "calls",
    "sums",
    "certified",
    "rings",
    "every-n",
    "products",
    "site",
)
PARTS = (*TARGETS, "reach", "growth", "accuracy")


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(["targets", *PARTS]))
@click.option("--sage", metavar="PYTHON", help="An interpreter that has passagemath.")
@click.option(
    "--jack-table",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Per Alexandersson's jackStructureConstants6.m or .m.gz, to compare with.",
)
def main(parts: tuple[str, ...], sage: str | None, jack_table: Path | None) -> None:
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, "
        f"Python {platform.python_version()}, "
        f"python-flint {flint.__version__}, SymPy {sympy.__version__}"
    )
    wanted = {*(parts or PARTS), *(TARGETS if "targets" in parts else ())}
    python("-m", "compileall", "-q", ROOT / "generator")  # as pip does
    with TemporaryDirectory() as folder:
        if wanted.intersection(TARGETS):
            rows = _targets(wanted, Path(folder), sage, jack_table)
            table(("Work", "Measured", "Target", "Met"), rows)
        if "reach" in wanted:
            sums.reach()
        if "growth" in wanted:
            growth.report(Path(folder))
    if "accuracy" in wanted:
        accuracy.report()


def _targets(
    wanted: set[str], scratch: Path, sage: str | None, jack_table: Path | None
) -> Iterator[Row]:
    if wanted.intersection(TARGETS) - {"cold", "calls", "certified", "site"}:
        yield "SymPy baseline: all f* for n = 4, size 6", f"{baseline():.1f} s", "", ""
    if sage:
        yield "The same in Sage", f"{new_baseline('sage', sage):.1f} s", "", ""
    if "cold" in wanted:
        yield from cold.rows(scratch)
    if "builds" in wanted:
        yield from builds.rows(scratch)
    if "calls" in wanted:
        yield from calls.rows()
    if "sums" in wanted:
        yield from sums.rows()
    if "certified" in wanted:
        yield from certified.rows(scratch)
    if "rings" in wanted:
        yield from large_rings.rows(scratch)
    if "every-n" in wanted:
        yield from every_n.rows(scratch)
    if "products" in wanted:
        yield from products.rows(jack_table)
    if "site" in wanted:
        yield from website.rows(scratch)


if __name__ == "__main__":
    main()
