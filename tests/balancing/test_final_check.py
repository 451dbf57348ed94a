"""The final check catches a search that is wrong, and stored results keep their versions."""

import random
from pathlib import Path
from types import SimpleNamespace

import pytest

import taktline as tl
from brute import seeds
from taktline import Line, Task, _core
from taktline.balancing.constraints import CONSTRAINTS
from taktline.balancing.constraints.base import Rules
from taktline.balancing.diagnosis.matching import matching_faults
from taktline.balancing.methods.rebalance import match_stations

FORMATS = Path(__file__).parents[1] / "formats"


def test_the_two_matchings_agree():
    for seed in seeds(300):
        draw = random.Random(seed).randint
        line = Line(Task(i, 1, current=draw(0, 6)) for i in range(draw(1, 30)))
        station_of = [draw(0, 6) for _ in line.tasks]
        was = match_stations(line, station_of)
        assert list(matching_faults(line, station_of, was)) == [], seed
        assert list(matching_faults(line, station_of, dict(list(was.items())[1:]))), seed


@pytest.mark.parametrize(("old", "fault"), [([1, 0], "out of order"), ([0, -1], "fewer tasks")])
def test_a_wrong_match_of_stations_is_caught(monkeypatch, old, fault):
    monkeypatch.setattr(_core, "match_stations", lambda *_: SimpleNamespace(old_station=old))
    with pytest.raises(tl.TaktlineError, match=fault):
        tl.balance(Line([Task("a", 5, current=1), Task("b", 5, current=2)]), 5, rebalance=True)


@pytest.mark.parametrize(
    ("keywords", "columns", "fault"),
    [
        ({"layout": "u"}, ([0, 1], [1, 0], [0, 0], [0, 0]), "before its predecessor a"),
        ({"parallel": 2, "machine_types": 1}, ([0, 0],) * 4, "needs 2 machine types"),
        ({"parallel": 2, "operators": 1}, ([0, 1], *([0, 0],) * 3), "there are 2 operators"),
        ({"crew": 2}, ([0, 0], [0, 0], [0, 1], [0, 3]), "before its predecessor a ends"),
        ({"crew": 2}, ([0, 0], [0, 0], [0, 1], [0, 6]), "after the cycle time"),
    ],
)
def test_a_wrong_answer_in_a_layout_is_caught(monkeypatch, keywords, columns, fault):
    wrong = SimpleNamespace(staffing=_core.Staffing(*columns), bound=1, bound_parts=1)
    monkeypatch.setattr(_core, "staff", lambda *_: wrong)
    line = Line([Task("a", 4, machine="saw"), Task("b", 5, "a", machine="drill")])
    with pytest.raises(tl.TaktlineError, match=f"a fault in Taktline.*{fault}"):
        tl.balance(line, 10, smooth=False, **keywords)


def test_too_many_moves_are_caught(monkeypatch):
    monkeypatch.setattr("taktline.balancing.methods.rebalance.count_moves", lambda *_: 0)
    line = Line([Task("a", 5, current=1), Task("b", 5, current=2)])
    with pytest.raises(tl.TaktlineError, match="it moves 1 task"):
        tl.balance(line, 10, rebalance=True, max_moves=0)


def test_a_bound_that_only_rounds_to_the_value_is_no_proof(monkeypatch):
    staffing = _core.Staffing([0], [0], [0], [0])
    close = SimpleNamespace(staffing=staffing, bound=1, bound_parts=4)
    monkeypatch.setattr(_core, "shortest_staffed_cycle", lambda *_: close)
    result = tl.balance(Line([Task("a", 0.000001)]), operators=3, parallel=3)
    assert (result.status, result.value, result.lower_bound) == ("feasible", 0.000001, 0.000001)


def test_each_constraint_has_its_field():
    assert sorted(kind.name for kind in CONSTRAINTS) == sorted(Rules._fields)


@pytest.mark.filterwarnings("ignore:the side column")
@pytest.mark.parametrize(
    ("columns", "keywords", "versions"),
    [
        ({"machine": "saw", "category": "VA", "amounts": {"area": 1}}, {}, (1, 1)),
        ({"current": "S1"}, {"parallel": 1, "layout": "straight"}, (1, 1)),
        ({"current": "Packing"}, {}, (2, 1)),
        ({"side": "L"}, {}, (2, 1)),
        ({"take_rate": 0.5}, {}, (2, 2)),
        ({}, {"layout": "u"}, (1, 2)),
        ({}, {"peak_time": 9}, (1, 2)),
    ],
)
def test_a_new_version_is_written_only_where_the_first_would_mislead(columns, keywords, versions):
    line = Line([Task("a", 1, **columns)])
    items = line, tl.balance(line, 5, **keywords), tl.sweep(line, (1, 2), **keywords)
    assert [int(item.to_dict()["format"][-1]) for item in items] == [*versions, versions[1]]
    assert [type(item).from_json(item.to_json()) for item in items] == list(items)


def test_the_sample_of_a_two_sided_balance_is_still_valid():
    result = tl.read_result(FORMATS / "balance-2.json")
    again = tl.check(tl.read_line(FORMATS / "line-2.json"), result)
    assert (again.valid, again.layout, again.operators) == (True, "two-sided", result.operators)
    assert [s.schedule for s in again.stations] == [s.schedule for s in result.stations]
