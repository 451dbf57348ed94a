"""`balance`, `check` and `sweep` on worked cases: figures, reasons, limits and bad arguments."""

import _thread
import dataclasses
import itertools
import math
import threading
from decimal import Decimal
from fractions import Fraction
from unittest.mock import patch

import numpy as np
import pytest

import taktline as tl
from brute import assert_valid, placement, planted_line
from taktline import Line, Task
from taktline.balancing.solver import Solver


@pytest.fixture(scope="module")
def washer(examples):
    return tl.read_line(examples / "washer-dryer.csv")


@pytest.fixture(scope="module")
def hard():
    """No search proves this line soon."""
    line, _ = planted_line(0, 400, cycle=100_003)
    return Line(dataclasses.replace(task, time=task.time + 27_000) for task in line.tasks)


def test_the_washer_dryer_line(washer):
    result = tl.balance(washer, 83.22, time_limit=math.inf)
    assert (result.status, result.value, result.longest_load) == ("optimal", 29, 83.19)
    assert_valid(washer, placement(result), 83.22 + 1e-9)
    paper = tl.check(washer)
    assert (paper.valid, paper.value, round(paper.efficiency, 4)) == (True, 31, 0.6237)


def test_the_figures():
    line = Line([Task("A", 6), Task("B", 7, "A"), Task("C", 2, "B"), Task("D", 1, "A")])
    result = tl.check(line, [["A"], ["D", "C", "B"]], cycle_time=12)
    assert result.stations == (
        tl.Station(1, ("A",), 6, 6, 0.5),
        tl.Station(2, ("B", "C", "D"), 10, 2, 10 / 12),
    )
    assert (result.efficiency, result.balance_delay) == pytest.approx((2 / 3, 1 / 3))
    assert (result.smoothness, result.critical_path, result.critical_time) == (
        4,
        ("A", "B", "C"),
        15,
    )


@pytest.mark.parametrize("kind", [float, Decimal, Fraction, np.float32, np.float64])
def test_decimal_times_are_exact(kind):
    result = tl.balance(Line([Task("a", kind("0.1")), Task("b", kind("0.2"))]), kind("0.3"))
    assert (result.value, result.stations[0].load) == (1, 0.3)
    assert tl.balance(Line([Task("a", 0.1 + 0.2)]), 0.3).valid


def test_more_than_six_decimals_round_to_the_safe_side():
    with pytest.warns(tl.Notice, match="rounded up"):
        assert tl.balance(Line([Task(id, 1 / 3) for id in "abc"]), 1).value == 2
    with pytest.warns(tl.Notice, match="rounded down"):
        assert tl.balance(Line([Task("a", 1)]), 1.9999999).cycle_time == 1.999999


def test_huge_times_are_exact_or_refused():
    assert tl.balance(Line([Task("a", 10**17), Task("b", 2 * 10**17)]), 3 * 10**17 - 1).value == 2
    with pytest.raises(tl.InputError, match="too large"):
        tl.balance(Line([Task("a", 10**17), Task("b", 1)]), 10**18)


def test_mixed_models_are_balanced_on_the_exact_mean():
    line = Line([Task(id, {"A": 1, "B": 0}) for id in "abc"])
    [station] = tl.balance(line, 1, mix={"A": 1, "B": 2}).stations
    assert (station.load, station.model_loads) == (1, {"A": 3, "B": 0})
    shortest = tl.balance(line, stations=3, mix={"A": 1, "B": 2})
    assert (shortest.status, shortest.value) == ("optimal", 0.333334)
    assert tl.check(line, shortest).valid
    with pytest.raises(tl.InputError, match="mix="):
        tl.balance(line, 1)


@pytest.mark.parametrize("shares", [(1 / 3, 2 / 3), (1e-8, 2e-8), (0.1, 0.2)])
def test_shares_of_demand_are_not_rounded(shares):
    line = Line([Task("a", {"A": 3, "B": 0})])
    assert tl.balance(line, 1, mix=dict(zip("AB", shares, strict=True))).stations[0].load == 1


def test_a_mean_load_may_fill_the_available_time_exactly():
    mix, takt = {"A": 30, "B": 40}, tl.takt_time(70, 480)
    line = Line([Task("a", {"A": 4, "B": 5}), Task("b", {"A": 4, "B": 1})])
    result = tl.balance(line, takt, mix=mix)
    assert (takt, result.value, result.cycle_time) == (6.857142, 1, 6.857143)
    assert tl.check(line, result).valid
    assert tl.balance(line, tl.takt_time(70, 479.99999), mix=mix).value == 2


def test_a_station_stays_empty_where_allowed_forces_it():
    result = tl.balance(Line([Task("a", 1, allowed=1), Task("b", 1, allowed="3-4")]), 5)
    assert [station.tasks for station in result.stations] == [("a",), (), ("b",)]
    assert result.value == 3


