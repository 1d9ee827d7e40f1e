"""The ways to a polynomial's value, which must treat their arguments alike."""

from contextlib import redirect_stdout
from functools import cache, partial
from io import StringIO

import macstar
import macstar_tables
from macstar.cli.main import run


def shown(*arguments):
    with redirect_stdout(StringIO()) as printed:
        assert run(["show", *arguments]) == 0
    return printed.getvalue()


@cache
def pasted(family, index):
    names = {}
    exec(shown(family, str(index), "--format=python"), names)
    return names["_".join([family, *map(str, index)])]


DOORS = {
    "tables": lambda family, index: partial(getattr(macstar_tables, family), index),
    "library": cache(lambda family, index: getattr(macstar, family)(index)),
    "pasted": pasted,
    "sum": lambda family, index: partial(macstar.value, family, index),
}
