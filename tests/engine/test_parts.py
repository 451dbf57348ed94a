"""Each bound and each search on its own, against brute force."""

import functools
import random

import pytest

from brute import assert_kept, assert_valid, fewest_stations, random_line, seeds
from engine_cases import unlimited
from taktline import _core
from taktline.balancing.model.blocks import merge
from taktline.balancing.model.problem import pose
from taktline.options.table import Question

KINDS = {"plain": (), "zones": ("zone",), "apart": ("apart",), "allowed": ("allowed",), "all": None}
ENDS = {
    "front": _core.Directions.FORWARD,
    "back": _core.Directions.BACKWARD,
    "either": _core.Directions.BIDIRECTIONAL,
}
MEMORY = 1 << 20


def blocks_of(line):
    problem = pose(line, Question(cycle_time=1))
    times = [task.time for task in line.tasks]
    return merge(line._before, times, problem.rules, problem.constraints, problem.question)


@functools.cache
def cases(kinds):
    found = []
    for seed in seeds(250):
        line, cycle = random_line(seed, (1, 9), KINDS[kinds])
        blocks = blocks_of(line)
        best = fewest_stations(line, cycle)
        if blocks is None or max(blocks.times) > cycle:
            assert best is None, seed
        else:
            found.append((seed, line, blocks, cycle, best))
    assert_kept(len(found), 100)
    return found


def check(line, blocks, cycle, balance, stations):
    place = {task.id: s + 1 for task, s in zip(line.tasks, blocks.by_task(balance), strict=True)}
    assert_valid(line, place, cycle)
    assert max(place.values()) <= stations


@pytest.mark.parametrize("kinds", KINDS)
def test_no_bound_is_above_the_optimum(kinds):
    for seed, _, blocks, cycle, best in cases(kinds):
        for name, bound in _core.each_bound(blocks.core, cycle).items():
            assert best is None or bound <= best, (seed, name)


@pytest.mark.parametrize(
    ("name", "times", "arcs", "bound"),
    [
        ("totals", [5, 5, 5], [], 2),
        ("fraction 1", [6, 6, 6], [], 3),
        ("fraction 2", [4, 4, 4, 4, 4], [], 3),
        ("threshold", [7, 7, 7, 4], [], 4),
        ("pairing", [7, 7, 4, 4, 4, 3], [], 4),
        ("packing", [7, 7, 4, 4, 4], [], 4),
        ("raised times", [3, 8, 3, 6], [(0, 1), (1, 2), (3, 0)], 3),
        ("covering", [4, 4, 7, 4, 4, 7, 4], [(0, 2), (1, 2), (2, 3), (3, 5), (5, 6), (2, 4)], 5),
        ("partner matching", [4, 4, 7, 4, 7, 4, 7, 4], [(i, i + 1) for i in range(7)], 7),
        ("heads and tails", [2, 9, 2], [(0, 1), (1, 2)], 3),
    ],
)
def test_each_bound_sees_what_it_is_for(name, times, arcs, bound):
    assert _core.each_bound(_core.Line(times, arcs, []), 10)[name] == bound


@pytest.mark.parametrize("tightened", [False, True])
@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("search", ["exact", "beam"])
@pytest.mark.parametrize("kinds", KINDS)
def test_search_finds_the_optimum_and_nothing_below(kinds, search, ends, tightened):
    for seed, line, blocks, cycle, best in cases(kinds):
        settings = (search, ENDS[ends], tightened, MEMORY)
        too_few = len(line.tasks) + 5 if best is None else best - 1
        assert not too_few or not _core.search_alone(blocks.core, cycle, too_few, *settings), seed
        for stations in () if best is None else (best, best + 2):
            balance = _core.search_alone(blocks.core, cycle, stations, *settings)
            assert balance, seed
            check(line, blocks, cycle, balance, stations)


@pytest.mark.parametrize("memory", [0, 64 * 8 * 16])
def test_exact_search_goes_on_when_its_memory_is_full(memory):
    kept = 0
    for seed, _, blocks, cycle, best in cases("all"):
        settings = ("exact", ENDS["either"], False, memory)
        if best is not None:
            kept += 1
            assert _core.search_alone(blocks.core, cycle, best, *settings), seed
            assert best == 1 or not _core.search_alone(blocks.core, cycle, best - 1, *settings)
    assert_kept(kept, 60)


@pytest.mark.parametrize("ends", ["front", "back"])
@pytest.mark.parametrize("search", ["greedy", "annealing", "pairs"])
@pytest.mark.parametrize("kinds", KINDS)
def test_heuristics_give_valid_balances(kinds, search, ends):
    for seed, line, blocks, cycle, best in cases(kinds):
        for stations in {best or 1, len(line.tasks) + 5}:
            balance = _core.search_alone(blocks.core, cycle, stations, search, ENDS[ends], False, 0)
            if balance:
                check(line, blocks, cycle, balance, stations)
        if not any(task.allowed for task in line.tasks):
            assert _core.search_alone(blocks.core, cycle, 20, search, ENDS[ends], False, 0), seed


