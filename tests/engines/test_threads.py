"""What the engines remember is shared, and one thread must not spoil another's work.

A real thread could switch at any step. Here a second call runs in the middle of the
first, so that a bad switch is sure to happen.
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from math import comb

import macstar
import pytest
from macstar.combinatorics.young import contains
from macstar.engines import characters, memory, products
from macstar.sums import pieri


@pytest.fixture(autouse=True)
def forgetful(monkeypatch):
    """Start with nothing remembered, and leave hardly any room."""
    monkeypatch.setattr(pieri, "MOST_KEPT", 0)
    monkeypatch.setattr(memory, "MOST_TERMS", 100)
    for remembered in (products._rule, products._cleared_rule, characters._characters):
        remembered.cache_clear()


def interrupted(monkeypatch, module, work, other_work):
    """Return the work's result. The other work runs whenever it compares two shapes."""
    interruptions = []

    def contains_after_other_work(lam, mu):
        with monkeypatch.context() as inner:
            inner.setattr(module, "contains", contains)
            interruptions.append(other_work())
        return contains(lam, mu)

    with monkeypatch.context() as outer:
        outer.setattr(module, "contains", contains_after_other_work)
        result = work()
    assert interruptions
    return result


@pytest.mark.parametrize("jack", [False, True])
def test_constants_survive_a_call_that_forgets(monkeypatch, jack):
    def P(lam):
        return macstar.jack("P_star", lam, 3) if jack else macstar.P_star(lam, 3)

    found = interrupted(
        monkeypatch,
        pieri,
        lambda: macstar.structure_constants((2, 1), (2,), jack=jack),
        lambda: macstar.structure_constants((1,), (1,), jack=jack),
    )
    total = sum(c * P(lam) for lam, c in found.items() if len(lam) <= 3)
    assert total == P((2, 1)) * P((2,))


@pytest.mark.parametrize("jack", [False, True])
def test_characters_survive_a_call_that_forgets(monkeypatch, jack):
    found = interrupted(
        monkeypatch,
        characters,
        lambda: characters.character((2, 1), (3, 2, 1), jack),
        lambda: characters.character((3,), (4, 2, 1), jack),
    )
    characters._characters.cache_clear()
    assert found == characters.character((2, 1), (3, 2, 1), jack)


def test_binomials_in_many_threads():
    pairs = [(n, k) for n in range(2, 30) for k in range(n // 2, n)]

    def of_rows(pair):
        n, k = pair
        return macstar.binomial((n,), (k,), jack=True)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            found = list(pool.map(of_rows, pairs * 3))
    finally:
        sys.setswitchinterval(interval)
    assert found == [comb(n, k) for n, k in pairs * 3]
