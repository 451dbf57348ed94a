"""The core of the papers' heuristics: the rules of a station, and the ties of a rule."""

import math

import numpy as np
import pytest

from brute import assert_kept
from engine_cases import posed_cases, unlimited
from oracle_check import faults
from taktline import _core

FORWARD, BACKWARD = _core.Direction.FORWARD, _core.Direction.BACKWARD
LONGEST, MOST_FOLLOWERS, SHORTEST, AT_RANDOM = 1, 3, 14, 15
ANTS = _core.AcoSettings(2, 2, 2, 0.5, 0.9, 0.1, 0.01, 0.99, 0.05)


def budget(iterations=_core.UNLIMITED):
    return _core.Budget(math.inf, iterations, None)


def by_rule(instance, tasks, rule, tie_break=0, direction=FORWARD, seed=0):
    chains = np.full((1, tasks), rule, np.uint8)
    balances, _ = _core.build_balances(instance, direction, chains, *unlimited(seed), tie_break)
    return balances[0].tolist()


def test_every_heuristic_keeps_machine_types_and_limits():
    features = ("zone", "apart", "machines", "limits", "peaks")
    compared = 0
    for seed, case, cycle, posed in posed_cases(60, (2, 14), features):
        instance = _core.prepare_construction(posed.line, cycle, 1, budget())
        tasks = len(case.jobs)
        tuned = _core.tune_rule(instance, 3, True, False, seed, budget())
        parents = [_core.random_balance(instance, seed + k, budget()) for k in range(2)]
        order = _core.rule_picks(instance, FORWARD, [LONGEST] * tasks, 0, 0, budget())
        for balance in (
            by_rule(instance, tasks, 1 + seed % 15, direction=BACKWARD),
            _core.grasp(instance, LONGEST, 3, 2, seed, budget()),
            tuned.balance,
            _core.beam_aco(instance, tuned, ANTS, _core.SearchOptions(1, seed), budget(2)),
            _core.marval_greedy(instance, order, budget()),
            _core.cross(instance, *parents, 1, budget()),
        ):
            assert faults(case, cycle, posed.answer(balance)) == [], seed
        compared += 1
    assert_kept(compared, 55)


def test_a_task_that_alone_breaks_a_limit_is_refused():
    line = _core.Line([1], [], [_core.Restriction(0, [], [], amounts=[3])], [_core.Limit([2])])
    with pytest.raises(ValueError, match="does not suit"):
        _core.prepare_construction(line, 5, 1, budget())


@pytest.mark.parametrize(
    ("tie_break", "picks"), [(0, [0, 1, 2]), (LONGEST, [1, 0, 2]), (SHORTEST, [2, 0, 1])]
)
def test_a_second_rule_settles_ties(tie_break, picks):
    instance = _core.prepare_construction(_core.Line([7, 8, 6], [], []), 10, 1, budget())
    assert (
        _core.rule_picks(instance, FORWARD, [MOST_FOLLOWERS] * 3, tie_break, 0, budget()) == picks
    )
    assert by_rule(instance, 3, MOST_FOLLOWERS, tie_break) == [picks.index(t) for t in range(3)]


def test_a_random_tie_break_draws_among_the_tied_alone():
    instance = _core.prepare_construction(_core.Line([8, 8, 6], [], []), 10, 1, budget())
    drawn = {tuple(by_rule(instance, 3, LONGEST, AT_RANDOM, seed=seed)) for seed in range(20)}
    assert drawn == {(0, 1, 2), (1, 0, 2)}
