"""Tables read back as exact numbers. Nothing here comes from macstar's printers."""

import json
import re
from fractions import Fraction
from math import prod

_TOKEN = re.compile(r"[me](?:\^\*)?_\{[^}]*\}|P\^\*_\{[^}]*\}|x_\d|\\[a-z]+|\d+|\S")
_SILENT = re.compile(r"\\(?:quad|displaystyle|bigg?[lr])|\{\}")
_CLOSING = {"(": ")", "{": "}"}


def indices_in(tex):
    """Each (2,1) of a left side or a head."""
    found = re.findall(r"\(([\d,]+)\)", tex)
    return tuple(tuple(map(int, parts.split(","))) for parts in found)


def index_of_head(tex):
    """The index (2,1,1), from a cell that has it so or as 21^{2}."""
    head = tex.split("$")[1]
    if head.startswith("("):
        return indices_in(head)[0]
    runs = re.findall(r"(\d)(?:\^\{(\d+)\})?", head)
    return tuple(int(part) for part, count in runs for _ in range(int(count or 1)))


def evaluate(tex, meaning):
    """The value of TeX mathematics, where `meaning` gives that of each symbol."""
    tex = re.sub(r"\^(\d)", r"^{\1}", _SILENT.sub("", tex))
    tokens = [*_TOKEN.findall(tex), "end"][::-1]

    def total():
        result = 0
        while tokens[-1] not in (")", "}", "end"):
            sign = tokens.pop() if tokens[-1] in ("+", "-") else "+"
            result += product() * (-1 if sign == "-" else 1)
        return result

    def product():
        result = power()
        while tokens[-1] not in ("+", "-", ")", "}", "end"):
            if tokens[-1] in (r"\times", r"\cdot"):
                tokens.pop()
            result *= power()
        return result

    def power():
        base = atom()
        if tokens[-1] != "^":
            return base
        tokens.pop()
        return base ** atom()

    def atom():
        token = tokens.pop()
        if token in _CLOSING:
            inside = total()
            assert tokens.pop() == _CLOSING[token], tex
            return inside
        if token == r"\frac":
            return atom() / atom()
        return Fraction(token) if token.isdigit() else meaning(token)

    result = total()
    assert tokens == ["end"], tex
    return result


def latex_entries(tex):
    """[(indices, the TeX of the value)], from a list or from the panels of a matrix."""
    entries = []
    for body in re.findall(r"\\begin{\w*align\*}(.*?)\\end", tex, re.S):
        left = ""
        for row in re.split(r"\\\\\*?", body):
            before, after = (side.strip() for side in row.split("&")[:2])
            if after.startswith("="):
                entries.append([indices_in(left + before), after[1:]])
                left = ""
            elif re.match(r"\\quad|\\qquad", after):
                entries[-1][1] += " " + after
            else:
                left += after
    is_character = r"\theta" in tex
    for line in tex.splitlines():
        first, *cells = re.split(r"\s*&\s*", line.partition(r"\\")[0])
        if r"\backslash" in first:
            columns = [index_of_head(cell) for cell in cells]
        elif cells and re.fullmatch(r"\$[\d,()^{}]+\$", first):
            lam = index_of_head(first)
            for mu, cell in zip(columns, cells, strict=True):
                if "$" in cell:
                    key = (mu, lam) if is_character else (lam, mu)
                    entries.append([key, cell.split("$")[1]])
    return entries + _ones_of_the_note(tex, [key for key, _ in entries])


def _ones_of_the_note(tex, keys):
    """The binomials of lam over itself that are not printed, if the note tells them."""
    if not re.search(r"\\binom{(\\\w+)}{\1}=1", tex):
        return []
    indices = {index for key in keys for index in key}
    return [[(lam, lam), "1"] for lam in indices if (lam, lam) not in keys]


def json_entries(text, letters, basis_value):
    """[(indices, value)]. `letters` has the parameters' values, in their order."""

    def monomial(exponents):
        return prod(v**e for v, e in zip(letters.values(), exponents, strict=True))

    def side(factors):
        return prod(
            sum(c * monomial(exponents) for c, *exponents in f["terms"]) ** f["power"]
            for f in factors
        )

    def coefficient(c):
        powers = monomial([c[letter] for letter in letters])
        above = Fraction(*c["rational"]) * powers * side(c["numerator"])
        return above / side(c["denominator"])

    def expansion(e):
        return sum(
            coefficient(term["coefficient"])
            * basis_value(e["basis"], tuple(term["exponents"]))
            for term in e["terms"]
        )

    def value(v):
        assert (v["format"], v["version"]) == ("macstar-formula", 1)
        if v["form"] == "expanded":
            return expansion(v)
        factors = (expansion(factor) ** factor["power"] for factor in v["factors"])
        return coefficient(v["constant"]) * prod(factors)

    document = json.loads(text)
    entries = document.pop("entries")
    assert document == {"format": "macstar-table", "version": 1}
    return [(tuple(map(tuple, e["indices"])), value(e["value"])) for e in entries]
