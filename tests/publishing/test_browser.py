"""The site in headless Chromium, which is skipped where there is none, except in CI."""

import os
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from functools import partial
from hashlib import sha256
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import combinations
from math import prod
from pathlib import Path
from threading import Thread
from urllib.parse import urldefrag
from urllib.request import url2pathname

import pytest
from doors import shown
from flint import fmpz_mod_ctx, fmpz_mod_mpoly_ctx
from macstar import e_star
from macstar.cli.main import run
from macstar.combinatorics.indices import EveryN
from macstar.families import FAMILIES
from support import ALL_FAMILIES, GENERATED, arrangements, built, down, read_manifest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("CI"), reason="needs Chromium"
)
READ = Path(__file__).with_name("reading.js").read_text()
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PAPER = "https://arxiv.org/abs/2510.02587"
PRIME = 2**127 - 1
FIELD = fmpz_mod_ctx(PRIME)
Q, T = (FIELD(int(sha256(name).hexdigest(), 16)) for name in (b"q", b"t"))


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """Every family of small partitions, and a sample of the shipped long formulas."""
    families = [f"--family={name}" for name in ALL_FAMILIES]
    out = built(
        tmp_path_factory,
        "--partition=0",
        "--partition=2,0",
        "--partition=2,2",
        *families,
    )
    for more in (
        "--partition=2,1,0 --partition=2,0,0 --partition=6,0",
        "--max-n=any --partition=2 --partition=0 --family=P --family=J_star",
        "--max-n=any --partition=2 --partition=7",
    ):
        assert run(["build", "--out", str(out), "-j1", *more.split()]) == 0
    return out


@pytest.fixture(scope="module")
def site(build, tmp_path_factory):
    out = tmp_path_factory.mktemp("host") / "a folder"
    assert run(["site", str(build), "--out", str(out), "-j1"]) == 0
    return out


@pytest.fixture
def visit(browser):
    """Opens a page. No test may leave an error, or a request outside the site."""
    contexts, troubles = [], []

    def opened(root, address, **options):
        base = (root if isinstance(root, str) else root.as_uri()) + "/"
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: troubles.append(message.text))
        page.on("pageerror", troubles.append)
        page.on("requestfailed", troubles.append)
        page.on("request", lambda r: r.url.startswith(base) or troubles.append(r.url))
        page.goto(base + address)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert troubles == []


class Reader:
    """Evaluates what reading.js gives, modulo the prime of docs/formats.md."""

    def __init__(self, n):
        self.n, self.names = n, {}
        self.ring = fmpz_mod_mpoly_ctx.get(("x", n), modulus=PRIME)

    def __call__(self, expression):
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(20_000)  # The compiler recurses along a sum.
        try:
            return self.ring.constant(0) + eval(
                expression, {"V": self.symbol, "F": FIELD}
            )
        finally:
            sys.setrecursionlimit(limit)

    def symbol(self, letter, subscript=""):
        if (letter, subscript) in self.names:
            return self.names[letter, subscript]
        if letter in "qt":
            return Q if letter == "q" else T
        parts = [int(part) for part in subscript.strip("()").split(",")]
        if letter == "m":
            nu = (*parts, *[0] * (self.n - len(parts)))
            return self.ring.from_dict(dict.fromkeys(arrangements(nu), 1))
        assert letter in ("x", "e", "e*")
        powers = tuple(parts.count(k) for k in range(1, self.n + 1))
        return self.ring.from_dict({powers: 1})

    def digest(self, polynomial, basis):
        terms = {tuple(map(int, nu)): int(c) for nu, c in polynomial.terms()}
        if basis == "m":
            terms = {nu: c for nu, c in terms.items() if nu == down(nu)}
        elif basis != "x":
            terms = {
                down(k for k, e in enumerate(nu, 1) for _ in range(e)): c
                for nu, c in terms.items()
            }
        lines = (f"{','.join(map(str, nu))}:{c}" for nu, c in sorted(terms.items()))
        return sha256("\n".join([basis, *lines]).encode()).hexdigest()[:32]


