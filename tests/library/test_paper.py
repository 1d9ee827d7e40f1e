"""The statements of Ben Dali and Williams (arXiv:2510.02587), named by their labels."""

from itertools import combinations, permutations, product
from math import prod

import macstar
import pytest
from macstar import E_star, G_coefficient, P_star, T, a_coefficient, e_star, f_star
from macstar.combinatorics.queues import signed_queues
from macstar.combinatorics.tableaux import to_tableau
from support import arrangements, by_definition, compositions, down, partitions, swapped

_, q, t = macstar.variables(0)
SMALL = [
    *compositions(2, 4),
    *compositions(3, 3),
    (0, 2, 2),
    (2, 0, 1, 1),
    (0, 0, 1, 1),
]
SHAPES = [*partitions(3, 4), (2, 2, 1, 0), (2, 1, 0, 0)]
SIGNED = [
    *product(range(-2, 3), repeat=2),
    *permutations((-2, 1, 0)),
    (2, -1, -3),
    (-2, 2, 1),
    (-1, 3, 0),
]


def x(n):
    return macstar.variables(n)[0]


def signed_permutations(mu):
    signs = [{part, -part} for part in mu]
    return {alpha for signed in product(*signs) for alpha in permutations(signed)}


def top_rows(mu):
    return arrangements(down(part if part > 1 else 0 for part in mu))


def hat_f_star_lowered(nu):
    """q^|nu^-| f*_(nu^-)(x / q)."""
    lower = tuple(max(part - 1, 0) for part in nu)
    return q ** sum(lower) * f_star(lower)([x_i / q for x_i in x(len(nu))], q, t)


def N(i, alpha):
    """The row alpha of def:matrix, copied case by case from prop:Hecke_extendedASEP."""
    a, b = alpha[i - 1], alpha[i]
    s, flipped = swapped(alpha, i), (*alpha[: i - 1], -a, -b, *alpha[i + 1 :])
    if (a >= 0) == (b >= 0):
        cases = [(s, 1)], [(alpha, t)], [(s, t), (alpha, t - 1)]
    elif a >= 0:
        cases = [(s, 1), (flipped, 1 - t)], [(s, 1)], [(s, t)]
    else:
        cases = (
            [(s, 1), (alpha, t - 1)],
            [(s, t), (alpha, t - 1)],
            [(s, t), (alpha, t - 1), (flipped, t - 1)],
        )
    return dict(cases[0 if abs(a) > abs(b) else 1 if abs(a) == abs(b) else 2])


def linear_factors(S, n):
    return prod(
        x(n)[i] - t ** sum(j not in S for j in range(i)) / t ** (n - 1) for i in S
    )


def columns(lam):
    return [sum(part > j for part in lam) for j in range(lam[0])]


@pytest.mark.parametrize("lam", SHAPES)
def test_thm_main0(lam):
    F = {
        mu: sum(Q.weight() for Q in macstar.unsigned_queues(mu))
        for mu in arrangements(lam)
    }
    assert {mu: macstar.f(mu) for mu in F} == F
    assert sum(F.values()) == macstar.P(lam)


@pytest.mark.parametrize("mu", SMALL)
def test_thm_tableaux(mu):
    assert sum(phi.weight() for phi in macstar.signed_tableaux(mu)) == f_star(mu)


@pytest.mark.parametrize("mu", [(0, 1, 2), (0, 0, 1, 1)])
def test_def_triple_is_wrong_as_printed(mu):
    printed = corrected = 0
    for filling in map(to_tableau, signed_queues(mu)):
        weight = macstar.Tableau(filling.columns, len(mu)).weight()
        negative = sum(filling.columns[i][h] < 0 for i, h in filling.coinversions())
        printed, corrected = printed + weight / t**negative, corrected + weight
    assert printed != f_star(mu)
    assert corrected == f_star(mu)


@pytest.mark.parametrize("lam", [*partitions(3, 3), (2, 2, 0), (1, 1, 0, 0)])
def test_cor_integral_form(lam):
    total = 0
    for mu in arrangements(lam):
        weights = sum(phi.integral_weight() for phi in macstar.signed_tableaux(mu))
        assert weights == macstar.hook(lam) * f_star(mu) == macstar.f_star_integral(mu)
        total += weights
    assert total == macstar.J_star(lam)


@pytest.mark.parametrize("mu", SMALL)
def test_thm_triangularity(mu):
    def dominated(a, b):
        return all(sum(a[:i]) <= sum(b[:i]) for i in range(len(a) + 1))

    def below(nu):
        if down(nu) == down(mu):
            return dominated(mu, nu)
        return sum(nu) < sum(mu) or (
            sum(nu) == sum(mu) and dominated(down(nu), down(mu))
        )

    coefficients = E_star(mu).coefficients()
    assert coefficients[mu] == 1
    assert all(map(below, coefficients))


@pytest.mark.parametrize(
    "mu", [*compositions(2, 3)[1:], *compositions(3, 2)[1:], (0, 2, 1)]
)
def test_lem_extravanishing(mu):
    def precedes(nu):
        return any(
            all(mu[i] + (i > j) <= nu[j] for i, j in enumerate(pi))
            for pi in permutations(range(len(mu)))
        )

    zeros = [nu for nu in compositions(len(mu), sum(mu) + 2) if not precedes(nu)]
    assert zeros
    assert not any(E_star(mu)(macstar.tilde(nu), q, t) for nu in zeros)
    assert E_star(mu)(macstar.tilde(mu), q, t) != 0


