"""DataFrames as schedules."""

import numpy as np
import pandas as pd
import pytest
from schedule.samples import CASE, assert_gives

from anchorlib import InputError, check_schedule


@pytest.mark.parametrize("blank", [None, np.nan, pd.NA, ""])
def test_blank_cells(blank):
    frame = pd.DataFrame([CASE | {"c_left": blank, "n_x": blank, "hole": blank}, CASE | {"n_x": 1, "hole": "dry"}])
    assert_gives(frame, {"c_left": None}, {})


@pytest.mark.parametrize(
    "convert",
    [
        lambda frame: frame.astype(object),
        lambda frame: frame.astype("str"),
        lambda frame: frame.astype("category"),
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.convert_dtypes(dtype_backend="pyarrow"),
        lambda frame: frame.assign(steel=8.8, cracked=1),
        lambda frame: frame.set_index("c_left"),
    ],
)
def test_any_dtype(convert):
    changes = [{"N": 8.125}, {"c_left": None}]
    assert_gives(convert(pd.DataFrame([CASE | each for each in changes])), *changes)


def test_index_and_own_columns_are_kept():
    frame = pd.DataFrame([CASE | {"level": 3, 7: [1]}, CASE | {"level": 4, 7: None}], index=["b", "b"])
    before = frame.copy()
    table = assert_gives(frame, {}, {})
    pd.testing.assert_frame_equal(table[["level", 7]], frame[["level", 7]])
    pd.testing.assert_frame_equal(frame, before)
    assert table["row"].tolist() == [2, 3]


def test_lists_of_anchors():
    changes = [{"anchors": [(0, 0), (0, 150)]}, {"anchors": ((0, -80), (0, 80))}, {}]
    assert_gives(pd.DataFrame([CASE | each for each in changes]), *changes)


def test_true_is_not_the_number_one():
    table = check_schedule(pd.DataFrame([CASE | {"N": 1}, CASE | {"N": True}, CASE | {"N": np.inf}]))
    assert table["status"].tolist() == ["ok", "refused", "refused"]


def test_no_rows():
    table = check_schedule(pd.DataFrame([CASE]).iloc[:0])
    assert table.empty
    assert list(table.columns) == list(check_schedule(pd.DataFrame([CASE])).columns)


def test_another_type():
    with pytest.raises(InputError, match="not a list"):
        check_schedule([CASE])
