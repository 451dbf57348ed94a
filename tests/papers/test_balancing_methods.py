"""The balancing methods of the papers: their equations on worked cases, and their answers."""

import math

import numpy as np
import pytest

import taktline as tl
from brute import assert_kept, assert_valid, fewest_stations, placement, random_line, seeds
from taktline import _core
from taktline.balancing.methods.genetic import Individual, replace_worst
from taktline.balancing.methods.milp import without_gaps
from taktline.balancing.model.blocks import Rules
from taktline.common import scatter_search as scatter

HEURISTICS = {
    "rule": {"direction": "both"},
    "grasp": {"rounds": 10},
    "scatter": {"iterations": 2},
    "rand": {"rounds": 20},
    "beam-aco": {"iterations": 3, "rounds": 1},
    "greedy": {},
    "genetic": {"patience": 3},
}
# For answers that must not depend on how far a busy machine gets in the default time.
PATIENT = {"time_limit": math.inf}


def budget():
    return _core.Budget(math.inf, _core.UNLIMITED, None)


@pytest.fixture
def shop():
    """0 -> 1 -> 3 and 0 -> 2 -> 3, and 4 alone, at a cycle of 10."""
    line = _core.Line([6, 2, 5, 7, 1], [(0, 1), (0, 2), (1, 3), (2, 3), (0, 3)], [])
    return _core.prepare_construction(line, 10, 1, budget())


@pytest.mark.parametrize(
    ("rule", "values"),
    {
        1: [6, 2, 5, 7, 1],
        2: [2, 1, 1, 0, 0],
        3: [3, 1, 1, 0, 0],
        4: [20, 9, 12, 7, 1],
        5: [5, 4.5, 6, 7, 1],
        6: [-4, -5, -4, -5, -5],
        7: [-1, -2.5, -2, -5, -5],
        8: [1.5, 0.4, 1.25, 1.4, 0.2],
        9: [-1, -1, -2, -2, -1],
        10: [-3, -4, -2, -3, -4],
        11: [1, 0.25, 0.5, 0, 0],
        12: [9, 3, 6, 7, 1],
        13: [-1, -2, -2, -3, -1],
        14: [-6, -2, -5, -7, -1],
    }.items(),
)
def test_rule_values(shop, rule, values):
    assert _core.rule_values(shop, _core.Direction.FORWARD, rule) == pytest.approx(values)


def test_rules_backward_and_without_slack(shop):
    assert _core.rule_values(shop, _core.Direction.BACKWARD, 4) == [6, 8, 11, 20, 1]
    tight = _core.prepare_construction(_core.Line([9, 9], [(0, 1)], []), 10, 1, budget())
    assert _core.rule_values(tight, _core.Direction.FORWARD, 11) == [math.inf, math.inf]


def test_no_pure_rule_solves_the_twelve_tasks_but_a_chain_does(examples):
    line = tl.read_line(examples / "twelve-tasks.csv")
    assert {tl.balance(line, 60, method="rule", rule=rule).value for rule in range(1, 15)} == {3}
    for chain in ([1, 1, 1, 14, 1], "(1,1,1,14,1,...)"):
        result = tl.balance(line, 60, method="rule", chain=chain)
        assert set(result.stations[0].tasks) == {
            "D1",
            "D2",
            "D3",
            "A1",
            "B1",
        }
        assert result.value == 2


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("Ranked positional weight", 4),
        ("largest-candidate", 1),
        ("Kilbridge and Wester", 13),
        ("7", 7),
    ],
)
def test_rules_by_name(examples, name, number):
    result = tl.balance(tl.read_line(examples / "twelve-tasks.csv"), 60, method="rule", rule=name)
    assert result.details["chain"] == [number] * 12


