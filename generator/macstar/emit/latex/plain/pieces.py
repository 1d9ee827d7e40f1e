"""A formula, cut into pieces that each fit a line.

A term stays whole if it can. Otherwise it is cut between its factors, and a factor
that is still too wide is cut between its own terms. TeX breaks neither a fraction nor
a number, so a wide fraction becomes a product of fractions, a wide factor of a
denominator gets a negative exponent, and a long integer becomes a sum of runs of its
digits times powers of 10. None of this needs explaining to a reader.
"""

import re
from collections.abc import Iterable
from itertools import groupby, pairwise, starmap, zip_longest
from math import inf
from typing import NamedTuple

from macstar.combinatorics.indices import Index
from macstar.emit.latex import formulas
from macstar.emit.latex.formulas import TEX
from macstar.emit.latex.plain.widths import tokens, width_of
from macstar.emit.syntax import Syntax, digits, fill, is_laurent_monomial, is_monomial
from macstar.formula import Coefficient, Expansion, Factor, Powers, Product

INDENT = width_of(r"\quad")
_OPERATOR = width_of("{}+")
_DIGIT = width_of("0")
_FRACTION = width_of(r"\frac{}{}")
_MOST_SHARE_OF_MONOMIAL = 0.5
_FEWEST_DIGITS = 6  # A run of digits is never shorter, however narrow the line.
_MOST_CHARACTERS_PER_POINT = 2  # Even a fraction with many scripts is not so dense.


class Piece(NamedTuple):
    """TeX that stays on one line."""

    tex: str
    multiplies: bool = False
    """Whether it is a further factor, which needs a times sign if it opens a line."""
    depth: int = 0
    """How often it is indented if it opens a line."""
    opens_line: bool = False
    """Whether it must open a line."""


def of_expansion(expansion: Expansion, room: float) -> list[Piece]:
    """Return the pieces of a sum. A term that is cut shares no line with another."""
    tex = formulas.syntax_of(expansion.letters)
    if len(expansion.terms) == 1:
        nu, c = expansion.terms[0]
        if not any(nu) and _is_one_factor(c):
            return _polynomial(c.numerator[0][0], tex, room)

    pieces: list[Piece] = []
    after_cut_term = False
    for nu, c in expansion.terms:
        sign = "-" if c.top < 0 else "+" if pieces else ""
        first, *rest = _term(c, nu, expansion.basis, tex, room)
        pieces.append(Piece(sign + first.tex, opens_line=bool(rest) or after_cut_term))
        pieces += _indented(rest)
        after_cut_term = bool(rest)
    return pieces or [Piece("0")]


def of_product(product: Product, room: float) -> list[Piece]:
    """Return the pieces of a constant times powers of factors."""
    constant = _term(
        product.constant, (), "x", formulas.syntax_of(product.letters), room
    )
    factors = (
        [] if constant == [Piece("1")] else [[constant[0], *_indented(constant[1:])]]
    )
    factors += [_factor_in_x(factor, power, room) for factor, power in product.factors]
    pieces = _multiplied(factors)
    return _prefixed("-", pieces) if product.constant.top < 0 else pieces


def of_tex(tex: str) -> list[Piece]:
    """Return finished TeX, cut before each + and - that is in no group or script."""
    parts = [""]
    depth = 0
    previous = ""
    for token in tokens(tex):
        if token in ("+", "-") and depth == 0 and _ends_operand(previous):
            parts.append("")
        elif token in ("{", r"\left", r"\begin"):
            depth += 1
        elif token in ("}", r"\right", r"\end"):
            depth -= 1
        parts[-1] += token
        if not token.isspace():
            previous = token
    return [Piece(part) for part in parts]


def _ends_operand(token: str) -> bool:
    # An e may be that of a float, as in 1e-05.
    return token not in ("", "e", "E", "^", "_", "(", "[", ",", "=", "+", "-", r"\cdot")


def following(previous: Piece, piece: Piece) -> str:
    """Return the piece's TeX as it is written after another on the same line."""
    if not piece.multiplies:
        return piece.tex
    if piece.tex[0].isdigit() or piece.tex.startswith(r"\frac"):
        return r"\cdot " + piece.tex
    if previous.tex.endswith(r"\alpha") and piece.tex[0].isalpha():
        return " " + piece.tex
    return piece.tex


