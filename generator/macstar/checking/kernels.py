"""Comparing kernels with expansions."""

from collections.abc import Mapping, Sequence
from typing import Any

from flint import fmpq

from macstar.algebra.quotient import Quotient, ring
from macstar.checking.read_python import as_quotient
from macstar.combinatorics.indices import Index, orbit_size
from macstar.kernel import Kernel

MOST_MONOMIALS = 3000
"""A symmetric polynomial with more is not multiplied out."""


def can_expand(f: Quotient, symmetric: bool) -> bool:
    return not symmetric or sum(map(orbit_size, f.parts)) <= MOST_MONOMIALS


def expanded(
    kernels: Mapping[Index, Kernel], q: Quotient, t: Quotient
) -> dict[Index, Quotient]:
    """Each kernel at indeterminates x."""
    n = q.n
    found = _run(kernels, [*Quotient.generators(n)[:n], q, t])
    return {mu: as_quotient(n, value) for mu, value in found.items()}


def at_point(kernels: Mapping[Index, Kernel], point: Sequence[int]) -> dict[Index, Any]:
    return _run(kernels, list(map(fmpq, point)))


def _run(kernels: Mapping[Index, Kernel], values: list[Any]) -> dict[Index, Any]:
    """The kernels share their steps."""
    if not kernels:
        return {}
    outputs = tuple(kernel.outputs[0] for kernel in kernels.values())
    whole = Kernel(next(iter(kernels.values())).steps, outputs)
    inputs = dict(zip(ring(len(values) - 2).names(), values, strict=True))
    return dict(zip(kernels, whole.run(inputs), strict=True))
