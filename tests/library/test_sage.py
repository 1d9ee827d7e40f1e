"""The manual's examples, and in_sage.txt, as typed in Sage.

Sage is large, so it has an environment of its own, which `make sage` makes. This file
is also the script that runs there.
"""

import doctest
import os
import subprocess
import sys
from pathlib import Path

from support import ROOT

PYTHON = ROOT / ".venv-sage" / "bin" / "python"
PATHS = [ROOT / "tests", ROOT / "generator", ROOT / "generated" / "python"]


def test_examples_through_the_preparser():
    import pytest

    if not PYTHON.exists() and not os.environ.get("CI"):
        pytest.skip("needs Sage: run `make sage` once")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, PATHS))}
    done = subprocess.run(
        [PYTHON, __file__], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(done.stdout.split()[-1]) > 80


def run_examples():
    import macstar
    import sage.all__sagemath_combinat as combinat
    import sage.all__sagemath_flint as flint
    import sage.all__sagemath_modules as modules
    from sage.repl.preparse import preparse

    names = vars(combinat) | vars(flint) | vars(modules) | {"preparse": preparse}
    pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    pages.append(Path(__file__).with_name("in_sage.txt"))
    parser, runner = doctest.DocTestParser(), doctest.DocTestRunner()
    tests = [parser.get_doctest(p.read_text(), names, p.name, str(p), 0) for p in pages]
    public = {name: getattr(macstar, name) for name in macstar.__all__}
    for name, thing in public.items():
        if callable(thing):
            tests += doctest.DocTestFinder().find(thing, name, globs=names | public)
    for test in tests:
        for example in test.examples:
            example.source = preparse(example.source)
        runner.run(test)
    print(runner.tries)
    return runner.failures > 0


if __name__ == "__main__":
    sys.exit(run_examples())
