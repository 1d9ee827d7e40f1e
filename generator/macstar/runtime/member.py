"""One polynomial: functions that return its coefficients, and perhaps a kernel."""

from collections.abc import Sequence
from typing import Any

from macstar.runtime.evaluation import _evaluate
from macstar.runtime.fields import _in_one_field, _lifted, _unit
from macstar.runtime.kinds import _kind
from macstar.runtime.mappings import _indexed
from macstar.runtime.monomials import _sum, _Symmetric
from macstar.runtime.points import Results, Routes
from macstar.runtime.trust import _LARGE_VALUE, _SMALL_VALUE, _Limits


class _Formula:
    """A kernel is the sum itself, as straight-line code, and `sums` are its limits.

    A subclass says what to do where there is no kernel, or it will not serve.
    """

    _exact: Any
    _routes: Any
    _floats: Any = None

    def __init__(self, limits: _Limits, expanded: Any, sums: Any, kernel: Any) -> None:
        self.limits, self.expanded, self.kernel = limits, expanded, kernel
        self._summing = [(sums.suit_kernel, self._run)] if kernel else []
        self._bounds = (sums.low, sums.least_t, sums.high) if kernel else (1, 1, 1)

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
                        r = self.kernel(x, q, t)
                        if type(r) is float and _SMALL_VALUE < abs(r) < _LARGE_VALUE:
                            return r
                    except OverflowError:
                        pass
        return _evaluate(self._exact, self._routes(x, q, t), x, q, t, self._floats)[0]

    def _run(self, *values: Any) -> Results:
        *x, q, t = _in_one_field(*values)
        return {0: self.kernel(x, q, t)}

    def _coefficients(self, formula: Any, q: Any, t: Any) -> Results:
        """The dict that `formula(q, t)` gives, for any kind of q and t."""

        def listed(q: Any, t: Any) -> Results:
            return dict(formula(*_in_one_field(q, t)))

        routes = [(self.limits.suit_coefficients, listed)]
        return _evaluate(listed, routes, (), q, t, self._floats)


class _Member(_Formula):
    """`expanded(q, t)` gives its coefficients, and `factored(q, t)` each factor's."""

    _latest: Any = None, None

    def __init__(
        self, limits: _Limits, expanded: Any, factored: Any, *summed: Any
    ) -> None:
        _Formula.__init__(self, limits, expanded, *summed or (None, None))
        self.factored = factored or (lambda q, t: [expanded(q, t)])

    def coefficients(self, q: Any, t: Any) -> Results:
        return _indexed(self._coefficients(self.expanded, q, t))

    def factors(self, x: Sequence[Any], q: Any, t: Any) -> list[Any]:
        routes = [(self.limits.in_range, self._factors)]
        return list(_evaluate(self._factors, routes, x, q, t).values())

    def _routes(self, x: Sequence[Any], q: Any, t: Any) -> Routes:
        routes = [*self._summing, (self.limits.in_range, self._product)]
        if type(q) is type(t) is float and "array" in map(_kind, x):
            # With one set of coefficients, the expansion makes fewer passes over x.
            routes.insert(0, (self.limits.suit_coefficients, self._product))
        return routes

    def _exact(self, *values: Any) -> Results:
        """Symbols get the readable form, which also knows the true poles."""
        try:
            if self.kernel and set(map(_kind, values)) == {"exact"}:
                return self._run(*values)
        except ZeroDivisionError:
            pass
        return self._product(*values)

    def _product(self, *values: Any) -> Results:
        value, *others = self._factors(*values).values()
        for factor in others:
            value = value * factor
        return {0: value}

    def _factors(self, *values: Any) -> Results:
        """The coefficients at the latest plain q and t are kept."""
        (*x, q, t), one = values, _unit(values)
        plain = {_kind(q), _kind(t)} <= {"exact", "float"}
        known, terms = self._latest
        if not plain or known != (type(q), type(t), q, t):
            terms = self._coefficients(self._terms, q, t)
            self._latest = ((type(q), type(t), q, t), terms) if plain else (None, None)
        factors: Results = {} if terms else {(0, False): {(0,) * len(x): 0 * one}}
        for (factor, nu), c in terms.items():
            factors.setdefault(factor, {})[nu] = _lifted(c, one)
        x = [_lifted(v, one) for v in x]
        return {i: _sum(c, x, symmetric) for (i, symmetric), c in factors.items()}

    def _terms(self, q: Any, t: Any) -> Results:
        """{((i, whether it is symmetric), nu): a coefficient of the i-th factor}."""
        c = list(enumerate(self.factored(q, t)))
        return {((i, type(f) is _Symmetric), nu): f[nu] for i, f in c for nu in f}
