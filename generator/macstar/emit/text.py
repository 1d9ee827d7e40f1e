"""Formulas as plain ASCII text, for terminals and messages."""

from collections import Counter

from macstar.combinatorics.indices import Index
from macstar.combinatorics.weight import Binomials, Weight
from macstar.emit.syntax import (
    Signed,
    Syntax,
    is_laurent_monomial,
    is_monomial,
    nonzero_parts,
)
from macstar.formula import (
    ONE,
    Q_T,
    Coefficient,
    Expansion,
    Factor,
    Letters,
    Powers,
    Product,
)

TEXT = Syntax(times=" ", raised="{}^{}".format)
WIDTH = 79


def coefficient(c: Coefficient, letters: Letters = Q_T) -> str:
    return TEXT.sum([_term(c, "", letters)]) if c.top else "0"


def monomial(nu: Index, basis: str) -> str:
    if basis != "x" and any(nu):
        return f"{basis}_({nonzero_parts(nu)})"
    return TEXT.monomial(nu)


def formula(form: Expansion | Product, label: str = "") -> str:
    """Return the formula on one line if it fits, and otherwise one term to a line."""
    head = f"{label} = " if label else ""
    if isinstance(form, Expansion):
        flat = TEXT.sum(_terms(form))
        lines = _lines(form, "")
    else:
        flat, lines = _product(form)
    if len(head + flat) <= WIDTH:
        return head + flat
    return "\n".join([head.rstrip(), *lines] if head else lines)


def _product(product: Product) -> tuple[str, list[str]]:
    """Return the product as one line, and as a line or more for each factor."""
    pieces = []
    if product.constant != ONE:
        pieces.append(f"{coefficient(product.constant, product.letters)} *")
    lines = [f"  {piece}" for piece in pieces]
    for factor, power in product.factors:
        inside = TEXT.sum(_terms(factor))
        piece = TEXT.power(inside if is_monomial(factor) else f"({inside})", power)
        pieces.append(piece)
        if len(f"  {piece}") < WIDTH:
            lines.append(f"  {piece}")
        else:
            lines += ["  (", *_lines(factor, "  "), TEXT.power("  )", power)]
    return " ".join(pieces), lines


def coefficient_of(weight: Weight) -> Coefficient:
    """Return a weight without its x, with its binomials left whole, as in the paper."""

    def powers(binomials: Binomials) -> Powers:
        counts = Counter(binomials).items()
        return tuple((Factor.binomial(a, b), k) for (a, b), k in counts)

    above = powers(weight.above)
    below = powers(weight.below)
    return Coefficient(weight.sign, 1, weight.q, weight.t, above, below)


def weight(w: Weight) -> str:
    return TEXT.sum([_term(coefficient_of(w), TEXT.monomial(w.x))])


def _terms(expansion: Expansion) -> list[Signed]:
    return [
        _term(c, monomial(nu, expansion.basis), expansion.letters)
        for nu, c in expansion.terms
    ]


def _lines(expansion: Expansion, indent: str) -> list[str]:
    """Return a line for each term, with the signs in a column."""
    lines = []
    for i, (negative, text) in enumerate(_terms(expansion)):
        plus = " " if i == 0 else "+"
        sign = "-" if negative else plus
        lines.append(f"{indent}  {sign} {text}")
    return lines


def _term(c: Coefficient, x: str, letters: Letters = Q_T) -> Signed:
    syntax = TEXT.naming(letters)
    if is_laurent_monomial(c):
        return c.top < 0, " ".join([*syntax.powers(c.top, c.q, c.t), x]).strip() or "1"
    below = syntax.below(c)
    text = TEXT.fraction(syntax.above(c), below)
    if x:
        text += f" * {x}" if below else f" {x}"
    return c.top < 0, text
