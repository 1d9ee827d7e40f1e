"""What a site holds, and where. An address never changes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from macstar.combinatorics.indices import EveryN, Index, partition_of
from macstar.families import FAMILIES, Family

FRONT = "index.html"
STYLE, SCRIPT, LISTING = "site.css", "site.js", "contents.js"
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
    return "any-" * isinstance(index, EveryN) + "-".join(map(str, index))


class Contents(NamedTuple):
    families: Mapping[Index, Sequence[str]]
    """Those of each partition, in the order of a listing."""
    version: str
    """Of the macstar that made the build."""

    def members(self, lam: Index) -> Iterator[Member]:
        for family in map(FAMILIES.__getitem__, self.families[lam]):
            yield from (Member(family, index) for index in family.indices(lam))

    def addresses(self) -> Iterator[str]:
        yield from (FRONT, STYLE, SCRIPT, LISTING)
        for lam in self.families:
            yield from () if isinstance(lam, EveryN) else [orbit_address(lam)]
            yield from (m.address(s) for m in self.members(lam) for s in ("html", "js"))

    def holds(self, member: Member) -> bool:
        return member.family.name in self.families.get(member.lam, ())

    def relatives(self, member: Member) -> list[Member]:
        """Those of the other families."""
        families = map(FAMILIES.__getitem__, self.families[member.lam])
        return [
            Member(family, member.lam if family.symmetric else member.mu)
            for family in families
            if family != member.family
        ]

    def neighbours(self, member: Member) -> list[Member]:
        """With a zero less or more, and for every n; or else for each n there is."""
        family, mu = member
        if member.every_n:
            found = [lam for lam in self.families if EveryN.of(lam) == mu and lam != mu]
        else:
            last = max((i for i, part in enumerate(mu) if not part), default=-1)
            found = [mu[:last] + mu[last + 1 :]] * (last >= 0) + [(*mu, 0)]
            found += [EveryN.of(mu)] * family.symmetric
        return [m for m in (Member(family, index) for index in found) if self.holds(m)]
