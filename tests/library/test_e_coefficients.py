"""The formulas for every n, against the members for one n."""

from math import prod

import macstar
import pytest
from macstar import e_coefficients, e_star
from support import partitions


def test_known_formulas():
    _, q, t = macstar.variables(0)
    assert e_coefficients("P_star", (2, 1, 0)) == {
        (2, 1): 1,
        (3,): -(1 - q) * (1 + t + t**2) / (1 - q * t**2),
        (2,): (1 - q) * (1 + t) / t,
    }
    assert e_coefficients("P_star", []) == {(): 1}


@pytest.mark.parametrize("n", [2, 4])
@pytest.mark.parametrize("family", ["P_star", "J_star"])
def test_the_formula_gives_the_member(family, n):
    for lam in partitions(n, 4):
        terms = e_coefficients(family, lam).items()
        total = sum(c * prod(e_star(k, n) for k in rho) for rho, c in terms)
        assert total == getattr(macstar, family)(lam)


@pytest.mark.parametrize("jack", [False, True])
@pytest.mark.parametrize(("family", "basis"), [("P_star", "e_star"), ("P", "e")])
def test_against_expanding_in_more_variables(family, basis, jack):
    lam = (2, 1, 0, 0, 0)
    member = macstar.jack(family, lam) if jack else getattr(macstar, family)(lam)
    found = e_coefficients(family, lam, jack=jack)
    assert list(found.items()) == list(macstar.expand(member, basis).items())


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: e_coefficients("f_star", (1,)), "only P_star, J_star and P"),
        (lambda: e_coefficients("P_star", (1, 2)), "not a partition"),
        (lambda: macstar.sage_basis("Sym"), "Sym must be Sage's"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(macstar.MacstarError, match=cause):
        call()
