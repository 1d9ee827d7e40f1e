"""A table of the members of one family."""

from collections.abc import Iterator
from dataclasses import dataclass

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.combinatorics.indices import EveryN, Index, padded
from macstar.emit import json, legend
from macstar.families import Family
from macstar.formula import Expansion, Product
from macstar.tabulating import costs, notes
from macstar.tabulating.requests import Request
from macstar.tabulating.table import Entries, Indices, Table, Value, Words

_M = Words(
    "m_nu is the monomial symmetric polynomial.",
    r"We write $m_\nu$ for the monomial symmetric polynomial.",
)
_E = Words(
    "The formulas hold for every n. e_rho is the product of the elementary symmetric "
    "polynomials e_k over the parts k of rho.",
    r"The formulas hold in any number of variables, and $e_\rho$ is the product of the "
    r"elementary symmetric polynomials $e_k$ over the parts $k$ of~$\rho$.",
)
_E_STAR = Words(
    "The formulas hold for every n. e*_rho is the product of the e*_k over the parts k "
    "of rho.",
    r"The formulas hold in any number of variables, and $e^*_\rho$ is the product of "
    r"the $e^*_k$ over the parts $k$ of~$\rho$.",
)
_E_STAR_K = Words(
    "Here e*_k is the sum over i_1 < ... < i_k of the product over j of "
    "x_(i_j) - t^(j + 1 - k - i_j).",
    r"We set $e^*_k=\sum_{i_1<\dots<i_k}\prod_{j=1}^k(x_{i_j}-t^{j+1-k-i_j})$.",
)
_JACK_E_STAR_K = r"We set $e^*_k=\sum_{i_1<\dots<i_k}\prod_{j=1}^k(x_{i_j}+i_j+k-j-1)$."
_HOOK = Words(
    "hook is the product of 1 - q^arm t^(leg + 1) over the cells of the sorted index.",
    r"The factor $\mathrm{hook}_\lambda$ is the product of "
    r"$1-q^{\mathrm{arm}}t^{\mathrm{leg}+1}$ over the cells of the sorted index.",
)
_JACK_HOOK = Words(
    "hook is the product of alpha arm + leg + 1 over the cells of the sorted index.",
    r"The factor $\mathrm{hook}_\lambda$ is the product of "
    r"$\alpha\,\mathrm{arm}+\mathrm{leg}+1$ over the cells of the sorted index.",
)
_J_STAR = (
    r"Its integral form $J^*_\mu$ is $P^*_\mu$ times the product of "
    r"$1-q^{\mathrm{arm}}t^{\mathrm{leg}+1}$ over the cells of~$\mu$."
)
_JACK_J_STAR = (
    r"Its integral form $J^*_\mu$ is $P^*_\mu$ times the product of "
    r"$\alpha\,\mathrm{arm}+\mathrm{leg}+1$ over the cells of~$\mu$."
)
_LONGEST_ALPHA_IN_A_NAME = 8  # Characters, as in -100/101.


@dataclass(frozen=True)
class MemberTable(Table):
    """The members that belong to each partition, as `macstar show` finds them."""

    family: Family
    every_n: bool
    factored: bool

    def costs(self) -> Iterator[costs.PartCost]:
        letters = self._request((0,)).letters()  # It is the same for every index.
        for lam in map(self._as_index, self.range.largest_first()):
            yield costs.of_members(self.family, lam, self.factored, letters)

    def indices(self) -> list[Indices]:
        partitions = map(self._as_index, self.range.partitions())
        return [(mu,) for lam in partitions for mu in self.family.indices(lam)]

    def value(self, indices: Indices, canonicalizer: Canonicalizer) -> Value:
        return self._request(*indices).form(self.factored)

    def name(self, indices: Indices) -> Words:
        (mu,) = indices
        tex = self.family.tex_label(mu) + self._arguments()
        return Words(self.family.label(tuple(mu)), tex)

    def conventions(self) -> list[str]:
        sentences = self._normalization()
        if not self.every_n:
            sentences.append(self._number_of_variables())
        return sentences

    def definitions(self, entries: Entries) -> list[Words]:
        bases = {basis for value in entries.values() for basis in _bases(value)}
        sentences = []
        if self.family.integral and not self.family.symmetric:
            sentences.append(_JACK_HOOK if self.parameters.jack else _HOOK)
        if "m" in bases:
            sentences.append(_M)
        if "e" in bases:
            sentences.append(_E)
        if "e*" in bases:
            sentences += [_E_STAR, self._definition_of_e_star(entries)]
        return sentences

    def json_entries(self, entries: Entries) -> Iterator[json.Entry]:
        for indices, value in entries.items():
            request = self._request(*indices)
            yield json.Entry(indices, value, request.description(), request.given_t())

    def _arguments(self) -> str:
        """Return what follows a name in the Jack limit: (x;alpha), or else (x;2).

        A value that is long or has a letter is given only in the note.
        """
        if not self.parameters.jack:
            return ""
        alpha = self.parameters.given().get("alpha")
        if alpha is None:
            return r"(x;\alpha)"
        is_short = len(alpha) <= _LONGEST_ALPHA_IN_A_NAME
        return f"(x;{alpha})" if is_short and self.parameters.are_equations() else ""

    def _normalization(self) -> list[str]:
        letter = self.family.kind
        definition, point = notes.normalization(letter, self.parameters.jack)
        if self.family.homogeneous:
            top = rf"Its homogeneous part of top degree is~${letter}_\mu$."
            return [definition, top, point]
        if self.family.integral and self.family.symmetric:
            integral = _JACK_J_STAR if self.parameters.jack else _J_STAR
            return [definition, integral, point]
        return [definition, point]

    def _number_of_variables(self) -> str:
        n, *others = {len(self._as_index(lam)) for lam in self.range.partitions()}
        if others:
            return "There is one variable for each part of the index, zeros included."
        return f"The number of variables is~${n}$."

    def _definition_of_e_star(self, entries: Entries) -> Words:
        """Return what the e*_k are at these parameters, which all entries share."""
        indices, value = next(iter(entries.items()))
        given_t = self._request(*indices).given_t()
        text = " ".join(legend.in_words(value, given_t)) or _E_STAR_K.text
        # In LaTeX, a later sentence puts the values into the whole table, and so here.
        tex = _JACK_E_STAR_K if self.parameters.jack else _E_STAR_K.tex
        if given_t is not None and not given_t.terms:
            tex += " At $t=0$ they have a pole, unless there is only one variable."
        return Words(text, tex)

    def _as_index(self, lam: Index) -> Index:
        return EveryN.of(lam) if self.every_n else padded(lam, self.range.n or 0)

    def _request(self, mu: Index) -> Request:
        jack, q, t, alpha = self.parameters
        return Request(self.family, mu, None, jack, q=q, t=t, alpha=alpha)


def _bases(value: Value) -> list[str]:
    """Return the basis of each sum in the formula."""
    sums: list[Expansion]
    if isinstance(value, Product):
        sums = [factor for factor, _ in value.factors]
    else:
        sums = [value]
    return [expansion.basis for expansion in sums]
