"""The kinds of argument. The list is closed, and a kind depends on the type alone.

exact     computed exactly
float     in floats where `trust.py` allows, and otherwise exactly, and then rounded
digits    the same in their own precision; a float beside one is its exact value
array     entry by entry
masked    the same for the entries that no mask hides
labelled  aligned by their own library, and then as arrays
symbol    computed exactly; a float beside one is its exact value, and is rounded last
ball      as symbols, so that nothing is rounded outside a ball
tensor    never unwrapped: a formula runs on their own operators, in floating point
other     the same for a type that is not listed, which may be exact
refused   no numbers
"""

from typing import Any

from macstar.runtime.gaussian import _Gaussian

# A name is a package and a class in it, or a whole package. A type is looked up by its
# bases, nearest first, and only then by its package. No library need be imported.
_KINDS = {
    "exact": "numbers.Rational numpy.bool flint.fmpz flint.fmpq",
    "float": "builtins.float builtins.complex numpy.inexact",
    "digits": "decimal.Decimal mpmath.mpnumeric sympy.Float gmpy2.mpfr gmpy2.mpc "
    "numpy.longdouble numpy.clongdouble sage.RealNumber sage.ComplexNumber "
    "sage.RealDoubleElement sage.ComplexDoubleElement sage.MPComplexNumber",
    "array": "numpy.ndarray pandas.Index pandas.ExtensionArray",
    "masked": "numpy.MaskedArray",
    "labelled": "pandas.NDFrame xarray.DataArray xarray.Variable",
    "symbol": "sympy sage symengine flint macstar",
    "ball": "flint.arb flint.acb mpmath.ivmpf mpmath.ivmpc sage.RealBall "
    "sage.ComplexBall sage.RealIntervalFieldElement sage.ComplexIntervalFieldElement",
    "tensor": "jax jaxlib torch autograd tensorflow cupy dask polars xarray",
    "refused": "builtins.str builtins.bytes "
    "builtins.list builtins.tuple builtins.NoneType",
}
_KNOWN = {int: "exact", float: "float", complex: "float", _Gaussian: "exact"}
_ARRAYS = ("array", "masked", "labelled")


def _kind(v: Any) -> str:
    if type(v) not in _KNOWN:
        from numbers import Rational

        kinds = {name: kind for kind in _KINDS for name in _KINDS[kind].split()}
        bases = (Rational,) * isinstance(v, Rational) + type(v).__mro__[:-1]
        names = [f"{c.__module__.partition('.')[0]}.{c.__name__}" for c in bases]
        names += [name.partition(".")[0] for name in names]
        other = "tensor" if hasattr(type(v), "__array__") else "other"
        _KNOWN[type(v)] = next((kinds[name] for name in names if name in kinds), other)
    return _KNOWN[type(v)]
