"""An argument that has slipped into the place of a flag is refused."""

import inspect
import subprocess
import sys
from fractions import Fraction

import macstar
import numpy as np
import pytest
import sympy
from support import GENERATED, installed

LAW = ((1, 0), (1, 1), Fraction(1, 2))
ARGUMENTS = {
    "binomial": ((2,), (1,)),
    "character": ((2,), (3, 1)),
    "e_coefficients": ("P_star", (2,)),
    "e_star": (1, 2),
    "expand": (macstar.variables(1)[0][0], "P_star"),
    "hook": ((2, 1),),
    "latex": ({(1,): 2},),
    "sage_basis": (None,),
    "stationary_densities": LAW,
    "stationary_marginal": ((1, 0), (0,), *LAW[1:]),
    "stationary_sample": (*LAW, "f", 1, 7),
    "structure_constant": ((1,), (1,), (1, 1)),
    "structure_constants": ((1,), (1,)),
    "tilde": ((2, 0),),
    "variables": (1,),
}
FLAGS = [
    (name, parameter.name)
    for name in macstar.__all__
    if inspect.isfunction(getattr(macstar, name))
    for parameter in inspect.signature(getattr(macstar, name)).parameters.values()
    if parameter.default is False
]


@pytest.mark.parametrize("slip", [(2,), (), "no", 3, -1, 0.5, np.array([1, 1])])
@pytest.mark.parametrize(("name", "flag"), FLAGS)
def test_every_flag_refuses_what_is_no_truth_value(name, flag, slip):
    with pytest.raises(macstar.MacstarError, match=f"^{flag} must be True or False"):
        getattr(macstar, name)(*ARGUMENTS[name], **{flag: slip})


@pytest.mark.parametrize(("name", "flag"), [f for f in FLAGS if f[0] != "sage_basis"])
def test_truth_values_of_every_library(name, flag):
    def printed(value):
        return repr(getattr(macstar, name)(*ARGUMENTS[name], **{flag: value}))

    for true in (1, np.True_, np.int64(1), sympy.true, sympy.Integer(1)):
        assert printed(true) == printed(True)
    for false in (0, None, np.False_, sympy.false):
        assert printed(false) == printed(False)


def test_a_call_without_x_says_what_to_write():
    with pytest.raises(TypeError, match=r"write \(\(\), q, t\)"):
        macstar.character((2,), (3, 1))(2, 3)
    with pytest.raises(macstar.MacstarError, match=r"write \(\(\), alpha\)"):
        macstar.character((2,), (3, 1), jack=True)(2)
    assert macstar.binomial((2,), (1,))(0, 2, 3) == 3  # Any x is ignored.


def test_mypy_takes_arrays_and_numpys_integers(tmp_path):
    installed("mypy")
    (tmp_path / "mine.py").write_text(
        "import macstar, numpy as np\n"
        "x, n = np.array([1.0, 2.0]), np.int64(2)\n"
        "macstar.value('f_star', (0, 2), x, 0.5, 0.25)\n"
        "macstar.values('f_star', (2, 0), x, 0.5, 0.25)\n"
        "macstar.stationary_law((1, 0), x, 0.5)\n"
        "macstar.P_star((1,), n)(x, 0.5, 0.25)\n"
        "macstar.variables(n), macstar.e_star(n, n), macstar.tilde((1,), n)\n"
        "macstar.value('f_star', (0, 2), 5, 0.5, 0.25)\n"
    )
    source = GENERATED.parent / "generator"
    (tmp_path / "mypy.ini").write_text(f"[mypy]\nmypy_path = {source}\n")
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent"]
    done = subprocess.run(
        [*command, "mine.py"], cwd=tmp_path, capture_output=True, text=True
    )
    errors = [line for line in done.stdout.splitlines() if ": error:" in line]
    assert [line.split(":")[1] for line in errors] == ["8"], done.stdout
