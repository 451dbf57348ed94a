"""U-lines, crews and two sides on worked cases: solving, checking and comparing."""

import dataclasses
import json
import threading

import pytest

import taktline as tl
from brute import planted_line
from taktline import Line, Task
from taktline.balancing.constraints.locks import Lock

# Straight it takes three stations of 10, and as a U two: a with c, and b.
BOW = Line([Task("a", 5), Task("b", 10, "a"), Task("c", 5, "b")])


def fork(**columns):
    """Two tasks that can be done at once, between two that cannot."""
    tasks = {"a": (2, ""), "b": (6, "a"), "c": (5, "a"), "d": (2, "bc")}
    return Line(
        Task(id, time, list(before), **{name: values[i] for name, values in columns.items()})
        for i, (id, (time, before)) in enumerate(tasks.items())
    )


def slots(station):
    return [(slot.task, slot.operator, slot.start) for slot in station.schedule]


def kinds(result):
    return [found.kind for found in result.violations]


def test_a_u_answers_all_four_questions():
    result = tl.balance(BOW, 10, layout="u")
    assert (result.objective, result.status, result.value) == ("stations", "optimal", 2)
    assert (result.stations[0].tasks, result.stations[0].returning) == (("a", "c"), ("c",))
    assert tl.balance(BOW, stations=2, layout="u").value == 10
    assert tl.balance(BOW, stations=(2, 3), layout="u").value == 20
    assert tl.balance(BOW, 10, stations=2, layout="u").valid
    assert tl.balance(Line(BOW.tasks, layout="u"), 10).value == 2
    assert tl.balance(Line(BOW.tasks, layout="u"), 10, layout="straight").value == 3


