"""Machine types, limits, take rates and the peak time, on worked cases."""

import pickle

import pytest

import taktline as tl
from taktline import Line, Task


def test_machine_types_cap_a_station():
    machines = ["press", "drill", "press", "manual", "drill, saw"]
    line = Line(Task(i, 1, machine=machine) for i, machine in enumerate(machines))
    assert [tl.balance(line, 9, machine_types=n).value for n in (None, 3, 2)] == [1, 1, 2]
    result = tl.balance(line, 9, machine_types=2)
    assert (result.machines, result.total_machines) == ({"press": 1, "drill": 1, "saw": 1}, 3)
    (fault,) = tl.check(line, [range(5)], machine_types=2).violations
    assert (fault.kind, fault.ids) == ("machine_types", ("0", "1", "2", "4"))
    assert "needs 3 machine types, but may have 2: press for 0 and 2" in fault.message


def test_limits_cap_each_column_exactly():
    line = Line(Task(i, 1, amounts={"Area": 0.1, "bins": i % 2}) for i in range(6))
    assert tl.balance(line, 9).value == 1
    assert tl.balance(line, 9, limits={"area": 0.3}).value == 2
    result = tl.balance(line, 9, limits={"Area": 0.29, "bins": 1})
    assert [station.totals for station in result.stations] == [{"Area": 0.2, "bins": 1}] * 3
    given = tl.check(line, [range(4), [4, 5]], limits={"Area": 0.3})
    assert given.reason == "station 1 has 0.4 of Area, more than the limit of 0.3"


def test_a_take_rate_counts_its_share_and_the_peak_counts_all():
    line = Line(
        [Task("base", 4), Task("roof", 10, take_rate=0.3), Task("hook", 9, take_rate=1 / 3)]
    )
    (station,) = tl.balance(line, 10).stations
    assert station.load == 10
    result = tl.balance(line, 10, peak_time=14)
    assert (result.value, max(s.peak_load for s in result.stations) <= 14) == (2, True)
    assert tl.check(line, [["base", "roof", "hook"]], peak_time=14).reason == (
        "station 1 takes 23 on a unit with every option, more than the peak time of 14"
    )


def test_the_peak_time_binds_each_model_in_demand():
    line = Line([Task("a", {"A": 8, "B": 2}), Task("b", {"A": 6, "B": 4}, take_rate=0.5)])
    (station,) = tl.balance(line, 9, mix={"A": 1, "B": 1}).stations
    assert (station.load, station.model_loads) == (7.5, {"A": 11, "B": 4})
    assert tl.balance(line, 9, mix={"A": 1, "B": 1}, peak_time=13).value == 2
    assert tl.balance(line, 9, mix={"A": 0, "B": 1}, peak_time=6).value == 1


@pytest.mark.parametrize(
    ("tasks", "keywords", "reason"),
    [
        (
            [Task("a", 1, machine="saw, drill")],
            {"machine_types": 1},
            "a needs the machine saw; a needs the machine drill; "
            "a station may have 1 machine type at most",
        ),
        (
            [Task(id, 1, machine=id * 2) for id in "abc"],
            {"machine_types": 1, "stations": 2},
            "a needs the machine aa; b needs the machine bb; c needs the machine cc; a station "
            "may have 1 machine type at most; the line may have 2 stations at most",
        ),
        (
            [Task(id, 1, amounts={"area": 3, "bins": 1}, together="g") for id in "ab"],
            {"limits": {"area": 5, "bins": 2}},
            "a and b must share a station (together: g); "
            "a and b have 6 of area, and a station's limit is 5",
        ),
        (
            [Task("a", 1, amounts={"area": 0.5})],
            {"limits": {"area": 0}},
            "a has 0.5 of area, and a station's limit is 0",
        ),
        (
            [Task("a", 20, take_rate=0.1)],
            {"peak_time": 12},
            "a takes 20 on a unit with every option; "
            "a station may take the peak time of 12 at most",
        ),
    ],
)
def test_conflicts_are_explained(tasks, keywords, reason):
    result = tl.balance(Line([*tasks, Task("bystander", 1)]), 10, **keywords)
    assert (result.status, result.reason) == ("infeasible", f"these cannot all hold: {reason}")
    assert result.details["conflict"] == [task.id for task in tasks]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"limits": {"bins": 2}}, "a limit on bins, but no task has an amount of it, only of area"),
        ({"limits": {"area": -2}}, "the limit on area must not be negative"),
        ({"limits": "area=2"}, "limits must be like"),
        ({"machine_types": 0}, "machine_types.* must be at least 1"),
        ({"peak_time": 0}, "peak_time.* must be more than 0"),
    ],
)
def test_bad_options_are_named(keywords, message):
    with pytest.raises(tl.InputError, match=message):
        tl.balance(Line([Task("a", 1, amounts={"area": 1})]), 5, **keywords)


def test_a_cap_on_machines_that_no_task_has_gets_a_notice():
    with pytest.warns(tl.Notice, match="no task has a machine"):
        assert tl.balance(Line([Task("a", 1)]), 5, machine_types=1).value == 1


def test_amounts_and_limits_are_never_rounded_in_silence():
    thirds = Line(Task(i, 1, amounts={"area": 1 / 3}) for i in range(3))
    with pytest.warns(tl.Notice, match="amounts of area .* rounded up") as notices:
        assert tl.balance(thirds, 5, limits={"area": 1}).value == 2
    assert len(notices) == 1
    tenths = Line(Task(i, 1, amounts={"area": 0.1}) for i in range(3))
    with pytest.warns(tl.Notice, match="the limit on area is rounded down"):
        assert tl.balance(tenths, 5, limits={"area": 1 / 3}).value == 1
    with pytest.raises(tl.InputError, match="the limit on area must be at least"):
        tl.balance(tenths, 5, limits={"area": 5e-7})


def test_a_readers_fault_waits_for_the_option_that_needs_the_column():
    faults = {"machine": "row 2: an error", "amounts:area": "row 3: not a number"}
    line = pickle.loads(pickle.dumps(Line([Task("a", 1)])._with_faults(faults)))
    assert tl.balance(line, 5).valid
    with pytest.raises(tl.InputError, match="row 2: an error"):
        tl.balance(line, 5, machine_types=1)
    with pytest.raises(tl.InputError, match="row 3: not a number"):
        tl.balance(line, 5, limits={"area": 1})


def test_a_saved_answer_is_checked_under_its_own_limits():
    line = Line(Task(i, 1, amounts={"area": 2}) for i in range(2))
    result = tl.balance(line, 5, limits={"area": 4})
    grown = Line(Task(i, 1, amounts={"area": 3}) for i in range(2))
    assert [found.kind for found in tl.check(grown, result).violations] == ["limit"]
    assert tl.check(grown, result, limits={"area": 6}).valid
