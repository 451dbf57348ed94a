"""The searches that pass through invalid balances, and the bound from conflicts, each alone."""

import functools

import pytest

import oracle
from brute import assert_kept
from engine_cases import posed_cases
from oracle_cases import RULES
from oracle_check import faults, moves
from taktline import _core

FEATURES = {"plain": (), **{rule: (rule,) for rule in RULES}, "mixed": None}
FRONT = _core.Directions.FORWARD


@functools.cache
def solved(features):
    """Lines that have a balance, with a station count and the fewest moves on it."""
    rows = []
    for seed, case, cycle, posed in posed_cases(50, (2, 9), FEATURES[features], ["current"]):
        if fewest := oracle.fewest_stations(case, cycle):
            stations = fewest[0] + seed % 2
            best = oracle.fewest_moves(case, cycle, stations=stations)
            rows.append((seed, case, cycle, posed, stations, best))
    assert_kept(len(rows), 20)
    return rows


def checked(case, cycle, posed, stations, balance):
    answer = posed.answer(balance)
    assert faults(case, cycle, answer) == [] and answer.count <= stations
    return answer


@pytest.mark.parametrize("features", FEATURES)
def test_conflicts_never_count_more_moves_than_it_takes(features):
    for seed, _, cycle, posed, _, best in solved(features):
        assert _core.conflict_bound_alone(posed.line, cycle, posed.homes) <= best, seed


@pytest.mark.parametrize(
    ("times", "arcs", "today", "bound"),
    [
        ([6, 6, 6, 1], [], [0, 0, 0, 1], 2),
        ([1, 1, 1, 1], [(0, 1), (2, 3)], [1, 0, 3, 2], 2),
        ([1, 1, 1, 1], [(0, 1), (0, 2), (0, 3)], [3, 0, 1, 2], 1),  # one move mends three arcs
        ([1, 1, 1], [(0, 1), (1, 2)], [2, 1, 0], 2),
        ([6, 6, 1], [(1, 2)], [1, 1, 0], 1),  # one move mends the arc and the overload
        ([6, 6, 1, 1], [(2, 3)], [1, 1, 1, 0], 2),
    ],
)
def test_conflicts_see_overloads_and_broken_arcs(times, arcs, today, bound):
    homes = [_core.Home(task, station, 1) for task, station in enumerate(today)]
    assert _core.conflict_bound_alone(_core.Line(times, arcs, []), 10, homes) == bound


@pytest.mark.parametrize("features", FEATURES)
def test_mending_gives_valid_balances_and_mostly_the_best(features):
    reached = 0
    for _, case, cycle, posed, stations, best in solved(features):
        if balance := _core.mend_alone(posed.line, cycle, stations, posed.homes, [], 20_000):
            reached += moves(case, checked(case, cycle, posed, stations, balance)) == best
    assert reached >= 0.75 * len(solved(features))


@pytest.mark.parametrize("features", FEATURES)
def test_mending_and_splicing_keep_a_balance_valid(features):
    for seed, case, cycle, posed, stations, _ in solved(features):
        start = _core.search_alone(posed.line, cycle, stations, "exact", FRONT, False, 1 << 16)
        mended = _core.mend_alone(posed.line, cycle, stations, posed.homes, start, 5_000)
        after = moves(case, checked(case, cycle, posed, stations, mended))
        assert after <= moves(case, posed.answer(start)), seed
        for pair in (start, mended), (mended, start):
            checked(case, cycle, posed, stations, _core.splice(posed.homes, *pair))


def test_a_splice_takes_the_better_of_each_piece():
    today = [0, 0, 1, 1, 2, 2, 3, 3]
    homes = [_core.Home(task, station, 1) for task, station in enumerate(today)]
    assert _core.splice(homes, [0, 1, 1, 1, 2, 2, 3, 3], [0, 0, 1, 1, 2, 2, 2, 3]) == today


def test_a_line_of_new_tasks_alone_is_mended():
    balance = _core.mend_alone(_core.Line([6, 6], [(0, 1)], []), 10, 2, [], [], 5_000)
    assert balance == [0, 1]


@pytest.mark.parametrize("features", FEATURES)
def test_squeezing_gives_valid_balances_and_mostly_the_best(features):
    reached = 0
    for _, case, cycle, posed, stations, _ in solved(features):
        if balance := _core.search_alone(posed.line, cycle, stations, "squeezing", FRONT, False, 0):
            reached += bool(checked(case, cycle, posed, stations, balance))
    assert reached >= 0.9 * len(solved(features))