def test_no_task_is_on_the_way_back_without_need():
    line = Line(Task(i, 5, [i - 1][:i], allowed=1 + i // 2) for i in range(4))
    assert [s.returning for s in tl.balance(line, 10, layout="u").stations] == [(), ()]


def test_together_on_a_u_leaves_out_what_lies_between():
    line = Line(dataclasses.replace(t, together=None if t.id == "b" else "g") for t in BOW.tasks)
    assert tl.balance(line, 10).status == "infeasible"
    assert tl.balance(line, 10, layout="u").value == 2


def test_a_check_finds_the_legs_or_judges_those_given():
    result = tl.check(BOW, [["c", "a"], ["b"]], layout="u")
    assert result.valid
    assert [(s.tasks, s.returning) for s in result.stations] == [(("a", "c"), ("c",)), (("b",), ())]
    assert tl.check(BOW, [["b"], ["a", "c"]], layout="u").reason == (
        "c is in station 2 on the way back, before its predecessor b in station 1 on the way back"
    )
    given = zip(BOW.tasks, [1, 2, 1], ["out", "back", "out"], strict=True)
    line = Line(dataclasses.replace(task, current=at, leg=leg) for task, at, leg in given)
    assert kinds(tl.check(line, layout="u")) == ["precedence"]


def test_a_crew_works_on_one_unit_at_once():
    result = tl.balance(fork(), 10, crew=2)
    assert (result.objective, result.status, result.value) == ("operators", "optimal", 2)
    (station,) = result.stations
    assert (station.load, station.idle_time, station.operators) == (15, 5, 2)
    assert {slot.task: slot.start for slot in station.schedule}["d"] == 8
    assert result.longest_load == max(station.operator_loads) <= 10
    assert tl.balance(fork(), stations=1, crew=2).value == 10
    assert tl.check(fork(), result).stations == result.stations


def test_sides_bind_only_on_a_two_sided_line():
    line = fork(side="RRRE")
    result = tl.balance(line, 15, layout="two-sided")
    assert (result.value, result.crew) == (1, 2)
    assert {slot.operator for slot in result.stations[0].schedule} == {2}
    assert tl.balance(line, 10, layout="two-sided", objective="stations").value == 2
    with pytest.warns(tl.Notice, match="the side column binds only with layout='two-sided'"):
        assert tl.balance(line, 10, crew=2, objective="stations").value == 1


def test_a_bad_side_is_an_error_only_on_a_two_sided_line():
    line = fork()._with_faults({"side": "row 3: the side is 'top'"})
    with pytest.warns(tl.Notice, match="side column"):
        assert tl.balance(line, 15).valid
    with pytest.raises(tl.InputError, match="row 3"):
        tl.balance(line, 15, layout="two-sided")
    assert tl.compare(line, 15).left_out == {"two-sided": "row 3: the side is 'top'"}


def test_a_conflict_names_the_sides():
    tasks = [Task(id, 6, side="L", together="g") for id in "ab"]
    assert tl.balance(Line([*tasks, Task("c", 1, side="R")]), 10, layout="two-sided").reason == (
        "these cannot all hold: a and b must share a station (together: g); "
        "a and b must be done on the left; a and b take 12, and the cycle time is 10; "
        "a station may have 2 operators at most"
    )


@pytest.mark.parametrize(
    ("operator", "start", "cycle", "reason"),
    [
        ([1, 1, 2, 1], [0, 2, 3, 8], 10, None),
        ([1, 1, 2, 1], [0, 2, 1, 8], 10, "c starts at 1 in station 1, before its predecessor a "),
        ([1, 1, 1, 2], [0, 2, 7, 12], 14, "operator 1 of station 1 starts c at 7, but is busy"),
        ([1, 1, 2, 1], [0, 2, 3, 8.000001], 10, "d ends at 10.000001 in station 1, after the"),
        ([1, 1, 1, 2], [0, 2, 8, 13], 12, "operator 1 of station 1 takes 13, more than the"),
        ([1, 1, 3, 1], [0, 2, 2, 8], 10, "station 1 gives c to operator 3, but its operators"),
        ([1, 2, 3, 1], [0, 2, 2, 8], 10, "station 1 has 3 operators, but at most 2"),
    ],
)
def test_a_check_judges_a_given_schedule(operator, start, cycle, reason):
    line = fork(current=[1] * 4, operator=operator, start=start)
    result = tl.check(line, cycle_time=cycle, crew=2)
    assert [found.message[: len(reason)] for found in result.violations] == [reason][: bool(reason)]


def test_a_check_judges_the_sides():
    line = fork(current=[1] * 4, operator=[1, 1, 2, 1], start=[0, 2, 2, 8], side="LRRE")
    assert tl.check(line, layout="two-sided").reason == (
        "b is on the left of station 1, but must be done on the right"
    )


def test_a_check_finds_a_schedule_or_names_the_wait():
    line = fork(current=[1] * 4, operator=[1, 2, 1, 1])
    assert tl.check(line, cycle_time=10, crew=2).valid
    assert tl.check(line, crew=2).cycle_time == 10
    result = tl.check(line, cycle_time=9, crew=2)
    assert result.reason == (
        "no schedule of station 1 fits the cycle time of 9, and the best found takes 10: operator "
        "2 waits 2 for a before starting b and operator 1 waits 1 for b before starting d"
    )
    assert (result.violations[0].ids, len(result.stations[0].schedule)) == (("a", "b", "d"), 4)


def test_a_check_finds_a_schedule_in_which_an_operator_waits_on_purpose():
    tasks = [
        Task("long", 4, operator=1),
        Task("first", 1, operator=2),
        Task("urgent", 1, "first", operator=1),
        Task("last", 4, "urgent", operator=2),
    ]
    result = tl.check(Line(dataclasses.replace(t, current=1) for t in tasks), cycle_time=6, crew=2)
    assert (result.valid, slots(result.stations[0])[1]) == (True, ("urgent", 1, 1))


def test_a_check_of_bare_stations_takes_the_fewest_operators():
    for cycle, count in ((15, 1), (10, 2)):
        result = tl.check(fork(), [list("abcd")], cycle_time=cycle, crew=3)
        assert (result.valid, result.operators) == (True, count)


def test_starts_on_mean_times_pass_although_they_are_rounded(tmp_path):
    line = Line(Task(i, {"A": 1, "B": 2}, [i - 1][:i]) for i in range(5))
    result = tl.balance(line, stations=1, crew=2, mix={"A": 2, "B": 1})
    starts = [slot.start for slot in result.stations[0].schedule]
    assert starts == [0, 1.333334, 2.666667, 4, 5.333334]
    saved, path = result.to_dict(), tmp_path / "answer.json"
    for start, valid in ((2.666667, True), (2.666665, False)):
        saved["stations"][0]["schedule"][2]["start"] = start
        path.write_text(json.dumps(saved))
        assert tl.check(line, path).valid == valid


def test_options_replace_those_of_the_answer_that_they_contradict():
    result = tl.balance(fork(), 10, layout="two-sided")
    assert tl.check(fork(), result).layout == "two-sided"
    in_turn = tl.check(fork(), result, parallel=2)
    assert (in_turn.valid, in_turn.crew, in_turn.stations[0].schedule) == (True, 1, ())


@pytest.mark.parametrize("keywords", [{"layout": "u"}, {"crew": 2}, {"layout": "two-sided"}])
def test_a_rebalance_works_in_every_layout(keywords):
    line = Line(Task(id, 5, current=at) for id, at in zip("abcd", "FGHH", strict=True))
    result = tl.balance(line, 10, rebalance=True, **keywords)
    assert (result.value, len(result.moves), result.moves_lower_bound) == (2, 1, 1)
    fits = tl.balance(line, 10, operators=3, rebalance=True, **keywords)
    assert (fits.objective, fits.status, fits.value) == ("moves", "optimal", 0)


def test_locks_hold_a_task_to_its_operator_or_leg():
    result = tl.balance(fork()._with_locks({"b": Lock(operator=3)}), 10, crew=3)
    assert {slot.task: slot.operator for slot in result.stations[0].schedule}["b"] == 3
    assert tl.balance(BOW._with_locks({"c": Lock(leg="out")}), 10, layout="u").value == 3
    crossed = BOW._with_locks({"a": Lock(leg="back"), "c": Lock(leg="out")})
    assert "a must stay on the way back; c must stay on the way out; c comes after a" in (
        tl.balance(crossed, 10, layout="u").reason
    )


def test_a_solve_on_another_thread_can_be_stopped():
    def stop(progress):
        raise KeyboardInterrupt

    tasks = planted_line(0, 400, cycle=100_003)[0].tasks
    line, results = Line(dataclasses.replace(t, time=t.time + 27_000) for t in tasks), []
    keywords = {"layout": "u", "threads": 1, "time_limit": 60, "on_progress": stop}
    thread = threading.Thread(target=lambda: results.append(tl.balance(line, 100_003, **keywords)))
    thread.start()
    thread.join()
    assert (results[0].valid, results[0].interrupted) == (True, True)


def test_compare_gives_each_layout_that_the_line_allows():
    result = tl.compare(BOW, 10)
    counts = {name: (r.operators, len(r.stations)) for name, r in result.results.items()}
    assert counts == {"straight": (3, 3), "u": (2, 2), "parallel": (2, 1), "crew": (3, 3)}
    assert (result.best, result.left_out) == ("u", {"two-sided": "no task has a side"})
    assert tl.Comparison.from_json(result.to_json()) == result
    assert list(tl.compare(fork(side="LRLE"), 10, crew=1).results)[-2:] == ["parallel", "two-sided"]
    long = tl.compare(BOW, 3)
    assert (long.best, long.results["parallel"].parallel) == ("parallel", 4)
    with pytest.raises(tl.InputError, match="a comparison needs cycle_time"):
        tl.compare(BOW)
