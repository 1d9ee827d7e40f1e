"""How grids and captions meet the page, and their bare form."""

import re
import subprocess

import pytest
from macstar import MacstarError
from macstar.emit.latex.plain import given_text, grids, tables
from tex import assert_clean, compile_tex, document, needs_tex, printed, printed_pages

PACKAGES = r"\usepackage{amsmath,booktabs,longtable}"
FLOAT = r"\begin{{table}}[{}]\caption{{Float.}}{}\rule{{1pt}}{{{}pt}}\end{{table}}"


def column(size, width, value="{}", **options):
    """A table whose row k reads 7k7."""
    rows = [(f"7{k:03}7", value.format(k % 6)) for k in range(size)]
    return tables.pairs(("k", "v"), rows, width, **options)


def rows_in(text):
    return len(re.findall(r"70\d\d7", text))


def words(folder):
    """Each word of the PDF, with its left, top, right and bottom."""
    command = ["pdftotext", "-bbox", "out.pdf", "-"]
    found = subprocess.check_output(command, cwd=folder, encoding="utf-8")
    return [
        (word, *map(float, re.findall(r'"(.*?)"', box)))
        for box, word in re.findall(r"<word(.*?)>(.*?)<", found)
    ]


@needs_tex
@pytest.mark.parametrize("kind", ["{revtex4-2}", "{llncs}"])
def test_columns_keep_their_gap_whatever_the_class_sets(tmp_path, kind):
    grid = grids.Grid("rl", ["a", "b"], [[["111", "222"]]])
    body = [
        r"\typeout{[\the\tabcolsep]}",
        grids.environments(grid, 345),
        grids.environments(grid, 345, bare=True),
        grids.environments(grid._replace(rows=grid.rows * 30), 345),
        r"\typeout{[\the\tabcolsep]}",
    ]
    log = compile_tex(tmp_path, document("\n".join(body), kind, PACKAGES), passes=2)
    assert_clean(log)
    before, after = re.findall(r"\[(.*pt)\]", log)[-2:]
    assert before == after != "6.0pt"
    ends = [right for word, _, _, right, _ in words(tmp_path) if word == "111"]
    starts = [left for word, left, *_ in words(tmp_path) if word == "222"]
    gaps = [start - end for start, end in zip(starts, ends, strict=True)]
    assert gaps == pytest.approx([12] * 32, abs=0.2)


@pytest.mark.parametrize(
    "width, pieces", [(229, 1), (246, 1), (276, 2), (307, 2), (324, 1), (345, 1)]
)
def test_only_a_slide_cuts_twenty_rows(width, pieces):
    assert column(20, width).count(r"\begin{tabular}") == pieces


@pytest.mark.parametrize("width", [229, 307, 324])
@pytest.mark.parametrize("value", ["{}", r"\frac{{{}}}{{9}}"])
def test_no_piece_holds_a_single_row(width, value):
    for size in range(2, 100):
        text = column(size, width, value)
        counts = [rows_in(piece) for piece in text.split(r"\toprule")[1:]]
        assert sum(counts) == size and min(counts) > 1


@needs_tex
def test_no_page_of_a_longtable_holds_a_single_row(tmp_path):
    table = column(30, 345)
    body = "".join(
        f"Top\\par\\vspace*{{{k}pt}}Foot\n{table}\n\\newpage "
        for k in range(130, 230, 6)
    )
    compile_tex(tmp_path, document(body, "{amsart}", PACKAGES))
    counts = {rows_in(page) for page in printed_pages(tmp_path)}
    assert {2, 30} <= counts and 1 not in counts


@needs_tex
def test_a_longtable_between_floats_stays_on_the_page(tmp_path):
    body = [
        "Text." + FLOAT.format("t", "", 120),
        column(27, 345),
        "Text." + FLOAT.format("t", "", 300),
        "Text.\n\n" * 40,
    ]
    assert "longtable" in body[1]
    source = document("\n".join(body), "{article}", PACKAGES)
    assert_clean(compile_tex(tmp_path, source))
    foot_of_the_text = 680
    assert (
        max(box[4] for box in words(tmp_path) if box[0] == "Text.") < foot_of_the_text
    )


@needs_tex
def test_a_longtable_takes_no_link_from_another_table(tmp_path):
    body = [
        "Text." + FLOAT.format("p", r"\label{a}", 400),
        column(30, 345),
        tables.titled(column(30, 345), "Long.", "b"),
        r"See \ref{a} and \ref{b}.",
    ]
    source = document("\n".join(body), "{amsart}", PACKAGES)
    assert "same identifier" not in compile_tex(tmp_path, source, passes=2)
    assert "See1and2." in printed(tmp_path)


@pytest.mark.parametrize(
    "width, is_numbered, has_number",
    [(229, True, True), (324, True, True), (307, True, False), (345, False, False)],
)
def test_a_later_part_cites_only_a_number_that_is_shown(width, is_numbered, has_number):
    text = grids.continuation(width, is_numbered, "Read on.")
    assert (r"\thetable" in text) == has_number and text.endswith("ontinued. Read on.")


@needs_tex
def test_the_note_is_a_paragraph(tmp_path):
    note = "First " + "and so on " * 9 + r"\newline Last."
    body = tables.titled(column(2, 345), "Title.", None, note)
    compile_tex(tmp_path, document(body, "{amsart}", PACKAGES))
    lefts = {word: left for word, left, *_ in words(tmp_path)}
    assert lefts["First"] == pytest.approx(lefts["Last."])


@needs_tex
def test_a_bare_table_goes_into_the_authors_float(tmp_path):
    heads = given_text.heads(("State & #", r"$\pi_\mu$ in %"))
    later = grids.Grid("l", ["a"], [[["1"]]], is_first=False)
    parts = [
        column(35, 469, bare=True),
        grids.environments(later, 469, bare=True),
        tables.pairs(heads, [("1", "2")], 469, bare=True),
    ]
    stack = grids.stacked(parts, bare=True)
    bare = tables.titled(stack, None, None, "One note.\nAnother note.", bare=True)
    assert not re.search("centering|longtable|caption|Continued", bare)
    assert bare.endswith("\n% One note.\n% Another note.\n")
    body = rf"Text.\begin{{table*}}\centering{bare}\end{{table*}}"
    assert_clean(
        compile_tex(tmp_path, document(body, "[twocolumn]{article}", PACKAGES))
    )
    text = printed(tmp_path)
    assert rows_in(text) == 35 and "note" not in text
    assert "State&#" in text and "in%" in text


@pytest.mark.parametrize(
    "heads", ["ab", ("a",), ("a", "b", "c"), ("a", 1), ("a}", "b"), ("a", "$\theta$")]
)
def test_bad_heads_are_refused(heads):
    with pytest.raises(MacstarError, match="head"):
        given_text.heads(heads)


@needs_tex
def test_a_tall_table_pushes_no_part_of_the_one_before_to_the_next_page(tmp_path):
    body = grids.stacked([column(8, 324)] * 2) + "Text." + column(28, 324)
    compile_tex(tmp_path, document(body, "{amsart}", PACKAGES))
    assert [rows_in(page) for page in printed_pages(tmp_path)] == [16, 28]
