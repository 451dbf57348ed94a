"""`objects-1.pickle` was written by the first release, from the samples beside it."""

import pickle
from pathlib import Path

import pytest

import taktline as tl

FORMATS = Path(__file__).parents[1] / "formats"


@pytest.fixture(scope="module")
def stored():
    return pickle.loads((FORMATS / "objects-1.pickle").read_bytes())


@pytest.mark.parametrize("name", ["balance", "check", "plan", "sequence", "sweep"])
def test_pickled_results_load(stored, name):
    assert stored[name] == tl.read_result(FORMATS / f"{name}-1.json")


def test_pickled_lines_and_parts_load(stored):
    line = tl.read_line(FORMATS / "line-1.json")
    assert (stored["line"], stored["mix"]) == (line, tl.read_mix(FORMATS / "mix-1.json"))
    parts = {
        "task": line.tasks[0],
        "station": stored["balance"].stations[1],
        "move": stored["balance"].moves[0],
        "violation": stored["check"].violations[0],
        "point": stored["sweep"].points[0],
        "overload": stored["sequence"].overloads[0],
        "station_overload": stored["sequence"].stations[0],
        "progress": tl.Progress("stations", 3, 2, 0.5),
        "row": tl.BatchRow("a.csv", "auto", 0, "{}", "abc"),
    }
    for name, part in parts.items():
        assert (stored[name], repr(stored[name])) == (part, repr(part))
    assert tl.balance(tl.Line([stored["task"]]), 6, mix={"A": 2, "B": 1}).value == 1


def test_pickled_errors_and_functions_load(stored):
    kinds = {"error": tl.InputError, "item_error": tl.InputError, "notice": tl.Notice}
    assert all(isinstance(stored[name], kind) for name, kind in kinds.items())
    assert all(value is getattr(tl, name) for name, value in stored["names"].items())


def test_a_pickled_takt_can_still_be_filled_exactly(stored):
    line = tl.Line([tl.Task("a", {"A": 48, "B": 0})])
    assert stored["takt"] == 6.857142
    assert tl.balance(line, stored["takt"], mix={"A": 1, "B": 6}).value == 1
