"""macstar.sty beside other packages, with bad arguments, and short of memory."""

import re

import pytest
from macstar.emit.latex import memory
from support import GENERATED, latex_file
from tex import assert_clean, compile_tex, needs_tex, printed

pytestmark = needs_tex

BODY = (
    r"\MacstarF[label=eq:a]{0,3}\MacstarFormula[x=z,m=M]{P_star}{1,0}"
    r"$A\MacstarCoefficient[family=P_star]{1,0}{0,0}B$"
    r"\MacstarF[factored,x=z]{1,1,0}\MacstarTable[caption=Orbit,label=tab:b]{1,0}"
)


def paper(body, kind="{article}", before="", after=""):
    preamble = rf"{before}\usepackage{{macstar}}{after}"
    return rf"\documentclass{kind}{preamble}\begin{{document}}{body}\end{{document}}"


def assert_as_usual(folder):
    text = printed(folder)
    assert "=M(1)-1+tt" in text
    assert "A-1+ttB" in text
    assert "=(z1-t-2)(z2-t-2)" in text
    assert "Orbit" in text


@pytest.mark.parametrize("place", ["before", "after"])
@pytest.mark.parametrize(
    "packages",
    [
        "{breqn}",
        "{underscore}",
        r"{mathtools}\mathtoolsset{showonlyrefs}",
        "[french]{babel}",
        "[ngerman,spanish]{babel}",
        "{amssymb,amsthm,bm,tikz,microtype,caption,tabularx,ytableau,physics,siunitx}",
        "{amsmath,icomma,lineno,hyperref,cleveref}",
    ],
)
def test_beside_packages(tmp_path, packages, place):
    source = paper(BODY, **{place: rf"\usepackage{packages}"})
    assert_clean(compile_tex(tmp_path, source))
    assert_as_usual(tmp_path)


@pytest.mark.parametrize(
    "kind", ["beamer", "scrartcl", "memoir", "amsbook", "revtex4-2", "elsarticle"]
)
def test_in_classes(tmp_path, kind):
    frame = rf"\begin{{frame}}[allowframebreaks]{BODY}\end{{frame}}"
    source = paper(frame if kind == "beamer" else BODY, f"{{{kind}}}")
    assert_clean(compile_tex(tmp_path, source))
    assert_as_usual(tmp_path)


@pytest.mark.parametrize("kind", ["{article}", "[leqno]{article}"])
def test_showonlyrefs_numbers_what_is_cited_and_nothing_else(tmp_path, kind):
    body = (
        r"\MacstarF[number]{0,3}\MacstarF[label=unused]{0,3}\MacstarF[label=a]{0,3}"
        r"\MacstarF[label=b]{0,1} See \eqref{a}, \eqref{b}."
    )
    after = r"\usepackage{mathtools,hyperref}\mathtoolsset{showonlyrefs}"
    assert_clean(compile_tex(tmp_path, paper(body, kind, after=after), passes=3))
    assert re.findall(r"\(\d\)", printed(tmp_path)) == ["(1)", "(2)", "(1)", "(2)"]


@pytest.mark.parametrize(
    "call",
    [
        "{0,2}{-1,1}",
        "{0,2}{0.5,1}",
        "{0,2}{a,1}",
        "{0,2}{1 1,0}",
        "{0,2}{1}",
        "{0,-2}{1,1}",
        "[family=P_star]{2,0}{-1,1}",
        "[family=P_star]{2,0}{1,1,1}",
    ],
)
def test_bad_exponents_are_errors(tmp_path, call):
    log = compile_tex(tmp_path, paper(rf"$\MacstarCoefficient{call}$"))
    assert re.search(r"^! Package macstar Error: The (parts|exponents)", log, re.M)


def test_other_spellings(tmp_path):
    body = r"$A\MacstarCoefficient[family=P*]{2, 0}{02,+0}B$\MacstarFormula{f*}{0,01}"
    assert_clean(compile_tex(tmp_path, paper(body)))
    assert printed(tmp_path).startswith("A1Bf∗(0,1)=x2-1")


