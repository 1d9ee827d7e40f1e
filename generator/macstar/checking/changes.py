"""How one member differs between two builds, given its forms in both."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from macstar.algebra.factoring.coefficients import CoefficientFactorer
from macstar.algebra.quotient import Quotient
from macstar.algebra.symmetric import dominant_part, is_symmetric, symmetrized
from macstar.checking.read_partition import Forms, Language
from macstar.combinatorics.indices import Index, partition_from, term_order
from macstar.families import Family
from macstar.formula import Coefficient


class Change(NamedTuple):
    """How one member differs between two builds."""

    family: Family
    mu: Index
    where: str
    """The first language and form in which the builds differ."""
    basis: str
    terms: list[tuple[Index, Coefficient, Coefficient]]
    """The index of each term that differs, with its old and its new coefficient."""
    factor: Coefficient | None
    """new / old, if that is free of x."""
    remark: str = ""
    """A sentence on what the terms do not show, such as a call and its results."""
    differences: Mapping[Index, Coefficient] = {}
    """new - old for each of the terms, by its index."""


def remarked(family: Family, mu: Index, where: str, remark: str) -> Change | None:
    """Return the change that a remark describes, or None if there is no remark."""
    if not remark:
        return None
    return Change(family, mu, where, family.basis(mu), [], None, remark)


def differing_factors(was: Sequence[object], now: Sequence[object]) -> str:
    """Return a remark on how two lists of factors differ, or "" if only in order."""
    if len(was) != len(now):
        return (
            f"it has {_factors(was)} in the old build, and {_factors(now)} in the new"
        )
    if any(was.count(factor) != now.count(factor) for factor in now):
        return f"it has {_factors(now)} in both builds, but they are not the same"
    return ""


def _factors(factors: Sequence[object]) -> str:
    """Return the number of factors in words. TeX has none for an irreducible member."""
    if not factors:
        return "no factored form"
    return "1 factor" if len(factors) == 1 else f"{len(factors)} factors"


def first_change(
    was: Forms, now: Forms, language: Language, family: Family, mu: Index
) -> Change | None:
    """Return the change in the first of a member's forms that differs, or None."""
    basis = family.basis(mu)
    expanded = was["expanded"]
    if expanded != now["expanded"]:
        where = f"{language}, expanded"
        return _change(family, mu, where, expanded, now["expanded"], basis)

    for form in ("factored", "kernel"):
        if form not in was and form not in now:
            continue
        # Where a form is absent, the expanded one stands for it.
        whole = symmetrized(expanded) if family.symmetric else expanded
        old, new = was.get(form, whole), now.get(form, whole)
        if old == new:
            continue
        where = f"{language}, {form}"
        if family.symmetric and is_symmetric(old) and is_symmetric(new):
            old, new = dominant_part(old), dominant_part(new)
            return _change(family, mu, where, old, new, "m")
        return _change(family, mu, where, old, new, "x")

    old, new = was.get("table", expanded), now.get("table", expanded)
    if old != new:
        return _change(family, mu, f"{language}, table", old, new, basis)
    return None


def _change(
    family: Family, mu: Index, where: str, old: Quotient, new: Quotient, basis: str
) -> Change:
    """Return how two polynomials differ: term by term, and by a factor if they do."""
    factored = CoefficientFactorer().coefficient
    was, now = old.coefficients(), new.coefficients()
    zero = Quotient.constant(old.n, 0)
    gaps = (new - old).coefficients()
    terms = []
    differences = {}
    for nu in sorted(gaps, key=term_order, reverse=True):
        index = partition_from(nu) if basis.startswith("e") else nu
        terms.append((index, factored(was.get(nu, zero)), factored(now.get(nu, zero))))
        differences[index] = factored(gaps[nu])
    factor = None
    if old and new:
        ratio = (new / old).reduced()
        if ratio.is_scalar() and Quotient(ratio.den).is_scalar():
            factor = factored(ratio)
    return Change(family, mu, where, basis, terms, factor, differences=differences)
