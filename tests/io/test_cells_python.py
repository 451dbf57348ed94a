"""Narrow floats from NumPy and pandas keep the value that was typed."""

import numpy as np
import pytest

import taktline as tl

pd = pytest.importorskip("pandas")
pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

TIMES = [0.1, 0.2, 0.3]


def times_of(source):
    return [task.time for task in tl.read_line(source, precedence="none").tasks]


@pytest.mark.parametrize("kind", ["float32", "float16", "Float32", "Sparse[float32]"])
def test_a_frame_gains_no_noise(kind):
    frame = pd.DataFrame({"task": [*"ABC"], "time": pd.Series(TIMES).astype(kind)})
    assert times_of(frame) == times_of(dict(frame.items())) == TIMES
    assert tl.balance(tl.read_line(frame, precedence="none"), cycle_time=0.6).value == 1


def test_rows_from_a_frame_gain_no_noise_and_other_floats_stay():
    frame = pd.DataFrame({"task": [*"ABC"], "time": np.float32(TIMES)})
    assert times_of(frame.to_dict("records")) == times_of(frame.to_numpy()) == TIMES
    assert times_of([["A", 1 / 3], ["B", 0.125]]) == [1 / 3, 0.125]


@pytest.mark.parametrize("kind", [np.float32, np.float16])
def test_arrays_and_rows_gain_no_noise(kind):
    array = np.array([*enumerate(TIMES, 1)], kind)
    records = np.array([*enumerate(TIMES, 1)], [("task", int), ("time", kind)])
    for source in (array, records, [[*row] for row in array], [pd.Series(row) for row in array]):
        assert times_of(source) == TIMES
