"""Values without an expansion: the sum itself, run on the arguments."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from macstar import notation
from macstar.combinatorics.indices import Index, commas, partition_of
from macstar.engines.tracked import tracked_values_at
from macstar.errors import MacstarError
from macstar.families import Family, family_named
from macstar.library.arguments import Point, as_sequence
from macstar.library.families import Parts
from macstar.library.mappings import indexed
from macstar.library.summation import answer
from macstar.library.summation.effort import jack_length_at, length_at, warn_if_vast
from macstar.library.summation.question import JackQuestion, Question
from macstar.runtime.kinds import kind_of
from macstar.sums import work
from macstar.sums.values import takes_the_sweep

Values = dict[Index, Any]


def value(
    family: str,
    index: Parts,
    x: Point,
    q: Any = None,
    t: Any = None,
    *,
    alpha: Any = None,
) -> Any:
    """Return the value of one member of a family, in n = len(x) variables.

    At numbers the polynomial is not expanded, so this reaches far larger indices than a
    formula does. At SymPy's symbols it is expanded in those symbols. Work that is
    estimated at over an hour or 8 GB gives a RuntimeWarning, and then goes on.

    Args:
        family: The family's name, such as "f_star", "P_star" or "E_star".
        index: The member's index, as a sequence or as text such as "2,1,0". It has n
            parts. For a symmetric family it is a partition, whose zeros may be left
            out.
        x: The values of x_1, ..., x_n.
        q: The value of q.
        t: The value of t. All values may be of any kind that the tables take, such as
            integers, fractions, floats, arrays or symbols.
        alpha: The value of alpha, given in place of q and t. The result is then the
            value of the member's Jack limit, which `jack` defines.

    Returns:
        The value. Integers and fractions give an exact one, and floats give a float
        whose digits are certified. Arrays give an array: of Fractions if all arguments
        are exact, and of 64-bit floats or complex numbers if some are floats, each
        within a relative 1e-10.

    Raises:
        MacstarError: The family is unknown, the index is malformed or does not fit n
            variables, or alpha is given beside q or t.
        PoleError: The member has a pole at these q and t, or at this alpha.
        OverflowError: The arguments are floats, and the value is too large for one.
        TypeError: Some value is missing, or is no number, such as text or None.

    >>> from fractions import Fraction
    >>> value("f_star", (0, 1, 2, 3, 4, 5), (5, 7, 11, 13, 17, 19), 1, Fraction("1/2"))
    Fraction(-5679408983053572000, 217)
    >>> value("f_star", (0, 1, 2), (5, 7, 11), alpha=2)
    Fraction(4023, 4)
    """
    x = as_sequence(x)
    at = _parameters(q, t, alpha)
    named = family_named(family)
    mu = _index_in(named, index, len(x))
    needed = work.of_sum(named, mu, whole_orbit=False)
    warn_if_vast(needed.cost(at.length(x)(partition_of(mu))))
    return answer(_question(named, [mu], at.jack), x, at.q, at.t)[mu]


def values(
    family: str,
    lam: Parts,
    x: Point,
    q: Any = None,
    t: Any = None,
    *,
    alpha: Any = None,
) -> Values:
    """Return the values of all the members that belong to a partition.

    They come from one sum, which is faster than calling `value` for each. Work that is
    estimated at over an hour or 8 GB gives a RuntimeWarning, and then goes on.

    Args:
        family: The family's name, such as "f_star", "P_star" or "E_star".
        lam: The partition, as a sequence or as text such as "2,1,0". Zeros are added
            to give it n = len(x) parts.
        x: The values of x_1, ..., x_n.
        q: The value of q.
        t: The value of t. All values may be of any kind that `value` takes.
        alpha: The value of alpha, given in place of q and t for the Jack limit.

    Returns:
        A dict from each rearrangement of lam to that member's value. For a symmetric
        family, its only key is lam.

    Raises:
        MacstarError: The family is unknown, lam is not a partition that fits n
            variables, or alpha is given beside q or t.
        PoleError: A member has a pole at these q and t, or at this alpha.
        TypeError: Some value is missing, or is no number.

    >>> values("f_star", (1,), (5, 7), 2, 3)
    {(1, 0): Fraction(14, 3), (0, 1): Fraction(6, 1)}
    """
    x = as_sequence(x)
    at = _parameters(q, t, alpha)
    named = family_named(family)
    parts = notation.partition(lam, len(x))
    needed = work.of_sum(named, parts, whole_orbit=True)
    warn_if_vast(needed.cost(at.length(x)(parts)))
    found = answer(_question(named, named.indices(parts), at.jack), x, at.q, at.t)
    return indexed(found)


class _Parameters(NamedTuple):
    """The q and t that a sum is given. In the Jack limit they are alpha and 1."""

    q: Any
    t: Any
    jack: bool

    def length(self, x: Sequence[Any]) -> Callable[[Index], float]:
        """Return the function from a partition to how long its sum's values grow."""
        return jack_length_at(x, self.q) if self.jack else length_at(x, self.q, self.t)


def _parameters(q: Any, t: Any, alpha: Any) -> _Parameters:
    """Return a caller's parameters, which must be both q and t, or else alpha alone."""
    if alpha is None:
        missing = [name for name, v in (("q", q), ("t", t)) if v is None]
        if missing:
            raise TypeError(
                f"missing {' and '.join(missing)}: q and t are numbers, arrays or "
                "symbols, not None. For the Jack limit, give alpha=... in their place"
            )
        return _Parameters(q, t, jack=False)
    if q is not None or t is not None:
        raise MacstarError("give either q and t, or alpha alone for the Jack limit")
    if kind_of(alpha) == "refused":
        raise TypeError(f"alpha is a number, an array or a symbol, not {alpha!r}")
    return _Parameters(alpha, 1, jack=True)


def _question(family: Family, indices: Sequence[Index], jack: bool) -> Question:
    """Return the question for those members, which knows if its sum is the sweep.

    That is the sum by columns, of sums/columns.py. The layer sum can stand in for it.
    """
    asking = JackQuestion if jack else Question
    if not takes_the_sweep(family, indices):
        return asking(family, indices, tracked_values_at)
    stand_in = None
    if work.layers_can_stand_in(indices[0], family.homogeneous):
        stand_in = partial(tracked_values_at, sweep=False)
    return asking(family, indices, tracked_values_at, sweeps=True, stand_in=stand_in)


def _index_in(family: Family, index: Parts, n: int) -> Index:
    """Return a caller's index of a member of the family, with exactly n parts."""
    if family.symmetric:
        return notation.partition(index, n)
    mu = notation.composition(index)
    if len(mu) != n:
        raise MacstarError(f"({commas(mu)}) has {len(mu)} parts, but x has {n} entries")
    return mu
