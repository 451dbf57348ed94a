"""Parallel operators on worked cases, and the questions about a head count."""

from fractions import Fraction

import pytest

import taktline as tl
from taktline import Line, Task


def chain(times, **columns):
    return Line(
        Task(i, time, [i - 1][:i], **{name: values[i] for name, values in columns.items()})
        for i, time in enumerate(times)
    )


def operators(result):
    return [station.operators for station in result.stations]


SHIRT = chain(
    [0.42, 0.55, 0.38, 0.95, 0.85, 0.48, 0.25],
    machine=["Overlock", "Overlock", "Flatlock", "Overlock", "Overlock", "Flatlock", "Manual"],
)


def test_the_fewest_operators_for_a_shirt():
    result = tl.balance(SHIRT, 0.5, parallel=3)
    assert (result.objective, result.status, result.value) == ("operators", "optimal", 9)
    assert result.efficiency == pytest.approx(3.88 / 4.5)
    assert sum(station.idle_time for station in result.stations) == pytest.approx(0.62)
    assert tl.check(SHIRT, result).stations == result.stations


def test_the_shortest_cycle_is_a_fraction_rounded_up():
    result = tl.balance(SHIRT, operators=8, parallel=3)
    assert (result.objective, result.status) == ("cycle_time", "optimal")
    assert (result.value, result.lower_bound, result.longest_load) == (0.526667,) * 3
    assert (result.operators, result.max_operators) == (8, 8)
    assert tl.balance(SHIRT, 0.526667, operators=8, parallel=3).valid
    assert tl.balance(SHIRT, 0.526666, operators=8, parallel=3).status == "infeasible"