def check_unit(page, site, unit):
    """Each formula and grid has its digest, fits both screens, and links to files."""
    lam, every_n = unit["partition"], "n" in unit
    n = max(sum(lam), 1) if every_n else len(lam)

    def basis(family):
        if every_n:
            return "e" if family == "P" else "e*"
        return "m" if family[0] in "PJ" else "x"

    for family, digests in unit["digests"].items():
        for index, digest in digests.items():
            name = "any-" * every_n + index.replace(",", "-")
            check_page(page, site / family / f"{name}.html")
            formulas = page.locator(".formula").all()
            assert formulas
            for formula in formulas:
                read = Reader(n)
                left, right = formula.evaluate(READ).split("=")
                assert left.endswith(f'"({index})")')
                assert read.digest(read(right), basis(family)) == digest, (
                    family,
                    index,
                )
    if not every_n:
        check_page(page, site / "orbit" / f"{'-'.join(map(str, lam))}.html")
        for family, digests in unit["digests"].items():
            check_grid(page.locator(f"#{family}"), Reader(n), digests, basis(family))
        legends = page.locator(".legend > span").evaluate_all(
            f"(all) => all.map({READ})"
        )
        meanings = {tuple(definition.split("=")) for definition in legends}
        assert len(dict(meanings)) == len(meanings)


def check_grid(section, read, digests, basis):
    def all_of(selector):
        return section.locator(selector).evaluate_all(f"(all) => all.map({READ})")

    assert section.locator(".links a").count() == len(digests)
    for definition in all_of(".legend > span"):
        name, value = definition.split("=")
        key = eval(name, {"V": lambda letter, subscript="": (letter, subscript)})
        read.names[key] = read(value).leading_coefficient()
    terms, cells = all_of("tbody th"), all_of("tbody td")
    words = section.text_content()
    assert ("There is no table" in words) == (not terms)
    assert ("μ is the index" in words) == any("x^mu" in term for term in terms)
    for i, (index, digest) in enumerate(digests.items() if terms else ()):
        mu = tuple(map(int, index.split(",")))
        read.names["x^mu", ""] = read.ring.from_dict({mu: 1})
        pairs = zip(terms, cells[i :: len(digests)], strict=True)
        total = sum(read(term) * read(cell) for term, cell in pairs)
        assert read.digest(total, basis) == digest


def check_page(page, path):
    assert path.stat().st_size < 1e6
    page.goto(path.as_uri())
    for width in sorted((375, 1280), key=page.viewport_size["width"].__ne__):
        page.set_viewport_size({"width": width, "height": 800})
        spilling = page.evaluate(
            """() => [...document.querySelectorAll("html, .formula")]
                .filter((e) => e.scrollWidth > e.clientWidth).length"""
        )
        assert not spilling, (path, width)
    for link in page.evaluate("() => [...document.links].map((a) => a.href)"):
        if link == PAPER:
            continue
        assert Path(url2pathname(urldefrag(link).url.removeprefix("file://"))).is_file()


def test_a_sample_reads_back(visit, build, site):
    page = visit(site, "index.html")
    check_page(page, site / "index.html")
    for unit in read_manifest(build)["units"]:
        check_unit(page, site, unit)


@pytest.mark.sweep
@pytest.mark.parametrize("half", [0, 1])
def test_every_shipped_page_reads_back(visit, tmp_path, half):
    assert run(["site", "--out", str(tmp_path)]) == 0
    assert sum(path.stat().st_size for path in tmp_path.rglob("*.*")) < 100e6
    page = visit(tmp_path, "index.html")
    check_page(page, tmp_path / "index.html")
    for unit in read_manifest(GENERATED)["units"][half::2]:
        check_unit(page, tmp_path, unit)


def pasted(page):
    page.wait_for_selector("#status:has-text('Copied')")
    page.evaluate(
        """() => {
            document.getElementById("status").replaceChildren();
            document.body.appendChild(document.createElement("textarea")).focus();
        }"""
    )
    page.keyboard.press("Control+V")
    return page.evaluate(
        "() => { const e = document.activeElement; e.remove(); return e.value; }"
    )


@pytest.mark.parametrize(
    ("address", "arguments"),
    [
        ("f_star/0-1-2.html", "f_star 0,1,2"),
        ("J_star/2-2.html", "J_star 2,2"),
        ("P_star/any-2.html", "P_star 2 -n any"),
    ],
)
def test_copying_gives_what_show_prints(visit, site, address, arguments):
    page = visit(site, address)
    buttons = page.locator(".copy button").all()
    assert len(buttons) == (5 if "any" in address else 10)
    for button in buttons:
        language = button.inner_text().lower()
        flags = [f"--format={language}", *["--bare"] * (language == "python")]
        flags += ["--factored"] * (button.get_attribute("data-form") == "factored")
        button.click()
        assert pasted(page) + "\n" == shown(*arguments.split(), *flags)


