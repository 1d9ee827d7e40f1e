"""Checking that a member's factors are irreducible, with none of our own factoring.

The module's function for factors is called with random integers for q and t, and with
x on a random line. Each factor then comes back as a polynomial in one variable, which
FLINT factors. A product stays a product there, unless the line happens to make one of
its parts constant. An irreducible factor may split by chance, so it gets other lines.
"""

from random import Random

from flint import fmpq_poly

from macstar.checking.read_python import Module
from macstar.checking.relations import Findings
from macstar.combinatorics.indices import Index
from macstar.families import Family

_NUMBERS = range(2**20, 2**30)
"""q, t and the line are drawn from these."""
_LINES = 3
"""A factor is reported if it splits on this many lines."""


def findings(module: Module, family: Family, mu: Index, random: Random) -> Findings:
    """Check that each factor which the module gives for a member is irreducible."""
    counts = _counts_on_a_line(module, family, mu, random)
    for _ in range(_LINES - 1):
        if max(counts) > 1:
            again = _counts_on_a_line(module, family, mu, random)
            counts = list(map(min, counts, again))
    for place, count in enumerate(counts, start=1):
        which = f"its factor {place} of {len(counts)}" if len(counts) > 1 else "it"
        yield count <= 1, f"{which} is given as irreducible, but has {count} factors"


def _counts_on_a_line(
    module: Module, family: Family, mu: Index, random: Random
) -> list[int]:
    """Return the number of pieces into which each factor splits, on a random line."""
    x = [fmpq_poly(random.sample(_NUMBERS, 2)) for _ in mu]
    q, t = random.sample(_NUMBERS, 2)
    images = [fmpq_poly(f) for f in module.factors(family, mu, x, q, t)]
    return [sum(power for _, power in image.factor()[1]) for image in images]