def joined(pieces: list[Piece]) -> str:
    """Return the pieces on one line."""
    return pieces[0].tex + "".join(starmap(following, pairwise(pieces)))


def with_short_indices(tex: str) -> str:
    """Write the repeated parts of each subscript (2,0,0,0) with exponents: (2,0^3)."""

    def shortened(match: re.Match[str]) -> str:
        runs = groupby(match[0].split(","))
        return ",".join(TEX.power(part, len(list(run))) for part, run in runs)

    return re.sub(r"(?<=_{\()[\d,]+(?=\)})", shortened, tex)


def _fits(tex: str, room: float) -> bool:
    """Return whether the TeX fits after a sign. Very long TeX is not even measured."""
    if room == inf:
        return True
    if len(tex) > _MOST_CHARACTERS_PER_POINT * room:
        return False
    return _OPERATOR + width_of(tex) <= room


def _is_one_factor(c: Coefficient) -> bool:
    """Return whether the coefficient is just a polynomial, which needs no brackets."""
    exponents = [power for _, power in c.numerator]
    return exponents == [1] and c == Coefficient(1, numerator=c.numerator)


def _term(
    c: Coefficient, nu: Index, basis: str, tex: Syntax, room: float
) -> list[Piece]:
    """Return the pieces of a coefficient times a monomial, without the sign."""
    monomial = formulas.monomial(nu, basis)
    whole = formulas.term("", _whole_coefficient(c, tex), monomial)
    if _fits(whole, room):
        return [Piece(whole)]

    room -= INDENT
    pieces = _multiplied(_cut_coefficient(c, tex, room))
    if not monomial:
        return pieces or [Piece("1")]
    if pieces and (together := _ending_in(monomial, pieces, room)):
        return together
    # A short monomial gets no line of its own: the coefficient is cut finer instead.
    needed = width_of(formulas.term("", "{}", monomial))
    if pieces and needed <= _MOST_SHARE_OF_MONOMIAL * room:
        finer = _multiplied(_cut_coefficient(c, tex, room - needed))
        if together := _ending_in(monomial, finer, room):
            return together
    if _fits(monomial, room):
        parts = [monomial]
    elif basis == "x":
        parts = [TEX.power(TEX.variable(i), e) for i, e in enumerate(nu, 1) if e]
    else:
        parts = [with_short_indices(monomial)]
    return _multiplied([pieces, *([Piece(part)] for part in parts)])


def _ending_in(monomial: str, pieces: list[Piece], room: float) -> list[Piece] | None:
    """Return the pieces with the monomial joined to the last, if both fit a line."""
    ending = formulas.term("", pieces[-1].tex, monomial)
    if not _fits(ending, room):
        return None
    return [*pieces[:-1], pieces[-1]._replace(tex=ending)]


def _whole_coefficient(c: Coefficient, tex: Syntax) -> str:
    """Return the coefficient without its sign, as one fraction. It is empty for 1."""
    if is_laurent_monomial(c):
        return "".join(tex.powers(c.top, c.q, c.t))
    denominator = formulas.merged_binomials(c.denominator, tex)
    below = tex.powers_below(c) + tex.factors(denominator)
    return _fraction(tex.above(c), below) if below else "".join(tex.above(c))


def _fraction(above: list[str], below: list[str]) -> str:
    return rf"\frac{{{formulas.bare(above)}}}{{{formulas.bare(below)}}}"


def _cut_coefficient(c: Coefficient, tex: Syntax, room: float) -> list[list[Piece]]:
    """Return factors whose product is the coefficient without its sign."""
    denominator = formulas.merged_binomials(c.denominator, tex)
    above, wide_above = _side(
        abs(c.top), tex.powers(1, max(c.q, 0), max(c.t, 0)), c.numerator, 1, tex, room
    )
    below, wide_below = _side(
        c.bottom, tex.powers(1, max(-c.q, 0), max(-c.t, 0)), denominator, -1, tex, room
    )
    side_room = room - _OPERATOR - _FRACTION
    numerators = fill(above, side_room, width_of)
    denominators = fill(below, side_room, width_of)

    narrow: list[str] = []
    for top, bottom in zip_longest(numerators, denominators):
        narrow += [_fraction(top or [], bottom)] if bottom else top
    return [*([Piece(factor)] for factor in narrow), *wide_above, *wide_below]


