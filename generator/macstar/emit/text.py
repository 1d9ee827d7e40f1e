"""Formulas as plain ASCII text, for terminals and messages."""

from collections import Counter

from macstar.combinatorics.indices import Index
from macstar.combinatorics.weight import Binomials, Weight
from macstar.emit.syntax import Signed, Syntax, is_laurent_monomial, nonzero_parts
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
    """The formula on one line if it fits, and otherwise one term to a line."""
    head = f"{label} = " if label else ""
    if isinstance(form, Expansion):
        flat, lines = TEXT.sum(_terms(form)), _lines(form, "")
    else:
        pieces = (
            [f"{coefficient(form.constant, form.letters)} *"]
            if form.constant != ONE
            else []
        )
        lines = [f"  {piece}" for piece in pieces]
        for factor, power in form.factors:
            inside = TEXT.sum(_terms(factor))
            bare = len(factor.terms) == 1 and factor.terms[0][1] == ONE
            pieces.append(TEXT.power(inside if bare else f"({inside})", power))
            if len(pieces[-1]) < WIDTH - 2:
                lines.append(f"  {pieces[-1]}")
            else:
                lines += ["  (", *_lines(factor, "  "), TEXT.power("  )", power)]
        flat = " ".join(pieces)
    if len(head + flat) <= WIDTH:
        return head + flat
    return "\n".join([head.rstrip(), *lines] if head else lines)


def coefficient_of(weight: Weight) -> Coefficient:
    """A weight without its x, with its binomials left whole, as in the paper."""

    def powers(binomials: Binomials) -> Powers:
        counts = Counter(binomials).items()
        return tuple((Factor.binomial(a, b), k) for (a, b), k in counts)

    above, below = powers(weight.above), powers(weight.below)
    return Coefficient(weight.sign, 1, weight.q, weight.t, above, below)


def weight(w: Weight) -> str:
    return TEXT.sum([_term(coefficient_of(w), TEXT.monomial(w.x))])


def _terms(expansion: Expansion) -> list[Signed]:
    return [
        _term(c, monomial(nu, expansion.basis), expansion.letters)
        for nu, c in expansion.terms
    ]


def _lines(expansion: Expansion, indent: str) -> list[str]:
    return [
        f"{indent}  {'-' if negative else '+' if i else ' '} {text}"
        for i, (negative, text) in enumerate(_terms(expansion))
    ]


def _term(c: Coefficient, x: str, letters: Letters = Q_T) -> Signed:
    syntax = TEXT.naming(letters)
    if is_laurent_monomial(c):
        return c.top < 0, " ".join([*syntax.powers(c.top, c.q, c.t), x]).strip() or "1"
    below = syntax.below(c)
    text = TEXT.fraction(syntax.above(c), below)
    return c.top < 0, text + ((" * " if below else " ") + x if x else "")
