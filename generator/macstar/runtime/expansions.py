"""The values of a polynomial's factors, from the coefficients of their expansions."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.kinds import NUMBER_KINDS, kind_of
from macstar.runtime.monomials import Symmetric, polynomial_value
from macstar.runtime.routes import VALUE, Results
from macstar.runtime.trust import vouched

Factors = Sequence[Results]
"""The coefficients of each factor, by nu. Those of the m_nu are `Symmetric`."""

MOST_CANCELLING = 1e5
"""The terms of a factor may exceed their total by this much."""


def in_one_dict(factors: Factors) -> Results:
    """Return the coefficients of all factors in one dict, as `evaluate` needs.

    A key is the factor's number, whether it is in the m_nu, and nu.
    """
    terms = {}
    for i, factor in enumerate(factors):
        symmetric = type(factor) is Symmetric
        for nu, c in factor.items():
            terms[i, symmetric, nu] = c
    return terms


def by_factor(terms: Results) -> Factors:
    """Undo `in_one_dict`."""
    factors: dict[int, Results] = {}
    for (i, symmetric, nu), c in terms.items():
        if i not in factors:
            factors[i] = Symmetric() if symmetric else {}
        factors[i][nu] = c
    return list(factors.values())


def values_of_factors(factors: Factors, x: Sequence[Any]) -> Results:
    """Return {i: the value of the i-th factor}, in any ring."""
    return {
        i: polynomial_value(c, x, type(c) is Symmetric) for i, c in enumerate(factors)
    }


def checked_values_of_factors(factors: Factors, x: Sequence[Any]) -> Results:
    """Return the same in floating point, but vouch for no value whose terms cancel.

    A linear factor cancels only near its own zero, and so is not checked. Nor are
    tensors and unknown types, which have no other route to go on to.
    """
    found = values_of_factors(factors, x)
    for i, value in found.items():
        is_linear = all(sum(nu) <= 1 for nu in factors[i])
        if not is_linear and kind_of(value) in ("array", *NUMBER_KINDS):
            least = size_of_terms(factors[i], x) / MOST_CANCELLING
            found[i] = vouched(value, least <= rough_size(value))
    return found


def size_of_terms(c: Results, x: Sequence[Any]) -> Any:
    """Return about the sum of the sizes of a polynomial's terms.

    An array of x counts as its largest entry, and an m_nu as its largest monomial.
    """
    from math import prod

    sizes = [float(abs(v).max() if kind_of(v) == "array" else abs(v)) for v in x]
    if type(c) is Symmetric:
        sizes.sort(reverse=True)
    return sum(rough_size(v) * prod(map(pow, sizes, nu)) for nu, v in c.items())


def rough_size(v: Any) -> Any:
    """Return |v| as a float, or as an array."""
    return abs(v) if hasattr(v, "shape") else float(abs(v))


def multiplied(values: Results) -> Results:
    """Return the polynomial's value, given those of its factors."""
    product, *others = values.values()
    for value in others:
        product = product * value
    return {VALUE: product}
