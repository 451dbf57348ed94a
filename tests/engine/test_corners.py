"""Straight lines at the corners that random cases seldom reach, against the oracle.

Tasks of no time that take much of a limit, tasks that are alike but for one rule, several machine
types a task, and limits that bind before the cycle does.
"""

import random

import pytest

import oracle
from brute import assert_kept, seeds
from engine_cases import MANY, unlimited
from oracle_adapters import pose
from oracle_check import faults, moves
from taktline import _core

DIRECTIONS = list(_core.Directions.__members__.values())
CYCLE = 12


def corner_case(seed, size):
    rng = random.Random(f"corner {seed}")
    count = rng.randint(*size)
    # Few distinct sizes make many ties, where the dominance rules are easiest to get wrong.
    times = rng.choice([(0, 0, 5, 7), (0, 4, 6, 12), (3, 4, 5), (0, 1, 6), (4,), (0,), (2, 7, 9)])
    limits = tuple(rng.choice([1, 6, 7]) for _ in range(rng.choice([0, 1, 1, 2, 3])))
    amounts = [[0, *rng.choices(range(1, most + 1), k=2), (most + 1) // 2] for most in limits]
    types = rng.choice([None, 1, 2, 2, 3])
    zoned, apart, pinned = (rng.choice([0, 0, share]) for share in (0.4, 0.25, 0.15))
    arcs = rng.choice([0, 0.6, 1.2] if count <= 9 else [1.3, 2])
    jobs = []
    for task in range(count):
        near = range(max(0, task - 4), task)
        stations = rng.sample(range(1, count + 2), count // 2 + 1)
        job = oracle.Job(
            rng.choice(times),
            tuple(other for other in near if rng.random() * len(near) < arcs),
            zone=rng.choice("xy") if rng.random() < zoned else None,
            apart=frozenset(group for group in "pq" if rng.random() < apart),
            allowed=frozenset(stations if rng.random() < pinned else ()),
            machines=frozenset(rng.sample("abcd", rng.randint(0, types or 2))),
            amounts=tuple(rng.choice(choices) for choices in amounts),
            current=rng.randint(1, 4) if task == 0 or rng.random() < 0.9 else None,
        )
        jobs.append(job)
    return oracle.Case(tuple(jobs), limits=limits, machine_types=types)


def corner_cases(count, size):
    for seed in seeds(count):
        case = corner_case(seed, size)
        yield seed, case, pose(case, seed)


@pytest.mark.parametrize(("count", "size"), [(100, (2, 9)), (15, (12, 18))])
def test_fewest_stations(count, size):
    kept = 0
    for seed, case, posed in corner_cases(count, size):
        best = oracle.fewest_stations(case, CYCLE)
        found = _core.fewest_stations(posed.line, CYCLE, 0, MANY, *unlimited(seed))
        assert found.bound == (best[0] if best else _core.INFEASIBLE), seed
        if not best:
            continue
        kept += 1
        assert max(_core.each_bound(posed.line, CYCLE).values()) <= best[0], seed
        # Heuristics settle most small lines, and would hide a load that is wrongly pruned.
        balances = [
            _core.search_alone(posed.line, CYCLE, best[0], "exact", direction, tight, 1 << 20)
            for direction in DIRECTIONS
            for tight in (False, True)
        ]
        smoothed = _core.smooth(posed.line, CYCLE, found.balance, best[0], seed, unlimited()[1])
        for balance in found.balance, smoothed, *balances:
            answer = posed.answer(balance)
            assert answer and (faults(case, CYCLE, answer), answer.count) == ([], best[0]), seed
    assert_kept(kept, count // 3)


def test_shortest_cycle():
    kept = 0
    for seed, case, posed in corner_cases(50, (2, 10)):
        stations = max(1, len(case.jobs) - seed % 5)
        best = oracle.shortest_cycle(case, stations=stations)
        found = _core.least_capacity(posed.line, stations, stations, *unlimited(seed))
        assert found.bound == (_core.INFEASIBLE if best is None else max(1, best)), seed
        if best is not None:
            kept += 1
            answer = posed.answer(found.balance)
            assert faults(case, found.bound, answer) == [] and answer.count <= stations, seed
    assert_kept(kept, 15)


def test_fewest_moves():
    kept = 0
    for seed, case, posed in corner_cases(50, (2, 8)):
        fewest = oracle.fewest_stations(case, CYCLE)
        stations = (fewest[0] if fewest else 4) + seed % 2
        best = oracle.fewest_moves(case, CYCLE, stations=stations)
        found = _core.fewest_moves(
            posed.line, CYCLE, stations, posed.homes, -1, [], *unlimited(seed)
        )
        assert found.bound == (_core.INFEASIBLE if best is None else best), seed
        if best is not None:
            kept += 1
            answer = posed.answer(found.balance)
            assert (faults(case, CYCLE, answer), moves(case, answer)) == ([], best), seed
    assert_kept(kept, 15)
