"""One symmetric polynomial for every number of variables."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from macstar.runtime.elementary import (
    Index,
    _elementary,
    _in_monomials,
    _sum_of_products,
)
from macstar.runtime.evaluation import _coefficients, _evaluate
from macstar.runtime.fields import _in_one_field, _kind, _lifted, _unit
from macstar.runtime.indices import _missing, _without_zeros
from macstar.runtime.kernel import _WithKernel
from macstar.runtime.points import Results, Routes
from macstar.runtime.poles import _nonzero
from macstar.runtime.rounding import _exactly, _Gaussian
from macstar.runtime.trust import _Limits


class _EveryN(_WithKernel):
    """`products(q, t, n)` gives the coefficients of the e*_rho that n variables have.

    Those products cancel badly, so floats go to the kernel, or else are made exact.
    """

    def __init__(
        self, sums: Any, kernel: Any, limits: _Limits, products: Any, star: bool
    ) -> None:
        _WithKernel.__init__(self, sums, kernel)
        self.limits, self.products, self._star = limits, products, star

    def e_coefficients(self, q: Any, t: Any) -> Results:
        c = _coefficients(self.limits, lambda q, t: self.products(q, t, 1e9), q, t)
        return {rho: c[rho] for rho in sorted(c, key=lambda rho: (-sum(rho), rho))}

    def m_coefficients(self, n: int, q: Any, t: Any) -> Results:
        def expanded(c: Results, x: Sequence[Any], root: Any) -> Results:
            m = _in_monomials(c, n, root)
            order = sorted(m, key=lambda nu: (sum(nu), nu), reverse=True)
            return {nu + (0,) * (n - len(nu)): m[nu] for nu in order}

        def exact(x: Sequence[Any], q: Any, t: Any) -> Results:
            return self._through(expanded, n, x, q, t)

        return _evaluate(exact, self._last_routes(expanded, n), (), q, t)

    def _routes(self, x: Sequence[Any], q: Any, t: Any) -> Routes:
        return [*self._summing, *self._last_routes(_summed, len(x))]

    def _exact(self, x: Sequence[Any], q: Any, t: Any) -> Results:
        return self._through(_summed, len(x), x, q, t)

    def _through(self, use: Any, n: int, x: Sequence[Any], q: Any, t: Any) -> Results:
        *x, q, t = _in_one_field((*x, q, t))
        return dict(use(self._terms_for(n, q, t), x, self._root(t)))

    def _terms_for(self, n: int, q: Any, t: Any) -> Results:
        c: Results = self.products(q, t, n)
        if self._star and n > 1 and any(c):
            _nonzero(t, "t")
        return c

    def _root(self, t: Any) -> Callable[[int], Any] | None:
        return (lambda b: 1 / t**-b if b else 1) if self._star else None

    def _last_routes(self, use: Any, n: int) -> Routes:
        def poles(x: Sequence[Any], q: Any, t: Any) -> Results:
            self._terms_for(n, *_in_one_field((q, t)))
            raise FloatingPointError("a factor may round to 0, but none does")

        def in_decimals(x: Sequence[Any], q: Any, t: Any) -> Results:
            """With many variables, exact numbers would grow to a million digits."""
            from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext

            values = (*x, q, t)
            if (
                n < 20
                or type(_unit(values)) is not float
                or "array" in map(_kind, values)
            ):
                raise FloatingPointError("this is for many floats")
            c = self._terms_for(n, *_in_one_field((_exactly(q), _exactly(t))))
            with localcontext(Context(1000, Emin=MIN_EMIN, Emax=MAX_EMAX)):
                *x, t = (_wide(_exactly(v), Decimal(1)) for v in (*x, t))
                c = {rho: _wide(v, Decimal(1)) for rho, v in c.items()}
                return {k: _wide(v, 1) for k, v in use(c, x, self._root(t)).items()}

        return [
            (self.limits.suit_coefficients, poles),
            (lambda q, t: True, in_decimals),
        ]


def _summed(c: Results, x: Sequence[Any], root: Any) -> Results:
    *_, e = _elementary(x, max(sum(c, (0,))), root)
    return {"value": _sum_of_products(c, e)}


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
