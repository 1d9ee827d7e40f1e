"""Print the figures of docs/performance.md: all, or the parts that are named."""

import os
import platform
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import accuracy
import arrays
import builds
import calls
import certified
import characters
import checking
import click
import cold
import estimates
import every_n
import flint
import growth
import large_rings
import last_release
import products
import squares
import sums
import symmetric_functions
import sympy
import tabulate
import website
from measure import ROOT, Row, baseline, figure, new_baseline, python, table

TARGETS = (
    "cold",
    "builds",
    "calls",
    "squares",
    "sums",
    "certified",
    "arrays",
    "rings",
    "every-n",
    "products",
    "characters",
    "tabulate",
    "symmetric",
    "site",
    "checking",
    "release",
)
PARTS = (*TARGETS, "reach", "growth", "accuracy", "estimates")
SHARING_ONE_BASELINE = (
    "builds",
    "sums",
    "rings",
    "every-n",
    "products",
    "characters",
    "tabulate",
)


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
    wanted = set(parts or PARTS)
    if "targets" in wanted:
        wanted.update(TARGETS)

    installed = [ROOT / "generator", ROOT / "generated" / "python"]
    python("-m", "compileall", "-q", *installed)  # pip does this too.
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
    if "estimates" in wanted:
        estimates.report()


def _targets(
    wanted: set[str], scratch: Path, sage: str | None, jack_table: Path | None
) -> Iterator[Row]:
    """Yield the baselines, and then the rows of each wanted part that has targets."""
    if wanted.intersection(SHARING_ONE_BASELINE):
        yield figure("SymPy baseline: all f* for n = 4, size 6", f"{baseline():.1f} s")
    if sage:
        yield figure("The same in Sage", f"{new_baseline('sage', sage):.1f} s")

    measures: dict[str, Callable[[], Iterator[Row]]] = {
        "cold": partial(cold.rows, scratch),
        "builds": partial(builds.rows, scratch),
        "calls": calls.rows,
        "squares": squares.rows,
        "sums": sums.rows,
        "certified": partial(certified.rows, scratch),
        "arrays": partial(arrays.rows, scratch),
        "rings": partial(large_rings.rows, scratch),
        "every-n": partial(every_n.rows, scratch),
        "products": partial(products.rows, jack_table),
        "characters": characters.rows,
        "tabulate": partial(tabulate.rows, scratch),
        "symmetric": partial(symmetric_functions.rows, sage),
        "site": partial(website.rows, scratch),
        "checking": partial(checking.rows, scratch),
        "release": partial(last_release.rows, scratch),
    }
    for part in TARGETS:
        if part in wanted:
            yield from measures[part]()


if __name__ == "__main__":
    main()
