"""The relations that identify each family. Each yields (holds, what would fail).

`Parameters` is either the indeterminates q and t, or integers for them.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from flint import fmpz_mpoly

from macstar.algebra.evaluation import values_at
from macstar.algebra.hecke import hecke
from macstar.algebra.quotient import Quotient, monomial
from macstar.combinatorics.indices import (
    Index,
    commas,
    orbit,
    partition_of,
    partitions_up_to,
    spectral_exponents,
    swap,
)
from macstar.engines.members import hook
from macstar.families import Family
from macstar.sums.shapes import shape_exponents

Findings = Iterator[tuple[bool, str]]


class Parameters(NamedTuple):
    point: tuple[int, int] | None = None

    def put(self, f: Quotient) -> Quotient:
        if self.point is None:
            return f
        values: dict[str | int, int] = {"q": self.point[0], "t": self.point[1]}
        return Quotient(f.num.subs(values), f.den.subs(values))

    def generators(self, n: int) -> list[Quotient]:
        """q and t."""
        return [self.put(v) for v in Quotient.generators(n)[n:]]


def hecke_relations(
    family: Family, mu: Index, members: Mapping[Index, Quotient], at: Parameters
) -> Findings:
    """prop:T_i-f_star for the f, and prop:shape for the E."""
    q, t = at.generators(len(mu))
    g, name = members[mu], family.label(mu)
    for i in range(1, len(mu)):
        nu = swap(mu, i)
        if nu not in members:
            continue
        other, other_name = members[nu], family.label(nu)
        if mu == nu:
            expected, claim = t * g, f"t {name}"
        elif family.kind == "f" and mu > nu:
            expected, claim = other, other_name
        elif family.kind == "f":
            expected, claim = (
                (t - 1) * g + t * other,
                f"(t - 1) {name} + t {other_name}",
            )
        elif mu > nu:
            a, b = shape_exponents(i, mu)
            expected = other - (1 - t) / (1 - q**a * t**b) * g
            claim = f"{other_name} - (1 - t)/(1 - q^{a} t^{b}) {name}"
        else:
            continue
        yield at.put(hecke(i, g)) == expected, f"T_{i} of it is not {claim}"


def vanishing(family: Family, mu: Index, g: Quotient, at: Parameters) -> Findings:
    """The zeros of thm:characterization, thm:Knop_Sahi and def:intMacdonald."""
    n, lam = len(mu), partition_of(mu)
    indices = [
        nu
        for rho in partitions_up_to(sum(lam), n)
        if rho != lam or family.kind == "E"
        for nu in ([rho] if family.symmetric else orbit(rho))
        if nu != mu
    ]
    parts = g.parts
    degree = max(map(max, parts), default=0)

    def power(a: int, k: int, e: int) -> fmpz_mpoly:
        """(q^a t^-k)^e, times a power of t that is the same for every e."""
        return at.put(Quotient(monomial(n, q=a * e, t=k * (degree - e)))).num

    points = {spectral_exponents(nu): nu for nu in indices}
    powers = {
        key: [power(*key, e) for e in range(degree + 1)]
        for key in {key for point in points for key in point}
    }
    for point, value in values_at(parts, points, powers, family.symmetric):
        yield (
            value == 0,
            f"it does not vanish at the point of ({commas(points[point])})",
        )


def normalisation(
    family: Family, mu: Index, c: Mapping[Index, Quotient], at: Parameters
) -> Findings:
    n, lam = len(mu), partition_of(mu)
    zero = Quotient.constant(n, 0)
    unit = at.put(hook(lam)) if family.integral else Quotient.constant(n, 1)
    claim = "hook_lambda" if family.integral else "1"
    yield c.get(mu, zero) == unit, f"its coefficient at ({commas(mu)}) is not {claim}"
    others = [nu for nu in c if nu != mu and partition_of(nu) == lam and c[nu]]
    if family.kind == "f":
        yield not others, "it has a second monomial from its own orbit"
    yield all(sum(nu) <= sum(mu) for nu in c if c[nu]), f"its degree exceeds {sum(mu)}"


def integrality(
    family: Family, mu: Index, c: Mapping[Index, Quotient], at: Parameters
) -> Findings:
    """thm:integrality. At integer q and t, it makes each scaled coefficient whole."""
    n, lam = len(mu), partition_of(mu)
    unit = Quotient.constant(n, 1) if family.integral else hook(lam)
    scales = [
        at.put(unit * Quotient.monomial(n, t=(n - 1) * missing)).num
        for missing in range(sum(mu) + 1)
    ]
    for nu, value in c.items():
        scale = scales[max(sum(mu) - sum(nu), 0)]
        reduced = (Quotient(scale, value.den)).reduced()
        yield (
            (value.num % reduced.den).is_zero(),
            f"its coefficient at ({commas(nu)}) is not integral",
        )
