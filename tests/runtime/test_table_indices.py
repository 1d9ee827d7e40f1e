"""The tables read an index as the library does, in the package and in its modules."""

from collections import Counter
from fractions import Fraction
from math import prod

import macstar_tables as tables
import pytest
import sympy
from macstar_tables.every_n import lam_1_1_1 as for_every_n
from macstar_tables.n2 import lam_2_0
from macstar_tables.n3 import lam_1_1_1
from sympy.utilities.iterables import partitions

X = (5, 7, 11)
P_STAR_1_1_1 = prod(x - Fraction(1, 9) for x in X)


def spellings():
    """Return ways to write (1, 1, 1). The iterators among them are fresh."""
    *_, of_sympy = partitions(3)
    mappings = [of_sympy, Counter([1, 1, 1]), sympy.Dict({1: 3}), {1.0: 3, 0: 2}]
    return [*mappings, map(int, "111"), dict.fromkeys("abc", 1).values(), [1.0] * 3]


@pytest.mark.parametrize("source", [tables, lam_1_1_1, for_every_n])
def test_a_partition(source):
    for lam in spellings():
        assert source.P_star(lam, X, 2, 3) == P_STAR_1_1_1 == Fraction(267344, 729)
    for lam, nu in zip(spellings(), spellings(), strict=True):
        assert source.P_star_coefficients(lam, 3, 2, 3)[nu] == 1
    with pytest.raises(ValueError, match="no order"):
        source.P_star({2, 1}, X, 2, 3)
    with pytest.raises(ValueError, match="more than 1,000 parts"):
        source.P_star({1: 10**15}, X, 2, 3)


def test_factors_and_forms_for_every_n():
    for lam in spellings():
        assert prod(tables.P_star_factors(lam, X, 2, 3)) == P_STAR_1_1_1
    for lam in spellings():
        assert tables.P_star_e_coefficients(lam, 2, 3) == {(3,): 1}
    for empty in {}, iter(()):
        assert tables.P_star_e_coefficients(empty, 2, 3) == {(): 1}
    x = range(1, 31)
    expected = sum(x) - sum(Fraction(1, 3**i) for i in range(30))
    assert tables.P_star(iter([1]), x, 2, 3) == tables.P_star({1}, x, 2, 3) == expected


@pytest.mark.parametrize("source", [tables, lam_2_0])
def test_a_composition(source):
    assert source.f_star(map(int, "02"), (5, 7), 2, 3) == Fraction(118, 3)
    assert prod(source.f_star_factors(iter((0, 2)), (5, 7), 2, 3)) == Fraction(118, 3)
    coefficients = source.f_star_coefficients(iter((0, 2)), 2, 3)
    assert coefficients[iter((0, 2))] == 1
    for mu in {0: 1, 2: 1}, {0, 2}, frozenset({0, 2}), sympy.FiniteSet(0, 2):
        with pytest.raises(ValueError, match="no order"):
            source.f_star(mu, (5, 7), 2, 3)
        with pytest.raises(ValueError, match="no order"):
            source.f_star_coefficients(mu, 2, 3)
        with pytest.raises(ValueError, match="no order"):
            coefficients.get(mu, 0)
