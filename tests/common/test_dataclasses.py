"""Lines and results are dataclasses of the standard library."""

import dataclasses

import pytest

import taktline as tl


def test_a_result_works_with_the_functions_of_dataclasses():
    result = tl.balance(tl.Line([tl.Task("a", 3), tl.Task("b", 4, "a")]), 5)
    assert dataclasses.replace(result, seed=7).seed == 7
    assert dataclasses.asdict(result.stations[1])["tasks"] == ("b",)
    assert dataclasses.asdict(result)["line"]["tasks"][0]["id"] == "a"
    assert dataclasses.replace(result.line.tasks[1], time=2) == tl.Task("b", 2, "a")
    assert dataclasses.replace(result.line, cycle_time=9).cycle_time == 9
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.seed = 1
