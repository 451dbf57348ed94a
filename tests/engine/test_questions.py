"""The engine's questions on straight lines, over mixtures of all rules, against the oracle."""

import oracle
from brute import assert_kept
from engine_cases import MANY, posed_cases, unlimited
from oracle_check import faults, moves
from taktline import _core


def test_fewest_stations():
    kept = 0
    for seed, case, cycle, posed in posed_cases(400, (1, 14)):
        best = oracle.fewest_stations(case, cycle)
        found = _core.fewest_stations(posed.line, cycle, 0, MANY, *unlimited(seed))
        assert found.bound == (best[0] if best else _core.INFEASIBLE), seed
        if best:
            kept += 1
            answer = posed.answer(found.balance)
            assert (faults(case, cycle, answer), answer.count) == ([], best[0]), seed
    assert_kept(kept, 150)


def test_shortest_cycle():
    kept = 0
    for seed, case, _, posed in posed_cases(150, (1, 10)):
        stations = 1 + seed % 6
        best = oracle.shortest_cycle(case, stations=stations)
        found = _core.least_capacity(posed.line, stations, stations, *unlimited(seed))
        assert found.bound == (_core.INFEASIBLE if best is None else max(1, best)), seed
        if best is not None:
            kept += 1
            answer = posed.answer(found.balance)
            assert faults(case, found.bound, answer) == [] and answer.count <= stations, seed
    assert_kept(kept, 40)


def test_fewest_moves():
    kept = 0
    for seed, case, cycle, posed in posed_cases(200, (1, 9), more=["current"]):
        fewest = oracle.fewest_stations(case, cycle)
        stations = (fewest[0] if fewest else 4) + seed % 2
        best = oracle.fewest_moves(case, cycle, stations=stations)
        found = _core.fewest_moves(
            posed.line, cycle, stations, posed.homes, -1, [], *unlimited(seed)
        )
        assert found.bound == (_core.INFEASIBLE if best is None else best), seed
        if best is not None:
            kept += 1
            answer = posed.answer(found.balance)
            assert (faults(case, cycle, answer), moves(case, answer)) == ([], best), seed
            assert answer.count <= stations, seed
    assert_kept(kept, 80)