@pytest.mark.parametrize("kinds", KINDS)
def test_the_exact_searches_agree_on_lines_beyond_brute_force(kinds):
    kept = 0
    for seed in seeds(40):
        line, cycle = random_line(seed, (12, 20), KINDS[kinds])
        blocks = blocks_of(line)
        if blocks is None or max(blocks.times) > cycle:
            continue
        kept += 1
        low = max(_core.each_bound(blocks.core, cycle).values())
        for stations in range(max(1, low - 1), min(low + 2, 30)):
            verdicts = {
                bool(_core.search_alone(blocks.core, cycle, stations, "exact", ends, tight, MEMORY))
                for ends, tight in zip(ENDS.values(), [False, True, True], strict=True)
            }
            assert len(verdicts) == 1, seed
            assert stations >= low or verdicts == {False}, seed
    assert_kept(kept, 10)


@functools.cache
def lines_of_pairs():
    """With two tasks a station and long searches, linear programs refute nodes deep in the tree."""
    found = []
    for seed in seeds(60):
        rng = random.Random(seed)
        count, density = rng.randint(20, 32), rng.choice([0.03, 0.08, 0.15])
        times = [min(95, max(5, round(rng.gauss(45, 15)))) for _ in range(count)]
        arcs = [(a, b) for b in range(count) for a in range(b) if rng.random() < density]
        line = _core.Line(times, arcs, [])
        best = _core.each_bound(line, 100)["totals"]
        while not _core.search_alone(line, 100, best, "exact", ENDS["either"], False, MEMORY):
            best += 1
        found.append((seed, times, arcs, line, best))
    return found


def test_the_covering_program_cuts_off_no_balance():
    for seed, _, _, line, best in lines_of_pairs():
        assert _core.each_bound(line, 100)["covering"] <= best, seed
        for ends in ENDS.values():
            assert _core.search_alone(line, 100, best, "exact", ends, True, MEMORY), seed


@pytest.mark.parametrize("tightened", [False, True])
def test_grouping_agrees_with_the_search_by_stations(tightened):
    settings = ("grouping", ENDS["either"], tightened, 0)
    for seed, times, arcs, line, best in lines_of_pairs():
        assert not _core.search_alone(line, 100, best - 1, *settings), seed
        balance = _core.search_alone(line, 100, best, *settings)
        assert set(balance) == set(range(best)), seed
        assert all(balance[a] <= balance[b] for a, b in arcs), seed
        for station in range(best):
            assert sum(t for t, s in zip(times, balance, strict=True) if s == station) <= 100, seed


def test_grouping_sees_a_cycle_among_loads_that_cover_the_tasks():
    """Only 7 + 3 and 6 + 4 fill two stations, and each would have to come before the other."""
    line = _core.Line([7, 3, 6, 4], [(0, 3), (2, 1)], [])
    settings = ("grouping", ENDS["either"], False, 0)
    assert _core.each_bound(line, 10)["covering"] == 2
    assert not _core.search_alone(line, 10, 2, *settings)
    assert _core.search_alone(line, 10, 3, *settings)


@functools.cache
def tight_lines():
    """Each with its shortest cycle, where a search has to refute much before it finds a balance.
    That cycle comes from searches that use their memory for nothing but equal sets."""
    found = []
    for seed in seeds(40):
        rng = random.Random(seed)
        count, stations = rng.randint(18, 26), rng.randint(5, 9)
        times = [rng.randint(1, rng.choice([20, 200, 200])) for _ in range(count)]
        arcs = [(a, b) for b in range(count) for a in range(b) if rng.random() < 0.12]
        plain = _core.Line(times, arcs, [])
        plain.switched_off = ["refuted subsets", "refuted swaps"]
        cycle = max(*times, sum(times) // stations)
        while not _core.search_alone(plain, cycle, stations, "exact", ENDS["front"], False, MEMORY):
            cycle += 1
        found.append((seed, _core.Line(times, arcs, []), stations, cycle))
    return found


@pytest.mark.parametrize("off", [[], ["Jackson's rule", "maximal loads"]])
@pytest.mark.parametrize("ends", ENDS)
def test_refuted_swaps_cut_off_no_balance(ends, off):
    for seed, line, stations, cycle in tight_lines():
        line.switched_off = off
        settings = ("exact", ENDS[ends], seed % 2 == 0, MEMORY)
        assert _core.search_alone(line, cycle, stations, *settings), seed


def test_what_one_cycle_time_refutes_misleads_no_other():
    for seed, line, stations, cycle in tight_lines():
        line.switched_off = []
        assert _core.least_capacity(line, stations, stations, *unlimited(seed)).bound == cycle, seed
