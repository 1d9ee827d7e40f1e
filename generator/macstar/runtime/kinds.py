"""The kinds of argument. The list is closed, and a kind depends on the type alone.

refused   is no number, and raises TypeError
labelled  is aligned by its own library, pandas or xarray, and is then an array
masked    is an array, of which only the entries that no mask hides are computed
tensor    is never unwrapped: a formula runs on its own operators, in floating point
array     is computed entry by entry
ball      is treated as a symbol, so that nothing is rounded outside the ball
symbol    is computed exactly; a float beside one is exact too, and is rounded last
other     is a type that is not listed; a formula runs on its own operators
digits    has a precision of its own, and keeps it; a float beside one is exact
float     is certified by the library; the tables use floats only where that is safe
exact     is an integer or a rational, and is computed exactly

Where kinds meet in one call, the rule of the one that is listed first applies.
"""

from collections.abc import Iterable
from typing import Any, Literal

from macstar.runtime.gaussian import Gaussian

Kind = Literal[
    "refused",
    "labelled",
    "masked",
    "tensor",
    "array",
    "ball",
    "symbol",
    "other",
    "digits",
    "float",
    "exact",
]
Kinds = tuple[Kind, ...]

# A name is a package and a class in it, or a whole package, so that no library need be
# imported. The kinds stand in the order in which their rules prevail.
TYPE_NAMES: dict[Kind, str] = {
    "refused": "builtins.str builtins.bytes "
    "builtins.list builtins.tuple builtins.NoneType",
    "labelled": "pandas.NDFrame xarray.DataArray xarray.Variable",
    "masked": "numpy.MaskedArray",
    "tensor": "jax jaxlib torch autograd tensorflow cupy dask polars xarray",
    "array": "numpy.ndarray pandas.Index pandas.ExtensionArray",
    "ball": "flint.arb flint.acb mpmath.ivmpf mpmath.ivmpc sage.RealBall "
    "sage.ComplexBall sage.RealIntervalFieldElement sage.ComplexIntervalFieldElement",
    "symbol": "sympy sage symengine flint macstar",
    "other": "",
    "digits": "decimal.Decimal mpmath.mpnumeric sympy.Float gmpy2.mpfr gmpy2.mpc "
    "numpy.longdouble numpy.clongdouble sage.RealNumber sage.ComplexNumber "
    "sage.RealDoubleElement sage.ComplexDoubleElement sage.MPComplexNumber",
    "float": "builtins.float builtins.complex numpy.inexact",
    "exact": "numbers.Rational numpy.bool numpy.bool_ flint.fmpz flint.fmpq",
}
PRECEDENCE = list(TYPE_NAMES)
KIND_OF_TYPE: dict[type, Kind] = {
    int: "exact",
    float: "float",
    complex: "float",
    Gaussian: "exact",
}

ARRAY_KINDS: Kinds = ("array", "masked", "labelled")
"""Those whose entries NumPy holds."""
NUMBER_KINDS: Kinds = ("exact", "float", "digits")
"""Single numbers, each of which has an exact value if it is finite."""
ROUNDED_KINDS: Kinds = ("float", "digits")
"""Single numbers in floating point."""
PLAIN_KINDS: Kinds = ("exact", "float")
"""Single numbers with no precision of their own."""
MACHINE_KINDS: Kinds = ("float", "array", "tensor")
"""Those that combine with Python's floats and lose nothing by it."""
OWN_FIELD_KINDS: Kinds = ("symbol", "ball", "other")
"""Those into whose field exact numbers must be moved."""


def kind_of(v: Any) -> Kind:
    """Return the kind of an argument. It is looked up once for each type."""
    kind = KIND_OF_TYPE.get(type(v))
    if kind is None:
        kind = KIND_OF_TYPE[type(v)] = kind_of_new_type(type(v))
    return kind


def kind_of_new_type(cls: type) -> Kind:
    """Look a type up by its bases, nearest first, and only then by their packages."""
    from numbers import Rational

    bases: list[type] = list(cls.__mro__[:-1])
    if issubclass(cls, Rational):
        bases.insert(0, Rational)
    # A class that is made at run time, such as SymPy's g in g(a), may have no module.
    packages = [(base.__module__ or "").partition(".")[0] for base in bases]
    classes = [f"{packages[i]}.{base.__name__}" for i, base in enumerate(bases)]
    for name in classes + packages:
        for kind, names in TYPE_NAMES.items():
            if name in names.split():
                return kind
    return "tensor" if hasattr(cls, "__array__") else "other"


def prevailing_kind(values: Iterable[Any]) -> Kind:
    """Return the kind whose rule applies to a call with these arguments."""
    return min(set(map(kind_of, values)), key=PRECEDENCE.index)


def has_kind(values: Iterable[Any], *kinds: Kind) -> bool:
    """Return whether some value is of one of the kinds."""
    return not set(map(kind_of, values)).isdisjoint(kinds)


def all_of_kind(values: Iterable[Any], *kinds: Kind) -> bool:
    """Return whether every value is of one of the kinds."""
    return set(map(kind_of, values)).issubset(kinds)
