"""Print the tables of docs/performance.md. It takes five to ten minutes."""

import os
import platform
from pathlib import Path
from tempfile import TemporaryDirectory

import accuracy
import click
import flint
import growth
import sympy
import targets

PARTS = ("targets", "growth", "accuracy")


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--sage", metavar="PYTHON", help="An interpreter that has passagemath.")
def main(parts: tuple[str, ...], sage: str | None) -> None:
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, "
        f"Python {platform.python_version()}, "
        f"python-flint {flint.__version__}, SymPy {sympy.__version__}"
    )
    with TemporaryDirectory() as folder:
        if "targets" in (parts or PARTS):
            targets.report(Path(folder), sage)
        if "growth" in (parts or PARTS):
            growth.report(Path(folder))
    if "accuracy" in (parts or PARTS):
        accuracy.report()


if __name__ == "__main__":
    main()
