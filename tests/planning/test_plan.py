"""What `plan` takes, refuses, says and stores."""

import json
import pickle
from pathlib import Path

import pytest

import taktline as tl
from bench.generate import mixed_line
from taktline.planning.result import proof_in_words

DAY = {"mix": {"Basic": 12, "Plus": 8}, "station_length": 70}


@pytest.fixture
def line(examples):
    return tl.read_line(examples / "two-models.csv")


def test_the_example_leaves_48_where_the_two_steps_left_80(line):
    plan = tl.plan(line, 62, **DAY)
    assert (plan.status, plan.overload, plan.lower_bound) == ("optimal", 48, 48)
    assert (plan.two_step_overload, plan.proved) == (80, ("balance", "sequence", "plan"))
    assert plan.sequence.mix.times[1] == tuple(s.model_loads["Plus"] for s in plan.balance.stations)
    assert proof_in_words(plan) == [
        "Proved: 4 stations are the fewest; no balance with as many stations has a sequence with "
        "less overload.",
        "Balancing first and sequencing after left 80.",
    ]


def test_the_command_says_what_is_proved(cli, examples):
    options = ["--mix", "Basic=12,Plus=8", "--cycle-time", 62, "--station-length", 70]
    text = " ".join(cli("plan", examples / "two-models.csv", *options).stdout.split())
    assert "Proved: 4 stations are the fewest" in text
    saved = json.loads(cli("plan", examples / "two-models.csv", *options, "--json").stdout)
    assert (saved["format"], saved["overload"], saved["lower_bound"]) == ("taktline.plan/1", 48, 48)


def test_a_spare_station_is_used(line):
    plan = tl.plan(line, 62, stations=5, **DAY)
    assert (plan.status, plan.overload, len(plan.balance.stations)) == ("optimal", 0, 5)
    assert proof_in_words(plan)[0].startswith("Proved: no balance with at most 5 stations has")


def test_a_rebalance_and_another_method_keep_their_balance(line):
    first = tl.balance(line, 62, mix=DAY["mix"])
    at = {id: station.number for station in first.stations for id in station.tasks}
    today = tl.Line.from_dict(
        {
            **line.to_dict(),
            "tasks": [{**t, "current": at[t["id"]]} for t in line.to_dict()["tasks"]],
        }
    )
    plan = tl.plan(today, 62, rebalance=True, **DAY)
    assert (plan.status, plan.overload, plan.balance.moves) == ("feasible", 80, ())
    assert (plan.lower_bound, plan.proved) == (None, ("balance", "sequence"))
    assert proof_in_words(plan)[1].startswith("Not proved: no balance with as many stations")
    plain = tl.Line([tl.Task(task.id, task.model_times, task.predecessors) for task in line.tasks])
    by_rule = tl.plan(plain, 62, method="rule", **DAY)
    assert by_rule.balance.stations == tl.balance(plain, 62, mix=DAY["mix"], method="rule").stations
    assert by_rule.two_step_overload is None


def test_a_line_without_a_balance_has_no_sequence(line):
    plan = tl.plan(line, 20, **DAY)
    assert (plan.status, plan.sequence, plan.proved) == ("infeasible", None, ())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"layout": "u"}, "cannot be combined with layout='u'"),
        ({"layout": "two-sided"}, "cannot be combined with layout='two-sided'"),
        ({"crew": 2}, "cannot be combined with crew=2"),
        ({"mix": {"Basic": 0.5, "Plus": 0.5}}, "whole number"),
        ({"station_length": [70, 70]}, "2 lengths given for 4 stations"),
    ],
)
def test_refusals(line, arguments, message):
    with pytest.raises(tl.InputError, match=message):
        tl.plan(line, 62, **{**DAY, **arguments})


def test_a_plan_may_need_fewer_stations_than_it_has_lengths():
    line = tl.Line([tl.Task("a", {"A": 3, "B": 1}), tl.Task("b", 0, "a")])
    with pytest.warns(tl.Notice, match="needs 1 station"):
        plan = tl.plan(line, stations=3, mix={"A": 1, "B": 1}, station_length=[2.5, 9, 9])
    assert (plan.status, plan.overload) == ("optimal", 0.5)


def test_parallel_operators_take_units_in_turn(tmp_path):
    line = tl.Line([tl.Task("a", {"A": 26, "B": 14})])
    plan = tl.plan(line, 10, parallel=2, mix={"A": 2, "B": 2}, station_length=13)
    # Each operator has 26 for a unit, and must follow an A with a B.
    order = plan.sequence.sequence
    assert (plan.overload, plan.balance.operators) == (0, 2) and order[0] != order[2]
    assert tl.check(plan.sequence.mix, ["A", "B", "A", "B"]).value == 6
    tl.write(plan, tmp_path / "plan.json")
    assert plan.to_dict()["format"] == "taktline.plan/2"
    assert tl.read_result(tmp_path / "plan.json") == plan == pickle.loads(pickle.dumps(plan))


def test_a_take_rate_counts_in_each_models_load():
    line = tl.Line([tl.Task("a", {"A": 10, "B": 4}), tl.Task("b", 8, take_rate=0.25)])
    plan = tl.plan(line, 9, mix={"A": 1, "B": 1}, station_length=11)
    assert (plan.sequence.mix.times, plan.overload) == (((12,), (6,)), 1)


@pytest.mark.parametrize("version", [1, 2])
def test_a_stored_plan_opens_whole(version):
    path = Path(__file__).parent.parent / "formats" / f"plan-{version}.json"
    saved, again = json.loads(path.read_text()), tl.read_result(path).to_dict()
    assert all(again[key] == saved[key] for key in ("format", "status", "overload", "runtime"))
    assert again["sequence"]["sequence"] == saved["sequence"]["sequence"]


def test_an_interrupt_gives_the_best_plan_so_far():
    line, mix = mixed_line(100, 8, 80, seed=2)
    seen = []

    def stop(progress):
        seen.append(progress)
        if progress.objective == "overload" and progress.value is not None:
            raise KeyboardInterrupt

    plan = tl.plan(line, mix=mix, station_length=1020, time_limit=600, threads=1, on_progress=stop)
    assert plan.interrupted and plan.valid and seen[-1].value == plan.overload
