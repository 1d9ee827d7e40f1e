"""A page ends short before a table only if the table does not fit on it."""

import re

import pytest
from tex import assert_clean, compile_tex, document, needs_tex, printed_pages

pytestmark = needs_tex

CLASSES = pytest.mark.parametrize(
    "kind", ["{article}", "{amsart}", "[twoside]{article}"]
)
PROSE = "\n\n".join(["Some more words follow here. " * 40] * 12)


def pages(folder, body, kind):
    assert_clean(compile_tex(folder, document(body, kind)))
    return printed_pages(folder)


def is_first_page_stretched(folder):
    log_of_first_page, _ = (folder / "out.log").read_text().split("[1", 1)
    return "Underfull \\vbox" in log_of_first_page


@CLASSES
@pytest.mark.parametrize("options", ["", "caption=Orbit"])
def test_text_goes_on_under_a_small_table(tmp_path, kind, options):
    body = rf"Before. \MacstarTable[{options}]{{2,0}} After. {PROSE}"
    first, *_ = pages(tmp_path, body, kind)
    assert re.search("Before.*Term.*After", first, re.S)


@CLASSES
def test_a_table_that_does_not_fit_moves_whole(tmp_path, kind):
    nearly_a_page = r"Before.\par\vspace{0.85\textheight}Last.\par"
    body = rf"{nearly_a_page}\MacstarTable{{2,0}} After. {PROSE}"
    first, second, *_ = pages(tmp_path, body, kind)
    assert "Last" in first
    assert "Term" not in first
    assert re.search("Term.*After", second, re.S)
    assert not is_first_page_stretched(tmp_path)


def test_a_tall_table_stays_with_its_heading_and_does_not_sink(tmp_path):
    body = r"\section{Head}\MacstarTable{3,1,0}"
    first, *others = pages(tmp_path, body, "[twoside]{article}")
    assert re.search("Head.*Term", first, re.S)
    assert others
    assert not is_first_page_stretched(tmp_path)


def test_text_after_a_tall_table_does_not_move_its_panels(tmp_path):
    kind = "[9pt]{amsart}"
    table = r"Before.\par\vspace{0.4\textheight}Last. \MacstarTable{2,1,0,0}"
    alone = [page.count("Term") for page in pages(tmp_path, table, kind)]
    followed = [page.count("Term") for page in pages(tmp_path, table + PROSE, kind)]
    assert len(alone) > 1
    assert alone[-1] > 1  # So the last panel could have been moved to a new page.
    assert followed[: len(alone)] == alone
