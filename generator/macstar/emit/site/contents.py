"""What a site holds, and where. An address never changes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from macstar.combinatorics.indices import EveryN, Index, partition_of, variable_count
from macstar.families import FAMILIES, Family

FRONT = "index.html"
STYLE = "site.css"
SCRIPT = "site.js"
LISTING = "contents.js"
ORBITS = "orbit"


class Member(NamedTuple):
    family: Family
    mu: Index

    @property
    def every_n(self) -> bool:
        return isinstance(self.mu, EveryN)

    @property
    def lam(self) -> Index:
        return self.mu if self.every_n else partition_of(self.mu)

    @property
    def tex(self) -> str:
        return self.family.tex_label(self.mu)

    @property
    def label(self) -> str:
        return self.family.label(self.mu)

    def address(self, suffix: str = "html") -> str:
        return f"{self.family.name}/{_stem(self.mu)}.{suffix}"


def orbit_address(lam: Index) -> str:
    return f"{ORBITS}/{_stem(lam)}.html"


def _stem(index: Index) -> str:
    parts = "-".join(map(str, index))
    return f"any-{parts}" if isinstance(index, EveryN) else parts


def _rank_as_sample(lam: Index) -> tuple[bool, bool, bool, int, int]:
    """Return a key that puts first the smallest partition with a typical formula."""
    constant = sum(lam) == 0
    just_a_product = max(lam) < 2 or variable_count(lam) < 2
    return constant, just_a_product, isinstance(lam, EveryN), sum(lam), len(lam)


class Contents(NamedTuple):
    families: Mapping[Index, Sequence[str]]
    """The families of each partition, in the order of a listing."""
    version: str
    """The version of the macstar that made the build."""

    def members(self, lam: Index) -> Iterator[Member]:
        for family in map(FAMILIES.__getitem__, self.families[lam]):
            yield from (Member(family, index) for index in family.indices(lam))

    def addresses(self) -> Iterator[str]:
        yield from (FRONT, STYLE, SCRIPT, LISTING)
        for lam in self.families:
            if not isinstance(lam, EveryN):
                yield orbit_address(lam)
            for member in self.members(lam):
                yield member.address("html")
                yield member.address("js")

    def sample(self) -> Member:
        """Return the member that the front page shows: f*_(0,2), if the site has it."""
        lam = min(self.families, key=_rank_as_sample)
        family = FAMILIES[self.families[lam][0]]
        return Member(family, lam if family.symmetric else lam[::-1])

    def holds(self, member: Member) -> bool:
        return member.family.name in self.families.get(member.lam, ())

    def relatives(self, member: Member) -> list[Member]:
        """Return the members of the other families that go with this one's index."""
        families = map(FAMILIES.__getitem__, self.families[member.lam])
        return [
            Member(family, member.lam if family.symmetric else member.mu)
            for family in families
            if family != member.family
        ]

    def neighbours(self, member: Member) -> list[Member]:
        """Return the same member for other numbers of variables, where the site has it.

        For a fixed n, these have one zero less or one more, or hold for every n. For a
        member that holds for every n, they are those of each fixed n.
        """
        family, mu = member
        if member.every_n:
            found = [lam for lam in self.families if EveryN.of(lam) == mu and lam != mu]
        else:
            found = []
            zeros = [i for i, part in enumerate(mu) if part == 0]
            if zeros:
                found.append(mu[: zeros[-1]] + mu[zeros[-1] + 1 :])
            found.append((*mu, 0))
            if family.symmetric:
                found.append(EveryN.of(mu))
        candidates = [Member(family, index) for index in found]
        return [candidate for candidate in candidates if self.holds(candidate)]
