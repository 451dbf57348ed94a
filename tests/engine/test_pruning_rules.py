"""Each bound, dominance rule and reduction, on and off over each feature, against the oracle."""

import functools
import re
from pathlib import Path

import pytest

import oracle
from brute import assert_kept
from engine_cases import MANY, posed_cases, unlimited
from oracle_cases import RULES
from oracle_check import faults, moves
from taktline import _core

NAMES = sorted(_core.pruning_rules())
# These prune little by themselves, and give the others more to work on.
FEEDERS = {"limited columns", "partners"}
FOR_MOVES = {
    "conflicts",
    "homes left",
    "remembered sets",
    "station knapsack",
    "maximal loads",
    "heads and tails",
    "raised times",
}
FEATURES = {"plain": (), **{rule: (rule,) for rule in RULES}, "mixed": None}
DIRECTIONS = list(_core.Directions.__members__.values())
SMALL, LARGE = (3, 7), (11, 16)


@functools.cache
def solved(features, size):
    cases = posed_cases(25 if size == SMALL else 10, size, FEATURES[features], ["current"])
    return [(*row, oracle.fewest_stations(row[1], row[2])) for row in cases]


def switchings(name):
    """The rules to switch off, and the size of line that a search can then finish."""
    others = set(NAMES) - {name}
    return [(others, SMALL), (others - FEEDERS, SMALL), ({name}, LARGE)]


def assert_exact(seed, case, cycle, posed, best):
    # With the rules off, to refute every station count would take long.
    found = _core.fewest_stations(posed.line, cycle, 0, MANY if best else 5, *unlimited(seed))
    assert found.bound == (best[0] if best else _core.INFEASIBLE), seed
    if not best:
        return
    assert max(_core.each_bound(posed.line, cycle).values()) <= best[0], seed
    # Heuristics settle most small lines, so the exact search is also made to find the optimum.
    settings = ("exact", DIRECTIONS[seed % 3], True, 1 << 20)
    for balance in found.balance, _core.search_alone(posed.line, cycle, best[0], *settings):
        answer = posed.answer(balance)
        assert answer and (faults(case, cycle, answer), answer.count) == ([], best[0]), seed


@pytest.mark.parametrize("name", NAMES)
def test_a_rule_keeps_the_fewest_stations(name):
    for features in FEATURES:
        for off, size in switchings(name):
            for seed, case, cycle, posed, best in solved(features, size):
                posed.line.switched_off = sorted(off)
                assert_exact(seed, case, cycle, posed, best)


# Grouping does not hold where stations are allowed by number.
@pytest.mark.parametrize("features", [name for name in FEATURES if name != "allowed"])
def test_grouping_finds_the_fewest_stations_and_nothing_below(features):
    rows = solved(features, SMALL) + solved(features, LARGE)
    for _, _, _, posed, _ in rows:
        posed.line.switched_off = []
    kept = [row for row in rows if row[-1] and "grouping" in _core.supported_rules(row[3].line)]
    assert_kept(len(kept), 8)
    for seed, case, cycle, posed, best in kept:
        settings = ("grouping", DIRECTIONS[0], seed % 2 == 0, 0)
        answer = posed.answer(_core.search_alone(posed.line, cycle, best[0], *settings))
        assert answer and (faults(case, cycle, answer), answer.count) == ([], best[0]), seed
        assert best[0] == 1 or not _core.search_alone(posed.line, cycle, best[0] - 1, *settings)


@functools.cache
def rebalanced(features):
    rows = [row for row in solved(features, SMALL) if row[-1]]
    assert_kept(len(rows), 8)
    return [(*row, oracle.fewest_moves(row[1], row[2], stations=row[-1][0])) for row in rows]


@pytest.mark.parametrize("name", sorted(FOR_MOVES))
def test_a_rule_keeps_the_fewest_moves(name):
    for features in FEATURES:
        for off, _ in switchings(name):
            for seed, case, cycle, posed, (stations, _), best in rebalanced(features):
                posed.line.switched_off = sorted(off)
                question = (posed.line, cycle, stations, posed.homes, -1, [])
                found = _core.fewest_moves(*question, *unlimited(seed))
                assert found.bound == moves(case, posed.answer(found.balance)) == best, seed


@functools.cache
def shortened(features):
    rows = solved(features, SMALL)
    return [
        (seed, posed, oracle.shortest_cycle(case, stations=3)) for seed, case, _, posed, _ in rows
    ]


@pytest.mark.parametrize("name", ["longest tasks", "total time"])
def test_a_rule_keeps_the_shortest_cycle(name):
    for features in FEATURES:
        for off, _ in switchings(name):
            for seed, posed, best in shortened(features):
                posed.line.switched_off = sorted(off)
                found = _core.least_capacity(posed.line, 3, 3, *unlimited(seed))
                assert found.bound == (_core.INFEASIBLE if best is None else max(1, best)), seed


def test_a_feature_that_a_rule_does_not_list_switches_it_off():
    free, pinned = _core.Restriction(0, [], []), _core.Restriction(0, [], [(1, 2)])
    assert sorted(_core.supported_rules(_core.Line([1], [], [free]))) == NAMES
    left_out = set(NAMES) - set(_core.supported_rules(_core.Line([1], [], [pinned])))
    assert left_out == {"anchors", "grouping", "interchangeable stations", "refuted swaps"}
    assert "allowed" not in _core.pruning_rules()["anchors"]
    u_line = _core.Line([1], [], [free], layout=_core.Layout(u=True))
    assert _core.supported_rules(u_line) == []
    with pytest.raises(ValueError, match="layout"):
        _core.fewest_stations(u_line, 1, 0, MANY, *unlimited())
    with pytest.raises(ValueError, match="layout"):
        _core.smooth(u_line, 1, [0], 1, 0, unlimited()[1])


@pytest.mark.parametrize(
    ("engine", "listed"), [("straight", NAMES), ("layouts", sorted(_core.layout_rules()))]
)
def test_the_list_has_every_rule_in_the_source(engine, listed):
    root = Path(__file__).parents[2] / "cpp" / "balancing"
    sources = [path for part in ("model", "drivers", engine) for path in (root / part).rglob("*pp")]
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    assert sorted(re.findall(r'PruningRule k\w+\{\s*"([^"]+)"', text)) == listed
