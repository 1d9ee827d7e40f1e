"""Reading the arguments of a function that serves both P* and, on request, E*."""

from functools import lru_cache

from macstar import notation
from macstar.combinatorics.indices import Index, commas, partition_of
from macstar.combinatorics.strips import without_zeros
from macstar.errors import MacstarError
from macstar.library.families import Parts


def shape_or_advice(given: Parts, of_compositions: str) -> Index:
    """Return a partition without its zeros, or raise an error that suggests "E_star".

    `of_compositions` names what that family would give. The usual advice, to sort the
    parts, would ask another question.
    """
    return _checked_shape(notation.parts_of_partition(given), of_compositions)


@lru_cache(maxsize=4096)  # In a table of binomials, most time would go to these checks.
def _checked_shape(parts: Index, of_compositions: str) -> Index:
    is_partition = parts == partition_of(parts) and min(parts, default=0) >= 0
    if is_partition:
        return without_zeros(parts)
    composition = notation.composition(parts)  # It refuses a negative part.
    raise MacstarError(
        f"({commas(composition)}) is not a partition, since its parts must not "
        f'increase: for {of_compositions}, pass family="E_star"'
    )
