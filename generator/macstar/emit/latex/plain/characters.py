"""The characters beyond ASCII that a document of ours can print."""
# ruff: noqa: RUF001

import re
import unicodedata

_IN_TEXT_FONTS = re.compile(r"(?![ĦħĸĿŀŉŦŧ])[ -~¡-žȘ-ț–—‘’“”„…]")
"""What LaTeX can set as text in the encoding T1."""

_GREEK = {
    "αβγδεζηθικλμ": "alpha beta gamma delta varepsilon zeta eta theta iota kappa "
    "lambda mu",
    "νξπρστυφχψω": "nu xi pi rho sigma tau upsilon varphi chi psi omega",
    "ϵϑϕς": "epsilon vartheta phi varsigma",
    "ΓΔΘΛΞΠΣΥΦΨΩ": "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
}
_SIGNS = {
    "≤≥≠≈≡∼≺≻": "leq geq neq approx equiv sim prec succ",
    "∈∉⊂⊆⊃⊇∪∩∅⊢": "in notin subset subseteq supset supseteq cup cap emptyset vdash",
    "±×·⋅∗⊗⊕": "pm times cdot cdot ast otimes oplus",
    "→←↦∞∑∏∂ℓ⟨⟩": "to leftarrow mapsto infty sum prod partial ell langle rangle",
}
_MATHEMATICS = {
    character: rf"\{name}"
    for characters, names in (_GREEK | _SIGNS).items()
    for character, name in zip(characters, names.split(), strict=True)
} | {"\N{MINUS SIGN}": "-"}


def spelled(character: str, in_mathematics: bool) -> str | None:
    """Return LaTeX that prints the character, or None if we know of none."""
    if character in _MATHEMATICS:
        # Even between dollars, it may stand in a \text.
        return rf"\ensuremath{{{_MATHEMATICS[character]}}}"
    if not _IN_TEXT_FONTS.fullmatch(character):
        return None
    return rf"\text{{{character}}}" if in_mathematics else character


def described(character: str) -> str:
    """Return the character with its name, by which its command can be looked up."""
    name = unicodedata.name(character, f"U+{ord(character):04X}")
    return f"{character} ({name.lower()})"