def swollen(text, size):
    """The first formula, with its terms repeated until it has that many characters."""
    terms = "".join(re.findall(r"(?m)^\\MsTerm{[+-]}.*}\n", text))
    return text.replace("\\MsTerm{+}", terms * (size // len(terms)) + "\\MsTerm{+}", 1)


@pytest.mark.sweep
def test_what_gets_no_warning_fits_pdflatex(cli, tmp_path):
    export = swollen(cli("export", "f_star", "0,0,4").out, 1_300_000)
    assert not memory.needs_lualatex(export.encode())
    assert_clean(compile_tex(tmp_path, export, build=None))

    data = latex_file(GENERATED, (4, 0, 0)).read_text()
    first, second = data.split("\\MsDefine{f_star}{0,4,0}", 1)
    data = "\\MsDefine{f_star}{0,4,0}".join(
        swollen(p, 1_950_000) for p in (first, second)
    )
    assert not memory.needs_lualatex(data.encode())
    (tmp_path / "macstar-4-0-0.tex").write_text(data)
    (tmp_path / "macstar.sty").write_text((GENERATED / "latex/macstar.sty").read_text())
    source = paper(r"\MacstarF{4,0,0}", "{amsart}", after=r"\usepackage{tikz,hyperref}")
    assert_clean(compile_tex(tmp_path, source, build=None))


@pytest.mark.sweep
def test_large_formulas_and_tables_fit_pdflatex(cli, tmp_path):
    assert cli("export", "f_star", "0,0,3,6", "-o", "big.tex").err == ""
    assert_clean(compile_tex(tmp_path, tmp_path / "big.tex", build=None))
    pasted = cli("show", "f_star", "0,0,3,6", "--format=latex").out
    assert_clean(compile_tex(tmp_path, paper(pasted, "{amsart}")))
    assert cli("build", "--partition=5,2,1,0").err == ""
    source = paper(r"\MacstarTable{5,2,1,0}")
    assert_clean(compile_tex(tmp_path, source, build=tmp_path / "generated"))


def test_what_is_too_large_gets_a_warning(cli, monkeypatch):
    monkeypatch.setattr(memory, "MOST_CHARACTERS", 1000)
    assert cli("build", "--partition=1,0").err == ""
    for command in ("export f_star 0,3", "build --partition 3,0"):
        done = cli(*command.split())
        assert (done.code, "with lualatex" in done.err) == (0, True)


@pytest.mark.parametrize("package", ["xltabular", "caption", "longtable"])
def test_a_list_with_no_caption_takes_no_number(tmp_path, package):
    body = (
        r"\MacstarTable[caption=A]{1,0}\MacstarTable[list]{2,0}"
        r"\MacstarTable[list,caption=B]{1,0}\MacstarTable[caption=C]{1,0}"
    )
    assert_clean(compile_tex(tmp_path, paper(body, after=rf"\usepackage{{{package}}}")))
    assert re.findall(r"Table(\d):", printed(tmp_path)) == ["1", "2", "3"]


BOXES = [
    r"\resizebox{\linewidth}{!}{T}",
    r"\scalebox{0.8}{T}",
    r"\rotatebox{90}{T}",
    r"\fbox{T}",
    r"\colorbox{yellow}{T}",
    r"\makebox[\linewidth]{T}",
    r"\parbox{0.7\linewidth}{T}",
    r"\begin{minipage}{\linewidth}T\end{minipage}",
    r"\begin{tabular}{@{}c@{}}T\end{tabular}",
    r"\begin{table}\centering T\caption{Mine}\end{table}",
    r"\begin{table}\centering\resizebox{0.5\linewidth}{!}{T}\end{table}",
]


@pytest.mark.parametrize("boxes", [BOXES, [r"\adjustbox{max width=5cm}{T}"]])
@pytest.mark.parametrize(
    ("table", "end"),
    [("{2,0}", "A2=1+qt-qt2-q2t2."), ("[list,caption=Orbit]{1,0}", "x211-1")],
)
def test_tables_in_boxes(tmp_path, boxes, table, end):
    body = "".join(
        r"\noindent" + box.replace("T", rf"\MacstarTable{table}") + r"\clearpage"
        for box in boxes
    )
    packages = "graphicx,color" if boxes is BOXES else "adjustbox"
    assert_clean(
        compile_tex(tmp_path, paper(body, after=rf"\usepackage{{{packages}}}"))
    )
    assert printed(tmp_path).count(end) == len(boxes)


@pytest.mark.parametrize(
    "body",
    [
        r"\begin{table}\MacstarTable{2,1,0,0}\end{table}",
        r"\begin{figure*}\begin{center}\MacstarTable[list]{2,1,0}\end{center}\end{figure*}",
        r"\noindent\fbox{\MacstarTable{2,1,0,0}}",
    ],
)
def test_a_table_too_tall_for_its_float_is_an_error(tmp_path, body):
    log = compile_tex(tmp_path, paper(body))
    assert re.search(r"^! Package macstar Error: The table .* is taller", log, re.M)
    assert "running text" in log


def test_the_advice_for_a_tall_table_works(tmp_path):
    table = r"\begin{minipage}{\linewidth}\MacstarTable{2,1,0,0}\end{minipage}"
    body = rf"\begin{{table}}\scalebox{{0.5}}{{{table}}}\end{{table}}"
    log = compile_tex(tmp_path, paper(body, after=r"\usepackage{graphicx}"))
    assert_clean(log)
    assert "Float too large" not in log


def test_a_partition_may_have_too_many_zeros(tmp_path):
    body = r"\MacstarP[n=2]{1,0,0}\MacstarTable[n=2]{1,0,0,0}"
    assert_clean(compile_tex(tmp_path, paper(body)))
    assert printed(tmp_path).startswith("P∗(1,0)=m(1)-1+ttTermf∗(1,0)f∗(0,1)")
