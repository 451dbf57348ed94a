"""Stations that go by names, and the columns that describe a task."""

import dataclasses
import pickle

import pytest

import taktline as tl
from taktline import Line, Task


def row(*labels, time=5, **keywords):
    """A chain with a task in each of these stations."""
    tasks = [Task(f"t{i}", time, [f"t{i - 1}"][:i], current=at) for i, at in enumerate(labels)]
    return Line(tasks, **keywords)


def named(result):
    return [(station.number, station.name, *station.tasks) for station in result.stations]


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        (["F1", "F2", "M1"], {1: "F1", 2: "F2", 3: "M1"}),
        (["M10", "F1", "M9", "m-09"], {1: "M9", 2: "M10", 3: "F1"}),
        (["Weld", "Packing", "weld", "Ｗｅｌｄ"], {1: "Weld", 2: "Packing"}),
        ([20, "Packing", 10], {1: "10", 2: "20", 3: "Packing"}),
        (["Final test 2", "Final test 1", "1A"], {1: "Final test 1", 2: "Final test 2", 3: "1A"}),
        (["S30", "s010", 20, "30"], {10: "s010", 30: "S30"}),
        ([10, "20"], {}),
    ],
)
def test_labels_are_ordered_by_first_appearance_and_then_by_number(labels, names):
    line = row(*labels)
    assert line.station_names == names
    assert Line.from_json(line.to_json()).station_names == names


def test_labels_with_one_prefix_are_numbers_as_ever():
    line = row("S10", "s020", 30)
    assert [task.current for task in line.tasks] == [10, 20, 30]
    assert (line, line.to_dict()["format"]) == (row(10, 20, 30), "taktline.line/1")
    assert named(tl.check(line)) == [(10, "S10", "t0"), (20, "s020", "t1"), (30, None, "t2")]


def test_stations_with_one_number_and_two_prefixes_stay_two():
    line = row("F1", "M1")
    assert named(tl.check(line, cycle_time=5)) == [(1, "F1", "t0"), (2, "M1", "t1")]
    assert tl.balance(line, 5, rebalance=True).moves == ()


def test_the_station_order_overrules():
    result = tl.check(row("F1", "M1", "F2"))
    assert result.reason == "t2 is in station F2, before its predecessor t1 in station M1"
    assert tl.check(row("F1", "M1", "F2", station_order="f1, M1,F2")).valid
    assert tl.check(row("S2", "S1", station_order=["S2", "S1"])).valid
    spare = tl.check(row("A", "C", station_order="A,B,C"))
    assert named(spare) == [(1, "A", "t0"), (2, "B"), (3, "C", "t1")]


def test_a_new_station_is_not_the_named_one_with_its_number():
    line = row("S1", 2, "S2", station_order=["S1", 2, "S2"])
    assert line.station_names == {1: "S1", 2: "2", 3: "S2"}


def test_a_question_may_give_the_station_order():
    line = Line([Task("a", 5, current="S2", allowed="S2"), Task("b", 5, "a", current="S1")])
    result = tl.balance(line, 5, rebalance=True, station_order="S2,S1")
    assert (named(result), result.moves) == ([(1, "S2", "a"), (2, "S1", "b")], ())


@pytest.mark.parametrize(("order", "message"), [("A,Bb", "leaves out B"), ("A,B,a", "a twice")])
def test_a_wrong_station_order_is_refused(order, message):
    with pytest.raises(tl.InputError, match=message):
        row("A", "B", station_order=order)


@pytest.mark.parametrize(
    ("allowed", "first"),
    [
        ("final test", 4),
        ("Pre-fit; M1", 2),
        (["M1", "Final test"], 3),
        ("M1 - Final test", 3),
        ("F1 M1", 1),
        (3, 3),
    ],
)
def test_allowed_takes_names(allowed, first):
    order = ["F1", "Pre-fit", "M1", "Final test"]
    result = tl.balance(Line([Task("a", 1, allowed=allowed)], station_order=order), 5)
    assert [station.name for station in result.stations] == order[:first]
    assert result.stations[-1].tasks == ("a",)


def test_allowed_with_one_prefix_goes_by_number():
    line = Line([Task("a", 1, allowed="S2-S3"), Task("b", 1, allowed="s5, 7")])
    assert [task.allowed for task in line.tasks] == ["2-3", "5 7"]


@pytest.mark.parametrize(
    ("allowed", "order", "message"),
    [
        ("Paint", "A,B", "task a: .*'Paint' is unknown; the stations are A and B"),
        ("Paint", None, "'Paint' is unknown; give numbers.* station_order"),
        ("F1, M1", None, "'M1' is unknown"),
        ("B-A", "A,B", "run against the order"),
    ],
)
def test_an_unknown_allowed_station_is_refused(allowed, order, message):
    with pytest.raises(tl.InputError, match=message):
        Line([Task("a", 1, allowed=allowed)], station_order=order)


def test_messages_use_the_names():
    tasks = [Task("a", 1, allowed="Pack", current="Weld"), Task("b", 1, "a", allowed="Weld")]
    line = Line(tasks, station_order="Weld,Pack")
    assert "a is in station Weld, but may only use Pack" in tl.check(line).reason
    assert "a may only use station Pack; b may only use station Weld" in tl.balance(line, 5).reason


