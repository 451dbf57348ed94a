"""The engine for parallel operators, U-lines, crews and two sides, against the oracle."""

import functools
import itertools
import math
import random
from fractions import Fraction

import pytest

import oracle
from brute import assert_kept, seeds
from oracle_adapters import core_cycle, pose
from oracle_cases import LAYOUTS, RULES, mixture, planted_case, random_case
from oracle_check import faults, loads, moves, staffing
from taktline import _core

NAMED = {"-".join(layout): layout for layout in LAYOUTS if layout}
each_layout = pytest.mark.parametrize("layout", NAMED)
Objective = _core.Objective
NOTHING = _core.Staffing([], [], [], [])


def limits(seed=0, threads=1, iterations=_core.UNLIMITED):
    return _core.SearchOptions(threads, seed), _core.Budget(math.inf, iterations, None)


@functools.cache
def cases(layout, count=60, size=(1, 9), more=()):
    found = []
    for seed in seeds(count):
        locks = ("locks",) if seed % 4 == 3 else ()
        rules = mixture(seed, NAMED[layout]) if seed % 5 else NAMED[layout]
        case, cycle = random_case(seed, (*rules, *locks, *more), size)
        if case.parallel > 1 and seed % 2:
            cycle = Fraction(cycle * 5, 7)
        if posed := pose(case, seed):
            found.append((seed, case, cycle, posed))
    assert_kept(len(found), count // 2)
    return found


@functools.cache
def front(case, cycle):
    return oracle.front(case, cycle)


def cost(case, cycle, posed, found):
    """The operators and stations of a staffing, which must be valid; None for none."""
    if (answer := posed.answer(found)) is None:
        return None
    assert faults(case, cycle, answer) == []
    return sum(staffing(case, cycle, answer)), answer.count


def assert_decides_the_front(case, cycle, posed, backward, priced):
    def decide(operators, stations):
        pace = core_cycle(case, cycle)
        found = _core.decide_staffing(posed.line, pace, operators, stations, backward, priced)
        return cost(case, cycle, posed, found)

    points = front(case, cycle)
    assert bool(decide(0, 0)) == bool(points)
    for operators, stations in points:
        assert decide(operators, stations) == (operators, stations)
        assert operators == 1 or decide(operators - 1, stations) is None
        assert stations == 1 or decide(operators, stations - 1) is None
    if points:
        fewest = min(stations for _, stations in points)
        assert decide(0, fewest)[1] == fewest
        assert fewest == 1 or decide(0, fewest - 1) is None


@each_layout
@pytest.mark.parametrize("priced", [False, True])
@pytest.mark.parametrize("backward", [False, True])
def test_the_exact_search_finds_each_best_pair_and_none_below(layout, backward, priced):
    for seed, case, cycle, posed in cases(layout):
        print(seed)
        assert_decides_the_front(case, cycle, posed, backward, priced)


@each_layout
def test_the_exact_search_holds_where_pruning_starts_to_fire(layout):
    size = (10, 12) if layout in ("crew", "two-sided") else (11, 14)
    for seed, case, cycle, posed in cases(layout, 10, size):
        print(seed)
        assert_decides_the_front(case, cycle, posed, seed % 2, seed % 3 > 0)


def switchings(rule):
    """The rules to switch off: all the others, and then this one alone."""
    return [other for other in _core.layout_rules() if other != rule], [rule]


@functools.cache
def cases_of_each_feature(size, more=()):
    drawn = itertools.product(NAMED.values(), ("", "locks", *RULES), seeds(3))
    found = []
    for layout, feature, seed in drawn:
        case, cycle = random_case(seed + len(feature), (*layout, feature, *more), size)
        if posed := pose(case, seed):
            found.append(((layout, feature, seed), case, cycle, posed))
    assert_kept(len(found), 100)
    return found


@pytest.mark.parametrize("rule", _core.layout_rules())
def test_each_rule_alone_and_without_it_gives_the_optimum(rule):
    for off in switchings(rule):
        for label, case, cycle, posed in cases_of_each_feature((4, 7)):
            print(label)
            posed.line.switched_off = off
            assert_decides_the_front(case, cycle, posed, label[-1] % 2, True)


@functools.cache
def rebalanced():
    rows = [row for row in cases_of_each_feature((3, 6), ("current",)) if front(*row[1:3])]
    assert_kept(len(rows), 80)
    caps = [min(front(case, cycle)) for _, case, cycle, _ in rows]
    return [
        (*row, most, oracle.fewest_moves(*row[1:3], *most))
        for row, most in zip(rows, caps, strict=True)
    ]


@pytest.mark.parametrize(
    "rule", ["homes left", "station knapsack", "remembered sets", "maximal loads", "total time"]
)
def test_each_rule_alone_and_without_it_gives_the_fewest_moves(rule):
    for off in switchings(rule):
        for label, case, cycle, posed, caps, best in rebalanced():
            posed.line.switched_off = off
            question = (posed.line, core_cycle(case, cycle), *caps, posed.homes, -1, NOTHING)
            found = _core.restaff(*question, *limits(label[-1]))
            assert found.bound == moves(case, posed.answer(found.staffing)) == best, label


def test_the_bound_from_the_total_time_keeps_the_shortest_cycle():
    for label, case, _, posed in cases_of_each_feature((3, 6)):
        best = oracle.shortest_cycle(case, 3, None)
        for off in switchings("total time"):
            posed.line.switched_off = off
            found = _core.shortest_staffed_cycle(posed.line, 3, 0, *limits())
            bound = Fraction(found.bound, found.bound_parts)
            assert bound == (_core.INFEASIBLE if best is None else best), label


@each_layout
def test_fewest_operators_and_its_tie(layout):
    for seed, case, cycle, posed in cases(layout):
        cap = random.Random(seed).choice([0, 0, 2, 4])
        pace = core_cycle(case, cycle)
        found = _core.staff(
            posed.line, pace, Objective.OPERATORS, 0, cap, *limits(seed, 1 + seed % 2)
        )
        best = oracle.fewest_operators(case, cycle, cap or None)
        got = cost(case, cycle, posed, found.staffing)
        assert found.bound == (best[0] if best else _core.INFEASIBLE), seed
        if best and case.parallel > 1:
            crews = staffing(case, cycle, posed.answer(found.staffing))
            shared = sum(crew for crew in crews if crew > 1)
            assert (got[0], shared) == oracle.fewest_shared(case, cycle, cap or None), seed
            assert not cap or got[1] <= cap
        else:
            assert got == best, seed


@each_layout
def test_fewest_stations_and_then_operators(layout):
    for seed, case, cycle, posed in cases(layout):
        cap = random.Random(seed).choice([0, 0, 3, 5])
        pace = core_cycle(case, cycle)
        found = _core.staff(posed.line, pace, Objective.STATIONS, cap, 0, *limits(seed))
        best = oracle.fewest_stations(case, cycle, cap or None)
        assert cost(case, cycle, posed, found.staffing) == (best and best[::-1]), seed
        assert found.bound == (best[0] if best else _core.INFEASIBLE), seed


@each_layout
def test_feasibility(layout):
    for seed, case, cycle, posed in cases(layout):
        rng = random.Random(seed)
        caps = rng.randint(1, 6), rng.choice([0, 2, 3])
        pace = core_cycle(case, cycle)
        found = _core.staff(posed.line, pace, Objective.FEASIBILITY, *caps, *limits(seed))
        got = cost(case, cycle, posed, found.staffing)
        assert bool(got) == oracle.fits(case, cycle, caps[0], caps[1] or None), seed
        assert (found.bound == _core.INFEASIBLE) == (got is None), seed
        assert not got or (found.bound <= got[0] <= caps[0] and got[1] <= (caps[1] or got[1]))


@each_layout
def test_shortest_cycle_and_then_operators(layout):
    solved = 0
    for seed, case, _, posed in cases(layout, 40, (1, 7)):
        caps = random.Random(seed).choice([(3, 0), (5, 0), (0, 2), (0, 3), (5, 3), (1, 0)])
        found = _core.shortest_staffed_cycle(posed.line, *caps, *limits(seed))
        best = oracle.shortest_cycle(case, caps[0] or None, caps[1] or None)
        if best is None:
            assert (found.bound, found.staffing.stations) == (_core.INFEASIBLE, []), seed
            continue
        solved += 1
        assert Fraction(found.cycle.load, found.cycle.operators) == best, seed
        assert Fraction(found.bound, found.bound_parts) == best, seed
        operators, stations = cost(case, best, posed, found.staffing)
        assert stations <= (caps[1] or stations), seed
        if layout != "u":
            assert operators == oracle.fewest_operators(case, best, caps[1] or None)[0], seed
    assert_kept(solved, 10)


def test_least_capacity_of_a_u():
    kept = 0
    for seed, case, _, posed in cases("u", 40, (1, 7)):
        found = _core.least_staffed_capacity(posed.line, 2, 4, *limits(seed))
        best = oracle.least_capacity(case, 2, 4)
        assert found.bound == (_core.INFEASIBLE if best is None else best), seed
        if best is not None:
            kept += 1
            _, stations = cost(case, found.cycle.load, posed, found.staffing)
            assert max(2, stations) * found.cycle.load == best, seed
    assert_kept(kept, 10)


@each_layout
def test_fewest_moves(layout):
    kept = 0
    for seed, case, cycle, posed in cases(layout, 50, (1, 7), ("current",)):
        operators, stations = random.Random(seed).choice(front(case, cycle) or [(3, 3)])
        caps = [(operators, 0), (0, stations), (operators + 1, stations)][seed % 3]
        pace = core_cycle(case, cycle)
        found = _core.restaff(posed.line, pace, *caps, posed.homes, -1, NOTHING, *limits(seed))
        best = oracle.fewest_moves(case, cycle, caps[0] or None, caps[1] or None)
        assert found.bound == (_core.INFEASIBLE if best is None else best), seed
        if best is not None:
            kept += 1
            got = cost(case, cycle, posed, found.staffing)
            assert all(count <= (cap or count) for count, cap in zip(got, caps, strict=True))
            assert moves(case, posed.answer(found.staffing)) == best, seed
    assert_kept(kept, 15)


@each_layout
def test_smoothing_keeps_a_balance_valid_and_no_dearer(layout):
    evened = 0
    for seed, case, cycle, posed in cases(layout, 30, (8, 20)):
        pace = core_cycle(case, cycle)
        start = _core.staff(
            posed.line, pace, Objective.FEASIBILITY, 0, 0, *limits(seed, 1, 500)
        ).staffing
        if before := cost(case, cycle, posed, start):
            even = _core.smooth_staffing(posed.line, pace, start, before[1], seed, limits()[1])
            after = cost(case, cycle, posed, even)
            assert after[0] <= before[0] and after[1] <= before[1], seed
            squares = [sum(x * x for x in loads(case, posed.answer(s))) for s in (start, even)]
            evened += squares[1] < squares[0]
    assert evened > 0


@each_layout
def test_a_line_built_around_a_full_balance_is_never_bounded_above_it(layout):
    for seed in seeds(4):
        case, cycle, known = planted_case(seed, mixture(seed, NAMED[layout]), stations=12)
        posed, pace = pose(case, seed), core_cycle(case, cycle)
        found = _core.staff(posed.line, pace, Objective.OPERATORS, 0, 0, *limits(seed, 1, 2000))
        assert found.bound == sum(known.operators), seed
        got = cost(case, cycle, posed, found.staffing)
        assert got is None or got[0] >= found.bound


@each_layout
def test_one_thread_and_a_seed_repeat(layout):
    case, cycle, _ = planted_case(1, (*NAMED[layout], "machines"), stations=15)
    posed, pace = pose(case), core_cycle(case, cycle)
    first, second = (
        _core.staff(posed.line, pace, Objective.OPERATORS, 0, 0, *limits(7, 1, 1500)).staffing
        for _ in range(2)
    )
    assert first.stations
    assert posed.answer(first) == posed.answer(second)


def test_an_operator_waits_on_purpose():
    """Task 2 is ready first, but the left side must wait for the right and take 1 and 3 in time."""
    times, posts = [1, 1, 3, 3], [1, 0, 0, 1]
    restrictions = [_core.Restriction(0, [], [], post=post) for post in posts]
    line = _core.Line(times, [(0, 1), (1, 3)], restrictions, layout=_core.Layout(crew=2))
    found = _core.shortest_staffed_cycle(line, 0, 1, *limits())
    assert (found.bound, found.staffing.starts) == (5, [0, 1, 2, 2])


def test_prices_do_not_bound_one_side_on_its_own():
    """The left operator does tasks 0 and 2 without task 1, which lies between them."""
    restrictions = [_core.Restriction(0, [], [], post=post) for post in (0, 1, 0, 0)]
    line = _core.Line([4, 2, 4, 2], [(0, 1), (1, 2)], restrictions, layout=_core.Layout(crew=2))
    assert _core.decide_staffing(line, _core.Cycle(10), 2, 0, False, True).stations == [0] * 4


@pytest.mark.parametrize(
    "layout", [_core.Layout(u=True), _core.Layout(parallel=2), _core.Layout(crew=2)]
)
def test_the_first_answer_fills_stations_of_hundreds_of_tasks(layout):
    rng = random.Random(0)
    times = [rng.randint(1, 100) for _ in range(1000)]
    line, cycle = _core.Line(times, [], [], layout=layout), _core.Cycle(sum(times) // 8 + 100)
    found = _core.staff(line, cycle, Objective.FEASIBILITY, 8, 0, *limits(iterations=0))
    assert len(found.staffing.stations) == 1000