def test_each_parallel_operator_needs_a_machine():
    line = chain([3600 // rate for rate in (20, 30, 30, 40, 30)], machine="ABCDE")
    result = tl.balance(line, tl.takt_time(120, 3600), parallel=6, machine_types=1)
    assert (operators(result), result.units_per_hour) == ([6, 4, 4, 3, 4], 120)
    assert result.machines == {"A": 6, "B": 4, "C": 4, "D": 3, "E": 4}


def test_operators_can_fill_a_takt_exactly():
    result = tl.balance(chain([20]), tl.takt_time(3, 20), parallel=3)
    assert (result.value, result.cycle_time) == (3, 6.666667)
    assert tl.check(result.line, result).valid


def test_the_objective_and_its_tie():
    line = chain([10, 10, 6, 6, 6])
    fewest = tl.balance(line, 10, parallel=3)
    assert operators(fewest) == [1, 1, 2]
    shortest = tl.balance(line, 10, parallel=3, objective="stations")
    assert (shortest.objective, shortest.value, shortest.operators) == ("stations", 2, 4)
    assert len(tl.balance(line, 10, parallel=3, stations=2).stations) == 2
    assert tl.balance(line, stations=1, parallel=3).value == 12.666667


def test_one_operator_a_station_is_the_plain_line():
    plain = tl.balance(SHIRT, stations=3, threads=1)
    same = tl.balance(SHIRT, operators=3, parallel=1, crew=1, threads=1)
    assert same.to_dict() | {"runtime": 0} == plain.to_dict() | {"runtime": 0}
    assert (same.to_dict()["format"], operators(same)) == ("taktline.balance/1", [1, 1, 1])
    assert tl.balance(SHIRT, 1, operators=9, stations=2).status == "infeasible"


def test_a_station_that_allowed_leaves_empty_is_not_staffed():
    result = tl.balance(chain([15, 5], allowed=[1, 3]), 10, parallel=2)
    assert (operators(result), result.value, result.efficiency) == ([2, 0, 1], 3, 2 / 3)


def test_a_peak_time_may_take_an_operator_more():
    line = Line([Task("roof", 30, take_rate=0.1)])
    result = tl.balance(line, 10, parallel=3, peak_time=15)
    assert (operators(result), result.stations[0].peak_load) == ([2], 15)


@pytest.mark.parametrize(
    ("line", "keywords", "words"),
    [
        (SHIRT, {}, ["1 (0.55), 3 (0.95) and 4 (0.85) are longer", "give parallel=2"]),
        (chain([1.6]), {"parallel": 2}, ["for each of 2 operators", "is 0.8", "parallel=4"]),
        (chain([0.6, 0.6], together="gg"), {}, ["parallel=3"]),
        (chain([0.6]), {"crew": 2}, ["parallel=2 in place of crew=2"]),
        (chain([20]), {}, ["40 operators in one station"]),
        (SHIRT, {"parallel": 3, "operators": 7}, ["take 3.88, more than 7 operators"]),
        (SHIRT, {"parallel": 3, "operators": 8}, ["no split", "add an operator"]),
    ],
)
def test_the_reason_says_what_would_do(line, keywords, words):
    result = tl.balance(line, 0.5, **keywords)
    assert result.status == "infeasible"
    assert [phrase for phrase in words if phrase not in result.reason] == [], result.reason


def test_a_check_needs_the_fewest_operators_that_fit():
    line = chain([25, 10, 4])
    result = tl.check(line, [[0], [1, 2]], cycle_time=10, parallel=3)
    assert (result.valid, result.value, operators(result)) == (True, 5, [3, 2])
    assert [station.idle_time for station in result.stations] == [5, 6]
    assert (result.longest_load, result.bottleneck) == (8.333334, 1)
    assert result.smoothness == pytest.approx(2**0.5 * (Fraction(25, 3) - 7), abs=1e-5)
    assert tl.check(line, [[0], [1, 2]], cycle_time=10, parallel=2).reason == (
        "station 1 takes 25, more than the cycle time of 10 for each of its 2 operators"
    )
    capped = tl.check(line, [[0], [1, 2]], cycle_time=10, parallel=3, operators=4)
    assert capped.reason == "there are 5 operators, but at most 4 are allowed"


def test_a_check_shares_out_a_head_count():
    result = tl.check(chain([25, 10, 4]), [[0], [1, 2]], operators=4, parallel=3)
    assert (result.valid, result.cycle_time, operators(result)) == (True, 12.5, [2, 2])


def test_a_check_takes_the_operators_from_their_column():
    line = chain([25, 10, 4], current=[1, 2, 2], operators=[2, 3, None])
    assert (tl.check(line, parallel=3).cycle_time, tl.check(line, parallel=3).value) == (12.5, 5)
    assert tl.check(line, parallel=2).reason == (
        "station 2 has 3 operators, but at most 2 may work there"
    )
    with pytest.warns(tl.Notice, match="judged with one operator"):
        assert operators(tl.check(line)) == [1, 1]
    with pytest.raises(tl.InputError, match="station 1 give it 1 and 2 operators"):
        tl.check(chain([1, 1], current=[1, 1], operators=[1, 2]), parallel=2)


def test_a_rebalance_adds_an_operator_before_it_moves_a_task():
    result = tl.balance(chain([9, 9, 10], current=[1, 1, 2]), 10, parallel=2, rebalance=True)
    assert (operators(result), result.moves) == ([2, 1], ())
    result = tl.balance(chain([6, 6, 6], current=[1, 2, 3]), 10, parallel=2, rebalance=True)
    assert (result.value, len(result.moves), result.moves_lower_bound) == (2, 2, 2)


def test_a_sweep_over_the_head_count():
    line = Line(chain([6, 6, 6]).tasks, unit="min")
    result = tl.sweep(line, operators="1..7", parallel=2)
    assert result.by == "operators"
    assert [(point.operators, point.cycle_time) for point in result.points] == list(
        enumerate([18, 9, 6, 6, 6, 3, 3], 1)
    )
    last = result.points[-1]
    assert (last.stations, last.units_per_hour, last.efficiency) == (3, 20, pytest.approx(6 / 7))
    assert tl.SweepResult.from_json(result.to_json()) == result
    capped = tl.sweep(line, 2, operators=(5, 6), parallel=2)
    assert [point.cycle_time for point in capped.points] == [6, 6]
    assert [point.cycle_time for point in tl.sweep(line, (1, 3), parallel=2).points] == [9, 6, 3]
    assert [point.cycle_time for point in tl.sweep(line, operators=(1, 3)).points] == [18, 12, 6]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"cycle_time": 1, "parallel": 2, "crew": 2}, "crew=2 cannot be combined with parallel=2"),
        ({"cycle_time": 1, "parallel": 2, "layout": "two-sided"}, "two-sided.* with parallel=2"),
        ({"cycle_time": 1, "crew": 2, "layout": "u"}, "crew=2 cannot be combined with layout='u'"),
        ({"cycle_time": 1, "crew": 3, "layout": "two-sided"}, "which is a crew of two"),
        ({"stations": (2, 4), "parallel": 2}, "a range in stations= .* parallel=2"),
        ({"stations": (2, 4), "layout": "two-sided"}, "a range in stations= .* layout='two-sided'"),
        ({"operators": (2, 4), "crew": 2}, "a range in operators= .* crew=2"),
        ({"operators": 4, "parallel": 2, "objective": "stations"}, "needs cycle_time"),
        ({"cycle_time": 1, "objective": "cost"}, "must be operators or stations"),
        ({"cycle_time": 1, "layout": "o"}, "must be straight, u or two-sided"),
        ({"cycle_time": 1, "parallel": 33}, "parallel.* must be at most 32"),
        ({"operators": 0}, "the number of operators must be at least 1"),
        ({"parallel": 2}, "give cycle_time= or operators="),
        ({"cycle_time": 1, "parallel": 2, "method": "rule"}, "method rule .* parallel"),
        ({"cycle_time": 1, "layout": "u", "method": "milp"}, "method milp .* layout"),
    ],
)
def test_what_cannot_work_is_refused_by_name(keywords, message):
    with pytest.raises(tl.InputError, match=message):
        tl.balance(SHIRT, **keywords)