def test_a_rebalance_keeps_the_names():
    times = {"Weld": 9, "Drill": 2, "Paint": 4, "Pack": 9}
    ids = ["a", "b", "c", "d"]
    tasks = [Task(ids[i], times[at], ids[:i], current=at) for i, at in enumerate(times)]
    result = tl.balance(Line([*tasks, Task("e", 1, "c", current="Paint")]), 9, rebalance=True)
    assert [(s.number, s.name, s.was) for s in result.stations] == [
        (1, "Weld", 1),
        (2, "Paint", 3),
        (3, "Pack", 4),
    ]
    assert result.moves == (tl.Move("b", 2, 2, "Drill", "Paint"),)
    assert named(tl.check(result.line, result)) == named(result)


@pytest.mark.parametrize(("pin", "names"), [("A", ["A", "C"]), ("B", ["A", "B"])])
def test_a_pinned_task_ends_in_the_station_of_that_name(pin, names):
    tasks = [Task("a", 9, current="A"), Task("b", 1, "a", current="B", allowed=pin)]
    tasks += [Task(id, 4, "b", current="C") for id in "cd"]
    result = tl.balance(Line(tasks), 10, rebalance=True)
    assert [station.name for station in result.stations] == names
    assert tl.check(result.line, result).valid


def test_a_given_answer_may_name_its_stations():
    line = row("Weld", "Paint", "Pack")
    turned = tl.check(line, {"t2": "pack", "t1": "Weld", "t0": "Weld"})
    assert named(turned) == [(1, "Weld", "t0", "t1"), (3, "Pack", "t2")]
    longer = tl.check(line, {"Weld": ["t0"], "Grind": ["t1"], "Pack": ["t2"]})
    assert (longer.valid, [s.name for s in longer.stations]) == (True, ["Weld", "Grind", "Pack"])
    plain = tl.check(row(1, 2, 3), {"t0": "F1", "t1": "f01", "t2": "M1"})
    assert named(plain) == [(1, "F1", "t0", "t1"), (2, "M1", "t2")]


def test_categories_give_shares():
    kinds = {"a": (6, "VA"), "b": (2, "walk"), "c": (1, "Value-added"), "d": (1, None)}
    line = Line(Task(id, time, category=category) for id, (time, category) in kinds.items())
    result = tl.check(line, [["a", "b"], ["c", "d"]])
    assert [station.value_added_share for station in result.stations] == [0.75, 0.5]
    assert result.category_shares == pytest.approx({"VA": 0.6, "walk": 0.2, "Value-added": 0.1})
    assert result.value_added_share == pytest.approx(0.7)
    own = tl.balance(Line([Task("a", 1, category="electrical")]), 1)
    assert (own.category_shares, own.value_added_share) == ({"electrical": 1}, None)


@pytest.mark.parametrize(
    ("task", "time"),
    [
        (Task("a", readings=[30, 28, None, 32], rating="90%", allowance=0.1), 29.7),
        (Task("a", readings=[1, 1, 2]), 1.333334),
        (Task("a", 10, rating=1.2, allowance="15%"), 13.8),
        (Task("a", {"A": 10, "B": 20}, rating=1.1), 22),
    ],
)
def test_a_time_study_gives_the_standard_time_once(task, time):
    copies = [
        dataclasses.replace(task),
        pickle.loads(pickle.dumps(task)),
        Line.from_json(Line([task]).to_json()).tasks[0],
        eval(repr(task)),
    ]
    assert (task.time, copies) == (time, [task] * 4)


def test_columns_are_tidied():
    task = Task("a", 1, machine="Overlock, hand,Flatlock ", side=" Left", take_rate="30%")
    assert (task.machine, task.side, task.take_rate) == (("Overlock", "Flatlock"), "L", 0.3)
    assert Task("a", 1, machine=["-", "Manual"], side="") == Task("a", 1)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"take_rate": 1.2}, "the take rate must be at most 1"),
        ({"take_rate": "often"}, "the take rate must be like 0.3 or 30%"),
        ({"amounts": {"area": -1}}, "the amount of area must not be negative"),
        ({"amounts": 3}, "amounts must be like"),
        ({"side": "top"}, "the side must be L, R, or E"),
        ({"readings": [4, 6]}, "give a time or readings, not both"),
        ({"rating": 110}, "the rating must be at most 5 or 500%"),
        ({"rating": 0}, "the rating must be more than 0"),
        ({"leg": "up"}, "the leg must be out or back"),
        ({"operator": 0}, "the operator must be at least 1"),
    ],
)
def test_a_bad_column_names_the_task(keywords, message):
    with pytest.raises(tl.InputError, match=f"task a: {message}"):
        Task("a", 1, **keywords)


def test_json_keeps_todays_station_a_number_and_gives_its_name_a_new_field():
    labels = ["F1", "Packing", "f01", 1, None]
    line = tl.Line([tl.Task(f"t{i}", 1, current=label) for i, label in enumerate(labels)])
    tasks = line.to_dict()["tasks"]
    assert [task.get("current") for task in tasks] == [1, 2, 1, 3, None]
    assert [task.get("current_name") for task in tasks] == ["F1", "Packing", "f01", "1", None]
    assert tl.Line.from_json(line.to_json()) == line
