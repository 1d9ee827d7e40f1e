"""The sums, written down by the recorder."""

from collections.abc import Sequence

from macstar.combinatorics.indices import Index, hook_binomials
from macstar.combinatorics.young import upwards
from macstar.families import Family
from macstar.kernel import Kernel
from macstar.rings.recorder import Recorder, Shifted, Symbol
from macstar.sums import work
from macstar.sums.strips import StripWeights, add_variable
from macstar.sums.values import values_at

DOUBT = 30
QUICK_STEPS = 200_000


def kernel_of(family: Family, indices: Sequence[Index], sweep: bool = False) -> Kernel:
    """One output for each of the indices, which share an orbit."""
    recorder = Recorder(len(indices[0]), family.homogeneous)
    return recorder.kernel(values_at(family, indices, recorder, sweep).values())


def shortest_kernel(family: Family, mu: Index) -> Kernel:
    """Where the estimates cannot tell the two sums of an f apart, both are recorded."""
    if family.kind != "f":
        return kernel_of(family, [mu])
    top = family.homogeneous
    steps = {False: work.of_layers(mu, top).steps, True: work.of_sweep(mu, top).steps}
    enough = max(min(steps.values()), min(DOUBT * min(steps.values()), QUICK_STEPS))
    made = (kernel_of(family, [mu], sweep) for sweep in steps if steps[sweep] <= enough)
    return min(made, key=lambda kernel: len(kernel.uses()))


def step_of(family: Family, lam: Index) -> Kernel:
    """The branching rule's step for one variable y, whatever n is.

    It takes the sums s1, s2, ... of the shapes inside lam, of which lam is the last, to
    their new values. The sum of the empty shape stays 1, or is the hook product.
    """
    recorder = Shifted(1, family.homogeneous)
    recorder.x = [Symbol(recorder, "y")]
    shapes = [nu for level in upwards((), sum(lam), lam) for nu in level][1:]
    sums = {nu: Symbol(recorder, f"s{i}") for i, nu in enumerate(shapes, 1)}
    empty = recorder.product(hook_binomials(lam) if family.integral else ())
    extend = StripWeights(recorder).extend
    return recorder.kernel(
        add_variable(1, shapes, {(): empty, **sums}, extend).values()
    )
