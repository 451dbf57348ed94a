"""Every question under random mixtures of all restrictions, against brute force."""

import math
import random
from collections import Counter

import pytest

import taktline as tl
from brute import (
    assert_kept,
    assert_valid,
    balances,
    count_moves,
    fewest_stations,
    longest_load,
    placement,
    planted_line,
    random_line,
    seeds,
)


def assert_answer(result, line, best, seed):
    if best is None:
        assert (result.status, result.stations, result.value) == ("infeasible", (), None), seed
        assert result.reason
        return
    assert (result.status, result.value, result.lower_bound) == ("optimal", best, best), seed
    assert_valid(line, placement(result), result.cycle_time)
    order = [id for station in result.stations for id in station.tasks]
    assert all(order.index(p) < order.index(t.id) for t in line.tasks for p in t.predecessors)


@pytest.mark.parametrize("smooth", [True, False])
def test_fewest_stations(smooth):
    statuses = Counter()
    for seed in seeds(500):
        line, cycle = random_line(seed + 10**6 * smooth, (1, 9))
        result = tl.balance(line, cycle, smooth=smooth, threads=1 + seed % 2, seed=seed)
        assert_answer(result, line, fewest_stations(line, cycle), seed)
        assert len(result.stations) == (result.value or 0)
        statuses[result.status] += 1
    assert_kept(statuses["optimal"], 420)
    assert_kept(statuses["infeasible"], 35)


def test_does_it_fit():
    fitted = 0
    for seed in seeds(500):
        line, cycle = random_line(seed, (1, 9))
        best = fewest_stations(line, cycle)
        stations = max(1, (best or 4) + seed % 3 - 1)
        result = tl.balance(line, cycle, stations=stations)
        assert result.objective == "feasibility"
        assert result.valid == (best is not None and best <= stations), seed
        if result.valid:
            assert result.lower_bound <= best <= len(result.stations) <= stations
            assert_valid(line, placement(result), cycle)
        else:
            assert result.status == "infeasible"
        fitted += result.valid
    assert_kept(fitted, 310)


def test_shortest_cycle():
    solved = 0
    for seed in seeds(500):
        line, _ = random_line(seed, (1, 6))
        stations = 1 + seed % 5
        best = min((longest_load(line, place) for place in balances(line, stations)), default=None)
        result = tl.balance(line, stations=stations)
        assert_answer(result, line, best, seed)
        assert len(result.stations) <= stations
        solved += result.valid
    assert_kept(solved, 380)


def test_shortest_cycle_on_longer_lines():
    solved = 0
    for seed in seeds(150):
        line, _ = random_line(seed, (7, 9))
        stations = 2 + seed % 5
        result = tl.balance(line, stations=stations)
        if result.valid:
            assert_answer(result, line, result.value, seed)
        shorter = result.value - 1 if result.valid else 10**9
        assert shorter < 0 or (fewest_stations(line, shorter) or 99) > stations, seed
        solved += result.valid
    assert_kept(solved, 95)


def test_more_stations_than_any_balance_could_use():
    solved = 0
    for seed in seeds(150):
        line, _ = random_line(seed, (1, 3), ("allowed", "zone", "apart"))
        line = tl.Line([*line.tasks, *(tl.Task(7 + k, 5 + k, allowed=1) for k in range(2))])
        best = min((longest_load(line, place) for place in balances(line, 8)), default=None)
        assert_answer(tl.balance(line, stations=500), line, best, seed)
        assert_answer(tl.balance(line, stations=(50, 60)), line, best and 50 * best, seed)
        solved += best is not None
    assert_kept(solved, 135)


def capacity(line, place, fewest):
    return max(fewest, *place.values()) * longest_load(line, place)


def station_range(seed):
    rng = random.Random(seed)
    return sorted([rng.randint(1, 5), rng.randint(1, 5)])


