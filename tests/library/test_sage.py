"""The manual's examples, and each file *in_sage.txt, as typed in Sage.

Sage is large, so it has an environment of its own, which `make sage` makes. This file
is also the script that runs there, on one of those files or on the manual.
"""

import doctest
import os
import subprocess
import sys
from pathlib import Path

from support import ROOT

PYTHON = ROOT / ".venv-sage" / "bin" / "python"
PATHS = [ROOT / "tests", ROOT / "generator", ROOT / "generated" / "python"]
SESSIONS = sorted(path.name for path in Path(__file__).parent.glob("*in_sage.txt"))
MANUAL = "manual"


def pytest_generate_tests(metafunc):
    # Sage's environment has no pytest, so this file cannot use its decorators.
    if "source" in metafunc.fixturenames:
        metafunc.parametrize("source", [MANUAL, *SESSIONS])


def output_in_sage(*arguments):
    import pytest

    if not PYTHON.exists() and not os.environ.get("CI"):
        pytest.skip("needs Sage: run `make sage` once")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, PATHS))}
    done = subprocess.run(
        [PYTHON, *arguments], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_examples_through_the_preparser(source):
    tried = int(output_in_sage(__file__, source).split()[-1])
    assert tried > (80 if source == MANUAL else 0)


def test_to_sage_starts_sage():
    program = "import macstar; print(macstar.f_star((0, 1)).to_sage())"
    assert output_in_sage("-c", program) == "x2 - 1\n"


def test_the_import_that_the_manual_names_starts_sage():
    start = "from passagemath_combinat import *"
    assert start in (ROOT / "docs" / "sage.md").read_text()
    product = "s = SymmetricFunctions(QQ['q,t']).s(); print(s[2] * s[1])"
    assert output_in_sage("-c", f"{start}; {product}") == "s[2, 1] + s[3]\n"


def examples_of_page(path, names):
    parser = doctest.DocTestParser()
    # Pytest passes over the examples that have Sage's prompt. Here they run too.
    text = path.read_text().replace("\nsage: ", "\n>>> ").replace("\n```\n", "\n\n")
    return parser.get_doctest(text, names, path.name, str(path), 0)


def examples_of_manual(names):
    import macstar

    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    tests = [examples_of_page(page, names) for page in pages]
    public = {name: getattr(macstar, name) for name in macstar.__all__}
    for name, thing in public.items():
        if callable(thing):
            tests += doctest.DocTestFinder().find(thing, name, globs=names | public)
    return tests


def run_examples(source):
    import sage.all__sagemath_combinat as combinat
    import sage.all__sagemath_flint as flint
    import sage.all__sagemath_modules as modules
    from sage.repl.preparse import preparse

    names = vars(combinat) | vars(flint) | vars(modules) | {"preparse": preparse}
    if source == MANUAL:
        tests = examples_of_manual(names)
    else:
        tests = [examples_of_page(Path(__file__).with_name(source), names)]
    runner = doctest.DocTestRunner()
    for test in tests:
        for example in test.examples:
            example.source = preparse(example.source)
        runner.run(test)
    print(runner.tries)
    return runner.failures > 0


if __name__ == "__main__":
    sys.exit(run_examples(sys.argv[1]))
