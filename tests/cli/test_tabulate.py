"""The ranges, options and refusals of macstar tabulate."""

import json
import shlex

import macstar
import pytest


def indices(cli, arguments):
    out = cli("tabulate", *arguments.split(), "--format=json").out
    return [entry["indices"] for entry in json.loads(out)["entries"]]


@pytest.mark.parametrize(
    "arguments, expected",
    [
        ("P_star --max-size 2", [[[1]], [[2]], [[1, 1]]]),
        ("P_star --max-size 2 -n 1", [[[1]], [[2]]]),
        ("P --partition 2 --partition 1,0", [[[2]], [[1, 0]]]),
        ("P_star --partition 0 -n any", [[[0]]]),
        ("f --partition 0,1 --partition 1,0", [[[1, 0]], [[0, 1]]]),
        ("E --partition 1,0,0 -n 2", [[[1, 0]], [[0, 1]]]),
        ("binomial --partition 1,1,0", [[[1, 1], [1]], [[1, 1], [1, 1]]]),
        ("binomial --partition 1 -n 2 --family E*", [[[1, 0]] * 2, [[0, 1]] * 2]),
        ("character --partition 2", [[[1], [2]], [[2], [2]], [[1, 1], [2]]]),
        ("product --partition 1 --partition 1,0 -n 1", [[[1]] * 2 + [[2]], [[1]] * 3]),
    ],
)
def test_ranges(cli, arguments, expected):
    assert indices(cli, arguments) == expected


@pytest.mark.parametrize("options", ["-n any --t 2", "-n 3 --jack --factored"])
def test_a_member_in_json_is_as_show_prints_it(cli, options):
    options = [*options.split(), "--format=json"]
    table = json.loads(cli("tabulate", "P_star", "--partition=2,1", *options).out)
    shown = json.loads(cli("show", "P_star", "2,1", *options).out)
    assert [entry["value"] for entry in table["entries"]] == [shown]


def test_text_names_the_parameters_on_each_line(cli):
    out = cli("tabulate", "product", "--max-size=1", "--jack", "--alpha=1").out
    # This is s*_1 s*_1 in shifted Schur functions.
    line = "Jack P*_(1) P*_(1) [alpha = 1] = P*_(2) + P*_(1,1) + P*_(1)"
    assert out.splitlines()[0] == line


@pytest.mark.parametrize(
    "arguments, phrase",
    [
        ("P_star -n any", r"e^*_k=\sum"),
        ("P_star -n any --jack", r"e^*_k=\sum"),
        ("P_star -n any --t 2", r"e^*_k=\sum"),
        ("P_star -n 3", "monomial symmetric"),
        ("f_star -n 2 --q t^2 --t 3", "Here $q=9$ and $t=3$."),
        ("character --jack", "Jack limit"),
    ],
)
def test_a_definition_is_given_once(cli, arguments, phrase):
    out = cli("tabulate", *arguments.split(), "--max-size=3", "--format=latex").out
    assert out.count(phrase) == 1


def test_the_first_line_makes_the_table_again(cli, tmp_path):
    caption = "It's $q$;\n\\emph{two}\r\nlines"
    arguments = ["--format=latex", "--caption", caption, "f*", "--q", "-1 /\n2"]
    cli("tabulate", *arguments, "--partition", "(1,\n0)", "-o", "table.tex")
    tex = (tmp_path / "table.tex").read_text()
    percent, program, *words = shlex.split(tex.splitlines()[0])
    assert (percent, program) == ("%", "macstar")
    assert cli(*words).out == tex


def test_the_cores_change_neither_the_table_nor_the_first_pole(cli):
    for options in (["--format=latex"], ["--jack", "--alpha=-2"]):
        arguments = ["tabulate", "product", "--max-size=3", *options]
        assert cli(*arguments, "--jobs=2") == cli(*arguments, "--jobs=1")


