"""macstar kernel"""

import click

from macstar.cli import options
from macstar.combinatorics.indices import partition_of
from macstar.pipeline import cost
from macstar.pipeline.limits import Budget


@click.command(cls=options.Command, context_settings=options.TAKES_AN_INDEX)
@click.argument("name", metavar="FAMILY")
@click.argument("words", metavar="INDEX", nargs=-1)
@click.option("--orbit", is_flag=True, help="Compute every member of the orbit.")
@click.option("--language", type=click.Choice(["python", "c"]), default="python")
@options.pad
@options.no_limit
def kernel(
    name: str,
    words: tuple[str, ...],
    orbit: bool,
    language: str,
    n: int | None,
    no_limit: bool,
) -> None:
    """Print the sum as straight-line code, as in: macstar kernel f_star 0,1,2"""
    family, labelled = options.family_and_words(name)
    mu = options.index(
        [*labelled, *words], n, symmetric=family.symmetric, no_limit=no_limit
    )
    Budget(not no_limit).spend(mu, cost.of_kernel(family, mu, whole_orbit=orbit))

    from macstar.emit.kernels import source
    from macstar.engines.kernels import kernel_of

    indices = family.indices(partition_of(mu)) if orbit else []
    program = kernel_of(family, indices or [mu])
    names = family.identifier(mu), family.label(mu)
    click.echo(source(program, language, *names, len(mu), indices), nl=False)
