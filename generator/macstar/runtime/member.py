"""One polynomial, given by functions that return its coefficients."""

from collections.abc import Callable, Sequence
from typing import Any

from macstar.runtime.evaluation import _coefficients, _evaluate
from macstar.runtime.fields import _in_one_field, _kind, _lifted, _unit
from macstar.runtime.horner import Plan, _plan, _sum, _Symmetric
from macstar.runtime.kernel import _WithKernel
from macstar.runtime.points import Results, Routes
from macstar.runtime.trust import _Limits, _SumLimits


class _Member:
    """`expanded(q, t)` gives its coefficients, and `factored(q, t)` each factor's."""

    def __init__(
        self,
        limits: _Limits,
        expanded: Any,
        factored: Callable[[Any, Any], Any] | None = None,
    ) -> None:
        self.limits, self.expanded, self.factored = limits, expanded, factored
        self._plans: dict[int, Plan] = {}
        self._latest: tuple[Any, Any] = None, None

    def coefficients(self, q: Any, t: Any) -> Results:
        return _coefficients(self.limits, self.expanded, q, t)

    def factors(self, x: Sequence[Any], q: Any, t: Any) -> list[Any]:
        routes = [(self.limits.in_range, self._factors)]
        return list(_evaluate(self._factors, routes, x, q, t).values())

    def value(self, x: Sequence[Any], q: Any, t: Any) -> Any:
        routes = [(self.limits.in_range, self._product)]
        return _evaluate(self._product, routes, x, q, t)["value"]

    def _product(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        value, *others = self._factors(x, q, t).values()
        for factor in others:
            value = value * factor
        return {"value": value}

    def _factors(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        one = _unit((*x, q, t))
        x = [_lifted(v, one) for v in x]
        sums = self._sums(q, t, one).items()
        return {i: _sum(self._plans[i], coefficients, x) for i, coefficients in sums}

    def _sums(self, q: Any, t: Any, one: Any) -> Results:
        """Each factor's coefficients. Those for the latest plain q and t are kept."""
        names = {type(v).__name__ for v in (q, t, one)}
        plain = names <= {"int", "Fraction", "float", "complex"}
        key = (type(q), type(t), type(one), q, t) if plain else None
        known, sums = self._latest
        if not plain or key != known:
            if _kind(one) == "symbolic":
                q, t = _lifted(q, one), _lifted(t, one)
            routes = [(self.limits.suit_coefficients, self._terms)]
            sums = {0: []}
            for (i, _), c in _evaluate(self._terms, routes, (), q, t).items():
                sums.setdefault(i, []).append(_lifted(c, one))
            if plain:
                self._latest = key, sums
        return dict(sums)

    def _terms(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        """{(i, nu): the coefficient at nu of the i-th factor}."""
        q, t = _in_one_field((q, t))
        factors = self.factored(q, t) if self.factored else [self.expanded(q, t)]
        for i, c in enumerate(factors):
            if i not in self._plans:
                self._plans[i] = _plan(list(c), isinstance(c, _Symmetric))
        return {(i, nu): v for i, c in enumerate(factors) for nu, v in c.items()}


class _Summed(_WithKernel, _Member):
    """One that also has a kernel."""

    def __init__(self, limits: _SumLimits, kernel: Any, *expansion: Any) -> None:
        _WithKernel.__init__(self, limits, kernel)
        _Member.__init__(self, *expansion)

    def _routes(self, x: Sequence[Any], q: Any, t: Any) -> Routes:
        routes = [*self._summing, (self.limits.in_range, self._product)]
        if type(q) is type(t) is float and any(getattr(v, "ndim", 0) for v in x):
            # With one set of coefficients, Horner's rule makes fewer passes over them.
            routes.insert(0, (self.limits.suit_coefficients, self._product))
        return routes

    def _exact(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        """Symbols get the readable form, which also knows the true poles."""
        if all(_kind(v) == "exact" for v in (*x, q, t)):
            try:
                return self._run(x, q, t)
            except ZeroDivisionError:
                pass
        return self._product(x, q, t)