def test_copying_by_keyboard_and_without_the_clipboard_api(visit, site):
    page = visit(site, "f_star/0-2.html")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    assert pasted(page) + "\n" == shown("f_star", "0,2", "--format=latex")
    page.evaluate("() => Object.defineProperty(navigator, 'clipboard', {})")
    page.evaluate("() => delete Navigator.prototype.clipboard")
    page.get_by_label("Copy the LaTeX macro").press("Space")
    assert pasted(page) == r"\MacstarF{0,2}"
    page.get_by_label("Copy the Python").click()
    code = pasted(page).replace("  # ", "; x, q, t = (5, 7), 2, 3; found = ")
    exec(code, names := {})
    assert names["found"] * 3 == 118


def search(page, text):
    page.get_by_role("searchbox").fill(text)
    return page.locator("#results")


def test_searching_by_keyboard(visit, build, site):
    (unit,) = (u for u in read_manifest(build)["units"] if u["partition"] == [2, 1, 0])
    for text, address in [
        ("0,1,2", "f_star/0-1-2.html"),
        ("(2 1 0)", "f_star/2-1-0.html"),
        (" [2 ^ {2},] ", "f_star/2-2.html"),
        ("E*_(0,2)", "E_star/0-2.html"),
        ("P_star 7", "P_star/any-7.html"),
        (unit["digests"]["P_star"]["2,1,0"][:7].upper(), "P_star/2-1-0.html"),
    ]:
        page = visit(site, "index.html")
        page.keyboard.press("Tab")
        page.keyboard.type(text)
        page.keyboard.press("Enter")
        page.wait_for_url((site / address).as_uri())


def answers(page, texts):
    """Return, for each text, the addresses that Enter may follow, the first first."""
    found = page.evaluate(
        """(texts) => texts.map((text) => {
            const query = document.getElementById("query");
            query.value = text;
            query.dispatchEvent(new Event("input"));
            const links = document.querySelectorAll("#results .meant");
            return [...links].map((link) => link.getAttribute("href"));
        })""",
        texts,
    )
    return dict(zip(texts, found, strict=True))


def members_of(build):
    """Yield the family, the index and the address of each polynomial of a build."""
    for unit in read_manifest(build)["units"]:
        every_n = "n" in unit
        for name, digests in unit["digests"].items():
            for index in digests:
                mu = tuple(map(int, index.split(",")))
                stem = "any-" * every_n + index.replace(",", "-")
                yield (
                    FAMILIES[name],
                    EveryN(mu) if every_n else mu,
                    f"{name}/{stem}.html",
                )


def test_the_box_reads_every_printed_name(visit, build, site):
    page = visit(site, "index.html")
    members = list(members_of(build))
    assert {family.name for family, _, _ in members} == set(ALL_FAMILIES)
    for family, mu, address in members:
        html = (site / address).read_text()
        facts = dict(re.findall(r"<dt>(.*)</dt>\n<dd><code>(.*)</code>", html))
        link = (site / address).as_uri() + "#use"
        unique = [family.label(mu), address, link, facts["LaTeX macro"]]
        for text, found in answers(page, unique).items():
            assert found[:1] == [address], text
        # These do not say whether they are for every n.
        tex, identifier = family.tex_label(mu), family.identifier(mu)
        shared = [tex, f"${tex}$", f"{tex} &=", identifier, f"{identifier}(x, q, t)"]
        for text, found in answers(page, [*shared, facts["Python"]]).items():
            assert address in (found if isinstance(mu, EveryN) else found[:1]), text
            assert {a.split("/")[0] for a in found} == {family.name}, text
        stem = Path(address).stem
        assert address in answers(page, [stem])[stem]


def as_pasted(text):
    """Return the text as a box of one line takes it."""
    return text.replace("\n", " ")