def test_chain_combination_follows_equations_5_and_6():
    chains = np.array([[1, 2, 3, 1], [1, 3, 2, 2], [2, 3, 1, 3]], np.uint8)
    counts = scatter.frequencies(chains, 3)
    assert counts[1:].tolist() == [[2, 0, 1, 1], [1, 1, 1, 1], [0, 2, 1, 1]]
    assert scatter.combine(chains, counts).tolist() == [[1, 3, 3, 1], [1, 3, 3, 1], [1, 3, 2, 2]]
    assert scatter.combine(chains, counts, rare=True).tolist() == [
        [1, 2, 2, 2],
        [2, 2, 1, 3],
        [2, 3, 1, 3],
    ]


def test_diverse_chains_are_picked_by_their_summed_distance():
    candidates = np.array([[1, 1, 2], [2, 2, 2], [2, 2, 2], [2, 2, 3], [3, 1, 3]], np.uint8)
    picks = scatter.most_different(candidates, np.array([[1, 1, 1]], np.uint8), 2)
    assert picks.tolist() == [[2, 2, 2], [3, 1, 3]]


def test_the_two_parameter_rule_and_its_heuristic_values(shop):
    values = _core.two_parameter_values(shop, _core.Direction.FORWARD, 1, -0.6)
    assert values == pytest.approx([0, 0, 0.3, 0.7, 0.1])
    rule = _core.apply_rule(shop, -1, 0, False, budget())
    assert _core.heuristic_values(shop, _core.Direction.FORWARD, rule) == pytest.approx(
        [1.1, 1.5, 1.2, 1, 1.6]
    )


def test_pheromone_update_and_convergence_factor():
    pheromone = _core.Pheromone(2, 2, _core.AcoSettings(1, 1, 50, 0.5, 0.9, 0.1, 0.01, 0.99, 0.05))
    assert pheromone.convergence(2) == pytest.approx(1)
    pheromone.update([0, 1])
    assert [pheromone.at(0, 0), pheromone.at(0, 1), pheromone.at(1, 1)] == pytest.approx(
        [0.55, 0.45, 0.55]
    )
    assert pheromone.convergence(2) == pytest.approx(2 * 0.44 / 0.98)
    for _ in range(60):
        pheromone.update([0, 1])
    assert (pheromone.at(0, 0), pheromone.at(1, 0), pheromone.convergence(2)) == (0.99, 0.01, 0)


def test_saturating_tasks_go_first_only_when_asked():
    line = tl.Line([tl.Task(id, time) for id, time in enumerate([2, 8, 3, 7])])
    assert tl.balance(line, 10, method="rand", k1=-1, k2=0).value == 3
    assert tl.balance(line, 10, method="rand", k1=-1, k2=0, saturating=True).value == 2


def test_marvals_greedy_goes_back_only_as_far_as_precedence_allows():
    tasks = [("a", 6, ""), ("b", 9, "a"), ("c", 3, "a"), ("d", 3, "b"), ("e", 1, ["c", "d"])]
    result = tl.balance(tl.Line(tl.Task(*task) for task in tasks), 10, method="greedy")
    assert placement(result) == {"a": 1, "b": 2, "c": 1, "d": 3, "e": 3}


def test_crossover_exchanges_or_repairs(shop):
    head, tail = [0, 0, 1, 2, 1], [0, 0, 1, 2, 2]
    assert _core.crosses_cleanly(head, tail, 1)
    assert _core.cross(shop, head, tail, 1, budget()) == tail
    other = [0, 1, 1, 2, 0]
    assert not _core.crosses_cleanly(other, head, 1)
    assert _core.cross(shop, other, head, 1, budget()) == other


def test_replacement_swaps_the_worse_half_for_the_best_offspring():
    old, new = (
        [Individual(fitness, 1, []) for fitness in group] for group in ([4, 1, 3, 2], [9, 5, 0])
    )
    assert [one.fitness for one in replace_worst(old, new, 0.5)] == [0, 1, 2, 5]


def test_genetic_matches_its_paper_on_the_washer_dryer_line(examples):
    line = tl.read_line(examples / "washer-dryer.csv")
    result = tl.balance(line, 83.22, method="genetic", **PATIENT)
    assert result.value <= 31
    assert result.details["fitness"] == pytest.approx(result.value * result.longest_load)


