"""Helpers for the tests. The mathematics here shares no code with macstar."""

import hashlib
import json
import os
import runpy
import subprocess
import sys
import time
from fractions import Fraction
from importlib import import_module
from itertools import product
from math import prod
from pathlib import Path

from flint import fmpq, fmpq_mat
from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.cli.main import run
from macstar.engines.members import Members
from macstar.families import FAMILIES

ROOT = Path(__file__).resolve().parents[1]
GENERATED = ROOT / "generated"
COMMAND = [sys.executable, "-m", "macstar"]
ALL_FAMILIES = [
    "f_star",
    "P_star",
    "E_star",
    "J_star",
    "f_star_integral",
    "f",
    "P",
    "E",
]
X = (5, 7, 11, 13, 17)


def installed(name):
    """A large library. Outside CI, a test that needs it is skipped without it."""
    import pytest  # Sage's environment, which also loads this file, has none.

    return (import_module if os.environ.get("CI") else pytest.importorskip)(name)


def compositions(n, size):
    """Those with n parts and at most this size."""
    return [mu for mu in product(range(size + 1), repeat=n) if sum(mu) <= size]


def partitions(n, size):
    return [mu for mu in compositions(n, size) if mu == down(mu)]


def arrangements(lam):
    return [mu for mu in product(set(lam), repeat=len(lam)) if down(mu) == lam]


def down(mu):
    return tuple(sorted(mu, reverse=True))


def swapped(mu, i):
    return (*mu[: i - 1], mu[i], mu[i - 1], *mu[i + 1 :])


def point(mu, q, t):
    """eq:k and eq:k2."""

    def k(i):
        return sum(p > mu[i] for p in mu[:i]) + sum(p >= mu[i] for p in mu[i + 1 :])

    return tuple(Fraction(q) ** mu[i] / Fraction(t) ** k(i) for i in range(len(mu)))


def value(coefficients, x):
    return sum(c * prod(map(pow, x, nu)) for nu, c in coefficients.items())


def printed_f_star_0_2(x1, x2, q, t):
    """The example of the paper, as it is printed there."""
    return (
        (1 - t) / (1 - q * t) * (x1 - q / t) * (x2 - 1 / t)
        + (1 - t) / t * (x1 - q / t)
        + (x2 - q / t) * (x2 - 1 / t)
        + (1 - t) * q / t * (x2 - 1 / t)
        + q**2 / t**2 * (1 - t) ** 3 / (1 - q * t)
        + q / t * (1 - t) ** 2 / (1 - q * t) * (x2 - q / t)
    )


def by_definition(kind, mu, q, t):
    """f* or E*, from the linear system of thm:characterization or thm:Knop_Sahi."""
    basis = compositions(len(mu), sum(mu))
    fixed = arrangements(down(mu)) if kind == "f" else [mu]
    rows = [
        [int(e == nu) for e in basis]
        if nu in fixed
        else [
            fmpq(*prod(map(pow, point(nu, q, t), e)).as_integer_ratio()) for e in basis
        ]
        for nu in basis
    ]
    solution = fmpq_mat(rows).solve(fmpq_mat([[int(nu == mu)] for nu in basis]))
    entries = [Fraction(int(c.p), int(c.q)) for c in solution.entries()]
    return {nu: c for nu, c in zip(basis, entries, strict=True) if c}


def python_file(folder, lam):
    name = "lam_" + "_".join(map(str, lam))
    return folder / "python" / "macstar_tables" / f"n{len(lam)}" / f"{name}.py"


def latex_file(folder, lam):
    return folder / "latex" / f"macstar-{'-'.join(map(str, lam))}.tex"


def load(folder, lam):
    return runpy.run_path(str(python_file(folder, lam)))


def tree(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in sorted(folder.rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    }


def read_manifest(folder):
    return json.loads((folder / "manifest.json").read_text())


def vouched_for(folder):
    manifest = read_manifest(folder)
    listings = [manifest["files"], *(unit["files"] for unit in manifest["units"])]
    return {path: sha for files in listings for path, sha in files.items() if sha}


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def edit(folder, path, change):
    """Change a file, and cover the tracks in the manifest."""
    old = path.read_text()
    new = change(old)
    assert new != old
    path.write_text(new)
    manifest = folder / "manifest.json"
    manifest.write_text(
        manifest.read_text().replace(sha256(old.encode()), sha256(new.encode()))
    )


def replacing(old, new):
    return lambda text: text.replace(old, new, 1)


def start(*arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*COMMAND, *map(str, arguments)], **pipes | options)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def finished_units(folder):
    if not (folder / "manifest.json").exists():
        return []
    return [u for u in read_manifest(folder)["units"] if all(u["files"].values())]


def git(*arguments):
    identity = ["-c", "user.name=macstar", "-c", "user.email=macstar@example.invalid"]
    subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)


def built(factory, *arguments):
    out = factory.mktemp("build")
    assert run(["build", "--out", str(out), "--jobs", "1", *arguments]) == 0
    return out


def f_star_formulas(lam):
    family, members, canonicalizer = FAMILIES["f_star"], Members(lam), Canonicalizer()
    orbit = family.indices(lam)
    return [
        canonicalizer.formula(family, mu, members.split(family, mu)) for mu in orbit
    ]