def test_the_box_reads_whatever_a_page_says_of_its_polynomial(visit, build, site):
    front, page = visit(site, "index.html"), visit(site, "index.html")
    for family, mu, address in members_of(build):
        page.goto((site / address).as_uri())
        heading, with_subtitle, equation = page.evaluate(
            """() => [["h1", "h1"], ["h1", ".about"], [".formula", ".formula"]].map(
                (ends) => {
                    const [first, last] = ends.map((e) => document.querySelector(e));
                    const end = last.childNodes.length;
                    getSelection().setBaseAndExtent(first, 0, last, end);
                    return getSelection().toString();
                })"""
        )
        digest, _, _, citation, bibtex = page.locator("dd code").all_text_contents()
        key = re.match(r"@misc{(.*),", bibtex)[1]
        unique = [
            page.title(),
            with_subtitle,
            citation,
            bibtex,
            key,
            rf"\cite{{{key}}}",
        ]
        for text, found in answers(front, list(map(as_pasted, unique))).items():
            assert found[:1] == [address], text
        shared = [heading, page.locator("h1").text_content(), equation]
        for text, found in answers(front, list(map(as_pasted, shared))).items():
            assert address in (found if isinstance(mu, EveryN) else found[:1]), text
            assert {a.split("/")[0] for a in found} == {family.name}, text
        digests = [digest, f"{digest}.", f"digest {digest}}},", f'"{digest}"']
        for text, found in answers(front, digests).items():
            assert address in found, text


@pytest.mark.parametrize(
    ("arguments", "address"),
    [
        *[(f"{name} 2,0", f"{name}/2-0.html") for name in ALL_FAMILIES],
        ("f_star 0,1,2 --factored", "f_star/0-1-2.html"),
        ("f_star 0,2 --q=1/2 --x=5,7", "f_star/0-2.html"),
        ("P_star 2,0 --jack", "P_star/2-0.html"),
        ("P_star 2 -n any", "P_star/any-2.html"),
        ("P_star 2 -n any --t=2", "P_star/any-2.html"),
        ("P 2 -n any", "P/any-2.html"),
    ],
)
def test_the_box_reads_whatever_show_prints(visit, site, arguments, address):
    formats = ("text", "latex", "json", "python", "sage", "maple")
    texts = [as_pasted(shown(*arguments.split(), f"--format={f}")) for f in formats]
    for text, found in answers(visit(site, "index.html"), texts).items():
        assert found[:1] == [address], text[:200]


def test_the_box_reads_names_as_people_write_them(visit, site):
    addresses = {
        r"f^\ast_{(0,2)}": "f_star/0-2.html",
        r"\(f^{\star}_{0,2}\).": "f_star/0-2.html",
        r"f\*\_(0,2)": "f_star/0-2.html",
        "f_{(0,1,2)}^*": "f_star/0-1-2.html",
        r"E_{\left(0,\,2\right)}^{\ast}(x; q, t)": "E_star/0-2.html",
        "f_(0,2)*": "f_star/0-2.html",
        "f_star_0,2": "f_star/0-2.html",
        "\N{MATHEMATICAL ITALIC SMALL F} ( 0 , 2 ) \u2217": "f_star/0-2.html",
        "P*_(2,1) for n = 3": "P_star/2-1-0.html",
        "P^*_{(2,0,0)}, $n=2$.": "P_star/2-0.html",
        "P*_(2,1) in 3 variables": "P_star/2-1-0.html",
        "P_star_2 with 3 variables": "P_star/2-0-0.html",
        "P*_(2,0) for all n": "P_star/any-2.html",
        "P* 2,0 for any n": "P_star/any-2.html",
        "P^*_{(2,0)} for each $n$.": "P_star/any-2.html",
        "P*_(2,1) (n = 3)": "P_star/2-1-0.html",
        r"P^*_{(2)}(x_1,\dots,x_3;q,t)": "P_star/2-0-0.html",
        "(see f_star/0-2.html#use)": "f_star/0-2.html",
        "f_star 1,2 -n 3": "f_star/1-2-0.html",
        "M.f_star([0, 2])": "f_star/0-2.html",
        "changed  E*_(0,2)  [Python, expanded]": "E_star/0-2.html",
        "Closed formulas for lambda = (2,0), n = 2.": "orbit/2-0.html",
    }
    found = answers(visit(site, "index.html"), list(addresses))
    assert {text: "".join(links[:1]) for text, links in found.items()} == addresses