def test_least_capacity():
    solved = 0
    for seed in seeds(400):
        line, _ = random_line(seed, (1, 6))
        fewest, most = station_range(seed)
        best = min((capacity(line, place, fewest) for place in balances(line, most)), default=None)
        result = tl.balance(line, stations=(fewest, most))
        assert_answer(result, line, best, seed)
        if result.valid:
            assert fewest <= len(result.stations) <= most
            assert len(result.stations) * result.cycle_time == best
            solved += 1
    assert_kept(solved, 340)


@pytest.mark.parametrize("objective", ["stations", "cycle_time", "capacity", "moves"])
def test_fewest_moves(objective):
    solved = 0
    for seed in seeds(250):
        line, cycle = random_line(seed, (1, 6), current=True)
        fewest, most = station_range(seed)
        arguments, places, value = {
            "stations": (
                {"cycle_time": cycle},
                balances(line, fewest_stations(line, cycle) or 0, cycle),
                lambda line, place, _: max(place.values()),
            ),
            "cycle_time": (
                {"stations": most},
                balances(line, most),
                lambda line, place, _: longest_load(line, place),
            ),
            "capacity": ({"stations": (fewest, most)}, balances(line, most), capacity),
            "moves": (
                {"cycle_time": cycle, "stations": most},
                balances(line, most, cycle),
                lambda line, place, _: count_moves(line, place),
            ),
        }[objective]
        valued = [(value(line, place, fewest), place) for place in places]
        best = min((found for found, _ in valued), default=None)
        result = tl.balance(line, rebalance=True, **arguments)
        assert result.objective == objective
        assert_answer(result, line, best, seed)
        if best is not None:
            least = min(count_moves(line, place) for found, place in valued if found == best)
            assert len(result.moves) == result.moves_lower_bound == least, seed
            assert count_moves(line, placement(result)) == least
            solved += 1
    assert_kept(solved, 200)


def test_fewest_moves_on_longer_lines():
    compared = 0
    for seed in seeds(40):
        line, cycle = random_line(seed, (8, 8), current=True)
        stations = fewest_stations(line, cycle)
        if stations is not None and stations <= 4:
            least = min(count_moves(line, place) for place in balances(line, stations, cycle))
            result = tl.balance(line, cycle, rebalance=True)
            assert len(result.moves) == result.moves_lower_bound == least, seed
            compared += 1
    assert_kept(compared, 22)


def test_a_search_that_is_cut_short_claims_no_more_than_it_knows():
    feasible = 0
    for seed in seeds(300):
        line, cycle = random_line(seed, (7, 9))
        best = fewest_stations(line, cycle)
        limit = {"time_limit": 0} if seed % 4 == 0 else {"iterations": seed % 23}
        result = tl.balance(line, cycle, **limit)
        if best is None:
            assert not result.valid, seed
        else:
            assert result.status != "infeasible", seed
            assert result.lower_bound <= best <= (result.value or 99), seed
            feasible += 1
    assert_kept(feasible, 230)


def test_check_agrees_with_brute_force():
    for seed in seeds(500):
        line, cycle = random_line(seed, (1, 4))
        rng = random.Random(seed)
        place = {task.id: rng.randint(1, 3) for task in line.tasks}
        assert tl.check(line, place, cycle_time=cycle).valid == (place in balances(line, 3, cycle))


@pytest.mark.parametrize("share", [0, 0.2])
def test_a_long_line_moves_no_more_tasks_than_were_misplaced(share):
    for seed in seeds(2):
        line, stations = planted_line(seed, 60, share)
        rng, data = random.Random(seed), line.to_dict()
        for task in rng.sample(data["tasks"], 8):
            task["current"] = rng.randint(1, stations)
        limits = {"iterations": 2000, "threads": 1, "time_limit": math.inf}
        result = tl.balance(
            tl.Line.from_dict(data), 1000, stations=stations, rebalance=True, **limits
        )
        assert result.moves_lower_bound <= len(result.moves) <= 8, seed
