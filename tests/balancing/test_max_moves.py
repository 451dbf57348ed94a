"""The best objective within so many moves. Its values are tested against the oracle elsewhere."""

import math
import random

import pytest

import taktline as tl
from taktline import Line, Task
from taktline.report.summaries import summarise

LOOSE = Line([Task(id, 5, current=number) for number, id in enumerate("abcdef", 1)])
CROWDED = Line([Task(id, 5, current=1 + number // 3) for number, id in enumerate("abcdef")])


def long_line(tasks):
    draw = random.Random(1).randint
    return Line(
        Task(i, draw(100, 400), [max(0, i - draw(1, 9))] if i else [], current=1 + i // 4)
        for i in range(tasks)
    )


def test_each_further_move_saves_a_station_until_none_can_be_saved():
    results = [tl.balance(LOOSE, 10, rebalance=True, max_moves=most) for most in (0, 1, 2, 5, 99)]
    assert [(r.status, r.value, r.lower_bound, len(r.moves)) for r in results] == [
        ("optimal", value, value, 6 - value) for value in (6, 5, 4, 3, 3)
    ]


def test_a_cap_that_is_too_low_says_what_it_takes():
    result = tl.balance(CROWDED, 10, rebalance=True, max_moves=1)
    assert (result.status, result.moves_lower_bound, result.stations) == ("infeasible", 2, ())
    assert result.reason == (
        "a balance at a cycle time of 10 takes 2 moves, more than max_moves=1 allows"
    )


def test_a_line_without_any_balance_does_not_blame_the_cap():
    result = tl.balance(CROWDED, 10, stations=2, rebalance=True, max_moves=1)
    assert result.reason == tl.balance(CROWDED, 10, stations=2).reason


def test_the_cap_holds_where_pins_keep_stations_from_their_best_match():
    tasks = [Task("a", 9, current="A"), Task("b", 1, "a", current="B", allowed="A,C")]
    tasks += [Task(id, 2, "b", current="C", allowed="B,C" if id == "c" else None) for id in "cde"]
    for order in ("A,B,C", "B,A,C"):
        for most in range(5):
            result = tl.balance(
                Line(tasks, station_order=order),
                10,
                rebalance=True,
                max_moves=most,
                time_limit=math.inf,
            )
            assert len(result.moves or ()) <= most and (result.valid or most < 4)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"max_moves": 0}, "max_moves=0 needs rebalance=True"),
        ({"max_moves": -1, "rebalance": True}, "the number of moves must"),
        ({"max_moves": 1.5, "rebalance": True}, "must be a whole number"),
        ({"max_moves": True, "rebalance": True}, "the number of moves must"),
        ({"max_moves": 1, "rebalance": True, "method": "rule"}, "cannot rebalance"),
    ],
)
def test_a_wrong_cap_is_refused(keywords, message):
    with pytest.raises(tl.InputError, match=message):
        tl.balance(LOOSE, 10, **keywords)


def test_reports_and_stored_results_name_the_cap(tmp_path):
    result = tl.balance(LOOSE, 10, rebalance=True, max_moves=2)
    summary = summarise(result)
    assert summary.verdict == "4 stations at a cycle time of 10, within 2 moves: proved optimal."
    assert ("Moves allowed", 2) in summary.figures
    assert result.to_dict()["format"] == "taktline.balance/2"
    assert tl.BalanceResult.from_json(result.to_json()) == result
    assert tl.balance(LOOSE, 10, rebalance=True).to_dict()["format"] == "taktline.balance/1"
    tl.write(result, tmp_path / "capped.xlsx")
    assert len(tl.check(LOOSE, tmp_path / "capped.xlsx").stations) == 4


def test_a_plan_keeps_the_cap_and_claims_no_more():
    line = Line(Task(task.id, {"A": 4, "B": 6}, current=task.current) for task in LOOSE.tasks)
    plan = tl.plan(line, 10, mix={"A": 2, "B": 2}, station_length=12, rebalance=True, max_moves=1)
    assert (len(plan.balance.stations), plan.to_dict()["format"]) == (5, "taktline.plan/2")
    assert "5 stations are the fewest within 1 move" in " ".join(summarise(plan).notes)
    assert tl.PlanResult.from_json(plan.to_json()) == plan


def test_a_search_by_iterations_repeats_and_is_no_worse_than_today():
    line = long_line(80)
    question = {"stations": 20, "rebalance": True, "max_moves": 8, "threads": 1}
    first, second = (
        tl.balance(line, **question, iterations=400, time_limit=limit) for limit in (300, math.inf)
    )
    assert first.stations == second.stations and len(first.moves) <= 8
    assert first.lower_bound <= first.value <= tl.check(line).longest_load


def test_progress_tells_of_balances_within_the_cap_and_can_end_the_search():
    line, seen = long_line(600), []

    def watch(progress):
        seen.append(progress)
        if len(seen) == 3:
            raise KeyboardInterrupt

    limits = {"threads": 1, "time_limit": math.inf, "on_progress": watch}
    result = tl.balance(line, stations=150, rebalance=True, max_moves=200, **limits)
    assert result.interrupted and len(result.moves) <= 200
    values = [progress.value for progress in seen if progress.objective == "cycle_time"]
    assert values and min(values) >= result.value


def test_two_ways_to_staff_the_same_stations_are_told_apart_by_their_moves():
    """Two operators and then one leave as many for later stations as one and then two."""
    times, today = [20, 10, 1, 1, 1, 1, 1, 1], [1, 2, 3, 3, 4, 4, 5, 5]
    line = tl.Line(
        tl.Task(id, time, [0, 1] if id > 1 else [], current=station)
        for id, (time, station) in enumerate(zip(times, today, strict=True))
    )
    asked = {"layout": "u", "parallel": 2, "rebalance": True, "threads": 1, "time_limit": 60}
    result = tl.balance(line, 10, **asked)
    assert (result.value, len(result.moves), result.moves_lower_bound) == (4, 4, 4)
    assert tl.balance(line, 10, max_moves=4, **asked).value == 4