def test_words_that_are_not_read_make_a_guess(visit, site):
    page = visit(site, "index.html")
    for text, words, address in [
        ("P*_(2,0) in three variables", "in three variables", "P_star/2-0.html"),
        ("P*_(2,0) [n = 3]", "[n = 3]", "P_star/2-0.html"),
        (
            "For n = 3, the formula of P*_(2,0)",
            "For n = 3, the formula of",
            "P_star/2-0.html",
        ),
        ("P*_(2,0) not for n = 3", "not", "P_star/2-0-0.html"),
        ("P*_(2,0) for n = 3 or 4", "or 4", "P_star/2-0-0.html"),
        ("P*_(2,0) = m_(2) + 1 for n = 3", "for n = 3", "P_star/2-0.html"),
        ("P*_(2,0)(x,y,z)", "(x,y,z)", "P_star/2-0.html"),
        ("nonsymmetric P_star_2_0", "nonsymmetric", "P_star/2-0.html"),
        (r"\MacstarP{2,0} for all n", "for all n", "P_star/2-0.html"),
        ("f_(0,2) * x1", "* x1", "f/0-2.html"),
        ("f*_(0,2) <img src=x>", "<img src=x>", "f_star/0-2.html"),
    ]:
        results = search(page, text)
        assert f"Cannot read “{words}”" in results.inner_text()
        assert results.locator("a").first.get_attribute("href") == address
        assert results.locator(".meant, img").count() == 0


def test_each_result_states_its_n(visit, site):
    page = visit(site, "index.html")
    for text, labels in {
        "P*_(2,0)": ["P*_(2,0) for n = 2", "P*_(2) for every n"],
        "orbit 2,1,0": ["The orbit of (2,1,0) for n = 3"],
    }.items():
        links = search(page, text).locator("a")
        assert links.all_inner_texts() == labels
        addresses = [link.get_attribute("href") for link in links.all()]
        assert [found[0] for found in answers(page, labels).values()] == addresses


def test_a_citation_with_another_digest_gets_a_warning(visit, site):
    def facts(address):
        return visit(site, address).locator("dd code").all_text_contents()

    digest, _, _, *citations = facts("f_star/0-2.html")
    page = visit(site, "index.html")
    for wrong, owners in [
        (digest[:-1] + "x", []),
        (facts("f_star/0-1-2.html")[0], ["f*_(0,1,2) for n = 3"]),
    ]:
        for citation in citations:
            results = search(page, as_pasted(citation.replace(digest, wrong)))
            assert f"The digest {wrong} does not match" in results.inner_text()
            labels = results.locator("a").all_inner_texts()
            assert labels == ["f*_(0,2) for n = 2", *owners]
            assert results.locator(".meant").count() == 0


@pytest.mark.parametrize(
    ("text", "lam"), [("P*_(7,0)", "7,0"), ("P*_(7) for n = 1", "7")]
)
def test_an_n_that_only_the_formula_for_every_n_covers(visit, site, text, lam):
    results = search(visit(site, "index.html"), text)
    command = results.locator("code").first.inner_text()
    assert command == f"macstar build --partition {lam} --out tables"
    assert results.locator("a").all_inner_texts() == ["P*_(7) for every n"]
    assert results.locator(".meant").count() == 0


def test_an_orbit_defines_m_where_it_uses_it(visit, site):
    page = visit(site, "orbit/2-0.html")
    for name in ALL_FAMILIES:
        section = page.locator(f"#{name}")
        uses_m = section.locator("tbody mi:text-is('m')").count() > 0
        assert ("monomial symmetric" in section.inner_text()) == uses_m


def test_a_page_says_how_to_import_from_its_build(visit, build, site):
    use = visit(site, "E_star/0-2.html").locator("#use")
    folder = re.search(r"PYTHONPATH=tables/(\w+)", use.inner_text())[1]
    code = use.locator("dd code").nth(1).inner_text()
    code += "\nimport macstar_tables; print(macstar_tables.__file__)"
    environment = {**os.environ, "PYTHONPATH": str(build / folder)}
    command = [sys.executable, "-B", "-c", code]
    found = subprocess.check_output(command, env=environment, text=True)
    assert Path(found.strip()).is_relative_to(build)


def test_enter_follows_a_digest_that_polynomials_share(visit, build, site):
    (unit,) = (u for u in read_manifest(build)["units"] if u["partition"] == [2, 2])
    digest = unit["digests"]["f_star"]["2,2"]
    assert digest == unit["digests"]["E_star"]["2,2"]
    page = visit(site, "index.html")
    assert search(page, digest[:6]).locator("a").count() == 2
    page.keyboard.press("Enter")
    page.wait_for_url("**/f_star/2-2.html")


def test_back_finds_the_box_as_it_was(visit, site):
    page = visit(site, "index.html")
    listed = search(page, "0,2").inner_text()
    page.keyboard.press("Enter")
    page.wait_for_url("**/f_star/0-2.html")
    page.go_back()
    assert page.get_by_role("searchbox").input_value() == "0,2"
    assert page.locator("#results").inner_text() == listed


