"""A function pasted from a release works beside one that is pasted today.

A notebook is one namespace, so the helpers that come with the second function replace
any of the first that have the same names.
"""

from pathlib import Path

import numpy as np
import pytest
import sympy
from doors import shown
from support import arrangements, by_definition, value

HERE = Path(__file__).parent
NEAR_ONE = 1 - 1e-8

# For each pasted function: the arguments of `show`, the types whose f* add up to it,
# and a point x.
FUNCTIONS = {
    "f_star_0_2": ("f_star 0,2", [(0, 2)], (5, 7)),
    "f_star_2_0_1": ("f_star 2,0,1", [(2, 0, 1)], (5, 7, 11)),
    "P_star_2_1": ("P_star 2,1 -n any", arrangements((2, 1, 0)), (5, 7, 11)),
    "P_star_2": ("P_star 2 -n any", arrangements((2, 0, 0)), (5, 7, 11)),
}


def assert_right(namespace, name):
    """Compare a function with the definition, on each main kind of argument."""
    function = namespace[name]
    _, types, x = FUNCTIONS[name]

    def defined(q, t):
        return sum(value(by_definition("f", mu, q, t), x) for mu in types)

    assert function(x, 2, 3) == defined(2, 3)

    for q, t in [(0.5, 0.25), (NEAR_ONE, NEAR_ONE)]:
        expected = pytest.approx(float(defined(q, t)), rel=1e-11, abs=0)
        assert function(x, q, t) == expected
        assert function(x, np.array([q]), t)[0] == expected
        assert function(x, complex(q), t) == expected

    symbol = sympy.Symbol("q")
    assert function(x, symbol, 3).subs(symbol, 2) == defined(2, 3)

    with pytest.raises(ZeroDivisionError):
        function(x, 1, 1)


@pytest.mark.parametrize("released_first", [True, False])
@pytest.mark.parametrize("new", ["f_star_2_0_1", "P_star_2"])
@pytest.mark.parametrize("old", ["f_star_0_2", "P_star_2_1"])
@pytest.mark.parametrize("release", ["b7543f1", "8a1928e", "f4e2ea8"])
def test_two_pasted_functions_in_one_namespace(release, old, new, released_first):
    arguments, _, _ = FUNCTIONS[new]
    sources = {
        old: (HERE / f"stored-{release}" / f"pasted_{old}.py").read_text(),
        new: shown(*arguments.split(), "--format=python"),
    }
    first, second = (old, new) if released_first else (new, old)

    namespace = {}
    exec(sources[first], namespace)
    assert_right(namespace, first)

    exec(sources[second], namespace)
    assert_right(namespace, second)
    assert_right(namespace, first)
