"""The Hecke operators."""

from macstar import notation
from macstar.algebra.hecke import degenerate_hecke, hecke
from macstar.errors import MacstarError
from macstar.library.polynomial import Polynomial, exact, is_jack, wrap


def T(i: int, polynomial: Polynomial) -> Polynomial:
    """The Hecke operator T_i of eq:Hecke, for 1 <= i < n, or its Jack limit.

    >>> import macstar
    >>> T(1, macstar.f_star((2, 0))) == macstar.f_star((0, 2))
    True
    """
    jack = is_jack(polynomial)
    i, f = notation.whole(i, "i"), exact(polynomial, jack=jack)
    if not 1 <= i < f.n:
        raise MacstarError(f"T_{i} needs 1 <= i < n, and this polynomial has n = {f.n}")
    return wrap((degenerate_hecke if jack else hecke)(i, f), jack=jack)
