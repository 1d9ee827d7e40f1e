"""Formulas as HTML that breaks across lines.

A browser cannot break a line inside <math>, so each unbreakable piece has its own. The
pieces of a term share a <span>, which breaks only if it is longer than a line. Widths
are those of the LaTeX printer: points at 10pt.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from macstar.emit.latex import formulas as latex
from macstar.emit.site.markup import elements, one
from macstar.emit.syntax import fill, is_laurent_monomial, is_monomial
from macstar.formula import ONE, Coefficient, Expansion, Product

WIDEST_FRACTION = 185
"""With a sign and a bracket, it fits a phone of 375 pixels in the widest fonts."""
WIDEST_RUN = 75
"""The width of a run of terms that stay together in a long factor."""
MOST_SAMPLE_SYMBOLS = 150
"""The letters, numbers and signs of a sample: about two lines of a wide screen."""

_SYMBOL = re.compile(r"<m[ino][ >]")
_ELLIPSIS = '<mo form="infix">+</mo><mo>\N{MIDLINE HORIZONTAL ELLIPSIS}</mo>'
_FACTOR = re.compile(r"(?:\\bigl)?\([^()]*\)(?:\^(?:\d|{-?\d+}))?|[^(\\]+")
_TALL = '<mo minsize="2.2em" maxsize="2.2em" symmetric="true" stretchy="true">{}</mo>'
_TIMES = '<mo form="infix">\N{DOT OPERATOR}</mo>'


def formula(form: Expansion | Product, name: str) -> str:
    """Return the HTML of an equation whose left side is `name`, in TeX."""
    return _equation(name, _terms_of(form))


def sample(expansion: Expansion, name: str) -> str:
    """Return the HTML of an equation, with dots for its later terms if it is long."""
    first, *rest = _sum(expansion)
    shown = [first]
    symbols = _symbol_count(first)
    for term in rest:
        symbols += _symbol_count(term)
        if symbols > MOST_SAMPLE_SYMBOLS:
            shown.append([_ELLIPSIS])
            break
        shown.append(term)
    return _equation(name, shown)


def definition(name: str, tex: str) -> str:
    """Return the HTML of name = tex, where the right side has no fraction."""
    pieces = _factors(tex) if tex.endswith(")") or ")^" in tex else _runs(tex)
    return _span([elements(name) + '<mo form="infix">=</mo>', *pieces])


def inline(tex: str) -> str:
    return f"<math>{elements(tex)}</math>"


def _equation(name: str, terms: Iterable[list[str]]) -> str:
    left = _span([elements(name) + '<mo form="infix">=</mo>'])
    return "".join([left, *map(_span, terms)])


def _symbol_count(pieces: list[str]) -> int:
    return len(_SYMBOL.findall("".join(pieces)))


def _span(pieces: list[str]) -> str:
    return f"<span><math>{'</math><math>'.join(pieces)}</math></span>"


def _terms_of(form: Expansion | Product) -> Iterator[list[str]]:
    """Yield the pieces of each term."""
    if isinstance(form, Expansion):
        yield from _sum(form)
        return
    if form.constant != ONE:
        yield _term(form.constant, "", first=True)
    for factor, power in form.factors:
        terms = _sum(factor)
        if is_monomial(factor) and power == 1:
            yield from terms
            continue
        tall = any("<mfrac>" in piece for term in terms for piece in term)
        opening, closing = (_TALL.format(b) if tall else elements(b) for b in "()")
        if power > 1:
            closing = f"<msup>{closing}<mn>{power}</mn></msup>"
        if factor.terms[0][1].top < 0:
            terms[0][0] = terms[0][0].replace("<mo>", '<mo form="prefix">', 1)
        terms[0][0] = opening + terms[0][0]
        terms[-1][-1] += closing
        if len(terms) == 2 and not tall:  # A short binomial stays together.
            yield terms[0] + terms[1]
        else:
            yield from terms


def _sum(expansion: Expansion) -> list[list[str]]:
    return [
        _term(c, latex.monomial(nu, expansion.basis), first=i == 0)
        for i, (nu, c) in enumerate(expansion.terms)
    ]


def _term(c: Coefficient, x: str, first: bool) -> list[str]:
    """Return the pieces of c times the monomial x, with the term's sign."""
    pieces = list(_coefficient(c))
    if not pieces:
        pieces.append(elements(x or "1"))
    elif x:
        spaced = elements(r"\," + x)
        if "<mfrac>" in pieces[-1]:  # Only after a fraction may x start a line.
            pieces.append(spaced)
        else:
            pieces[-1] += spaced
    if first:
        sign = elements("-") if c.top < 0 else ""
    else:
        sign = _infix(elements("-" if c.top < 0 else "+"))
    return [sign + pieces[0], *pieces[1:]]


@lru_cache(maxsize=2**12)
def _coefficient(c: Coefficient) -> list[str]:
    """Return the pieces of a coefficient, without its sign.

    A denominator that is too wide goes on in further fractions.
    """
    if is_laurent_monomial(c):
        return _factors(latex.coefficient(c))
    above, below, after = latex.fraction_parts(c)
    wide = [f for f in below if latex.width(f) > WIDEST_FRACTION]
    groups = fill((f for f in below if f not in wide), WIDEST_FRACTION, latex.width)
    if not groups:
        pieces = _factors("".join(above) + after)
    else:
        first, *rest = groups
        pieces = [_fraction(above, first)]
        pieces += [_TIMES + _fraction([], group) for group in rest]
        pieces += _factors(after)
    for factor in wide:
        base, _, power = factor.rpartition(")")
        pieces += _runs(f"{base})^{{-{power.strip('^{}') or 1}}}")
    return pieces


def _fraction(above: list[str], below: list[str]) -> str:
    return f"<mfrac>{one(latex.bare(above))}{one(latex.bare(below))}</mfrac>"


def _factors(tex: str) -> list[str]:
    return [
        piece
        for factor in _FACTOR.findall(tex)
        for piece in _runs(factor.replace(r"\bigl", "").replace(r"\bigr", ""))
    ]


@lru_cache(maxsize=2**12)
def _runs(tex: str) -> list[str]:
    """Return the TeX as one piece if it is short, or else cut before signs."""
    if latex.width(tex) <= latex.WIDEST_UNBROKEN:
        return [elements(tex)]
    parts = filter(None, latex.split_at_signs(tex))
    first, *rest = (
        elements("".join(run)) for run in fill(parts, WIDEST_RUN, latex.width)
    )
    return [first, *map(_infix, rest)]


def _infix(piece: str) -> str:
    """Mark the sign that opens a piece as infix, or it would be spaced as a prefix."""
    return piece.replace("<mo>", '<mo form="infix">', 1)
