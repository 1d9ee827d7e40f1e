"""Values by a kernel: the sum itself, written as straight-line code."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.evaluation import _evaluate
from macstar.runtime.fields import _in_one_field
from macstar.runtime.points import Results


class _WithKernel:
    """A subclass says what to do where there is no kernel, or it will not serve."""

    _exact: Any
    _routes: Any

    def __init__(self, limits: Any, kernel: Any) -> None:
        self.kernel = kernel
        self._summing = [(limits.suit_kernel, self._run)] if kernel else []
        self._bounds = (
            (limits.low, limits.least_t, limits.high) if kernel else (1, 1, 1)
        )

    def value(self, x: Sequence[Any], q: Any, t: Any) -> Any:
        # The commonest call takes a short cut through all that `_evaluate` would find.
        if type(q) is type(t) is float and type(x) in (tuple, list):
            low, least_t, high = self._bounds
            if low < q <= 1.0 > t > least_t or high > q >= 1.0 < t < high:
                for v in x:
                    if type(v) is not float:
                        break
                else:
                    try:
                        value = self.kernel(x, q, t)
                    except OverflowError:
                        value = None
                    if type(value) is float and 1e-40 < abs(value) < 1e300:
                        return value
        return _evaluate(self._exact, self._routes(x, q, t), x, q, t)["value"]

    def _run(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        *x, q, t = _in_one_field((*x, q, t))
        return {"value": self.kernel(x, q, t)}
