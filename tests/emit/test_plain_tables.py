"""The plain printer's tables: their layout, their captions and their pages."""

import re

import pytest
from macstar import MacstarError, binomial, f_star
from macstar.combinatorics.indices import partitions_up_to
from macstar.emit.latex.plain import given_text, lists, matrices, tables
from macstar.emit.latex.plain.document import standalone
from tex import assert_clean, compile_tex, document, needs_tex, printed, printed_pages

PACKAGES = r"\usepackage{amsmath,booktabs,longtable}"
NOTE = "A blank is 0. " * 20
FRAME = r"\begin{{frame}}[allowframebreaks]{}\end{{frame}}"
PAGES = {
    "amsart": ("{amsart}", 345, "{}"),
    "columns": ("[twocolumn]{article}", 229, "{}"),
    "slides": ("{beamer}", 307, FRAME),
    "wide slides": ("[aspectratio=169]{beamer}", 398, FRAME),
}


def binomials(size, jack):
    shapes = [tuple(filter(None, lam)) for lam in partitions_up_to(size, size)]
    names = [str(lam).replace(",)", ")") for lam in shapes]
    entries = {
        (i, j): (rf"\binom{{{names[i]}}}{{{names[j]}}}", found._expanded)
        for i, lam in enumerate(shapes)
        for j, mu in enumerate(shapes)
        if (found := binomial(lam, mu, jack)) != 0
    }
    return matrices.Matrix(r"\lambda", r"\mu", names, names, entries, NOTE)


def triangle(size):
    """A matrix whose entry in row r and column c <= r reads r0c."""
    names = [str(k) for k in range(size)]
    entries = {
        (r, c): ("a", f"{r:02}0{c:02}") for r in range(size) for c in range(r + 1)
    }
    return matrices.Matrix("r", "c", names, names, entries)


@pytest.mark.parametrize("width", [229, 345, 2000])
def test_panels_hold_each_entry_once_and_no_empty_row(width):
    found = []
    for panel in matrices.matrix(triangle(20), width).split(r"\toprule")[1:]:
        head, *rows = (line for line in panel.splitlines() if " & " in line)
        columns = re.findall(r"\$(\d+)\$", head)
        for row in rows:
            name, *cells = (cell.strip(" $\\") for cell in row.split("&"))
            assert any(cells)
            for column, cell in zip(columns, cells, strict=True):
                if cell:
                    found.append(((int(name), int(column)), ("a", cell)))
    assert sorted(found) == sorted(triangle(20).entries.items())


def test_entries_too_wide_for_a_matrix_make_a_list():
    m = binomials(5, jack=False)._replace(list_note="The others are 0.")
    text = matrices.matrix(m, 200)
    assert "tabular" not in text and "A blank" not in text and "The others" in text
    assert text.count(r"\binom") == len(m.entries)


@needs_tex
@pytest.mark.parametrize("page", PAGES)
def test_tables_fit_and_count_on_every_page(tmp_path, page):
    kind, width, frame = PAGES[page]
    coefficients = f_star((0, 1, 3)).coefficients().items()
    terms = [(str(nu), c._expanded) for nu, c in coefficients]
    formulas = lists.aligned_list([("f", f_star((0, 2))._expanded)], width)
    bodies = [
        matrices.matrix(binomials(3, jack=True), width, "Whole.", "tab:a"),
        tables.pairs(("k", "v"), [(str(k), str(k * k)) for k in range(90)], width),
        matrices.matrix(binomials(5, jack=True), width, "Panels.", "tab:b"),
        matrices.matrix(binomials(4, jack=False), width, "Wide.", "tab:c"),
        tables.pairs((r"\nu", "c"), terms, width),
        tables.titled(rf"\noindent It is {formulas}", "A list.", "tab:d"),
        r"See \ref{tab:a}, \ref{tab:b}, \ref{tab:c}, \ref{tab:d}.",
    ]
    body = "\n\n".join(frame.format(f"\n{text}\n") for text in bodies)
    assert_clean(compile_tex(tmp_path, document(body, kind, PACKAGES), passes=2))
    assert "See1,2,3,4." in printed(tmp_path)
    assert "897921" in printed(tmp_path)