@pytest.mark.parametrize(
    "arguments, phrases",
    [
        ("f_star --partition 2,0 --q 1/t", ["f*_(2,0):", "1 - q t"]),
        ("binomial --max-size 3 --jack --alpha -1", ["((2,1), (2)):", "1 + alpha"]),
        ("character --max-size 2 --t 0", ["theta_(1)(1,1):", "factor t "]),
        ("product --max-size 1 --q 1/t", ["P*_(1) P*_(1):", "1 - q t"]),
        ("product --max-size 1 --t 0", ["P*_(1) P*_(1):", "factor t "]),
    ],
)
def test_a_pole_names_its_entry_and_keeps_the_file(cli, tmp_path, arguments, phrases):
    (tmp_path / "old").write_text("old")
    assert cli("tabulate", *arguments.split(), "-o", "old").refused("pole", *phrases)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_vanishing_coefficient_does_not_hide_a_pole(cli):
    def P_star(lam):
        return macstar.jack("P_star", lam, 3)((5, 7, 11), -2)

    # At alpha = -2, the terms with nonzero coefficients do not add up to the product.
    constants = macstar.structure_constants((1,), (2,), jack=True)
    terms = [c((), -2) * P_star(lam) for lam, c in constants.items() if c((), -2)]
    assert sum(terms) != P_star((1,)) * P_star((2,))
    outcome = cli("tabulate", "product", "--max-size=2", "--jack", "--alpha=-2")
    assert outcome.refused("P*_(1) P*_(2):", "2 + alpha", "P*_(2,1) itself")


@pytest.mark.parametrize("q, t", [(2, 1), (1, 2), (0, -1), (-1, 3), (2, -1), (-1, 1)])
def test_special_products_are_true_identities(cli, q, t):
    arguments = f"product --max-size 2 -n 3 --q {q} --t {t}"
    outcome = cli("tabulate", *arguments.split(), "--format=json")
    if (q, t) == (-1, 1):
        assert outcome.refused("pole")
        return

    def P_star(lam):
        return macstar.P_star(lam, 3)((5, 7, 11), q, t)

    sums = {}
    for entry in json.loads(outcome.out)["entries"]:
        mu, nu, lam = map(tuple, entry["indices"])
        (term,) = entry["value"]["terms"]
        top, bottom = term["coefficient"]["rational"]
        sums[mu, nu] = sums.get((mu, nu), 0) + P_star(lam) * top / bottom
    assert len(sums) == 6
    assert sums == {(mu, nu): P_star(mu) * P_star(nu) for mu, nu in sums}


@pytest.mark.parametrize("size", [60, 10**4, 10**400])
@pytest.mark.parametrize(
    "what",
    [
        "P_star -n any",
        "f_star -n 4 --q 0 --t 2",
        "binomial --jack",
        "binomial --family E_star -n 3",
        "character",
        "product --jack",
    ],
)
def test_large_work_is_refused(cli, what, size):
    outcome = cli("tabulate", *what.split(), "--max-size", size)
    assert outcome.refused("estimated", "--no-limit")


@pytest.mark.parametrize(
    "arguments, phrase",
    [
        ("binomials --max-size 2", "did you mean binomial?"),
        ("product", "--max-size or by --partition"),
        ("product --max-size 2 --partition 1", "either"),
        ("product --max-size 0", "1 or more"),
        ("product --partition 0", "empty partition"),
        ("product --partition 1,2", "not a partition"),
        ("P --partition 1,1,1 -n 2", "more than n"),
        ("f --partition 1,-1", "negative"),
        ("f_star --max-size 2", "-n 3"),
        ("f_star --partition 2 -n any", "-n 3"),
        ("binomial --max-size 2 --family E_star", "-n 3"),
        ("binomial --partition 1 --partition 1,0 --family E_star", "same number"),
        ("binomial --max-size 2 --family f", "no binomials"),
        ("product --max-size 2 --family E_star", "use P_star or character"),
        ("product --max-size 2 --alpha 1", "--jack"),
        ("product --max-size 2 --jack --q 1", "no value for q"),
        ("product --max-size 2 --q z", "z"),
        ("product --max-size 2 --standalone", "--format latex"),
        ("product --max-size 2 --format latex --width wide", "wide"),
        ("product --max-size 2 --format latex --caption \x1b", "cannot be printed"),
        ("product --max-size 2 --format latex --label a}b", "label"),
        ("product --max-size 2 -o .", "not an ordinary file"),
    ],
)
def test_bad_input(cli, arguments, phrase):
    assert cli("tabulate", *arguments.split()).refused(phrase)


def test_a_table_replaces_its_own_document_but_not_a_paper(cli, tmp_path):
    arguments = ["tabulate", "P", "--max-size=1", "--format=latex", "--standalone"]
    for _ in range(2):
        assert cli(*arguments, "-o", "table.tex").code == 0
    paper = tmp_path / "paper.tex"
    paper.write_text(r"\documentclass{amsart}")
    assert cli(*arguments, "-o", paper).refused("did not write")
    assert paper.read_text() == r"\documentclass{amsart}"