def test_loads_are_evened_out_unless_that_is_turned_off():
    line = Line(Task(id, 1) for id in range(12))
    assert [station.load for station in tl.balance(line, 5).stations] == [4, 4, 4]
    assert [station.load for station in tl.balance(line, 5, smooth=False).stations] == [5, 5, 2]


def test_taking_out_a_station_moves_only_its_own_tasks():
    times = [4, 1, 5, 5, 5]
    line = Line(Task(i, t, [i - 1] if i else [], current=10 * (i + 1)) for i, t in enumerate(times))
    result = tl.balance(line, 5, rebalance=True)
    assert (result.value, len(result.moves), result.moves_lower_bound) == (4, 1, 1)
    assert [station.was for station in result.stations][1:] == [30, 40, 50]


def test_a_new_task_is_no_move():
    line = Line([Task("a", 3, current=1), Task("b", 5, "a", current=2), Task("new", 2, "a")])
    assert tl.balance(line, 5, rebalance=True).moves == ()


def test_check_names_every_violation():
    line = Line(
        [
            Task("a", 4, zone="x", together="g"),
            Task("b", 4, "a", zone="y", apart="q"),
            Task("c", 4, "d", apart="q", allowed=2),
            Task("d", 1, together="g"),
            Task("e", 1),
        ]
    )
    result = tl.check(line, [["a", "b", "c"], ["d", "a", "x"]], cycle_time=10, stations=1)
    assert (result.valid, result.status) == (False, "infeasible")
    assert {found.kind: found.ids for found in result.violations} == {
        "repeated": ("a",),
        "unknown": ("x",),
        "missing": ("e",),
        "precedence": ("d", "c"),
        "allowed": ("c",),
        "cycle_time": ("a", "b", "c"),
        "zone": ("a", "b"),
        "together": ("a", "d"),
        "apart": ("b", "c"),
        "stations": (),
    }


def test_sweep(examples):
    line = tl.read_line(examples / "twelve-tasks.csv", unit="min")
    points = tl.sweep(line, "2..4").points
    assert [(p.stations, p.cycle_time) for p in points] == [(2, 60), (3, 40), (4, 31)]
    assert (points[1].units_per_hour, points[2].efficiency) == pytest.approx((1.5, 120 / 124))


def test_a_sweep_answers_the_counts_that_it_has_no_time_for(hard, monkeypatch):
    # Without the grace after the limit, no machine is fast enough to search a second count.
    monkeypatch.setattr("taktline.balancing.sweep._GRACE_SECONDS", 0)
    with patch.object(
        Solver, "solve_exactly", autospec=True, side_effect=Solver.solve_exactly
    ) as search:
        sweep = tl.sweep(hard, (1, 1000), time_limit=0)
    total, longest = sum(t.time for t in hard.tasks), max(t.time for t in hard.tasks)
    assert search.call_count == 1
    assert [point.result.max_stations for point in sweep.points] == list(range(1, 1001))
    assert sweep.points[-1].lower_bound == longest
    for point in sweep.points:
        assert total / point.stations <= point.lower_bound <= point.cycle_time
        assert len(point.result.stations) <= point.stations
        assert (point.status == "optimal") == (point.lower_bound == point.cycle_time)


def test_takt_time():
    assert tl.takt_time(355, "9.3h", "88%", "s") == 82.992676
    assert tl.takt_time(100, "7h30min", unit="min") == tl.takt_time(100, 450) == 4.5
    with pytest.raises(tl.InputError, match="88%"):
        tl.takt_time(355, 100, 88)


@pytest.mark.parametrize("seed", range(3))
def test_a_large_restricted_line_gets_a_balance(seed):
    line, _ = planted_line(seed, 1000, share=0.1)
    result = tl.balance(line, 1000, iterations=20_000, time_limit=math.inf)
    assert_valid(line, placement(result), 1000)


@pytest.mark.parametrize(
    "question",
    [{"cycle_time": 100_003}, {"stations": 150}, {"cycle_time": 110_000, "rebalance": True}],
)
def test_one_thread_and_one_seed_repeat(hard, question):
    first, second = (
        tl.balance(hard, threads=1, iterations=5000, time_limit=limit, **question)
        for limit in (500, math.inf)
    )
    assert (first.stations, first.lower_bound) == (second.stations, second.lower_bound)


@pytest.mark.parametrize("method", ["auto", "beam-aco", "milp"])
def test_ctrl_c_returns_the_best_so_far(hard, method):
    def press(progress):
        if progress.value is not None and not seen:
            seen.append(progress)
            _thread.interrupt_main()

    seen = []
    result = tl.balance(
        hard, 100_003, method=method, time_limit=math.inf, threads=2, on_progress=press
    )
    assert (result.interrupted, result.status) == (True, "feasible")
    assert seen[0].lower_bound <= result.lower_bound < result.value <= seen[0].value


