"""Every balancing question through the public interface, over mixtures of all features."""

import math
from fractions import Fraction

import pytest

import oracle
import taktline as tl
from brute import assert_kept, seeds
from oracle_adapters import answer_of, public
from oracle_cases import LAYOUTS, mixture, planted_case, random_case
from oracle_check import faults, loads, moves

# A side column or a machine column may go unused, which is worth a notice and no more.
pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

LIMITS = {"threads": 1, "time_limit": 60}


def named(layout):
    return "+".join(layout) or "straight"


every_layout = pytest.mark.parametrize("layout", LAYOUTS, ids=named)
several = pytest.mark.parametrize("layout", [x for x in LAYOUTS if set(x) - {"u"}], ids=named)
single = pytest.mark.parametrize("layout", [(), ("u",)], ids=named)


def cases(layout, count, size, *more):
    """Each test has seeds of its own, so that together they see more lines."""
    for seed in seeds(count):
        seed += 100_000 * (count + size[1])
        case, cycle = random_case(seed, (*mixture(seed, layout), *more), size)
        print(f"seed {seed}, cycle {cycle}: {case}")
        line, keywords = public(case, seed)
        yield seed, case, cycle, line, {**keywords, **LIMITS}


def exact(number):
    return Fraction(str(number))


def rounded_up(fraction):
    return Fraction(math.ceil(fraction * 10**6), 10**6)


def valid_answer(case, result):
    """The result's answer, which must keep every rule and have the figures that it states."""
    answer, cycle = answer_of(case, result), exact(result.cycle_time)
    assert faults(case, cycle, answer) == []
    assert [exact(station.load) for station in result.stations] == loads(case, answer)
    assert result.operators == sum(answer.operators)
    for station, tasks in zip(result.stations, answer.by_station(), strict=True):
        assert exact(station.idle_time) == station.operators * cycle - exact(station.load)
        assert set(station.machines) == {m for task in tasks for m in case.jobs[task].machines}
        order = [int(id) for id in station.tasks]
        assert not any(
            set(case.jobs[task].before) & set(order[at:]) for at, task in enumerate(order)
        )
    return answer


def assert_proved(result, objective, value):
    assert result.objective == objective
    if value is None:
        assert result.status == "infeasible" and result.reason and not result.stations
    else:
        assert (result.status, exact(result.value)) == ("optimal", value)
        assert result.lower_bound == result.value


@single
def test_fewest_stations(layout):
    solved = 0
    for _, case, cycle, line, keywords in cases(layout, 18, (1, 11) if layout else (1, 18)):
        best = oracle.fewest_stations(case, cycle)
        result = tl.balance(line, cycle, **keywords)
        assert_proved(result, "stations", best and best[0])
        assert not best or valid_answer(case, result).count == best[0]
        solved += result.valid
    assert_kept(solved, 15)


@several
def test_fewest_operators_and_the_first_tie(layout):
    solved = 0
    for seed, case, cycle, line, keywords in cases(layout, 18, (1, 9)):
        cap = None if seed % 3 else 1 + len(case.jobs) // 2
        find = oracle.fewest_shared if case.parallel > 1 else oracle.fewest_operators
        best = find(case, cycle, cap)
        result = tl.balance(line, cycle, stations=cap, **keywords)
        assert_proved(result, "operators", best and best[0])
        if best:
            answer = valid_answer(case, result)
            shared = sum(operators for operators in answer.operators if operators > 1)
            assert (result.operators, shared if case.parallel > 1 else answer.count) == best
            assert answer.count <= (cap or math.inf)
            solved += 1
    assert_kept(solved, 15)


@several
def test_fewest_stations_and_then_operators(layout):
    solved = 0
    for _, case, cycle, line, keywords in cases(layout, 10, (1, 9)):
        best = oracle.fewest_stations(case, cycle)
        result = tl.balance(line, cycle, objective="stations", **keywords)
        assert_proved(result, "stations", best and best[0])
        assert not best or (valid_answer(case, result).count, result.operators) == best
        solved += result.valid
    assert_kept(solved, 8)


@every_layout
def test_shortest_cycle_and_then_operators(layout):
    solved = 0
    for seed, case, _, line, keywords in cases(layout, 15, (2, 7)):
        caps = {"operators": 2 + seed % 5, "stations": 1 + seed % 4}
        if seed % 3 < 2:
            del caps[["operators", "stations"][seed % 3]]
        elif case.most_operators == 1:
            del caps["operators"]
        best = oracle.shortest_cycle(case, **caps)
        result = tl.balance(line, **caps, **keywords)
        assert_proved(result, "cycle_time", best and rounded_up(best))
        if best:
            answer = valid_answer(case, result)
            assert result.cycle_time == result.value
            assert answer.count <= caps.get("stations", math.inf)
            assert result.operators <= caps.get("operators", math.inf)
        if best and case.most_operators > 1:
            assert result.operators == oracle.fewest_operators(case, best, caps.get("stations"))[0]
        solved += result.valid
    assert_kept(solved, 9)


@single
def test_least_capacity(layout):
    solved = 0
    for seed, case, _, line, keywords in cases(layout, 8, (2, 8)):
        span = (1 + seed % 3, 3 + seed % 4)
        best = oracle.least_capacity(case, *span)
        result = tl.balance(line, stations=span, **keywords)
        assert_proved(result, "capacity", best)
        assert not best or valid_answer(case, result).count <= span[1]
        solved += result.valid
    assert_kept(solved, 6)


