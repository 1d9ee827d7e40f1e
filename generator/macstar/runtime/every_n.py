"""One symmetric polynomial for every number of variables."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from macstar.runtime.elementary import (
    Index,
    _elementary,
    _in_monomials,
    _sum_of_products,
)
from macstar.runtime.evaluation import _evaluate
from macstar.runtime.fields import _exactly, _in_one_field, _lifted, _unit
from macstar.runtime.gaussian import _Gaussian
from macstar.runtime.indices import _missing, _without_zeros
from macstar.runtime.kinds import _kind
from macstar.runtime.mappings import _indexed
from macstar.runtime.member import _Formula
from macstar.runtime.monomials import _sum
from macstar.runtime.points import Results, Routes
from macstar.runtime.poles import _nonzero
from macstar.runtime.trust import _Limits

_MANY = 20  # With more variables, exact numbers grow far longer than
_DIGITS = 1000  # these, which outlast any cancelling between numbers that floats hold.


class _EveryN(_Formula):
    """`expanded(q, t, n)` gives the coefficients of the e*_rho that n variables have.

    Those products cancel badly, so floats go to the kernel, or else are made exact.
    """

    def __init__(
        self, limits: _Limits, expanded: Any, star: bool, *summed: Any
    ) -> None:
        _Formula.__init__(self, limits, expanded, *summed or (None, None))
        self._star = star

    def e_coefficients(self, q: Any, t: Any) -> Results:
        c = self._coefficients(lambda q, t: self.expanded(q, t, float("inf")), q, t)
        return _indexed({k: c[k] for k in sorted(c, key=lambda k: (-sum(k), k))})

    def m_coefficients(self, n: int, q: Any, t: Any) -> Results:
        def expanded(c: Results, x: Sequence[Any], root: Any) -> Results:
            m = _in_monomials(c, n, root)
            order = sorted(m, key=lambda nu: (sum(nu), nu), reverse=True)
            return {nu + (0,) * (n - len(nu)): m[nu] for nu in order}

        routes = self._last_routes(expanded, n)
        m = _evaluate(lambda *v: self._through(expanded, n, v), routes, (), q, t)
        return _indexed(m)

    def _routes(self, x: Sequence[Any], q: Any, t: Any) -> Routes:
        if "tensor" in map(_kind, (*x, q, t)):
            return [*self._summing, (self.limits.in_range, self._by_monomials)]
        return [*self._summing, *self._last_routes(_summed, len(x))]

    def _by_monomials(self, *values: Any) -> Results:
        """Tensors cannot be made exact, but their coefficients can."""
        c = self.m_coefficients(len(values) - 2, *values[-2:])
        x = _in_one_field(*values)[:-2]
        return {0: _sum({nu: _lifted(v, 1.0) for nu, v in c.items()}, x, True)}

    def _exact(self, *values: Any) -> Results:
        return self._through(_summed, len(values) - 2, values)

    def _through(self, use: Any, n: int, values: Sequence[Any]) -> Results:
        one, c = _unit(values), self._terms_for(n, *values[-2:])
        *x, _, t = (_lifted(v, one) for v in values)
        c = {rho: _lifted(v, one) for rho, v in c.items()}
        return dict(use(c, x, self._root(t)))

    def _terms_for(self, n: int, q: Any, t: Any) -> Results:
        c: Results = self.expanded(*_in_one_field(q, t), n)
        if self._star and n > 1 and any(c):
            _nonzero(t, "t")
        return c

    def _root(self, t: Any) -> Callable[[int], Any] | None:
        return (lambda b: 1 / t**-b if b else 1) if self._star else None

    def _last_routes(self, use: Any, n: int) -> Routes:
        def poles(*values: Any) -> Results:
            self._terms_for(n, *values[-2:])
            raise FloatingPointError("a factor may round to 0, but none does")

        def in_decimals(*values: Any) -> Results:
            from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext

            if n < _MANY or not set(map(_kind, values)) <= {"exact", "float"}:
                raise FloatingPointError("this is for many floats")
            *x, q, t = map(_exactly, values)
            c = self._terms_for(n, q, t)
            with localcontext(Context(_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)):
                *x, t = (_wide(v, Decimal(1)) for v in (*x, t))
                c = {rho: _wide(v, Decimal(1)) for rho, v in c.items()}
                return {k: _wide(v, 1) for k, v in use(c, x, self._root(t)).items()}

        return [
            (self.limits.suit_coefficients, poles),
            (lambda q, t: True, in_decimals),
        ]


def _summed(c: Results, x: Sequence[Any], root: Any) -> Results:
    *_, e = _elementary(x, max(sum(c, (0,))), root)
    return {0: _sum_of_products(c, e)}


def _wide(v: Any, one: Any) -> Any:
    """A real or complex number, with parts in the field of `one`."""
    if type(v) is _Gaussian:
        return _Gaussian(_wide(v.real, one), _wide(v.imag, one))
    return _lifted(_exactly(v), one)


def _find_for_every_n(table: Mapping[Any, Any], family: str, lam: Any, n: Any) -> Any:
    key: tuple[str, Index] = family, _without_zeros(lam, n)
    if key not in table:
        raise _missing(family, key[1], "this module", "--max-n any ")
    return table[key]
