"""Okounkov's branching rule: P*_lam without its orbit.

P*_lam sums psi_T prod (x_T(i,j) - q^(j-1) t^(2-i-T(i,j))) over reverse tableaux T.
We add one horizontal strip for each variable, from x_n inside to x_1 outside, and keep
only weakly decreasing exponents.
"""

from collections.abc import Iterator
from itertools import accumulate, product

from flint import fmpz_mpoly

from macstar.algebra.quotient import Quotient, add_all, binomials, lcm, monomial, ring
from macstar.combinatorics.indices import Index, arms_and_legs, hook_binomials

Sums = list[fmpz_mpoly]
"""Entry e sums a shape's terms of degree at most e in the newest variable.

Each is scaled by the shape's hook product and by t^(n-1) for each cell. By
thm:integrality, that leaves no denominator.
"""


def dominant_part_of_P_star(lam: Index) -> Quotient:
    n = len(lam)
    shapes = [{lam}]
    for k in range(1, n + 1):
        shapes.append({mu for nu in shapes[-1] for mu in _strips(nu, n - k)})

    sums = {(0,) * n: [ring(n).constant(1)]}
    for k in range(n, 0, -1):
        sums = {nu: _add_variable(lam, nu, k, sums) for nu in shapes[k - 1]}
    scale = _hook(lam) * monomial(n, t=(n - 1) * sum(lam))
    return Quotient(sums[lam][-1], scale)


def _add_variable(lam: Index, nu: Index, k: int, inner: dict[Index, Sums]) -> Sums:
    """The sums for the shape nu in x_k, ..., x_n, from those without x_k."""
    n = len(nu)
    # The cells of lam / nu must give x_1, ..., x_(k-1) at least the power of x_k.
    most = min(nu[0], (sum(lam) - sum(nu)) // (k - 1)) if k > 1 else nu[0]
    hook = _hook(nu)
    weights = {
        mu: (_psi(nu, mu) * Quotient(hook, _hook(mu))).reduced()
        for mu in _strips(nu, n - k)
    }
    common = lcm(n, (weight.den for weight in weights.values()))
    terms: list[Sums] = [[] for _ in range(most + 1)]
    for mu, weight in weights.items():
        scale = weight.num * (common / weight.den)
        for e, term in enumerate(_strip_terms(nu, mu, k)[: most + 1]):
            terms[e].append(inner[mu][min(e, len(inner[mu]) - 1)] * (scale * term))
    return list(accumulate(add_all(n, same) / common for same in terms))


def _strips(nu: Index, rows: int) -> Iterator[Index]:
    """Each mu of at most `rows` rows such that nu / mu is a horizontal strip."""
    between = (range(nu[i + 1], nu[i] + 1) for i in range(rows))
    return (mu + (0,) * (len(nu) - rows) for mu in product(*between))


def _strip_terms(nu: Index, mu: Index, k: int) -> list[fmpz_mpoly]:
    """The scaled product over the cells of nu / mu, by powers of x_k."""
    n = len(nu)
    y = ring(n).gen(k - 1) * monomial(n, t=n - 1)
    zero = ring(n).constant(0)
    terms = [ring(n).constant(1)]
    for i, (start, end) in enumerate(zip(mu, nu, strict=True)):
        for j in range(start, end):
            root = monomial(n, q=j, t=n - i - k)
            pairs = zip([zero, *terms], [*terms, zero], strict=True)
            terms = [y * lower - root * same for lower, same in pairs]
    return terms


def _psi(nu: Index, mu: Index) -> Quotient:
    """Macdonald's psi: b_mu / b_nu over cells in a row, but no column, of the strip."""
    columns = {j for a, b in zip(mu, nu, strict=True) for j in range(a, b)}
    outer = arms_and_legs(nu)
    above, below = [], []
    for (i, j), (arm, leg) in arms_and_legs(mu).items():
        if mu[i] < nu[i] and j not in columns:
            long_arm = outer[i, j][0]
            above += [(arm, leg + 1), (long_arm + 1, leg)]
            below += [(arm + 1, leg), (long_arm, leg + 1)]
    return Quotient(binomials(len(nu), above), binomials(len(nu), below))


def _hook(nu: Index) -> fmpz_mpoly:
    return binomials(len(nu), hook_binomials(nu))