@pytest.mark.parametrize(
    ("text", "family", "labels"),
    [
        ("f_(0,1,2)", "f", ["f*_(0,1,2) for n = 3", "P*_(2,1,0) for n = 3"]),
        ("E_star 0,6", "E*", ["f*_(0,6) for n = 2", "P*_(6,0) for n = 2"]),
        ("J*_(7) for every n", "J*", ["P*_(7) for every n"]),
    ],
)
def test_a_family_that_is_not_built(visit, site, text, family, labels):
    results = search(visit(site, "index.html"), text)
    assert f"The family {family} is not built" in results.inner_text()
    assert results.locator("a").all_inner_texts() == labels
    assert results.locator(".meant").count() == 0


def test_each_kind_of_page_leads_to_the_paper_and_to_installing(visit, site):
    for address in ("index.html", "f_star/0-2.html", "orbit/2-0.html"):
        page = visit(site, address)
        paper = page.get_by_role("link", name="arXiv:2510.02587").first
        assert paper.get_attribute("href") == PAPER
        page.get_by_role("link", name="macstar", exact=True).click()
        assert "pip install ." in page.locator(":target").inner_text()


def test_an_orbit_says_why_it_has_no_table(visit, cli, tmp_path):
    assert (
        cli("build", "--out=build", "-j1", "--partition=9,0", "--family=E_star").code
        == 0
    )
    assert cli("site", "build", "--out=site", "-j1").code == 0
    page = visit(tmp_path / "site", "orbit/9-0.html")
    assert page.locator("table").count() == 0
    assert "too large to read" in page.locator("#E_star").inner_text()


def test_the_box_reads_macros_with_their_options(visit, site):
    addresses = {
        r"\MacstarF[factored, end={,}]{0,2}": "f_star/0-2.html",
        r"\MacstarF[n=3]{1,2}": "f_star/1-2-0.html",
        r"\MacstarP[n=2,n=3]{2,1}": "P_star/2-1-0.html",
        r"\MacstarP[n={2}]{2,0,0}": "P_star/2-0.html",
        r"\MacstarP[label=eq:a, n = any]{7}": "P_star/any-7.html",
        r"\MacstarFormula[x=z]{E_star}{0,2}": "E_star/0-2.html",
        r"\MacstarTable{2,0}": "orbit/2-0.html",
        r"\MacstarTable[caption={For $q=1, n=3$}]{2,0}": "orbit/2-0.html",
        r"\MacstarTable[list,n=3]{2}": "orbit/2-0-0.html",
        r"\MacstarCoefficient{0,2}{1,1}": "f_star/0-2.html",
        r"\MacstarCoefficient[family=J_star]{2,0}{1,1}": "J_star/2-0.html",
    }
    found = answers(visit(site, "index.html"), list(addresses))
    assert {text: links[0] for text, links in found.items()} == addresses


def test_the_box_reads_the_names_of_partitions(visit, build, site):
    page = visit(site, "index.html")
    files = [
        path.relative_to(build).as_posix() for path in build.rglob("*2[-_]1[-_]0.*")
    ]
    files = [name for name in files if name.endswith((".py", ".tex"))]
    assert len(files) == 2
    orbit = [*files, "orbit/2-1-0.html", "λ = (2,1,0)", "The orbit of (2,1,0)"]
    assert answers(page, orbit) == {text: ["orbit/2-1-0.html"] for text in orbit}
    every_n = [
        "every_n/lam_7.py",
        "macstar-any-7.tex",
        "(7) for every n",
        "P* 7 -n any",
    ]
    assert answers(page, every_n) == {text: ["P_star/any-7.html"] for text in every_n}


@pytest.mark.parametrize(
    ("text", "index", "label"),
    [
        ("210", "2,1,0", "P*_(2,1,0) for n = 3"),
        ("012", "0,1,2", "f*_(0,1,2) for n = 3"),
        ("E^*_{02}", "0,2", "E*_(0,2) for n = 2"),
    ],
)
def test_digits_without_commas_get_a_hint(visit, site, text, index, label):
    page = visit(site, "index.html")
    results = search(page, text)
    assert f"Did you mean {index}?" in results.inner_text()
    assert label in results.locator("a").all_inner_texts()
    assert results.locator(".meant").count() == 0


def test_a_formula_for_every_n_that_is_not_built(visit, site, cli, tmp_path):
    results = search(visit(site, "index.html"), "J*_(2,1) for every n")
    commands = results.locator("code").all_inner_texts()
    assert [cli(*command.split()[1:]).code for command in commands] == [0, 0]
    assert (tmp_path / "tables-site/J_star/any-2-1.html").exists()


