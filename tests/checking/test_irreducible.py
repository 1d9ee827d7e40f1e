"""A factor that splits is found, although the factors still multiply to the member."""

import re

import pytest
from macstar.algebra.factoring import in_x
from support import edit, python_file

MODES = pytest.mark.parametrize("mode", [(), ("--quick", "--seed=1")])


def failures(done):
    return re.findall(r"^FAILED (.*)", done.out, re.M)


@MODES
def test_a_generator_that_stops_factoring(cli, monkeypatch, mode):
    """f*_(1,1,0) is (x_1 - t^-2) (x_2 - t^-2)."""
    monkeypatch.setattr(in_x, "_factors", lambda f: [(f, 1)])
    assert cli("build", "--partition=1,1,0", "--jobs=1").code == 0
    done = cli("verify", "--jobs=1", *mode)
    assert done.code == 1
    cause = "irreducible: f*_(1,1,0): it is given as irreducible, but has 2 factors"
    assert cause in failures(done)
    assert all(failure.startswith("irreducible:") for failure in failures(done))


@MODES
def test_a_square_that_is_given_as_one_factor(cli, tmp_path, mode):
    """f_(3) is x_1^3, here split as x_1^2 times x_1."""

    def merged(text):
        opening = "def _f_3_factored(q, t):\n"
        assert opening in text
        return text.replace(
            opening, f"{opening}    return [{{(2,): 1}}, {{(1,): 1}}]\n"
        )

    assert cli("build", "--partition=3", "--family=f").code == 0
    folder = tmp_path / "generated"
    assert cli("verify", *mode).code == 0
    edit(folder, python_file(folder, (3,)), merged)
    assert failures(cli("verify", *mode)) == [
        "irreducible: f_(3): its factor 1 of 2 is given as irreducible, "
        "but has 2 factors"
    ]