def _side(
    number: int, letters: list[str], powers: Powers, sign: int, tex: Syntax, room: float
) -> tuple[list[str], list[list[Piece]]]:
    """Sort the factors of one side of a fraction into the narrow and the wide.

    The wide ones leave the fraction, so their exponents are multiplied by `sign`,
    which is 1 above the bar and -1 below it.
    """
    narrow = []
    wide = []
    if number != 1:
        if _fits(digits(number), room - _FRACTION):
            narrow.append(digits(number))
        else:
            wide.append(_long_number(number, sign, room))
    narrow += letters
    for factor, power in powers:
        (text,) = tex.factors(((factor, power),))
        if _fits(text, room - _FRACTION):
            narrow.append(text)
        else:
            closing = TEX.power(r"\bigr)", sign * power)
            inside = _polynomial(factor, tex, room - width_of(r"\bigl(" + closing))
            first, *rest = _enclosed(r"\bigl(", inside, closing)
            # The exponent comes late, so the eye must find where its bracket opens.
            wide.append([first._replace(opens_line=sign < 0), *rest])
    return narrow, wide


def _polynomial(factor: Factor, tex: Syntax, room: float) -> list[Piece]:
    """Return the pieces of a polynomial in the parameters, without brackets."""
    pieces: list[Piece] = []
    for (c, a, b), (_, text) in zip(factor.terms, tex.terms(factor.terms), strict=True):
        sign = "-" if c < 0 else "+" if pieces else ""
        if abs(c) < 10**_FEWEST_DIGITS or _fits(text, room):
            pieces.append(Piece(sign + text))
        else:
            letters = "".join(tex.powers(1, a, b))
            *rest, last = _long_number(abs(c), 1, room - width_of(letters))
            pieces += _prefixed(sign, [*rest, Piece(last.tex + letters)])
    return pieces


def _long_number(number: int, exponent: int, room: float) -> list[Piece]:
    """Return a power of the number, which is a sum in brackets: (12*10^6 + 345678)."""
    text = digits(number)
    closing = TEX.power(r"\bigr)", exponent)
    beside_digits = width_of(rf"{{}}+\bigl(\cdot10^{{{len(text)}}}{closing}")
    run = max(_FEWEST_DIGITS, int((room - beside_digits) / _DIGIT))
    # A long tail of zeros goes into the exponents.
    end = len(text.rstrip("0")) if text.endswith("0" * run) else len(text)

    pieces: list[Piece] = []
    for stop in reversed(range(end, 0, -run)):
        leading = text[max(stop - run, 0) : stop].lstrip("0")
        if not leading:
            continue
        if stop < len(text):
            leading += r"\cdot" + TEX.power("10", len(text) - stop)
        pieces.append(Piece("+" + leading if pieces else leading))
    return _enclosed(r"\bigl(", pieces, closing)


def _factor_in_x(factor: Expansion, power: int, room: float) -> list[Piece]:
    """Return the pieces of one factor of a product, with its brackets and exponent."""
    text = joined(of_expansion(factor, inf))
    if is_monomial(factor):
        return [Piece(TEX.power(text, power))]
    opening = r"\biggl("
    closing = TEX.power(r"\biggr)", power)
    if r"\frac" in text:
        whole = opening + text + closing
    else:
        whole = TEX.power(f"({text})", power)
    if _fits(whole, room):
        return [Piece(whole)]
    inside = of_expansion(factor, room - INDENT - width_of(opening + closing))
    first, *rest = _enclosed(opening, inside, closing)
    return [first, *_indented(rest)]


def _multiplied(factors: Iterable[list[Piece]]) -> list[Piece]:
    """Join the factors' pieces, and mark where each factor but the first begins."""
    pieces: list[Piece] = []
    for first, *rest in filter(None, factors):
        pieces += [first._replace(multiplies=bool(pieces)), *rest]
    return pieces


def _prefixed(prefix: str, pieces: list[Piece]) -> list[Piece]:
    first, *rest = pieces
    return [first._replace(tex=prefix + first.tex), *rest]


def _enclosed(opening: str, pieces: list[Piece], closing: str) -> list[Piece]:
    *rest, last = _prefixed(opening, pieces)
    return [*rest, last._replace(tex=last.tex + closing)]


def _indented(pieces: list[Piece]) -> list[Piece]:
    return [piece._replace(depth=piece.depth + 1) for piece in pieces]
