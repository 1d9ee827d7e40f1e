"""The Jack limit, by routes that do not use its weights."""

import json
import pickle
from fractions import Fraction
from math import prod

import macstar
import numpy as np
import pytest
import symfn
import sympy
from doors import shown
from macstar import MacstarError, PoleError, Polynomial, expand, jack
from support import ALL_FAMILIES, X, arrangements, compositions, down, partitions
from sympy.parsing.mathematica import parse_mathematica
from tex import assert_clean, compile_tex, document, needs_tex

A = sympy.Symbol("alpha")
ALPHA = Polynomial.from_sympy(A, 0)


def zero(nu, alpha):
    def k(i):
        return sum(p > nu[i] for p in nu[:i]) + sum(p >= nu[i] for p in nu[i + 1 :])

    return [alpha * part - k(i) for i, part in enumerate(nu)]


def test_known_values():
    assert jack("f_star", (0, 1, 2))(X[:3], 2) == Fraction(4023, 4)
    assert jack("P_star", (2, 1), 3)(X[:3], alpha=2) == Fraction(8235, 2)


@pytest.mark.parametrize("mu", [*compositions(2, 3), *compositions(3, 3), (0, 2, 0, 2)])
def test_the_definition_by_vanishing(mu):
    alpha, lam = Fraction(7, 3), down(mu)
    f, E, P = jack("f_star", mu), jack("E_star", mu), jack("P_star", lam)
    assert E.coefficient(mu) == P.coefficient(lam) == 1
    assert {nu: f.coefficient(nu) for nu in arrangements(lam)} == {
        nu: int(nu == mu) for nu in arrangements(lam)
    }
    for nu in compositions(len(mu), sum(mu)):
        z = zero(nu, alpha)
        assert (E(z, alpha) == 0) == (nu != mu)
        assert down(nu) == lam or f(z, alpha) == P(z, alpha) == 0


@pytest.mark.parametrize("family", ALL_FAMILIES)
@pytest.mark.parametrize("mu", [(0, 3), (1, 0, 2), (2, 2, 1), (0, 2, 0, 1)])
def test_the_limit_of_the_polynomial_in_q_and_t(family, mu):
    mu, alpha, size = down(mu) if family[0] in "PJ" else mu, 3, sum(mu)
    _, _, t = macstar.variables(0)
    z, homogeneous = X[: len(mu)], family in "fPE"
    x = z if homogeneous else [1 + (t - 1) * v for v in z]
    scale = 1 if homogeneous else (t - 1) ** size
    scale *= (1 - t) ** size if family in ("J_star", "f_star_integral") else 1
    limit = (getattr(macstar, family)(mu)(x, t**alpha, t) / scale).specialize(t=1)
    assert limit == jack(family, mu)(z, alpha)


@pytest.mark.parametrize("lam", partitions(3, 5))
def test_shifted_schur_at_alpha_one(lam):
    def determinant(rows):
        entries = [[sympy.ff(y + 2 - i, k) for k in rows] for i, y in enumerate(X[:3])]
        return sympy.Matrix(entries).det()

    expected = determinant([part + 2 - j for j, part in enumerate(lam)])
    z = [y - i for i, y in enumerate(X[:3])]
    assert jack("P_star", lam)(z, 1) == expected / determinant([2, 1, 0])


@pytest.mark.parametrize("lam", partitions(5, 5)[1:])
def test_the_top_degree_against_symfn(lam):
    alpha, expected = Fraction(7, 3), {}
    for nu, top, bottom, scale, others in symfn.jack_p([part for part in lam if part]):
        assert not others
        value = Fraction(sum(c * alpha**k for k, c in enumerate(top)), scale)
        expected[(*nu, *[0] * (5 - len(nu)))] = value / prod(
            (a * alpha + b) ** k for a, b, k in bottom
        )
    for family in ("P", "P_star"):
        c = jack(family, lam).coefficients()
        assert {nu: c[nu]((), alpha) for nu in c if sum(nu) == sum(lam)} == expected


