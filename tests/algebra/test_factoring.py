"""Our shortcuts in factoring, against SymPy and against products of known factors."""

import pickle
from collections import Counter
from math import prod

import macstar
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from macstar.algebra.factoring.coefficients import CoefficientFactorer, value_of
from macstar.algebra.quotient import Quotient
from support import compositions, f_star_formulas, partitions

q, t = Quotient.generators(0)
# Some of these become reducible, or constant, at the numbers that the shortcuts try.
IRREDUCIBLE = [
    1 - t,
    1 + t,
    1 - q * t,
    q - t,
    1 + q + q * q,
    2 - q,
    7 - t,
    2 + t - q * q,
    1 + 7 * q - q * t,
    2 + q + t + 2 * q * t,
    3 + t + t * t,
    1 - q * t**20,
    1 + q * t**20,
    1 + t**8,
    1 - q,
    (q - 2) * (q - 5) + t + t * t,
]
SOME = st.lists(st.integers(0, len(IRREDUCIBLE) - 1), max_size=5)
SHARED = CoefficientFactorer()


@given(SOME, SOME, st.integers(-6, 6).filter(bool), st.integers(-3, 3))
def test_coefficients_come_in_lowest_irreducible_terms(above, below, number, power):
    value = prod((IRREDUCIBLE[i] for i in above), start=t**power * number / 4)
    value /= prod((IRREDUCIBLE[i] for i in below), start=q)
    c = CoefficientFactorer().coefficient(value)
    assert value_of(c) == value
    assert c == SHARED.coefficient(Quotient(-value.num, -value.den))
    net = Counter(above)
    net.subtract(below)
    assert sorted(k for _, k in c.numerator) == sorted((+net).values())
    assert sorted(k for _, k in c.denominator) == sorted((-net).values())
    assert (c.top > 0, c.q, c.t) == (number > 0, -1, power)


def test_a_product_of_many_binomials():
    factors = [1 + q**a * t for a in range(1, 9)] + [
        1 - q**a * t * t for a in (1, 3, 5)
    ]
    factors += [1 + q * t + (q * t) ** 2, 2 + q + t]
    value = -prod(factors) * factors[0]
    c = CoefficientFactorer().coefficient(value)
    assert value_of(c) == value
    assert sorted(k for _, k in c.numerator) == [1] * (len(factors) - 1) + [2]


def test_a_gaussian_binomial_is_a_product_of_cyclotomic_polynomials():
    n, k = 80, 40
    above = prod(1 - q**i for i in range(n - k + 1, n + 1))
    value = (above / prod(1 - q**i for i in range(1, k + 1))).reduced()
    c = CoefficientFactorer().coefficient(value)
    orders = [d for d in range(1, n + 1) if n // d > k // d + (n - k) // d]
    found = sorted((factor.cyclotomic, power) for factor, power in c.numerator)
    assert found == [((1, 0, d), 1) for d in orders]
    assert value_of(c) == value


@pytest.mark.parametrize(
    "factors",
    [
        [2 + q**101],
        [2 + q + q**101 * t],
        [2 + q + q**101 * t, 3 + t + q * q],
        [2 + q**101, 1 + q, 7 - t, 1 - q**130 * t],
        [1 - q**a * t for a in range(10, 22)] + [2 + q + q**101 * t],
    ],
)
def test_factors_of_high_degree(factors):
    c = CoefficientFactorer().coefficient(prod(factors))
    assert value_of(c) == prod(factors)
    assert [power for _, power in c.numerator] == [1] * len(factors)


def test_signs_look_as_a_mathematician_writes_them():
    _, q, t = macstar.variables(0)
    assert str(-(t - 1) / (-q * t + 1)) == "(1 - t)/(1 - q t)"
    assert str((t - q) / (t * q - 1) / t) == "(q - t)/(t (1 - q t))"


def degrees_by_sympy(polynomial):
    x = sympy.symbols(f"x1:{polynomial.n + 1}")
    _, factors = sympy.factor_list(
        sympy.together(polynomial.to_sympy()).as_numer_denom()[0]
    )
    degrees = [sympy.Poly(f, *x).total_degree() for f, k in factors for _ in range(k)]
    return sorted(filter(None, degrees))


def check_factors(polynomial):
    constant, factors = polynomial.factors()
    assert prod((f**k for f, k in factors), start=constant) == polynomial
    degrees = [max(map(sum, f.coefficients())) for f, k in factors for _ in range(k)]
    assert degrees == degrees_by_sympy(polynomial)


@pytest.mark.parametrize("mu", compositions(3, 3))
def test_factors_of_f_star(mu):
    check_factors(macstar.f_star(mu))


@pytest.mark.parametrize("lam", [*partitions(2, 4), (2, 1, 1), (2, 1, 0)])
def test_factors_of_symmetric_families(lam):
    check_factors(macstar.J_star(lam))
    check_factors(macstar.P(lam))
    check_factors(macstar.P_star(lam).specialize(q=1))


def test_factors_that_the_shortcuts_could_miss():
    (x, y), q, t = macstar.variables(2)
    check_factors((x * y - q) * (x + y * t) * (x - q) ** 2)
    check_factors(((q - 5) * x + 1) * (y - 1))
    check_factors(x * x - (t + 2) * y * y)
    check_factors((x - 5) * (x - q) * (y - t + 6))
    # On the line that is tried: a degree drops, and two factors share a root.
    check_factors((103 * x - 101 * y + 1) * (x * y + q))
    check_factors(x * (103 * x + 101 * y - 101 * 1220 + 103 * 211) * (y - t))


def test_factors_with_large_numbers():
    (x,), q, t = macstar.variables(1)
    assert macstar.f_star((20,)).factors() == (1, [(x - q**k, 1) for k in range(20)])
    check_factors((x - 2**80) * (x - 3))
    assert str((q - 2**80 * t) * (q - 3 * t)) == f"(q - {2**80} t) (q - 3 t)"


def test_formulas_are_plain_data():
    made = f_star_formulas((2, 1, 0))
    again = pickle.loads(pickle.dumps(made))
    assert again == made
    assert [value_of(c) for _, c in again[-1].expanded.terms] == [
        value_of(c) for _, c in made[-1].expanded.terms
    ]
