"""The layer sum tells of its steps, and so a long law shows a bar on a terminal."""

import io
import sys
from contextlib import nullcontext
from fractions import Fraction
from unittest.mock import Mock

import macstar
import pytest
from macstar.combinatorics.indices import orbit
from macstar.rings.points import Point
from macstar.sums.layers import LayerWeights, layer_sum
from macstar.workers import progress


@pytest.mark.parametrize("lam", [(0, 0), (1, 0), (2, 2, 0), (4, 2, 1, 0)])
def test_the_layer_sum_takes_the_steps_that_it_announces(lam):
    point = Point([Fraction(5)] * len(lam), Fraction(2), Fraction(3))
    advance = Mock()
    track = Mock(return_value=nullcontext(advance))
    layer_sum(orbit(lam), point.one, LayerWeights(point), track)
    track.assert_called_once_with("Layers", advance.call_count)


@pytest.mark.parametrize("on_terminal", [False, True])
@pytest.mark.parametrize("t", [0.5, Fraction(1, 2)])
@pytest.mark.parametrize("family", ["f_star", "f"])
def test_a_long_law_shows_a_bar_on_a_terminal_only(monkeypatch, family, t, on_terminal):
    screen = io.StringIO()
    screen.isatty = lambda: on_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "PATIENCE_SECONDS", -1)
    macstar.stationary_law((2, 1), [20, 30, 40, 50], t, family)
    if on_terminal:
        assert "Layers" in screen.getvalue()
    else:
        assert not screen.getvalue()
