"""Slow and plain routes to one value of f*. They share no code with macstar."""

from collections import defaultdict
from functools import cache

from support import swapped


def by_knop_and_sahi(mu, x, q, t):
    """Return f*_mu(x) by the Knop-Sahi recursion, which knows nothing of queues.

    It runs on values, so the entries of x must be distinct.
    """
    n = len(mu)

    def T(i, function, nu, x):
        difference = function(nu, x) - function(nu, swapped(x, i))
        left, right = x[i - 1], x[i]
        return t * function(nu, x) - (t * left - right) / (left - right) * difference

    @cache
    def E(mu, x):
        if not any(mu):
            return 1
        if mu[0] > 0:
            nu = (*mu[1:], mu[0] - 1)
            return (x[0] - t ** (1 - n)) * q ** nu[-1] * E(nu, (*x[1:], x[0] / q))
        i = next(i for i, part in enumerate(mu) if part > 0)
        nu = swapped(mu, i)
        leg = sum(part < mu[i] for part in nu[i:])
        return T(i, E, nu, x) + (1 - t) / (1 - q ** mu[i] * t**leg) * E(nu, x)

    @cache
    def f(mu, x):
        ascents = [i for i in range(1, n) if mu[i - 1] < mu[i]]
        if not ascents:
            return E(mu, x)
        return T(ascents[0], f, swapped(mu, ascents[0]), x)

    return f(mu, tuple(x))


def by_columns(mu, x, q, t):
    """Return f*_mu(x) by a second, direct program for the sum over columns.

    A column is filled upwards, through the rows 1, 1', 2, 2', and so on. A state holds
    four vectors for each r, each indexed by label: s counts the labels so far in row
    r', m those that row r' has and row r has not yet, e the strands in transit to row
    r + 1, and j the strands that wrapped.
    """
    n, top = len(mu), max(mu)
    zero = (0,) * (top + 1)

    def content(r):
        """Return how often each label stands in a full row r."""
        return tuple(mu.count(a) if a >= r else 0 for a in range(top + 1))

    def plus(vector, label, change=1):
        if label == 0:
            return vector
        return (*vector[:label], vector[label] + change, *vector[label + 1 :])

    def signed_steps(r, a, s, m, y):
        """Yield (b, s, m, weight) for each label b in row r' above a in row r."""
        Q, passed = q ** (r - 1), t ** sum(m[a + 1 :])
        for b in (0, *range(r, top + 1)):
            if b > 0 and s[b] == content(r)[b]:
                continue
            if a == 0:
                weight = Q if b > 0 else 1
            elif a == b:
                weight = y - Q * t ** m[a]
            elif m[a] == 0:
                continue
            elif b == 0:
                weight = 1 - t ** m[a]
            else:
                weight = (y if a > b else Q) * (1 - t ** m[a])
            yield b, plus(s, b), plus(plus(m, b), a, -1), passed * weight

    def classic_steps(r, a, s, e, j):
        """Yield (b, e, j, weight) for each label b in row r + 1 above a in row r'."""
        passed = t ** sum(e[a + 1 :])
        for b in (0, *range(r + 1, top + 1)):
            if a == 0:
                yield b, plus(e, b), j, 1
            elif a == b or (a == r and b == 0):
                yield b, e, j, passed
            elif a > b:
                if e[a] > 0:
                    yield b, plus(plus(e, b), a, -1), j, passed * (1 - t ** e[a])
                wraps = q ** (a - r) * t ** (e[a] + sum(s[r:a]))
                free = sum(content(r)[r:a]) + j[a] + 1
                share = (1 - t ** (j[a] + 1)) / (1 - q ** (a - r) * t**free)
                yield b, plus(e, b), plus(j, a), passed * wraps * share

    @cache
    def fillings(r, a, rows, y):
        """Return {new state: weight} for the rest of a column, above a in row r."""
        s, m, e, j = rows[0]
        found = defaultdict(int)
        if a > 0 and s[a] - m[a] == content(r)[a]:
            return found
        for b, new_s, new_m, signed in signed_steps(r, a, s, m, y):
            if r == top:
                found[((new_s, new_m, e, j),)] += signed
                continue
            for c, new_e, new_j, classic in classic_steps(r, b, s, e, j):
                row = (new_s, new_m, new_e, new_j)
                for above, weight in fillings(r + 1, c, rows[1:], y).items():
                    found[row, *above] += signed * classic * weight
        return found

    def is_complete(rows):
        return all(row[:2] == (content(r), zero) for r, row in enumerate(rows, 1))

    sums = {((zero,) * 4,) * top: 1}
    for label, x_i in zip(mu, x, strict=True):
        y = t ** (n - 1) * x_i
        after = defaultdict(int)
        for rows, total in sums.items():
            for new_rows, weight in fillings(1, label, rows, y).items():
                after[new_rows] += total * weight
        sums = after
    total = sum(weight for rows, weight in sums.items() if is_complete(rows))
    return total / t ** ((n - 1) * sum(mu))