DESCENTS = [(nu, i) for nu in compositions(3, 4) for i in (1, 2) if nu[i - 1] > nu[i]]


def shape_permuted(nu, i, sign):
    high, low = nu[i - 1], nu[i]
    r = sum(low < p <= high for p in nu[: i - 1]) + sum(low <= p < high for p in nu[i:])
    return T(i, E_star(nu)) + (1 - t) / (
        1 - q ** (sign * (high - low)) * t**r
    ) * E_star(nu)


@pytest.mark.parametrize(("nu", "i"), DESCENTS)
def test_prop_shape(nu, i):
    """E* is made by this very step, so its result is held against thm:Knop_Sahi."""
    mu = swapped(nu, i)
    found = shape_permuted(nu, i, +1).specialize(q=2, t=3)
    assert {e: c((), 2, 3) for e, c in found.coefficients().items()} == by_definition(
        "E", mu, 2, 3
    )
    assert shape_permuted(nu, i, +1) == E_star(mu)


def test_prop_shape_is_wrong_as_printed():
    wrong = [shape_permuted(nu, i, -1) != E_star(swapped(nu, i)) for nu, i in DESCENTS]
    assert wrong == [True] * 26


@pytest.mark.parametrize(
    "mu", [(1, 0), (2, 0, 0), (1, 2, 0), (2, 3, 0), (3, 1, 2), (2, 1, 2, 0)]
)
def test_thm_recurrence(mu):
    n, k = len(mu), sum(map(bool, mu))
    total = sum(a_coefficient(nu, mu) * hat_f_star_lowered(nu) for nu in top_rows(mu))
    assert f_star(mu) == prod(x_i - t ** (1 - n) for x_i in x(n)[:k]) * total


@pytest.mark.parametrize("alpha", SIGNED)
def test_prop_Hecke_extendedASEP(alpha):
    f = macstar.f_extended
    for i in range(1, len(alpha)):
        assert T(i, f(alpha)) == sum(c * f(beta) for beta, c in N(i, alpha).items())


@pytest.mark.parametrize("alpha", SIGNED)
def test_lem_Hecke_h(alpha):
    h = macstar.h_extended
    assert h(alpha)
    for i in range(1, len(alpha)):
        assert T(i, h(alpha)) == sum(c * h(beta) for beta, c in N(i, alpha).items())


@pytest.mark.parametrize(
    "lam", [(2, 0), (1, 1, 0), (2, 1, 0), (2, 1, 0, 0), (2, 2, 1, 0)]
)
def test_prop_recursion(lam):
    rows = signed_permutations(lam)
    G = {
        mu: {alpha: G_coefficient(alpha, mu) for alpha in rows}
        for mu in arrangements(lam)
    }
    for mu in G:
        if all(mu[: sum(map(bool, mu))]):
            assert G[mu] == {alpha: int(tuple(map(abs, alpha)) == mu) for alpha in rows}
        for i in range(1, len(mu)):
            if mu[i - 1] > 0 == mu[i]:
                expected = dict.fromkeys(rows, 0)
                for beta in rows:
                    for alpha, entry in N(i, beta).items():
                        expected[alpha] += G[mu][beta] * entry
                assert G[swapped(mu, i)] == expected


@pytest.mark.parametrize(
    "mu", [(0, 2), (0, 3), (0, 1, 2), (2, 0, 2), (0, 3, 1), (0, 2, 0, 1)]
)
def test_thm_f_decomposition(mu):
    n, total = len(mu), 0
    for alpha in signed_permutations(mu):
        wt = prod(
            x(n)[i] if a > 0 else -(t ** (1 - n)) for i, a in enumerate(alpha) if a
        )
        for nu in top_rows(mu):
            if c := G_coefficient(alpha, mu) * a_coefficient(nu, map(abs, alpha)):
                total += c * wt * hat_f_star_lowered(nu)
    assert total == f_star(mu)


@pytest.mark.parametrize("lam", SHAPES[1:])
def test_thm_factorization_partial_symmetrization(lam):
    n = len(lam)
    for S in combinations(range(n), columns(lam)[0]):
        supported = [mu for mu in arrangements(lam) if all(mu[i] for i in S)]
        rest = prod(e_star(k, n) for k in columns(lam)[1:])
        assert (
            sum(f_star(mu).specialize(q=1) for mu in supported)
            == linear_factors(S, n) * rest
        )


@pytest.mark.parametrize("lam", SHAPES)
def test_thm_factorization(lam):
    n = len(lam)
    by_columns = prod(P_star((1,) * k, n).specialize(q=1) for k in columns(lam))
    assert (
        P_star(lam).specialize(q=1)
        == by_columns
        == prod(e_star(k, n) for k in columns(lam))
    )


@pytest.mark.parametrize("mu", list(product((0, 1), repeat=4)))
def test_lem_factorization_one_row(mu):
    assert f_star(mu) == linear_factors([i for i in range(4) if mu[i]], 4)
    assert P_star(down(mu)) == e_star(sum(mu), 4)


@pytest.mark.parametrize(
    "lam", [(2, 0), (2, 1, 0), (3, 2, 0), (2, 2, 1, 0), (3, 2, 1, 0)]
)
def test_lem_sum_a_q1(lam):
    for nu, S in product(top_rows(lam), combinations(range(len(lam)), columns(lam)[0])):
        supported = [mu for mu in arrangements(lam) if all(mu[i] for i in S)]
        assert sum(a_coefficient(nu, mu).specialize(q=1) for mu in supported) == 1
