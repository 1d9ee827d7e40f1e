"""Captions with references, and with characters beyond ASCII."""
# ruff: noqa: RUF001

import pytest
from macstar import MacstarError
from macstar.emit.latex.plain import characters, given_text
from tex import compile_tex, needs_tex, printed

STANDALONE = ("tabulate", "binomial", "--max-size=2", "--format=latex", "--standalone")
REFERENCES = [
    r"See \cite[Eq.~(1)]{knop_sahi}",
    r"\citep[see][]{a_b}, \citet*{a_b, c_d}, \cite[{$x_1$}]{a_b}",
    r"A\label{tab:a_b} \hyperref[tab:a_b]{here}",
    r"\protect\url{https://example.org/~a_b?c=1&d=2}",
]


@pytest.mark.parametrize("caption", [*REFERENCES, r"\crefrange{a_b}{c_d}"])
def test_keys_are_left_as_they_are(caption):
    assert given_text.caption(caption) == caption


def test_the_text_around_a_key_is_still_text():
    given = r"\cite[5% of P_star]{a_b} \href{a_b%20#c}{a_b}"
    written = r"\cite[5\% of P\_star]{a_b} \href{a_b\%20\#c}{a\_b}"
    assert given_text.caption(given) == written


@pytest.mark.parametrize("caption", [r"\url{^^7d}", r"\cite[$]{a}", r"\url{a\}"])
def test_a_reference_cannot_break_out(caption):
    with pytest.raises(MacstarError, match="the caption"):
        given_text.caption(caption)


def typeset(cli, folder, caption, program="pdflatex"):
    done = cli(*STANDALONE, "--caption", caption)
    assert done.code == 0
    log = compile_tex(folder, done.out, program, passes=2)
    assert "\n!" not in log and "Missing character" not in log
    return printed(folder)


@needs_tex
def test_references_compile(cli, tmp_path):
    assert "a_b?c=1&d=2" in typeset(cli, tmp_path, " ".join(REFERENCES))


@needs_tex
@pytest.mark.parametrize("program", ["pdflatex", "lualatex"])
def test_greek_signs_and_accents_are_printed(cli, tmp_path, program):
    text = typeset(cli, tmp_path, "Dołęga: α ≤ 1, $x_λ≥αb é$", program)
    assert "Dołęga:α≤1,xλ≥αbé" in text


@needs_tex
def test_every_accepted_character_compiles(cli, tmp_path):
    beyond_ascii = filter(str.isprintable, map(chr, range(0x80, 0x3000)))
    known = " ".join(c for c in beyond_ascii if characters.spelled(c, False))
    typeset(cli, tmp_path, f"{known} ${known}$")


def test_another_character_is_refused_only_in_a_standalone_document(cli):
    assert cli(*STANDALONE, "--caption=Ж").refused("cyrillic capital letter zhe")
    assert r"\caption{Ж α}" in cli(*STANDALONE[:-1], "--caption=Ж α").out


@needs_tex
def test_an_address_compiles_with_the_package_url(cli, tmp_path):
    table = cli(*STANDALONE[:-1], r"--caption=\url{a_b}").out
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs,longtable,url}"
    paper = rf"{preamble}\begin{{document}}{table}\end{{document}}"
    assert "\n!" not in compile_tex(tmp_path, paper, passes=2)
    assert "a_b" in printed(tmp_path)