READ_DEFINITION = """(math) => {
    const read = (node) => {
        const parts = [...node.children].map(read);
        switch (node.localName) {
            case "msub": return `${parts[0]}[${parts[1]}]`;
            case "msup": return `${parts[0]}**(${parts[1]})`;
            default: return parts.join("") || node.textContent.replace("\\u2212", "-");
        }
    };
    return read(math);
}"""


@pytest.mark.parametrize("family", ["P_star", "J_star", "P"])
def test_the_printed_definition_of_the_basis(visit, site, family):
    page = visit(site, f"{family}/any-2.html")
    printed = page.locator("#elementary math").evaluate(READ_DEFINITION)
    name, factor = printed.split("=∑#S=k∏i∈S")
    assert name == ("e[k]" if family == "P" else "ek\N{ASTERISK OPERATOR}")
    words = "".join(page.locator("#elementary + p").text_content().split())
    assert "subsetsof{1,…,n}withkelements" in words
    meaning_of_c = "c(S,i)countstheelementsof{1,…,i\N{MINUS SIGN}1}thatarenotinS"
    assert (meaning_of_c in words) == (family != "P")

    def c(subset, i):
        return len(set(range(1, i)) - set(subset))

    t = Fraction(3, 7)
    for n in range(1, 5):
        x = dict(enumerate((5, 11, 17, 29)[:n], 1))
        names = {"x": x, "t": t, "n": n, "c": c}
        for k in range(n + 2):
            subsets = list(combinations(x, k))
            found = sum(
                prod(eval(factor, {**names, "S": subset, "i": i}) for i in subset)
                for subset in subsets
            )
            if family == "P":
                assert found == sum(prod(x[i] for i in subset) for subset in subsets)
            else:
                assert found == e_star(k, n)(tuple(x.values()), 2, t)


def test_latex_accepts_the_copied_bibtex(visit, build, site, tmp_path):
    tools = ("bibtex", "pdflatex", "pdftotext")
    if not all(map(shutil.which, tools)) and not os.environ.get("CI"):
        pytest.skip("needs BibTeX, pdfLaTeX and pdftotext")
    page = visit(site, "index.html")
    entries, digests = [], []
    addresses = [f"{name}/2-0.html" for name in ALL_FAMILIES] + ["P_star/any-2.html"]
    for address in addresses:
        page.goto((site / address).as_uri())
        page.get_by_label("Copy the BibTeX").click()
        entries.append(pasted(page))
        digests.append(page.locator("#use code").first.inner_text())
    (tmp_path / "a.bib").write_text("\n".join(entries))
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\begin{document}\nocite{*}"
        r"\bibliographystyle{plain}\bibliography{a}\end{document}"
    )
    output = partial(subprocess.check_output, cwd=tmp_path, text=True)
    latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a"]
    output(latex)
    assert "Warning" not in output(["bibtex", "a"])
    output(latex)
    text = " ".join(output(["pdftotext", "a.pdf", "-"]).split())
    assert text.count("Houcine Ben Dali and Lauren Williams") == len(addresses)
    assert text.count("arXiv:2510.02587") == len(addresses)
    assert "interpolation Macdonald polynomials" in text
    assert all(digest in text for digest in digests)

    (tmp_path / "b.tex").write_text(
        r"\documentclass{article}\usepackage{natbib}\begin{document}"
        r"\citet{macstar-f-star-2-0}. \citet{macstar-P-star-any-2}."
        r"\bibliographystyle{plainnat}\bibliography{a}\end{document}"
    )
    latex[-1] = "b"
    output(latex)
    assert "Warning" not in output(["bibtex", "b"])
    output(latex)
    output(latex)
    text = " ".join(output(["pdftotext", "b.pdf", "-"]).split())
    assert "Ben Dali and Williams [2025a]" in text
    assert "Ben Dali and Williams [2025b]" in text


def check_table(page, build):
    """Each partition of the build is in the table once, under its n and its size."""
    listed = page.evaluate(
        """() => [...document.querySelectorAll("#partitions td a")].map((a) => {
            const cell = a.closest("td");
            const head = cell.closest("table").rows[0].cells[cell.cellIndex];
            return [head, cell.parentNode.cells[0], a].map((e) => e.textContent);
        })"""
    )
    expected = []
    for unit in read_manifest(build)["units"]:
        lam = unit["partition"]
        column = "Every n" if "n" in unit else f"n = {len(lam)}"
        parts = ",".join(str(part) for part in lam if part) or "0"
        expected.append([column, str(sum(lam)), f"({parts})"])
    assert sorted(listed) == sorted(expected)


