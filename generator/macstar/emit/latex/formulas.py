"""Formulas in LaTeX.

TeX cannot break a line inside \\frac, so a long factor of a numerator follows its
fraction, between \\bigl( and \\bigr), where macstar.sty lets lines break. Widths here
are estimates in points, at 10pt; the package measures what is really set.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache

from macstar.combinatorics.indices import Index
from macstar.emit.syntax import Syntax, fill, is_laurent_monomial, nonzero_parts
from macstar.formula import (
    ALPHA,
    ONE,
    Coefficient,
    Expansion,
    Factor,
    Letters,
    Powers,
    Product,
)

WIDEST_NUMERATOR = 180  # With a monomial, it fits one of two columns.
WIDEST_UNBROKEN = 110
WIDEST_LINE = 295
MOST_ROWS_KEPT_TOGETHER = 5
MOST_ROWS_IN_MEMORY = 300  # amsmath holds a whole `align` at once.


def _script(number: int) -> str:
    return str(number) if 0 <= number <= 9 else f"{{{number}}}"


TEX = Syntax(
    times="",
    raised=lambda base, exponent: f"{base}^{_script(exponent)}",
    variable=lambda i: f"x_{_script(i)}",
    plus="+",
    minus="-",
)


def _syntax(letters: Letters) -> Syntax:
    return TEX.naming((r"\alpha",)) if letters == ALPHA else TEX


def width(tex: str) -> float:
    """The estimated width of a formula without fractions."""
    tex = tex.replace(r"\alpha", "a")
    signs = tex.count("+") + tex.count("-")
    unseen = sum(map(tex.count, "{}")) + 1.1 * sum(map(tex.count, "^_"))
    return 4.6 * (len(tex) - unseen) + 7.6 * signs


def split_at_signs(tex: str) -> list[str]:
    """Cut before each + and -, except where one opens a group, as in t^{-2}."""
    return re.split(r"(?<!{)(?=[+-])", tex)


@lru_cache(maxsize=2**14)
def monomial(nu: Index, basis: str) -> str:
    if basis != "x" and any(nu):
        return f"{basis.replace('*', '^*')}_{{({nonzero_parts(nu)})}}"
    return TEX.monomial(nu)


@lru_cache(maxsize=2**13)
def coefficient(c: Coefficient, tex: Syntax = TEX) -> str:
    """The coefficient without its sign. It is empty for 1."""
    if is_laurent_monomial(c):
        return "".join(tex.powers(c.top, c.q, c.t))
    above, below, after = fraction_parts(c, tex)
    if not below:
        return "".join(above) + after
    return rf"\frac{{{bare(above)}}}{{{bare(below)}}}{after}"


def fraction_parts(
    c: Coefficient, tex: Syntax = TEX
) -> tuple[list[str], list[str], str]:
    """The factors above the bar and below it, and the text of those that follow."""
    below = [*tex.powers_below(c), *_denominator(c.denominator, tex)]
    inside, after = _numerator(c.numerator, WIDEST_NUMERATOR if below else 0, tex)
    return [*tex.powers_above(c), *inside], below, after


def denominator(powers: Powers) -> str:
    return bare(list(_denominator(powers, TEX)))


def terms(expansion: Expansion) -> Iterator[tuple[str, str, str]]:
    """The sign, coefficient and monomial of each term."""
    tex = _syntax(expansion.letters)
    for i, (nu, c) in enumerate(expansion.terms):
        sign = "-" if c.top < 0 else "+" if i else ""
        yield sign, coefficient(c, tex), monomial(nu, expansion.basis)


def term(sign: str, c: str, x: str) -> str:
    return sign + (c + " " * c.endswith("alpha") + x or "1")


def pieces(form: Expansion | Product) -> Iterator[str | tuple[str, str, str]]:
    """The formula as a run of terms and of the brackets and short factors between."""
    if isinstance(form, Expansion):
        yield from terms(form)
        return
    if form.constant != ONE:
        yield ("-" if form.constant.top < 0 else "") + coefficient(
            form.constant, _syntax(form.letters)
        )
    for factor, power in form.factors:
        listed = list(terms(factor))
        text = "".join(term(*parts) for parts in listed)
        if len(factor.terms) == 1 and factor.terms[0][1] == ONE:
            yield TEX.power(text, power)
        elif "\\" not in text.replace(r"\alpha", "") and width(text) <= WIDEST_UNBROKEN:
            yield TEX.power(f"({text})", power)
        else:
            yield r"\biggl("
            yield from listed
            yield TEX.power(r"\biggr)", power)


def display(
    form: Expansion | Product, name: str, values: Mapping[str, Expansion | Product]
) -> str:
    """A display to paste, given the values that it is specialised at."""
    at = ",\\,".join(
        f"{_letter(k)}={''.join(map(_flat, pieces(v))) or 0}" for k, v in values.items()
    )
    left = rf"{name}\big|_{{{at}}}" if at else name
    rows = aligned_lines(form, left).split(" \\\\\n")
    blocks = [
        " \\\\\n".join(rows[i : i + MOST_ROWS_IN_MEMORY])
        for i in range(0, len(rows), MOST_ROWS_IN_MEMORY)
    ]
    onwards = f"\n\\end{{align*}}\n\\begin{{align*}}\n\\hphantom{{{left}}}"
    text = f"\\begin{{align*}}\n{onwards.join(blocks)}\n\\end{{align*}}"
    if len(rows) <= MOST_ROWS_KEPT_TOGETHER:
        return text
    return f"\\begingroup\\allowdisplaybreaks\n{text}\n\\endgroup"


def _letter(name: str) -> str:
    return (
        TEX.variable(int(name[1:]))
        if name[1:].isdigit()
        else name.replace("alpha", r"\alpha")
    )


def _flat(piece: str | tuple[str, str, str]) -> str:
    return piece if isinstance(piece, str) else term(*piece)


def aligned_lines(form: Expansion | Product, left: str) -> str:
    """The rows of an `align` or `aligned`, which need amsmath alone."""
    room = WIDEST_LINE - set_width(left)
    chunks: list[str] = []
    for text in map(_flat, pieces(form)):
        if chunks and (chunks[-1] == r"\biggl(" or text.startswith(r"\biggr")):
            text = chunks.pop() + text
        chunks += _breakable(text) if set_width(text) > room else [text]
    rows = ["".join(row) for row in fill(chunks or ["0"], room, set_width)]
    rest = [
        rf"&\quad {row}" if row[0] in "+-" else rf"&\quad\times {row}"
        for row in rows[1:]
    ]
    return " \\\\\n".join([f"{left} &= {rows[0]}" if left else f"&{rows[0]}", *rest])


_FRACTION = re.compile(r"\\frac{((?:[^{}]|{[^{}]*})*)}{((?:[^{}]|{[^{}]*})*)}")


@lru_cache(maxsize=2**14)
def set_width(tex: str) -> float:
    flat = _FRACTION.sub(lambda match: max(match.groups(), key=width), tex)
    return width(re.sub(r"\\(?!alpha)[a-zA-Z]+", "", flat))


def _breakable(text: str) -> list[str]:
    """A long term, cut between the factors after its fraction, and in the long ones."""
    fraction = _FRACTION.search(text)
    cut = fraction.end() if fraction else 0
    chunks = [text[:cut]]
    for factor in re.split(r"(?=\\bigl\()|(?<![l_{])(?=\()", text[cut:]):
        chunks += split_at_signs(factor) if "bigl" in factor else [factor]
    first, *rest = filter(None, chunks)
    if rest and first.removeprefix(r"\biggl(") in ("", "+", "-"):
        first += rest.pop(0)  # A sign or a bracket alone is no factor.
    return [first, *rest]


@lru_cache(maxsize=2**13)
def _numerator(powers: Powers, room: float, tex: Syntax) -> tuple[tuple[str, ...], str]:
    """The factors that fit above the bar, and the text of those that follow."""
    inside, after = [], ""
    for factor, power in powers:
        text, size = _polynomial(factor, tex)
        room -= size + 10
        if room >= 0:
            inside.append(TEX.power(f"({text})", power))
        elif size <= WIDEST_UNBROKEN:
            after += TEX.power(f"({text})", power)
        else:
            after += TEX.power(rf"\bigl({text}\bigr)", power)
    return tuple(inside), after


@lru_cache(maxsize=4096)
def _polynomial(factor: Factor, tex: Syntax) -> tuple[str, float]:
    text = tex.polynomial(factor.terms)
    return text, width(text)


def bare(factors: list[str]) -> str:
    """One side of a fraction; a lone factor needs no brackets there."""
    if len(factors) == 1 and factors[0].endswith(")"):
        return factors[0][1:-1]
    return "".join(factors) or "1"


@lru_cache(maxsize=4096)
def _denominator(powers: Powers, tex: Syntax) -> tuple[str, ...]:
    """The factors, merged into binomials 1 - q^a t^b wherever that is shorter."""

    def spelled(counts: Counter[Factor]) -> list[str]:
        return tex.factors(tuple(sorted((+counts).items())))

    counts = Counter(dict(powers))
    orders = {f.cyclotomic: f for f in counts if f.cyclotomic}
    for a, b, d in sorted(orders, reverse=True):
        parts = [orders.get((a, b, e)) for e in range(1, d + 1) if d % e == 0]
        whole = Factor.binomial(a * d, b * d)
        while d > 1 and all(part and counts[part] for part in parts):
            merged = counts + Counter([whole])
            merged.subtract(part for part in parts if part)
            if width("".join(spelled(merged))) >= width("".join(spelled(counts))):
                break
            counts = merged
    return tuple(spelled(counts))
