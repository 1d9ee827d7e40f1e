"""The relations that identify each family, as checks that yield `Findings`."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, assert_never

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
"""For each claim, whether it holds, and what to tell the user if it does not."""


class Parameters(NamedTuple):
    """The q and t of a check: two integers, or indeterminates if `point` is None."""

    point: tuple[int, int] | None = None

    def put(self, f: Quotient) -> Quotient:
        """Return f with these q and t put in."""
        if self.point is None:
            return f
        values: dict[str | int, int] = {"q": self.point[0], "t": self.point[1]}
        return Quotient(f.num.subs(values), f.den.subs(values))

    def generators(self, n: int) -> list[Quotient]:
        """Return q and t, in the ring with n variables x."""
        return [self.put(v) for v in Quotient.generators(n)[n:]]


def hecke_relations(
    family: Family, mu: Index, members: Mapping[Index, Quotient], at: Parameters
) -> Findings:
    """Check how each T_i acts on the member mu, against the others of its orbit."""
    q, t = at.generators(len(mu))
    for i in range(1, len(mu)):
        if swap(mu, i) not in members:
            continue
        image = _hecke_image(family, i, mu, members, q, t)
        if image is not None:
            expected, claim = image
            found = at.put(hecke(i, members[mu]))
            yield found == expected, f"T_{i} of it is not {claim}"


def _hecke_image(
    family: Family,
    i: int,
    mu: Index,
    members: Mapping[Index, Quotient],
    q: Quotient,
    t: Quotient,
) -> tuple[Quotient, str] | None:
    """Return what T_i of the member mu must be, as a polynomial and in words.

    This is prop:T_i-f_star for the f, and prop:shape for the E. None means that there
    is no relation to check.
    """
    nu = swap(mu, i)
    g, name = members[mu], family.label(mu)
    other, other_name = members[nu], family.label(nu)
    if mu == nu:
        return t * g, f"t {name}"
    match family.kind:
        case "f":
            if mu > nu:
                return other, other_name
            return (t - 1) * g + t * other, f"(t - 1) {name} + t {other_name}"
        case "E":
            if mu < nu:
                return None  # The relation between these two is checked at nu.
            a, b = shape_exponents(i, mu)
            expected = other - (1 - t) / (1 - q**a * t**b) * g
            return expected, f"{other_name} - (1 - t)/(1 - q^{a} t^{b}) {name}"
        case "P":
            return None  # It has only one member for each partition.
        case _:
            assert_never(family.kind)


def _zeros(family: Family, mu: Index) -> list[Index]:
    """Return the indices at whose spectral points the member mu must vanish.

    They are those of thm:characterization for f*, of thm:Knop_Sahi for E*, and of
    def:intMacdonald for P*.
    """
    lam = partition_of(mu)
    partitions = partitions_up_to(sum(lam), len(mu))
    match family.kind:
        case "f":
            return [nu for rho in partitions if rho != lam for nu in orbit(rho)]
        case "E":
            return [nu for rho in partitions for nu in orbit(rho) if nu != mu]
        case "P":
            return [rho for rho in partitions if rho != lam]
        case _:
            assert_never(family.kind)


def vanishing(family: Family, mu: Index, g: Quotient, at: Parameters) -> Findings:
    """Check that g vanishes wherever the member mu must."""
    n = len(mu)
    parts = g.parts
    degree = max(map(max, parts), default=0)

    def power(a: int, k: int, e: int) -> fmpz_mpoly:
        """Return (q^a t^-k)^e, times a power of t that is the same for every e."""
        return at.put(Quotient(monomial(n, q=a * e, t=k * (degree - e)))).num

    points = {spectral_exponents(nu): nu for nu in _zeros(family, mu)}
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
    """Check the leading term and the degree of the member mu, with coefficients c."""
    n = len(mu)
    lam = partition_of(mu)
    zero = Quotient.constant(n, 0)
    unit = at.put(hook(lam)) if family.integral else Quotient.constant(n, 1)
    claim = "hook_lambda" if family.integral else "1"
    yield c.get(mu, zero) == unit, f"its coefficient at ({commas(mu)}) is not {claim}"
    if family.kind == "f":
        others = [nu for nu in c if nu != mu and partition_of(nu) == lam and c[nu]]
        yield not others, "it has a second monomial from its own orbit"
    yield all(sum(nu) <= sum(mu) for nu in c if c[nu]), f"its degree exceeds {sum(mu)}"


def integrality(
    family: Family, mu: Index, c: Mapping[Index, Quotient], at: Parameters
) -> Findings:
    """Check thm:integrality on the coefficients c of the member mu.

    At integer q and t, it says that each scaled coefficient is a whole number.
    """
    n = len(mu)
    lam = partition_of(mu)
    unit = Quotient.constant(n, 1) if family.integral else hook(lam)
    # A coefficient's scale depends on how far its degree is below the top.
    scales = [
        at.put(unit * Quotient.monomial(n, t=(n - 1) * missing)).num
        for missing in range(sum(mu) + 1)
    ]
    for nu, value in c.items():
        scale = scales[max(sum(mu) - sum(nu), 0)]
        reduced = Quotient(scale, value.den).reduced()
        yield (
            (value.num % reduced.den).is_zero(),
            f"its coefficient at ({commas(nu)}) is not integral",
        )