def test_the_front_page(visit, build, site):
    page = visit(site, "index.html")
    check_table(page, build)
    sample = page.locator("#sample .formula").evaluate(READ)
    page.locator("#sample a").click()
    page.wait_for_url("**/f_star/0-2.html")
    assert sample == page.locator("#expanded .formula").evaluate(READ)


@pytest.mark.parametrize(
    ("arguments", "address", "cut"),
    [
        ("--partition=0", "f_star/0.html", False),
        ("--partition=0,0 --partition=1^14 --family=P", f"P/{'1-' * 13}1.html", False),
        ("--partition=1,0 --partition=6,0 --family=E_star", "E_star/0-6.html", True),
        ("--max-n=any --partition=2,1", "P_star/any-2-1.html", False),
    ],
)
def test_the_front_page_of_a_sparse_build(
    visit, cli, tmp_path, arguments, address, cut
):
    assert cli("build", "--out=build", "-j1", *arguments.split()).code == 0
    assert cli("site", "build", "--out=site", "-j1").code == 0
    page = visit(tmp_path / "site", "index.html")
    check_page(page, tmp_path / "site/index.html")
    check_table(page, tmp_path / "build")
    assert page.locator("#sample a").get_attribute("href") == address
    sample = page.locator("#sample .formula").text_content().strip()
    assert sample.endswith("+⋯") == cut
    page.goto((tmp_path / "site" / address).as_uri())
    whole = page.locator("#expanded .formula").text_content().strip()
    assert whole.startswith(sample.removesuffix("+⋯"))
    assert (whole != sample) == cut


def test_an_index_that_is_not_built(visit, site, cli, tmp_path):
    page = visit(site, "index.html")
    commands = search(page, "E 1,2^2").locator("code").all_inner_texts()
    page.keyboard.press("Enter")
    assert page.url.endswith("index.html")
    assert [cli(*command.split()[1:]).code for command in commands] == [0, 0]
    assert (tmp_path / "tables-site/E/1-2-2.html").exists()


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("<img src=x onerror=alert(1)>", "<img src=x onerror=alert(1)>"),
        ("1,2; rm x", "Cannot read"),
        ("-1,2", "0 or more"),
        ("1^99999999999", "at most 1000"),
        ("1^0", "at least one"),
        ("00", "Did you mean 0,0?"),
        ("0,02", "starts with 0"),
        ("P*_(2,1) for n = 1", "too many parts"),
        (r"f_{(0,2)}^\dagger", "Cannot read"),
        (r"\MacstarP[n=k]{2,0}", "Cannot read “n=k”"),
        (r"\MacstarP[n=-3]{2,0}", "Cannot read “n=-3”"),
        ("abcdef012345", "No digest"),
        ("constructor 1", "Cannot read"),
        ("f*_(0,2) for every n", "Only P*, J* and P"),
        ("f_star_", "Cannot read “f_star_”"),
    ],
)
def test_what_is_typed_stays_text(visit, site, text, answer):
    results = search(visit(site, "index.html"), text)
    assert answer in results.inner_text()
    assert results.locator("img, code, a").count() == 0


def test_it_reads_without_javascript(visit, site):
    page = visit(site, "f_star/0-2.html", java_script_enabled=False)
    assert page.locator("#expanded mfrac").first.is_visible()
    assert page.locator("button:visible").count() == 0


def test_it_prints(visit, site, tmp_path):
    if not shutil.which("pdftotext") and not os.environ.get("CI"):
        pytest.skip("needs pdftotext")
    visit(site, "f_star/0-2.html", color_scheme="dark").pdf(path=tmp_path / "a.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], text=True)
    assert ("Factored" in text, "digest" in text, "Copy" in text) == (True, True, False)


def test_from_a_folder_of_a_static_host(visit, site):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            page = visit(f"http://127.0.0.1:{server.server_port}/a%20folder", "")
            search(page, "0,2").get_by_role("link").first.click()
            page.get_by_role("link", name="λ = (2,0)").click()
            page.wait_for_url("**/a%20folder/orbit/2-0.html")
            assert page.locator("#f_star tbody tr").count() == 5
        finally:
            server.shutdown()
