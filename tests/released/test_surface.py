"""Programs written against a release keep working. Each surface.json is frozen."""

import inspect
import json
from pathlib import Path
from pkgutil import resolve_name

import macstar
import macstar_tables as tables
import pytest
from macstar.cli.main import macstar as command
from support import GENERATED
from tex import assert_clean, compile_tex, document, needs_tex, printed

SURFACES = [
    json.loads(path.read_text())
    for path in sorted(Path(__file__).parent.glob("stored*/surface.json"))
]
NAMES = [item for surface in SURFACES for item in surface["names"].items()]
FLAGS = [item for surface in SURFACES for item in surface["flags"].items()]


@pytest.mark.parametrize(("name", "released"), NAMES)
def test_names_keywords_and_defaults(name, released):
    found = resolve_name(name)
    if released is None:
        return
    now = list(inspect.signature(found).parameters.values())
    for word, parameter in zip(released.split(), now, strict=False):
        keyword, _, default = word.partition("=")
        assert (parameter.name, parameter.kind) == (
            keyword,
            parameter.POSITIONAL_OR_KEYWORD,
        )
        assert default in ("", repr(parameter.default))
    added = now[len(released.split()) :]
    assert len(now) >= len(released.split())
    assert all(parameter.default is not parameter.empty for parameter in added)


def test_a_star_import_brings_the_released_names():
    modules = ["", "_tables", "_tables.n2.lam_2_0", "_tables.every_n.lam_2_1"]
    for module in (f"macstar{end}" for end in modules):
        names = {}
        exec(f"from {module} import *", names)
        pairs = [name.rpartition(".") for name, _ in NAMES]
        assert {name for owner, _, name in pairs if owner == module} <= names.keys()


@pytest.mark.parametrize(("name", "flags"), FLAGS)
def test_flags(name, flags):
    assert set(flags) <= {o for p in command.commands[name].params for o in p.opts}


@pytest.mark.parametrize(
    ("call", "errors"),
    [
        (lambda: macstar.f_star((-1,)), [macstar.MacstarError, ValueError]),
        (
            lambda: macstar.f_star((0, 2))((5, 7), 1, 1),
            [macstar.PoleError, macstar.MacstarError, ZeroDivisionError],
        ),
        (lambda: macstar.f_star((0, 2)).specialize(t=0), [macstar.PoleError]),
        (lambda: macstar.f_star((0, 2))(("5", 7), 2, 3), [TypeError]),
        (lambda: tables.f_star((0, 2), (5, 7), 1, 1), [ZeroDivisionError]),
        (lambda: tables.f_star((0, 9), (5, 7), 2, 3), [LookupError]),
        (lambda: tables.P_star((1, 2), (5, 7), 2, 3), [ValueError]),
    ],
)
def test_error_types(call, errors):
    for error in errors:
        with pytest.raises(error):
            call()


def test_exit_codes(cli):
    assert cli("build", "--partition=1", "--check").code == 1
    assert cli("build", "--partition=1").code == 0
    assert cli("build", "--partition=1", "--check").code == 0
    assert cli("verify").code == cli("diff", "generated", "generated").code == 0
    assert cli("build", "--partition=2", "--out=other").code == 0
    assert cli("diff", "generated", "other").code == 1
    Path("other/latex/macstar.sty").write_text("")
    assert cli("verify", "other").code == 1
    assert cli("verify", "nowhere").code == cli("show", "f_star", "-1").code == 2
    for language in ("text", "latex", "json", "python", "sage", "mathematica", "maple"):
        assert cli("show", "f_star", "1", "--format", language).code == 0


@pytest.mark.parametrize(
    ("arguments", "head"),
    [
        ("f_star 0,2", "def f_star_0_2(x, q, t):"),
        ("f_star 2,0 --orbit", "def f_star_2_0(x, q, t):"),
        ("P 2 -n 3 --language=c", "double P_2_0_0(const double x[3], double q,"),
        ("f 1,0 --orbit --language=c", "void f_1_0(const double x[2], double q,"),
    ],
)
def test_the_names_of_kernels(cli, arguments, head):
    assert head in cli("kernel", *arguments.split()).out


@needs_tex
def test_every_macro_and_option(tmp_path):
    body = (
        r"\MacstarSetup{x=z,q=a,t=b,m=M,f_star=F,P_star=R,E_star=A,J_star=B,"
        r"f_star_integral=C,f=D,P=G,E=H}"
        r"\MacstarF[factored,number,label=one,end={,},n=2]{1}\MacstarP{1,0}"
        r"\MacstarFormula{f_star}{0,1}$\MacstarCoefficient[family=P_star]{1,0}{0,0}$"
        r"\MacstarTable[caption=Hi,label=two,family=P_star]{1,0} See \ref{one}\ref{two}"
    )
    assert_clean(compile_tex(tmp_path, document(body), build=GENERATED, passes=2))
    text = printed(tmp_path)
    assert text.startswith("F(1,0)=z1-b-1,(1)R(1,0)=M(1)-1+bbF(0,1)=z2-1-1+bbTable1:Hi")
    assert "See11" in text
