"""Terms and coefficients in LaTeX, as the macros and the site hold them.

TeX cannot break a line inside \\frac, so a long factor of a numerator follows its
fraction, between \\bigl( and \\bigr), where macstar.sty lets lines break. Widths here
are estimates in points, at 10pt; the package measures what is really set. They decide
the text of a build's data files, so the finer ones of `plain` do not replace them.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from macstar.combinatorics.indices import Index
from macstar.emit.syntax import (
    Syntax,
    is_laurent_monomial,
    is_monomial,
    nonzero_parts,
)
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

_CHARACTER_WIDTH = 4.6
_EXTRA_SIGN_WIDTH = 7.6  # A + or - is wider, and has space on both sides.
_BRACKETS_WIDTH = 10
_SAVED_BY_SCRIPT = 1.1  # in characters: the ^ or _ is not set, and a script is small


def script(number: int) -> str:
    """Return the number as a subscript or a superscript, in braces if it needs them."""
    return str(number) if 0 <= number <= 9 else f"{{{number}}}"


TEX = Syntax(
    times="",
    raised=lambda base, exponent: f"{base}^{script(exponent)}",
    variable=lambda i: f"x_{script(i)}",
    plus="+",
    minus="-",
)


def syntax_of(letters: Letters) -> Syntax:
    """Return the syntax of TeX for parameters with these names."""
    return TEX.naming((r"\alpha",)) if letters == ALPHA else TEX


def width(tex: str) -> float:
    """Return the estimated width of a formula without fractions."""
    tex = tex.replace(r"\alpha", "a")
    signs = tex.count("+") + tex.count("-")
    unseen = sum(map(tex.count, "{}")) + _SAVED_BY_SCRIPT * sum(map(tex.count, "^_"))
    return _CHARACTER_WIDTH * (len(tex) - unseen) + _EXTRA_SIGN_WIDTH * signs


def split_at_signs(tex: str) -> list[str]:
    """Cut before each + and -, except where one opens a group, as in t^{-2}."""
    return re.split(r"(?<!{)(?=[+-])", tex)


@lru_cache(maxsize=2**14)
def monomial(nu: Index, basis: str) -> str:
    if basis != "x" and any(nu):
        letter = r"\theta" if basis == "theta" else basis.replace("*", "^*")
        return f"{letter}_{{({nonzero_parts(nu)})}}"
    return TEX.monomial(nu)


@lru_cache(maxsize=2**13)
def coefficient(c: Coefficient, tex: Syntax = TEX) -> str:
    """Return the coefficient without its sign. It is empty for 1."""
    if is_laurent_monomial(c):
        return "".join(tex.powers(c.top, c.q, c.t))
    above, below, after = fraction_parts(c, tex)
    if not below:
        return "".join(above) + after
    return rf"\frac{{{bare(above)}}}{{{bare(below)}}}{after}"


def fraction_parts(
    c: Coefficient, tex: Syntax = TEX
) -> tuple[list[str], list[str], str]:
    """Return the factors above the bar and below it, and the text that follows."""
    below = [*tex.powers_below(c), *_denominator(c.denominator, tex)]
    inside, after = _numerator(c.numerator, WIDEST_NUMERATOR if below else 0, tex)
    return [*tex.powers_above(c), *inside], below, after


def denominator(powers: Powers) -> str:
    return bare(list(_denominator(powers, TEX)))


def terms(expansion: Expansion) -> Iterator[tuple[str, str, str]]:
    """Yield the sign, coefficient and monomial of each term."""
    tex = syntax_of(expansion.letters)
    for i, (nu, c) in enumerate(expansion.terms):
        plus = "" if i == 0 else "+"
        sign = "-" if c.top < 0 else plus
        yield sign, coefficient(c, tex), monomial(nu, expansion.basis)


def term(sign: str, c: str, x: str) -> str:
    """Return the term with this sign, coefficient and monomial."""
    if c.endswith("alpha"):  # TeX would read the x as part of the command's name.
        c += " "
    return sign + (c + x or "1")


def pieces(form: Expansion | Product) -> Iterator[str | tuple[str, str, str]]:
    """Yield the formula's terms, and the brackets and short factors between them."""
    if isinstance(form, Expansion):
        yield from terms(form)
        return
    if form.constant != ONE:
        sign = "-" if form.constant.top < 0 else ""
        yield sign + coefficient(form.constant, syntax_of(form.letters))
    for factor, power in form.factors:
        listed = list(terms(factor))
        text = "".join(term(*parts) for parts in listed)
        if is_monomial(factor):
            yield TEX.power(text, power)
        elif "\\" not in text.replace(r"\alpha", "") and width(text) <= WIDEST_UNBROKEN:
            yield TEX.power(f"({text})", power)
        else:
            yield r"\biggl("
            yield from listed
            yield TEX.power(r"\biggr)", power)


@lru_cache(maxsize=2**13)
def _numerator(powers: Powers, room: float, tex: Syntax) -> tuple[tuple[str, ...], str]:
    """Return the factors that fit above the bar, and the text of those that follow."""
    inside = []
    after = ""
    for factor, power in powers:
        text, size = _polynomial(factor, tex)
        room -= size + _BRACKETS_WIDTH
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
    """Return one side of a fraction, where a lone factor needs no brackets."""
    if len(factors) == 1 and factors[0].endswith(")"):
        return factors[0][1:-1]
    return "".join(factors) or "1"


@lru_cache(maxsize=4096)
def _denominator(powers: Powers, tex: Syntax) -> tuple[str, ...]:
    return tuple(tex.factors(merged_binomials(powers, tex)))


@lru_cache(maxsize=4096)
def merged_binomials(powers: Powers, tex: Syntax) -> Powers:
    """Return the factors, merged into binomials 1 - q^a t^b where that is shorter."""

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
    return tuple(sorted((+counts).items()))
