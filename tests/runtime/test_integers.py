"""No container rounds an integer. Values come from the paper's example, f*_(0,2)."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from support import printed_f_star_0_2

LONG = 2**53 + 1


def paper(*values):
    return printed_f_star_0_2(*map(Fraction, values))


def assert_exact(found, x1):
    """Assert that these are the values at (x1, 7), 2, 3, and nan where x1 is None."""
    for entry, v in zip(np.ravel(found), x1, strict=True):
        if v is None:
            assert np.isnan(entry)
        else:
            assert (entry, type(entry)) == (paper(v, 7, 2, 3), Fraction)


@pytest.mark.parametrize("container", [pd.Series, pd.DataFrame, pd.Index, pd.array])
@pytest.mark.parametrize(
    ("x1", "dtype"),
    [
        ([5, None], "Int64"),
        ([5, None], "Int8"),
        ([LONG, None, -LONG], "Int64"),
        ([2**64 - 1, None], "UInt64"),
        ([True, None, False], "boolean"),
        ([LONG, None], "category"),
        ([None, None], "Int64"),
    ],
)
def test_integers_with_missing_entries(f_0_2, container, x1, dtype):
    given = container(pd.Series(x1, dtype=object).astype(dtype).array)
    assert_exact(f_0_2((given, 7), 2, 3), x1)


@pytest.mark.parametrize("container", [pd.Series, pd.Index, pd.array])
def test_missing_integers_beside_a_float(f_0_2, container):
    found = f_0_2((5, 7), 2.0, container([3, None], dtype="Int64"))
    assert found.dtype == float
    assert list(found) == pytest.approx([118 / 3, np.nan], nan_ok=True)


def test_columns_of_different_types(f_0_2):
    signed = pd.DataFrame({"a": [-5], "b": np.array([2**64 - 1], np.uint64)})
    assert_exact(f_0_2((signed, 7), 2, 3), [-5, 2**64 - 1])
    found = f_0_2((pd.DataFrame({"a": [LONG], "b": [0.5]}), 7), 2, 3)
    assert list(found.loc[0]) == [paper(LONG, 7, 2, 3), pytest.approx(91 / 3)]
    found = f_0_2((pd.DataFrame({"a": [5], "b": [0.5]}), 7), 2, 3)
    assert list(found.dtypes) == [float, float]


def test_gaps_that_alignment_leaves(f_0_2):
    x1, x2 = pd.Series({"a": 5, "b": LONG}), pd.Series({"b": 7, "c": 7})
    for a, b in [(x1, x2), (x1.to_frame(), x2.to_frame()), (x1.to_frame().T, x2)]:
        assert_exact(f_0_2((a, b), 2, 3), [None, LONG, None])
    assert_exact(f_0_2((x1[:0], x2), 2, 3), [None, None])
    with xr.set_options(arithmetic_join="outer"):
        found = f_0_2((x1.to_xarray(), x2.to_xarray()), 2, 3)
    assert_exact(found, [None, LONG, None])


@pytest.mark.parametrize("container", [np.array, np.ma.array, pd.Series, pd.array])
@pytest.mark.parametrize("sign", [1, -1])
def test_long_integers_beside_a_float(f_0_2, container, sign):
    # At q = 0 and t = 2 the terms in x1 and x2 cancel where x1 is near x2.
    x1 = [sign * v for v in (5, 6, 7, 8, LONG, LONG + 2)]
    x2 = sign * 2.0**53
    expected = [float(paper(v, x2, 0, 2)) for v in x1]
    assert expected[4] != pytest.approx(float(paper(float(x1[4]), x2, 0, 2)))
    found = f_0_2((container(x1), x2), 0.0, 2.0)
    assert found.dtype == float
    assert list(found) == pytest.approx(expected, rel=1e-12)
    assert f_0_2((x1[4], x2), 0.0, 2.0) == expected[4]
    assert list(f_0_2((x1[4], container([x2] * 4)), 0.0, 2.0)) == [expected[4]] * 4
