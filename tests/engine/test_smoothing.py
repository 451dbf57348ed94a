"""The ties: fewer machines, then fewer changes of zone, then even loads."""

import itertools
import math
from pathlib import Path

import pytest

import taktline as tl
from brute import assert_kept
from engine_cases import MANY, posed_cases, unlimited
from oracle_check import Answer, faults, loads
from taktline import _core


def smooth(line, cycle, start, seed=0):
    budget = _core.Budget(math.inf, _core.UNLIMITED, None)
    return _core.smooth(line, cycle, start, max(start) + 1, seed, budget)


def ties(case, answer):
    stations = [[case.jobs[task] for task in tasks] for tasks in answer.by_station()]
    machines = sum(len({kind for job in jobs for kind in job.machines}) for jobs in stations)
    zones = [job.zone for jobs in stations for job in jobs if job.zone is not None]
    changes = sum(a != b for a, b in itertools.pairwise(zones))
    return machines, changes, sum(load**2 for load in loads(case, answer))


def smoothed(count, size, features):
    kept = 0
    for seed, case, cycle, posed in posed_cases(count, size, features):
        if start := _core.fewest_stations(posed.line, cycle, 0, MANY, *unlimited()).balance:
            after = posed.answer(smooth(posed.line, cycle, start, seed))
            yield seed, case, cycle, posed.answer(start), after
            kept += 1
    assert_kept(kept, count // 3)


@pytest.mark.parametrize("features", [None, ("zone", "machines", "allowed")])
def test_smoothing_keeps_every_rule_and_loses_no_tie(features):
    for seed, case, cycle, before, after in smoothed(120, (2, 14), features):
        assert faults(case, cycle, after) == [] and after.count <= before.count, seed
        assert ties(case, after) <= ties(case, before), seed
        if ties(case, after)[:2] == ties(case, before)[:2]:
            assert max(loads(case, after)) <= max(loads(case, before)), seed


@pytest.mark.parametrize("features", [("zone",), ("machines",), ("zone", "machines")])
def test_smoothing_mostly_finds_the_fewest_machines_and_changes(features):
    hits = []
    for _, case, cycle, before, after in smoothed(40, (4, 5), features):
        every = map(Answer, itertools.product(range(1, before.count + 1), repeat=len(case.jobs)))
        best = min(ties(case, answer)[:2] for answer in every if not faults(case, cycle, answer))
        hits.append(ties(case, after)[:2] == best)
    assert sum(hits) >= 0.95 * len(hits)


def test_full_stations_change_places_to_join_their_zone():
    rules = [_core.Restriction(zone, [], []) for zone in (1, 2, 1, 2)]
    assert smooth(_core.Line([5] * 4, [(0, 1), (2, 3)], rules), 5, [0, 1, 2, 3]) in (
        [0, 2, 1, 3],
        [0, 3, 1, 2],
        [1, 2, 0, 3],
        [1, 3, 0, 2],
    )


def test_fewer_machines_outrank_even_loads():
    rules = [_core.Restriction(0, [], [], machines=[kind]) for kind in (0, 0, 1, 1)]
    balance = smooth(_core.Line([4, 4, 1, 1], [], rules), 8, [0, 1, 0, 1])
    assert balance[0] == balance[1] != balance[2] == balance[3]


def test_the_washer_dryer_line_changes_zone_as_seldom_as_its_precedence_allows():
    """One path runs through zones 14 and 13 by turns, seven in all, and there are twelve others."""
    line = tl.read_line(Path(__file__).parents[2] / "examples" / "washer-dryer.csv")
    result = tl.balance(line, 83.22, threads=1, time_limit=math.inf)
    assert (result.value, result.zone_changes) == (29, 18)