def test_it_offers_all_that_a_polynomial_does():
    (x1, x2), _, _ = macstar.variables(2)
    f = jack("f_star", (0, 2))
    assert repr(jack("f_star", (2,))) == "x1^2 - alpha x1"
    assert f.factors() == (1, [(x2 - ALPHA, 1), (f / (x2 - ALPHA), 1)])
    assert r"\frac{1}{1+\alpha}x_1x_2" in f._repr_latex_()
    assert r"-\alpha x_1" in jack("f_star", (2,))._repr_latex_()
    assert repr(pickle.loads(pickle.dumps(f))) == repr(f)
    assert f.to_sympy().free_symbols == set(sympy.symbols("x1 x2 alpha"))
    assert Polynomial.from_sympy(f.to_sympy(), 2) == f
    assert macstar.T(1, jack("f_star", (2, 0))) == f
    assert f.specialize(alpha="1/alpha")((5, 7), 2) == f((5, 7), Fraction(1, 2))
    assert f((5, 7), np.array([2.0])) == pytest.approx(f((5, 7), 2))
    assert expand(jack("P_star", (2, 0)), "f_star") == {(2, 0): 1, (0, 2): 1}
    e = expand(jack("P_star", (2, 0)), "e_star")
    assert e == {(1, 1): 1, (2,): -2 * ALPHA / (1 + ALPHA), (1,): -ALPHA}


def test_alpha_is_not_q():
    _, q, _ = macstar.variables(0)
    f = jack("f_star", (0, 2))
    assert q != ALPHA
    assert jack("f_star", (2,)) != macstar.f((2,)) - q * macstar.f((1,))
    for call, cause in [
        (lambda: f + macstar.f_star((0, 2)), "does not mix"),
        (lambda: q * jack("f_star", (1, 0)), "does not mix"),
        (lambda: f.specialize(alpha=q), "does not mix"),
        (lambda: q.specialize(q=ALPHA), "does not mix"),
        (lambda: macstar.value("f_star", (1,), (5,), ALPHA, 2), "does not mix"),
        (lambda: f.specialize(q=2), "no value for q"),
        (lambda: q.specialize(alpha=2), "no value for alpha"),
        (lambda: f.specialize(alpha="q"), "use numbers, alpha"),
        (lambda: f((5, 7), 2, 3), r"p\(x, alpha\)"),
        (lambda: q((), alpha=2), r"p\(x, q, t\)"),
        (lambda: Polynomial.from_sympy(A + sympy.Symbol("q"), 0), "q is not one of"),
        (lambda: jack("P", (1, 2)), "not a partition"),
        (lambda: jack("Q", (1,)), "unknown family"),
    ]:
        with pytest.raises(MacstarError, match=cause):
            call()
    for call in (lambda: f((5, 7), -1), lambda: f.specialize(alpha=-1)):
        with pytest.raises(PoleError, match=r"the factor 1 \+ alpha vanishes"):
            call()


@pytest.mark.parametrize("flags", [(), ("--factored",), ("--alpha=2",)])
def test_show_in_every_format(flags):
    def show(language):
        return shown("f_star", "0,1,2", "--jack", f"--format={language}", *flags)

    expected = Fraction(4023, 4)
    numbers = dict(zip(sympy.symbols("alpha x1:4"), (2, *X), strict=False))
    assert parse_mathematica(show("mathematica")).subs(numbers) == expected
    assert (
        sympy.sympify(show("maple").split(":=")[1].strip(";\n")).subs(numbers)
        == expected
    )
    names = {}
    exec(show("python"), names)
    assert names["f_star_0_1_2"](X[:3], alpha=2) == expected
    assert show("text").startswith("Jack f*_(0,1,2)")
    assert 'PolynomialRing(QQ, "alpha")' in show("sage")
    assert json.loads(show("json"))["limit"] == "jack"
    assert '"alpha": 0' in show("json")
    assert '"q"' not in show("json")


def test_show_with_values(cli):
    done = cli("show", "P_star", "2,1", "--jack", "--alpha=2", "--x=5,7,11")
    assert done.out.endswith("alpha = 2] = 8235/2\n")
    assert "alpha e*_(1)" in cli("show", "P_star", "2", "--jack", "-n", "any").out
    assert cli("show", "f", "0,2", "--alpha=2").refused("--jack")
    assert cli("show", "f", "0,2", "--jack", "--t=2").refused("no value for t")
    assert cli("show", "f", "0,2", "--jack", "--alpha=-1").refused("1 + alpha vanishes")
    names = {}
    exec(shown("J_star", "4,2,0", "--jack", "--format=python"), names)
    assert names["J_star_4_2_0"](X[:3], 3) == jack("J_star", (4, 2, 0))(X[:3], 3)


@needs_tex
def test_the_latex_compiles(tmp_path):
    body = "".join(
        shown(*words.split(), "--jack", "--format=latex")
        for words in (
            "f_star 0,1,4",
            "J_star 3,2,1 --factored",
            "E 0,2 --alpha=1/alpha",
        )
    )
    assert_clean(
        compile_tex(tmp_path, document(body, preamble=r"\usepackage{amsmath}"))
    )
