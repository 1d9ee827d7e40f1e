"""Comparing kernels with expansions."""

from collections.abc import Mapping, Sequence

from flint import fmpq

from macstar.algebra.quotient import Quotient, ring
from macstar.checking.read_python import as_quotient
from macstar.combinatorics.indices import Index, orbit_size
from macstar.kernel import Kernel
from macstar.runtime.elements import F

MOST_MONOMIALS = 3000
"""A symmetric polynomial with more is not multiplied out."""


def can_expand(f: Quotient, symmetric: bool) -> bool:
    """Return whether f is small enough for its kernel to be multiplied out."""
    return not symmetric or sum(map(orbit_size, f.parts)) <= MOST_MONOMIALS


def expanded(
    kernels: Mapping[Index, Kernel], q: Quotient, t: Quotient
) -> dict[Index, Quotient]:
    """Return the polynomial that each kernel computes, at indeterminates x."""
    n = q.n
    found = _run(kernels, [*Quotient.generators(n)[:n], q, t])
    return {mu: as_quotient(n, value) for mu, value in found.items()}


def at_point(
    kernels: Mapping[Index, Kernel], point: Sequence[int]
) -> dict[Index, fmpq | int]:
    """Return each kernel's value at the point (x_1, ..., x_n, q, t)."""
    return _run(kernels, list(map(fmpq, point)))


def _run(kernels: Mapping[Index, Kernel], point: list[F]) -> dict[Index, F | int]:
    """Return each kernel's value. They share their steps, and so run as one."""
    if not kernels:
        return {}
    steps = next(iter(kernels.values())).steps
    outputs = tuple(kernel.outputs[0] for kernel in kernels.values())
    n = len(point) - 2
    inputs = dict(zip(ring(n).names(), point, strict=True))
    return dict(zip(kernels, Kernel(steps, outputs).run(inputs), strict=True))