@every_layout
def test_whether_a_head_count_is_enough(layout):
    fitted = 0
    for seed, case, cycle, line, keywords in cases(layout, 8, (2, 9)):
        fewest, _ = oracle.fewest_operators(case, cycle) or (3, None)
        operators = max(1, fewest - seed % 2)
        result = tl.balance(line, cycle, operators=operators, **keywords)
        assert result.objective == "feasibility"
        if oracle.fits(case, cycle, operators):
            assert sum(valid_answer(case, result).operators) <= operators
        else:
            assert result.status == "infeasible" and result.reason
        fitted += result.valid
    assert_kept(fitted, 3)


@every_layout
def test_sweep(layout):
    solved = 0
    for seed, case, _, line, keywords in cases(layout, 2, (3, 7)):
        by = "operators" if seed % 2 else "stations"
        points = tl.sweep(line, **{by: (2, 5)}, **keywords).points
        assert len(points) == 4
        for count, point in enumerate(points, 2):
            best = oracle.shortest_cycle(case, **{by: count})
            assert point.status == ("infeasible" if best is None else "optimal")
            assert not best or exact(point.cycle_time) == rounded_up(best)
            solved += best is not None
    assert_kept(solved, 6)


@every_layout
def test_rebalance_keeps_the_objective_and_moves_the_fewest(layout):
    solved = 0
    for seed, case, cycle, line, keywords in cases(layout, 8, (2, 8), "current"):
        best = oracle.fewest_operators(case, cycle)
        spare = {"operators": best[0] + 1} if best and seed % 3 == 0 else {}
        result = tl.balance(line, cycle, rebalance=True, **spare, **keywords)
        if best is None:
            assert result.status == "infeasible"
            continue
        answer, operators = valid_answer(case, result), spare.get("operators", best[0])
        assert result.status == "optimal" and result.operators <= operators
        fewest = oracle.fewest_moves(case, cycle, operators)
        assert len(result.moves) == moves(case, answer) == fewest == result.moves_lower_bound
        solved += 1
    assert_kept(solved, 6)


def questions_within_moves(seed, case, cycle):
    """By turns: the keywords, and the oracle's (cycle, operators, stations) that hold a value."""
    count, span = 2 + seed // 5 % 4, range(1 + seed // 5 % 3, 5)
    several = case.most_operators > 1
    kinds = [
        ({"cycle_time": cycle}, lambda value: [(cycle, value, None)]),
        ({"stations": count}, lambda value: [(value, None, count)]),
        ({"cycle_time": cycle, "operators": count + 1}, lambda _: [(cycle, count + 1, None)]),
        ({"operators": count + 1}, lambda value: [(value, count + 1, None)])
        if several
        else ({"stations": (span[0], 4)}, lambda value: [(value / m, None, m) for m in span]),
        (
            {"cycle_time": cycle, "objective": "stations", "stations": 7},
            lambda value: [(cycle, None, min(7, math.floor(value)))],
        ),
    ]
    return kinds[seed % len(kinds)]


def least_moves(case, rooms):
    found = (
        oracle.fewest_moves(case, *room) for room in rooms if all(cap != 0 for cap in room[1:])
    )
    return min((count for count in found if count is not None), default=math.inf)


@every_layout
@pytest.mark.parametrize("limit", [{}, {"iterations": 6}], ids=["whole", "cut short"])
def test_the_best_objective_within_so_many_moves(layout, limit):
    solved = 0
    for seed, case, cycle, line, keywords in cases(layout, 10 if limit else 20, (2, 7), "current"):
        question, rooms = questions_within_moves(seed, case, cycle)
        most = (0, 1, 1, 2, 2, 3, 9)[seed % 7]
        result = tl.balance(line, rebalance=True, max_moves=most, **question, **keywords, **limit)
        assert result.max_moves == most and (limit or result.status in ("optimal", "infeasible"))
        if result.status == "infeasible":
            needed = least_moves(case, rooms(Fraction(4 * case.total + 99)))
            assert most < (result.moves_lower_bound or math.inf) and most < needed
            assert limit or (result.moves_lower_bound or math.inf) == needed
            continue
        if result.valid:
            assert len(result.moves) == moves(case, valid_answer(case, result)) <= most
            fewest = least_moves(case, rooms(exact(result.value)))
            assert result.moves_lower_bound <= fewest <= len(result.moves)
            assert limit or result.moves_lower_bound == len(result.moves)
            solved += 1
        if result.objective != "moves" and result.lower_bound:
            better = exact(result.lower_bound) - Fraction(1, 1000)
            counts = result.objective in ("stations", "operators")
            assert least_moves(case, rooms(math.floor(better) if counts else better)) > most
    assert_kept(solved, 4 if limit else 12)


@every_layout
def test_a_large_planted_line_gets_a_valid_answer_and_a_true_bound(layout):
    solved = 0
    for seed in seeds(2):
        case, cycle, planted = planted_case(seed, mixture(seed, layout, 0.4), 15, idle=0.15)
        line, keywords = public(case, seed)
        result = tl.balance(line, cycle, **keywords, **LIMITS, iterations=300)
        assert result.status != "infeasible" and result.lower_bound <= sum(planted.operators)
        assert result.status == "unknown" or valid_answer(case, result)
        solved += result.valid
    assert_kept(solved, 2)