@pytest.mark.parametrize("method", HEURISTICS)
def test_heuristics_honour_zones_and_groups(method):
    solved = 0
    for seed in seeds(60):
        line, cycle = random_line(seed, (1, 9), ("zone", "together", "apart")[: seed % 4])
        best, result = (
            fewest_stations(line, cycle),
            tl.balance(line, cycle, method=method, **HEURISTICS[method]),
        )
        assert result.valid == (best is not None), seed
        if result.valid:
            assert_valid(line, placement(result), cycle)
            assert result.lower_bound <= best <= result.value == len({*placement(result).values()})
            solved += 1
    assert_kept(solved, 50)


@pytest.mark.parametrize("method", HEURISTICS)
def test_threads_do_not_change_a_heuristic(examples, method):
    line = tl.read_line(examples / "washer-dryer.csv")
    first, second = (
        tl.balance(line, 90, method=method, threads=n, **HEURISTICS[method], **PATIENT)
        for n in (1, 2)
    )
    assert first.stations == second.stations


@pytest.mark.parametrize("method", HEURISTICS)
def test_heuristics_refuse_by_name_what_they_cannot_honour(method):
    line = tl.Line([tl.Task("a", 1, current=1)])
    for arguments, name in [
        ({"stations": 2}, "stations"),
        ({"rebalance": True}, "rebalance"),
        ({"ants": 2}, "ants"),
    ]:
        with pytest.raises(tl.InputError, match=f"{method} .*{name}"):
            tl.balance(line, 5, method=method, **arguments)
    with pytest.raises(tl.InputError, match="allowed"):
        tl.balance(tl.Line([tl.Task("a", 1, allowed=2)]), 5, method=method)


@pytest.mark.parametrize("model", ["aggregated", "marval"])
def test_the_integer_models_agree_with_auto(model):
    cases = (
        random_line(seed, (6, 8), ("zone", "together", "apart", "allowed")) for seed in range(99)
    )
    cases = [(line, cycle) for line, cycle in cases if cycle <= 100]
    verdicts = [tl.balance(line, cycle).valid for line, cycle in cases]
    picked = [
        *[case for case, ok in zip(cases, verdicts, strict=True) if ok][:4],
        cases[verdicts.index(False)],
    ]
    assert len(picked) == 5
    for index, (line, cycle) in enumerate(picked):
        question = {"stations": 5} if index % 2 else {"cycle_time": cycle}
        ours, theirs = (
            tl.balance(line, **question),
            tl.balance(line, method="milp", model=model, **question, **PATIENT),
        )
        assert (theirs.status, theirs.value) == (ours.status, ours.value)


def test_an_integer_model_keeps_only_the_empty_stations_that_allowed_forces():
    assert without_gaps([4, 1, 6, 6], {}) == [1, 0, 2, 2]
    assert without_gaps([4, 1, 6], {0: Rules(allowed=((1, 1), (4, 5)))}) == [3, 0, 4]


def test_a_fixed_rule_refuses_rounds():
    with pytest.raises(tl.InputError, match="rounds"):
        tl.balance(tl.Line([tl.Task("a", 1)]), 1, method="rand", k1=1, k2=1, rounds=9)


def test_a_model_that_is_not_exported_is_told_of(tmp_path):
    with pytest.warns(tl.Notice, match="no model is written"):
        tl.balance(tl.Line([tl.Task("a", 2)]), 1, method="milp", export=tmp_path / "m.lp")


def test_an_integer_model_proves_that_a_line_does_not_fit():
    line = tl.Line([tl.Task(id, 6) for id in "abc"])
    assert tl.balance(line, 10, stations=2, method="milp", **PATIENT).status == "infeasible"


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_an_exported_model_has_the_same_optimum(examples, cli, tmp_path, suffix):
    import highspy

    cli(
        "balance",
        examples / "twelve-tasks.csv",
        "--cycle-time",
        60,
        "--method",
        "milp",
        "--time-limit",
        "inf",
        "-o",
        f"m.{suffix}",
    )
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / f"m.{suffix}"))
    highs.run()
    assert round(highs.getObjectiveValue()) == 2