def test_an_error_in_the_progress_function_ends_the_search(hard):
    with pytest.raises(ZeroDivisionError):
        tl.balance(hard, 100_003, time_limit=math.inf, threads=2, on_progress=lambda _: 1 / 0)


def test_solves_run_side_by_side_in_threads(washer):
    values = []
    threads = [
        threading.Thread(
            target=lambda: values.append(tl.balance(washer, 83.22, time_limit=math.inf).value)
        )
        for _ in range(3)
    ]
    for step in ("start", "join"):
        for thread in threads:
            getattr(thread, step)()
    assert values == [29] * 3


ODD = [
    None,
    -1,
    0,
    2.5,
    math.nan,
    math.inf,
    10**30,
    10**5000,
    True,
    "",
    "x",
    b"x",
    [],
    [None],
    {},
    {1: 2},
    object(),
    1j,
]


def calls():
    line, mix = Line([Task("a", {"m": 1}, current=1)]), tl.Mix([1], [[1]], 2, 1)
    limits = {
        "method": "auto",
        "time_limit": 1,
        "threads": 1,
        "seed": 0,
        "iterations": 9,
        "on_progress": None,
    }
    question = {"line": line, "stations": 1, "mix": {"m": 1}, "smooth": None}
    fields = dict.fromkeys(["zone", "together", "apart", "allowed", "current", "model_times"])
    reading = dict.fromkeys(["sheet", "columns", "unit", "decimal", "encoding"])
    return [
        (Task, {"id": "a", "time": 1, "predecessors": (), "name": "", **fields}),
        (Line, {"tasks": line.tasks, "cycle_time": 1, "stations": 1, "unit": "s"}),
        (
            tl.Mix,
            {
                "demands": [1],
                "times": [[1]],
                "station_lengths": 1,
                "cycle_time": 1,
                "models": None,
                "stations": None,
            },
        ),
        (tl.balance, {**question, "cycle_time": 1, "rebalance": False, **limits}),
        (
            tl.balance,
            {
                "line": line,
                "cycle_time": 1,
                "method": "rule",
                "rule": None,
                "chain": None,
                "direction": "both",
            },
        ),
        (
            tl.balance,
            {
                "line": line,
                "cycle_time": 1,
                "method": "rand",
                "rounds": None,
                "k1": 1,
                "k2": 1,
                "saturating": None,
            },
        ),
        (tl.sweep, {**question, **limits}),
        (
            tl.plan,
            {**question, "cycle_time": 1, "station_length": 1, "return_to_start": False, **limits},
        ),
        (tl.sequence, {"mix": mix, "return_to_start": False, **limits}),
        (
            tl.check,
            {"subject": line, "answer": [["a"]], "cycle_time": 1, "stations": 1, "mix": None},
        ),
        (tl.check, {"subject": mix, "answer": [1], "return_to_start": None}),
        (tl.takt_time, {"demand": 1, "available_time": 1, "efficiency": 1, "unit": "s"}),
        (
            tl.read_line,
            {"source": [["task", "time"], ["a", 1]], "precedence": "none", "models": (), **reading},
        ),
        (
            tl.read_mix,
            {
                "source": [["model", "demand", "s1"], ["a", 1, 1]],
                "cycle_time": 1,
                "station_length": 1,
                **reading,
            },
        ),
        (tl.read_result, {"source": line.to_json().encode()}),
        (tl.write, {"item": line, "path": "line.json"}),
        (Line.from_dict, {"data": line.to_dict()}),
    ]


@pytest.mark.filterwarnings("ignore::taktline.Notice")
@pytest.mark.parametrize(("function", "arguments"), calls())
def test_any_argument_works_or_is_refused_as_input(function, arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function(**arguments)
    refused = 0
    for name, value in itertools.product(arguments, ODD):
        try:
            function(**{**arguments, name: value})
        except tl.InputError:
            refused += 1
    assert refused > len(ODD) / 2


@pytest.mark.parametrize("name", ["stations", "threads", "seed", "iterations"])
def test_no_count_is_truncated(name):
    with pytest.raises(tl.InputError, match="whole number"):
        tl.balance(Line([Task("a", 1)]), 1, **{name: 2.5})


@pytest.mark.parametrize(
    "question", [{"cycle_time": 1000}, {"stations": 160}, {"cycle_time": 1100, "rebalance": True}]
)
def test_several_threads_give_a_valid_balance(question):
    """Long enough that every method of the engine runs beside the others."""
    line, _ = planted_line(1, 300 if "stations" in question else 90)
    line = Line(dataclasses.replace(task, time=task.time + 230) for task in line.tasks)
    nodes = 6000 if "rebalance" in question else 40_000
    result = tl.balance(line, threads=3, iterations=nodes, time_limit=math.inf, **question)
    assert_valid(line, placement(result), result.cycle_time)