@needs_tex
@pytest.mark.parametrize("size", [9, 28], ids=["tabular", "longtable"])
def test_a_caption_stays_with_its_first_rows(tmp_path, size):
    table = matrices.matrix(triangle(size), 900, "Title.")
    pages = [
        rf"Top\par\vspace*{{{k}pt}}Foot {table}\newpage" for k in range(400, 560, 15)
    ]
    compile_tex(tmp_path, document("\n".join(pages), "{amsart}", PACKAGES))
    titled = [page for page in printed_pages(tmp_path) if "Title" in page]
    assert len(titled) == len(pages)
    assert all("00000" in page for page in titled)


@needs_tex
@pytest.mark.parametrize("width", [229, 900])
def test_a_standalone_document_has_the_stated_width(tmp_path, width):
    caption = r"P_star at 100% & $q^2_1$, #1, x^2, see \ref{tab:a_b}"
    table = matrices.matrix(triangle(9), width, caption, "tab:a_b")
    text = standalone(table + r"\typeout{[\the\linewidth]}", width)
    log = compile_tex(tmp_path, text, passes=2)
    assert_clean(log)
    assert f"[{width}.0pt]" in log
    assert "at100%&q" in printed(tmp_path) and "see1" in printed(tmp_path)


@pytest.mark.parametrize(
    "given, written",
    [
        ("P_star,\n\n5% & #1", r"P\_star, 5\% \& \#1"),
        (r"$P^*_\lambda$ at 5\%", r"$P^*_\lambda$ at 5\%"),
        (r"\(x_1\), \ensuremath{x_2}", r"\(x_1\), \ensuremath{x_2}"),
        (r"From \cite[p.~3]{a_b,c}", r"From \cite[p.~3]{a_b,c}"),
    ],
)
def test_a_caption_is_latex_whose_stray_specials_are_escaped(given, written):
    assert given_text.caption(given) == written


@pytest.mark.parametrize(
    "caption", ["a}{b", "{a", "$a", "${a$}", "a\\", r"\end{document}", "$^^7d$", "\a"]
)
def test_a_caption_cannot_break_out(caption):
    with pytest.raises(MacstarError, match="the caption"):
        tables.titled("", caption, None)


@pytest.mark.parametrize("label", ["", "a}", "a%", r"\a", "a b", "a\n"])
def test_a_bad_label_is_refused(label):
    with pytest.raises(MacstarError, match="is no label"):
        tables.titled("", "A.", label)


@needs_tex
@pytest.mark.parametrize("page", ["amsart", "columns"])
def test_every_later_page_of_a_matrix_says_what_it_holds(tmp_path, page):
    kind, width, _ = PAGES[page]
    rows = [str(r) for r in range(70)]
    columns = rows[:12]
    entries = {(r, c): ("a", "12345") for r in range(70) for c in range(12)}
    tall = matrices.Matrix("r", "c", rows, columns, entries, reminder="Read on.")
    body = r"\setcounter{table}{6}" + matrices.matrix(tall, width, "Title.")
    assert_clean(compile_tex(tmp_path, document(body, kind, PACKAGES)))
    first, *later = printed_pages(tmp_path)
    assert "Title" in first and later
    assert all("Table7,continued.Readon." in text[:30] for text in later)


@needs_tex
@pytest.mark.parametrize("size", [9, 28], ids=["tabular", "longtable"])
def test_a_heading_stays_with_its_table(tmp_path, size):
    table = matrices.matrix(triangle(size)._replace(note=NOTE), 900, "Title.")
    pages = [
        rf"Top\par\vspace*{{{k}pt}}Foot\section{{Heading}}{table}\newpage"
        for k in range(380, 560, 15)
    ]
    compile_tex(tmp_path, document("\n".join(pages), "{amsart}", PACKAGES))
    headed = [page for page in printed_pages(tmp_path) if "Heading" in page]
    assert ["00000" in page for page in headed] == [True] * len(pages)
