"""Where a list of formulas may break: between lines, and between pages."""

import re

import macstar
import pytest
from macstar.emit.latex.plain import lists
from macstar.library.polynomial import printable

ALONE = re.compile(r"(\\quad )*\\times (e\^\*|m)_{\([\d,]+\)}")


@pytest.mark.parametrize("room", range(150, 360, 7))
def test_no_monomial_has_a_line_of_its_own(room):
    for lam in [(4, 0, 0, 0), (3, 1, 0, 0), (3, 2, 0)]:
        rows = lists.rows_of(printable(macstar.P_star(lam), False), room)
        assert [row for row in rows if ALONE.fullmatch(row)] == []


def breaks(equations, width):
    """The lines that may open a page."""
    text = lists.aligned_list(equations, width)
    return re.findall(r" \\\\\n(.*)", text)


def test_a_page_breaks_between_short_formulas():
    f = printable(macstar.f_star((0, 2)), False)
    assert 1 < len(lists.rows_of(f, 200)) <= 5
    opening = breaks([(name, f) for name in "abcd"], 229)
    assert [line[0] for line in opening] == ["b", "c", "d"]


def test_a_long_formula_breaks_between_its_terms():
    f = printable(macstar.P_star((3, 1, 0)), False)
    assert any(row.startswith(r"\quad") for row in lists.rows_of(f, 200))
    opening = breaks([("a", f)], 229)
    assert opening
    assert all(re.match(r"&\\quad [-+]", line) for line in opening)
