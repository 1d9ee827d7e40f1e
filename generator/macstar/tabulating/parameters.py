"""The parameters of a table: q and t or the Jack limit, and any values for them."""

from functools import lru_cache
from typing import NamedTuple

from macstar.algebra.factoring.canonical import Canonicalizer
from macstar.formula import Expansion, Letters
from macstar.library.polynomial import wrap
from macstar.library.polynomial.coercion import scalar
from macstar.library.polynomial.stored import letters_of
from macstar.library.polynomial.substitution import Substitution


class Parameters(NamedTuple):
    """Whether the Jack limit is taken, and each value as it was typed, or None."""

    jack: bool = False
    q: str | None = None
    t: str | None = None
    alpha: str | None = None

    @staticmethod
    def checked(
        jack: bool, q: str | None, t: str | None, alpha: str | None
    ) -> "Parameters":
        """Return the parameters, or raise MacstarError if a value cannot be read."""
        parameters = Parameters(jack, q, t, alpha)
        _substitution(parameters)
        return parameters

    @property
    def letters(self) -> Letters:
        return letters_of(self.jack)

    @property
    def substitution(self) -> Substitution:
        """What puts the values in."""
        return _substitution(self)

    def given(self) -> dict[str, str]:
        """Return the values by their letters, in the spelling of `macstar show`."""
        return {
            letter: str(wrap(scalar(value, self.jack), jack=self.jack))
            for letter, value in self.substitution.given.items()
        }

    def replacements(self) -> dict[str, Expansion]:
        """Return what takes the place of each letter that has a value, all at once."""
        canonicalizer = Canonicalizer(self.letters)
        values = zip(self.letters, self.substitution.values, strict=False)
        return {
            letter: canonicalizer.expansion(value.reduced(), False)
            for letter, value in values
            if letter in self.substitution.given
        }

    def are_equations(self) -> bool:
        """Return whether no value has a letter that is replaced, as q = 1/q does."""
        given = self.substitution.given
        values = dict(zip(self.letters, self.substitution.values, strict=False))
        reduced = [values[letter].reduced() for letter in given]
        sides = [side for value in reduced for side in (value.num, value.den)]
        return not any(
            degree > 0 and letter in given
            for side in sides
            for letter, degree in zip(self.letters, side.degrees(), strict=False)
        )


@lru_cache(maxsize=1)
def _substitution(parameters: Parameters) -> Substitution:
    jack, q, t, alpha = parameters
    return Substitution(jack, q=q, t=t, alpha=alpha)
