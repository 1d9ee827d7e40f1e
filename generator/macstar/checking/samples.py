"""What a module's public functions return at one random point.

Formulas of the same text can differ only by the runtime that serves them. A runtime
that spoils one shows it at a random point, at far less cost than in q and t.
"""

from math import prod
from random import Random
from typing import Any

from flint import nmod

from macstar.checking.read_python import Module
from macstar.combinatorics.indices import EveryN, Index, variable_count
from macstar.errors import described
from macstar.families import Family

_PRIME = 2**61 - 1


def _point(mu: Index) -> tuple[list[nmod], nmod, nmod]:
    """Return x, q and t modulo a prime. They are the same for every build.

    A module treats these residues as it treats symbols, so they try that route.
    """
    n = variable_count(mu) + 1 if isinstance(mu, EveryN) else len(mu)
    point = Random(n).sample(range(2, _PRIME), n + 2)
    *x, q, t = (nmod(v, _PRIME) for v in point)
    return x, q, t


def sample_factors(module: Module, family: Family, mu: Index) -> list[Any]:
    """Return the values of a member's factors, modulo a prime."""
    return module.factors(family, mu, *_point(mu))


def _sample(module: Module, family: Family, mu: Index) -> dict[str, object]:
    """Return a member's coefficients, value and product of factors, modulo a prime."""
    x, q, t = _point(mu)
    found = {
        "coefficients": module.coefficients(family, mu, q, t),
        "values": module.value(family, mu, x, q, t),
    }
    if not isinstance(mu, EveryN):
        found["factors"] = prod(sample_factors(module, family, mu))
    return found


def differing_samples(old: Module, new: Module, family: Family, mu: Index) -> str:
    """Return a remark on how a member's two samples differ, or "" if they agree."""
    samples = []
    for side, module in (("old", old), ("new", new)):
        try:
            samples.append(_sample(module, family, mu))
        except (Exception, SystemExit) as error:
            cause = described(error, module.path)
            return f"in the {side} build, a call on symbols fails: {cause}"
    was, now = samples
    for name in was:
        if was[name] != now[name]:
            return f"the two builds return different {name} on symbols"
    return ""
